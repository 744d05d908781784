#include "period_table.h"

#include "astronomy/checks/visits.h"
#include "model.h"
#include "support/results/tables.h"
#include "support/statistics/sort.h"

#include <gamc/sdk/kernel.h>

enum {
    /* Of each variant, and one more at most for each chain. A probability is then good to about
     * 0.01. */
    MOST_DRAWS = 4000,
    MOST_ROWS = 2 * MOST_PLANETS
};

static const char table[] = "planet_periods";
static const double least_probability = 0.02;

/* Draw `index` of a chain, for a parameter that may be fixed. */
static gamc_status read_value(const gamc_results *results, size_t at, uint32_t chain,
                              uint64_t index, double *value, gamc_error *error) {
    const star_model *model = results->run->model;
    const uint32_t place = column_of_value(model, results->run, at);
    *value = prior_of(&model->system, at)->lower;
    return place == NO_COLUMN
               ? GAMC_OK
               : results->read_column(results->context, chain, place, index, 1, value, error);
}

/* NULL on failure. */
static seen_planet *add_planet(period_tally *tally, gamc_arena *arena) {
    seen_planet *grown = gamc_grow(arena, tally->planets, tally->count, sizeof *grown);
    if (!grown) {
        return NULL;
    }
    tally->planets = grown;
    return &grown[tally->count++];
}

static gamc_status add_draw(period_tally *tally, gamc_arena *arena, const gamc_results *results,
                            uint32_t chain, uint64_t index, gamc_error *error) {
    const star_system *system = &((const star_model *)results->run->model)->system;
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        seen_planet *own = add_planet(tally, arena);
        if (!own) {
            return gamc_out_of_memory(error);
        }
        *own = (seen_planet){.variant = (double)tally->variants, .draw = (double)tally->draws};
        double period = 0.0;
        GAMC_TRY(read_value(results, planet_at(system, j)->period, chain, index, &period, error));
        GAMC_TRY(read_value(results, planet_at(system, j)->amplitude, chain, index, &own->amplitude,
                            error));
        own->frequency = 1.0 / period;
    }
    tally->draws++;
    return GAMC_OK;
}

gamc_status tally_periods(period_tally *tally, gamc_arena *arena, const gamc_results *results,
                          gamc_error *error) {
    const uint32_t chains = results->run->chain_count;
    const size_t first = tally->count;
    const uint64_t first_draw = tally->draws;
    for (uint32_t chain = 0; chain < chains && chain < MOST_DRAWS; chain++) {
        const uint64_t draws = results->chains[chain].draws;
        const uint64_t stride = 1 + draws * chains / (MOST_DRAWS + 1);
        for (uint64_t index = 0; index < draws; index += stride) {
            GAMC_TRY(add_draw(tally, arena, results, chain, index, error));
        }
    }
    for (size_t i = first; i < tally->count; i++) {
        tally->planets[i].weight = 1.0 / (double)(tally->draws - first_draw);
    }
    tally->span = ((const star_model *)results->run->model)->system.data.span;
    tally->variants++;
    return GAMC_OK;
}

static bool is_valid(const period_tally *tally, const seen_planet *own) {
    return own->variant >= 0.0 && own->variant < (double)tally->variants && own->draw >= 0.0 &&
           own->draw < (double)tally->draws && isfinite(own->frequency);
}

gamc_status archive_periods(period_tally *tally, gamc_arena *arena, uint32_t most_variants,
                            const gamc_archive *archive, gamc_error *error) {
    uint64_t count = tally->count;
    gamc_archive_bounded(archive, "variants", most_variants, &tally->variants);
    gamc_archive_bounded(archive, "draws", tally->variants * 2 * MOST_DRAWS, &tally->draws);
    gamc_archive_bounded(archive, "count", tally->draws * MOST_PLANETS, &count);
    gamc_archive_numbers(archive, "span", 1, &tally->span);
    while (tally->count < count) {
        if (!add_planet(tally, arena)) {
            return gamc_out_of_memory(error);
        }
    }
    gamc_archive_numbers(archive, "planets", count * sizeof(seen_planet) / sizeof(double),
                         (double *)tally->planets);
    for (size_t i = 0; i < count; i++) {
        if (!is_valid(tally, &tally->planets[i])) {
            return GAMC_REJECTED;
        }
    }
    return GAMC_OK;
}

typedef struct period_run {
    size_t first, end;
    double weight;
} period_run;

