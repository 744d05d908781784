/* The data: a table whose earliest row is the initial state, or posteriordb's JSON, which has that
 * state in y_init, at time 0, and the rest in ts and y. */
#include "populations.h"

#include <gamc/sdk/data.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static gamc_status make_room(populations *model, size_t count, gamc_error *error) {
    model->count = count;
    model->times = gamc_doubles(&model->arena, count);
    model->log_counts = gamc_doubles(&model->arena, count * SPECIES);
    return gamc_arena_check(&model->arena, error);
}

/* With `first` above 0, the initial state is there already, at time 0. */
static gamc_status take_times(populations *model, const gamc_data *data, const gamc_datum *times,
                              size_t first, gamc_error *error) {
    for (size_t i = 0; i < times->count; i++) {
        model->times[first + i] = times->values[i];
        if (!isfinite(times->values[i]) || (first > 0 && times->values[i] < 0.0)) {
            return gamc_refuse_value(data, times, i,
                                     first > 0 ? "finite, and at least 0" : "finite", error);
        }
    }
    return GAMC_OK;
}

static gamc_status take_counts(populations *model, const gamc_data *data, const gamc_datum *counts,
                               size_t first, size_t stride, gamc_error *error) {
    for (size_t i = 0; i < counts->count; i++) {
        const double log_count = log(counts->values[i]);
        if (!isfinite(log_count)) {
            return gamc_refuse_value(data, counts, i, "positive, as its error is lognormal", error);
        }
        model->log_counts[first + i * stride] = log_count;
    }
    return GAMC_OK;
}

static gamc_status from_columns(populations *model, const gamc_data *data,
                                const gamc_value *options, gamc_error *error) {
    static const char *const species[SPECIES] = {"prey", "predator"};
    const gamc_datum *times = NULL;
    GAMC_TRY(gamc_find_datum(data, gamc_text(options, "time"), &times, error));
    GAMC_TRY(make_room(model, times->count, error));
    GAMC_TRY(take_times(model, data, times, 0, error));
    for (size_t s = 0; s < SPECIES; s++) {
        const gamc_datum *counts = NULL;
        GAMC_TRY(gamc_find_datum(data, gamc_text(options, species[s]), &counts, error));
        if (counts->count != times->count) {
            return GAMC_REFUSE(error, counts->where, "'%s' has %zu values, and there are %zu times",
                               counts->name, counts->count, times->count);
        }
        GAMC_TRY(take_counts(model, data, counts, s, SPECIES, error));
    }
    return GAMC_OK;
}

static gamc_status from_stan(populations *model, const gamc_data *data, gamc_error *error) {
    const gamc_datum *times = NULL;
    const gamc_datum *initial = NULL;
    const gamc_datum *counts = NULL;
    GAMC_TRY(gamc_find_datum(data, "ts", &times, error));
    GAMC_TRY(gamc_find_datum(data, "y_init", &initial, error));
    GAMC_TRY(gamc_find_datum(data, "y", &counts, error));
    if (initial->count != SPECIES) {
        return GAMC_REFUSE(error, initial->where, "'y_init' must be one pair: [prey, predators]");
    }
    if (counts->columns != SPECIES || counts->count != SPECIES * times->count) {
        return GAMC_REFUSE(
            error, counts->where,
            "'y' must hold a pair [prey, predators] for each of the %zu times in 'ts'",
            times->count);
    }
    GAMC_TRY(make_room(model, times->count + 1, error));
    GAMC_TRY(take_times(model, data, times, 1, error));
    GAMC_TRY(take_counts(model, data, initial, 0, 1, error));
    return take_counts(model, data, counts, SPECIES, 1, error);
}

typedef struct census {
    double time;
    size_t row;
    double log_counts[SPECIES];
} census;

static int by_time(const void *left, const void *right) {
    const census *a = left;
    const census *b = right;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->row > b->row) - (a->row < b->row);
}

static gamc_status sort_by_time(populations *model, gamc_error *error) {
    census *all = gamc_allocate(&model->arena, model->count, sizeof *all);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    for (size_t i = 0; i < model->count; i++) {
        all[i] = (census){.time = model->times[i], .row = i};
        memcpy(all[i].log_counts, model->log_counts + i * SPECIES, sizeof all->log_counts);
    }
    qsort(all, model->count, sizeof *all, by_time);
    model->constant = 0.0;
    for (size_t i = 0; i < model->count; i++) {
        model->times[i] = all[i].time;
        for (size_t s = 0; s < SPECIES; s++) {
            model->log_counts[i * SPECIES + s] = all[i].log_counts[s];
            model->constant -= all[i].log_counts[s] + 0.5 * log(2.0 * M_PI);
        }
    }
    return GAMC_OK;
}

gamc_status read_counts(populations *model, const gamc_host *host, const gamc_value *options,
                        gamc_error *error) {
    gamc_data data;
    GAMC_TRY(gamc_read_data(&model->arena, host, gamc_text(options, "data"), &data, error));
    const gamc_datum *times = NULL;
    gamc_error absent;
    const bool has_columns = data.is_table || gamc_find_datum(&data, gamc_text(options, "time"),
                                                              &times, &absent) == GAMC_OK;
    GAMC_TRY(has_columns ? from_columns(model, &data, options, error)
                         : from_stan(model, &data, error));
    return sort_by_time(model, error);
}
