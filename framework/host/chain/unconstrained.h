/* A direction in which the density never falls. Such a posterior cannot be normalised, and a chain
 * would wander along it for as long as it was allowed to, so the run stops with the reason. */
#ifndef GAMC_UNCONSTRAINED_H
#define GAMC_UNCONSTRAINED_H

#include "host/chain/evaluator.h"

#include <gamc/kernel.h>

/* Call it before each step of warm-up. It looks only now and then, and keeps no state. */
gamc_status gamc_check_constrained(gamc_evaluator *evaluator, const gamc_state *state,
                                   gamc_error *error);

/* Fails with the names of the reported values that follow a direction from x, along which the
 * density does not fall. It is OK where none does. */
gamc_status gamc_refuse_direction(gamc_evaluator *evaluator, const double *x,
                                  const double *direction, gamc_error *error);

#endif