/* The heaviest run of planets that one peak's width holds. */
static period_run heaviest_run(const period_tally *tally) {
    const seen_planet *planets = tally->planets;
    period_run best = {0};
    for (period_run run = {0}; run.first < tally->count; run.first++) {
        const double last = planets[run.first].frequency + 1.0 / tally->span;
        for (; run.end < tally->count && planets[run.end].frequency <= last; run.end++) {
            run.weight += planets[run.end].weight;
        }
        if (run.weight > best.weight) {
            best = run;
        }
        run.weight -= planets[run.first].weight;
    }
    return best;
}

/* Of a run that is in order. */
static const seen_planet *quantile_of(const period_tally *tally, period_run run, double part) {
    size_t i = run.first;
    for (double left = part * run.weight; i + 1 < run.end && left > tally->planets[i].weight; i++) {
        left -= tally->planets[i].weight;
    }
    return &tally->planets[i];
}

/* The same width again about the run's median, so that a narrow peak lies in its middle. */
static period_run centre_run(const period_tally *tally, period_run run) {
    const double centre = quantile_of(tally, run, 0.5)->frequency;
    period_run centred = {0};
    for (size_t i = 0; i < tally->count; i++) {
        const double away = (tally->planets[i].frequency - centre) * tally->span;
        centred.first += away < -0.5;
        centred.end += away <= 0.5;
        centred.weight += fabs(away) <= 0.5 ? tally->planets[i].weight : 0.0;
    }
    return centred;
}

/* A draw counts once, though it may have two planets in the run. `marks` has the last row in which
 * each draw counted. */
static double probability_of(const period_tally *tally, period_run run, uint32_t row,
                             uint32_t *marks) {
    double probability = 0.0;
    for (const seen_planet *own = tally->planets + run.first; own < tally->planets + run.end;
         own++) {
        probability += marks[(size_t)own->draw] == row + 1 ? 0.0 : own->weight;
        marks[(size_t)own->draw] = row + 1;
    }
    return fmin(probability, 1.0);
}

static int by_amplitude(const void *one, const void *other) {
    return gamc_rising(&((const seen_planet *)one)->amplitude,
                       &((const seen_planet *)other)->amplitude);
}

static void add_row(const period_tally *tally, period_run run, uint32_t row, double probability,
                    const gamc_fact_sink *sink) {
    const double tail = 0.05;
    gamc_add_table_cell(sink, table, row, "period", NULL,
                        1.0 / quantile_of(tally, run, 0.5)->frequency);
    gamc_add_table_cell(sink, table, row, "period_q05", NULL,
                        1.0 / quantile_of(tally, run, 1.0 - tail)->frequency);
    gamc_add_table_cell(sink, table, row, "period_q95", NULL,
                        1.0 / quantile_of(tally, run, tail)->frequency);
    qsort(tally->planets + run.first, run.end - run.first, sizeof(seen_planet), by_amplitude);
    gamc_add_table_cell(sink, table, row, "K", NULL, quantile_of(tally, run, 0.5)->amplitude);
    gamc_add_table_cell(sink, table, row, "probability", NULL, probability);
}

gamc_status tabulate_periods(period_tally *tally, gamc_arena *arena, const double *probabilities,
                             const gamc_fact_sink *sink, gamc_error *error) {
    uint32_t *marks = gamc_allocate(arena, tally->draws, sizeof *marks);
    GAMC_TRY(gamc_arena_check(arena, error));
    gamc_begin_table(sink, table,
                     "The probability, over all counts, that a planet's frequency lies within half "
                     "a cycle over the data's span of this one. Periods are in days, and K is the "
                     "median there in m/s.",
                     "period period_q05 period_q95 K probability");
    if (tally->count == 0) {
        return GAMC_OK;
    }
    for (size_t i = 0; i < tally->count; i++) {
        tally->planets[i].weight *= probabilities[(size_t)tally->planets[i].variant];
    }
    qsort(tally->planets, tally->count, sizeof(seen_planet), gamc_rising);
    for (uint32_t row = 0; row < MOST_ROWS; row++) {
        period_run run = heaviest_run(tally);
        if (run.weight < least_probability) {
            break;
        }
        run = centre_run(tally, run);
        add_row(tally, run, row, probability_of(tally, run, row, marks), sink);
        memmove(tally->planets + run.first, tally->planets + run.end,
                (tally->count - run.end) * sizeof(seen_planet));
        tally->count -= run.end - run.first;
    }
    return GAMC_OK;
}
