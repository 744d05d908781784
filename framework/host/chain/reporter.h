/* Turns a chain's points into the model's reported values. They wait, so that a model can take
 * several at once, and a point that the chain stays at is reported once. */
#ifndef GAMC_REPORTER_H
#define GAMC_REPORTER_H

#include "host/chain/evaluator.h"

enum { GAMC_WAITING_DRAWS = 64 };

typedef struct gamc_reporter {
    gamc_evaluator *evaluator;
    const gamc_random *random;
    size_t point_count; /* without batches, 1 once the latest is known */
    double *points, *values;
    size_t draw_count;
    struct {
        size_t point;
        double *values;
    } draws[GAMC_WAITING_DRAWS];
} gamc_reporter;

/* Check the arena afterwards. */
void gamc_reporter_open(gamc_reporter *reporter, gamc_arena *arena, gamc_evaluator *evaluator,
                        const gamc_random *random);
/* `values` is filled by the end of the next gamc_reporter_flush. */
gamc_status gamc_reporter_add(gamc_reporter *reporter, const double *x, double *values,
                              gamc_error *error);
gamc_status gamc_reporter_flush(gamc_reporter *reporter, gamc_error *error);

/* The latest draws, whose values are not filled in yet. */
static inline size_t gamc_reporter_waiting(const gamc_reporter *reporter) {
    return reporter->draw_count;
}

#endif
