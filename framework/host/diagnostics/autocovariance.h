/* The autocovariance of some chains of one length, averaged over them, and computed only as far
 * as it is asked for. */
#ifndef GAMC_AUTOCOVARIANCE_H
#define GAMC_AUTOCOVARIANCE_H

#include "sums.h"

#include <gamc/sdk/arena.h>

typedef struct gamc_autocovariance {
    size_t chain_count, length;
    double *means;  /* of each chain, less their own mean */
    double within;  /* the mean of the chains' variances, each with the divisor length - 1 */
    double between; /* the variance of the means; 0 for one chain */

    gamc_arena *arena;
    gamc_vector_path path;
    double *centred; /* each chain, then its padding */
    double *sums;    /* of lagged products */
    size_t known;    /* how many of them */
    struct gamc_spectrum *spectrum;
} gamc_autocovariance;

/* `length` is at least 2. Failures to allocate, now or later, show in the arena. */
gamc_autocovariance gamc_make_autocovariance(gamc_arena *arena, size_t chain_count, size_t length);

/* Starts afresh with the chains that lie one after another in `values`. */
void gamc_set_chains(gamc_autocovariance *series, const double *values);

/* With the divisor `length`, which `lag` is less than. */
double gamc_autocovariance_at(gamc_autocovariance *series, size_t lag);

#endif
