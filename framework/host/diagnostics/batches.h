/* A series too long to hold, kept as the means of batches of it and the moments of each half of
 * each chain. */
#ifndef GAMC_BATCHES_H
#define GAMC_BATCHES_H

#include "autocovariance.h"

typedef struct gamc_batching {
    size_t halves;
    size_t length; /* draws in a half */
    size_t size;   /* draws in a batch */
    size_t count;  /* whole batches in a half; the few draws after them count in the moments */
    gamc_autocovariance split, single;
} gamc_batching;

typedef struct gamc_batches {
    double *sums;             /* of each batch, half after half */
    double *totals, *squares; /* of each half */
} gamc_batches;

/* Failures show in the arena. */
gamc_batching gamc_make_batching(gamc_arena *arena, size_t chains, size_t draws);
gamc_batches gamc_make_batches(gamc_arena *arena, const gamc_batching *plan);

void gamc_clear_batches(const gamc_batching *plan, const gamc_batches *series);
/* Adds the values of one half from its draw `first` on. They should lie about zero. */
void gamc_add_to_batches(const gamc_batching *plan, const gamc_batches *series, size_t half,
                         size_t first, size_t count, const double *values);

/* As in effective.h. The last is averaged over the chains. */
double gamc_batches_rhat(const gamc_batching *plan, const gamc_batches *series);
double gamc_batches_ess(gamc_batching *plan, const gamc_batches *series);
double gamc_batches_geyer_ess(gamc_batching *plan, const gamc_batches *series);

#endif
