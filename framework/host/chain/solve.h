/* A point that reports given values, for a model that cannot say so itself. */
#ifndef GAMC_CHAIN_SOLVE_H
#define GAMC_CHAIN_SOLVE_H

#include "host/chain/evaluator.h"

/* Moves `x` until it reports `wanted`, where NaN stands for any value. GAMC_REJECTED where `x` has
 * no density, or no way leads from it to such a point. */
gamc_status gamc_solve_for_values(gamc_evaluator *evaluator, const double *wanted, double *x,
                                  gamc_error *error);

#endif
