/* The sum of a reversible chain's autocovariances c(t), cut off before their noise swamps it (Geyer
 * 1992, Statistical Science 7, 473). The true pairs P(k) = c(2k) + c(2k + 1) are positive and fall,
 * so the estimated ones are summed for as long as they are positive. The integrated autocorrelation
 * time is then -1 + 2 sum / c(0). */
#ifndef GAMC_SUPPORT_GEYER_H
#define GAMC_SUPPORT_GEYER_H

#include <stddef.h>

typedef enum gamc_geyer_rule {
    GAMC_INITIAL_POSITIVE,
    GAMC_INITIAL_MONOTONE /* no pair counts for more than the one before it */
} gamc_geyer_rule;

typedef struct gamc_geyer_sum {
    double sum;
    size_t lags; /* how many it holds: twice the pairs */
} gamc_geyer_sum;

/* `at` gives c(lag), in any unit. It is asked only for lags below `most_lags`. */
gamc_geyer_sum gamc_sum_lag_pairs(double (*at)(void *context, size_t lag), void *context,
                                  size_t most_lags, gamc_geyer_rule rule);

/* The same for a short series whose mean is 0, with c(t) the sum of series[i] series[i + t].
 * `most_lags` is at most `count`. */
gamc_geyer_sum gamc_sum_lag_pairs_of(size_t count, const double *series, size_t most_lags,
                                     gamc_geyer_rule rule);

#endif
