/* R-hat and effective sample sizes of the chains that `series` was last given. Each is NaN where
 * all the values are equal. */
#ifndef GAMC_EFFECTIVE_H
#define GAMC_EFFECTIVE_H

#include "autocovariance.h"

/* Infinite where the chains stand still at different values. */
double gamc_rhat(const gamc_autocovariance *series);
/* Of all the chains together. */
double gamc_pooled_ess(gamc_autocovariance *series);
/* Of one chain, by the initial monotone sequence. */
double gamc_geyer_ess(gamc_autocovariance *series);

#endif
