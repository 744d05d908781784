/* For each period, the probability that a planet is there, over all counts of planets. It is the
 * true inclusion probability of Hara et al. (2022). */
#ifndef RADIAL_VELOCITY_PERIOD_TABLE_H
#define RADIAL_VELOCITY_PERIOD_TABLE_H

#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/results.h>
#include <gamc/sdk/arena.h>

/* One planet of one draw. It is saved as it is, and so has only doubles. */
typedef struct seen_planet {
    double frequency, amplitude;
    double weight; /* of its draw: within its variant, until the variants have been weighed */
    double variant, draw;
} seen_planet;

/* It starts zeroed. */
typedef struct period_tally {
    seen_planet *planets;
    uint64_t count, variants, draws;
    double span;
} period_tally;

/* Adds one variant's draws. */
gamc_status tally_periods(period_tally *tally, gamc_arena *arena, const gamc_results *results,
                          gamc_error *error);
/* GAMC_REJECTED where what is restored cannot be a tally of `most_variants` or fewer. */
gamc_status archive_periods(period_tally *tally, gamc_arena *arena, uint32_t most_variants,
                            const gamc_archive *archive, gamc_error *error);
/* It uses the tally up. */
gamc_status tabulate_periods(period_tally *tally, gamc_arena *arena, const double *probabilities,
                             const gamc_fact_sink *sink, gamc_error *error);

#endif
