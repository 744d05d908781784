/* Points from the values of run.start. What it leaves out comes from an ordinary start. Values that
 * no point with a density has are refused, with their place in the pipeline. */
#ifndef GAMC_CHAIN_START_H
#define GAMC_CHAIN_START_H

#include "host/chain/evaluator.h"

/* A point with exactly those values: the highest of `tries` ways to fill in the rest. */
gamc_status gamc_start_at(gamc_evaluator *evaluator, const gamc_value *start,
                          const gamc_random *random, int tries, double *x, gamc_error *error);

/* In place of gamc_find_start: a point scattered about those values, so that chains differ. */
gamc_status gamc_start_near(gamc_evaluator *evaluator, const gamc_value *start,
                            const gamc_random *random, double *x, double *log_density,
                            gamc_error *error);

#endif
