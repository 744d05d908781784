/* From the options to the priors of the indicators. docs/reference/activity.md has the defaults. */
#include "read_activity.h"

#include <string.h>

/* One indicator's entry in the options. */
typedef struct indicator_entry {
    size_t index;
    const gamc_value *mapping; /* or NULL */
    const char *path;
    double *means, *centred; /* each instrument's, and the values less those */
    double range;
} indicator_entry;

static gamc_status centre_indicator(const activity_reader *from, const gamc_value *item,
                                    indicator_entry *entry, gamc_error *error) {
    const observations *data = &from->system->data.observed;
    const indicator *traced = &data->indicators[entry->index];
    entry->means = gamc_doubles(from->arena, data->instrument_count);
    entry->centred = gamc_doubles(from->arena, data->count);
    GAMC_TRY(gamc_arena_check(from->arena, error));
    double size = 0.0;
    for (size_t i = 0; i < data->count; i++) {
        const size_t own = data->instrument[i];
        entry->means[own] += traced->value[i] / (double)from->system->data.epochs.count[own];
        size = fmax(size, fabs(traced->value[i]));
    }
    double least = 0.0;
    double most = 0.0;
    for (size_t i = 0; i < data->count; i++) {
        entry->centred[i] = traced->value[i] - entry->means[data->instrument[i]];
        least = fmin(least, entry->centred[i]);
        most = fmax(most, entry->centred[i]);
    }
    entry->range = most - least;
    const double rounding = 1e-11;
    if (!(entry->range > rounding * size)) {
        return GAMC_REFUSE(error, item->where,
                           "the indicator \"%s\" does not vary within any instrument, so it can "
                           "trace nothing",
                           traced->name);
    }
    return GAMC_OK;
}

static gamc_status add_for_indicator(const activity_reader *from, const indicator_entry *entry,
                                     block_kind block, const char *key, const char *suffix,
                                     prior usual, size_t *at, gamc_error *error) {
    const char *name =
        gamc_print_text(from->arena, "indicator_%s.%zu%s", key, entry->index + 1, suffix);
    const domain *allowed = strcmp(key, "jitter") == 0 ? &not_negative : &any_number;
    return read_parameter(entry->mapping, entry->path, key, allowed, from->arena,
                          add_with_prior(from, block, entry->index, name, NULL, usual, at), error);
}

static gamc_status read_linear(const activity_reader *from, const indicator_entry *entry,
                               gamc_error *error) {
    star_system *system = from->system;
    linear_indicator *term = &system->signal.indicators[system->signal.indicator_count++];
    term->observed = entry->centred;
    term->epochs = gamc_doubles(from->arena, system->data.epochs.size);
    GAMC_TRY(gamc_arena_check(from->arena, error));
    for (size_t i = 0; i < system->data.observed.count; i++) {
        term->epochs[system->data.epoch[i]] = entry->centred[i];
    }
    return add_for_indicator(from, entry, BLOCK_INDICATOR, "coefficient", "",
                             uniform_about(0.0, PRIOR_REACH * from->range / entry->range),
                             &term->coefficient, error);
}

/* The process and its negative are alike, so one amplitude must be kept positive. The first series
 * defines the process: it has that amplitude, unless the velocities do, and no derivative. */
static gamc_status read_series(const activity_reader *from, const indicator_entry *entry,
                               size_t series, gamc_error *error) {
    const double jitter_knee = 0.02; /* of the range, as 1 m/s is for an active star */
    const double offset_reach = 50.0;
    star_system *system = from->system;
    activity_model *activity = &system->activity;
    const size_t count = system->data.observed.instrument_count;
    prior amplitudes = normal_about_zero(entry->range);
    const prior *velocities = prior_of(system, channel_source(activity, 0, CHANNEL_AMPLITUDE));
    if (series == 1 && (velocities->lower < 0.0 || velocities->upper == 0.0)) {
        amplitudes.lower = 0.0;
    }
    size_t amplitude = 0;
    size_t derivative = 0;
    GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "amplitude", "", amplitudes, &amplitude,
                               error));
    GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "derivative", "",
                               series == 1 ? fixed_at(0.0)
                                           : normal_about_zero(derivative_days * entry->range),
                               &derivative, error));
    const prior jitters = {PRIOR_JEFFREYS, .upper = PRIOR_REACH * entry->range,
                           .a = jitter_knee * entry->range};
    for (size_t i = 0; i < count; i++) {
        const char *suffix = gamc_print_text(from->arena, ".%zu", i + 1);
        size_t *sources = activity->sources + channel_setting(series * count + i, 0);
        sources[CHANNEL_AMPLITUDE] = amplitude;
        sources[CHANNEL_DERIVATIVE] = derivative;
        GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "offset", suffix,
                                   uniform_about(entry->means[i], offset_reach * entry->range),
                                   &activity->offsets[series * count + i], error));
        GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "jitter", suffix, jitters,
                                   &sources[CHANNEL_WHITE], error));
    }
    return GAMC_OK;
}

static gamc_status check_keys(const gamc_value *mapping, bool is_series, gamc_error *error) {
    static const char *const of_series[] = {"amplitude", "derivative",  "offset",
                                            "jitter",    "uncertainty", NULL};
    static const char *const of_linear[] = {"coefficient", NULL};
    for (const char *const *key = is_series ? of_linear : of_series; *key; key++) {
        const gamc_value *found = gamc_find(mapping, *key);
        if (found) {
            return GAMC_REFUSE(error, found->where, "an indicator's `%s` needs `as: %s`", *key,
                               is_series ? "linear" : "series");
        }
    }
    return GAMC_OK;
}

gamc_status read_indicator_priors(const activity_reader *from, gamc_error *error) {
    star_system *system = from->system;
    const observations *data = &system->data.observed;
    system->signal.indicators =
        gamc_allocate(from->arena, data->indicator_count, sizeof(linear_indicator));
    GAMC_TRY(gamc_arena_check(from->arena, error));
    for (size_t k = 0, series = 1; k < data->indicator_count; k++) {
        const gamc_value *item = &gamc_find(from->options, "indicators")->items[k];
        const bool is_series = data->indicators[k].is_series;
        indicator_entry entry = {.index = k,
                                 .mapping = item->type == GAMC_TYPE_RECORD ? item : NULL,
                                 .path =
                                     gamc_print_text(from->arena, "model.indicators.%zu", k + 1)};
        if (is_series && !has_process(system)) {
            return GAMC_REFUSE(error, item->where,
                               "`as: series` needs a process to be a series of; add one, such as "
                               "`activity: quasi-periodic`");
        }
        GAMC_TRY(check_keys(entry.mapping, is_series, error));
        GAMC_TRY(centre_indicator(from, item, &entry, error));
        GAMC_TRY(is_series ? read_series(from, &entry, series++, error)
                           : read_linear(from, &entry, error));
    }
    return GAMC_OK;
}
