/* From a model's reported values back to its coordinates. */
#ifndef GAMC_CHAIN_COORDINATES_H
#define GAMC_CHAIN_COORDINATES_H

#include "host/chain/evaluator.h"

bool gamc_finds_coordinates(const gamc_model *model);
/* Whether another release might report other values for a point, and could find it again. */
bool gamc_coordinates_may_change(const gamc_model *model);

/* Moves `x` to the point that reports `values`, of which any may be NaN: see
 * gamc/ext/coordinates.h. GAMC_REJECTED where there is none, or the model cannot say. */
gamc_status gamc_find_coordinates(gamc_evaluator *evaluator, const double *values, double *x,
                                  gamc_error *error);

#endif
