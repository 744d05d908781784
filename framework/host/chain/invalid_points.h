/* NaN or +infinity from a model. The point is rejected, as one outside the support is. Far out in a
 * tail that is harmless, as when a term overflows. Next to the posterior it is more likely a bug,
 * which cuts a piece out of the draws. So after warm-up a chain looks into some of these points. */
#ifndef GAMC_INVALID_POINTS_H
#define GAMC_INVALID_POINTS_H

#include "host/chain/evaluator.h"

#include <gamc/ext/facts.h>
#include <gamc/kernel.h>

/* The fact by which the verdict learns of it, from any rank or stored file. */
#define GAMC_INVALID_POINT_FACT "first_invalid_point"

typedef struct gamc_invalid_points {
    uint64_t count; /* of the steps that met one */
    uint64_t next_examined;
    bool found;              /* one next to the posterior */
    double *point;           /* that one */
    double *scratch;         /* n numbers */
    const char *description; /* its reported values, once they have been asked for */
} gamc_invalid_points;

/* Call it after a step in which the evaluator met such a point. */
gamc_status gamc_examine_invalid_point(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                       const gamc_state *state, gamc_error *error);

/* Fills in the description, if a point has been found. */
gamc_status gamc_describe_invalid_point(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                        gamc_error *error);
gamc_status gamc_add_invalid_fact(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                  const gamc_fact_sink *sink, gamc_error *error);

#endif
