/* R-hat and effective sample sizes of the chains that `series` was last given. Each is NaN where
 * all the values are equal. */
#ifndef GAMC_EFFECTIVE_H
#define GAMC_EFFECTIVE_H

#include "autocovariance.h"

/* V in effective.c, which needs only `length`, `within` and `between`, as does R-hat. */
double gamc_pooled_variance(const gamc_autocovariance *series);
/* Infinite where the chains stand still at different values. */
double gamc_rhat(const gamc_autocovariance *series);
/* Of all the chains together. */
double gamc_pooled_ess(gamc_autocovariance *series);
/* Of one chain, by the initial monotone sequence. */
double gamc_geyer_ess(gamc_autocovariance *series);

#endif
