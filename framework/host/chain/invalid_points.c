#include "host/chain/invalid_points.h"

#include "host/chain/describe.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum {
    ALWAYS_EXAMINED = 32, /* after these, ever fewer are */
    MOST_BISECTIONS = 60
};

/* The edge matters where the density there is within this, in its logarithm, of the chain's. For a
 * normal that is a cut within about 3.3 sd. */
static const double nearby_drop = 5.0;
/* The edge is found to this part of its distance from the chain. */
static const double edge_precision = 1e-4;

static void point_between(size_t n, const double *from, const double *to, double share, double *x) {
    for (size_t i = 0; i < n; i++) {
        x[i] = from[i] + share * (to[i] - from[i]);
    }
}

/* Bisects the line from the chain to self->point. Where the density is still high at the last valid
 * point, it leaves that one in self->scratch, and sets `found`. */
static gamc_status find_edge(gamc_invalid_points *self, gamc_evaluator *evaluator,
                             const gamc_state *state, gamc_error *error) {
    const gamc_target *target = &evaluator->target;
    const size_t n = target->dimension;
    double valid = 0.0;
    double invalid = 1.0;
    for (int i = 0; i < MOST_BISECTIONS && !self->found; i++) {
        const double middle = 0.5 * (valid + invalid);
        double log_density = 0.0;
        point_between(n, state->position, self->point, middle, self->scratch);
        evaluator->invalid.met = false;
        GAMC_TRY(gamc_proposal_density(target, self->scratch, &log_density, error));
        if (evaluator->invalid.met) {
            invalid = middle;
        } else if (log_density > state->log_density - nearby_drop) {
            valid = middle;
        } else {
            return GAMC_OK;
        }
        self->found = invalid - valid < edge_precision * valid;
    }
    point_between(n, state->position, self->point, valid, self->scratch);
    return GAMC_OK;
}

gamc_status gamc_examine_invalid_point(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                       const gamc_state *state, gamc_error *error) {
    const size_t n = evaluator->target.dimension;
    if (self->found || ++self->count < self->next_examined) {
        return GAMC_OK;
    }
    self->next_examined = self->count + 1 + self->count / ALWAYS_EXAMINED;
    gamc_copy(n, evaluator->invalid.point, self->point);
    const double log_density = evaluator->invalid.log_density;
    if (isfinite(log_density)) {
        /* A derivative was at fault. */
        self->found = log_density > state->log_density - nearby_drop;
        return GAMC_OK;
    }
    GAMC_TRY(find_edge(self, evaluator, state, error));
    /* A model's `report` may be called only where there is a density. */
    if (self->found && evaluator->model->api->report) {
        gamc_copy(n, self->scratch, self->point);
    }
    return GAMC_OK;
}

gamc_status gamc_describe_invalid_point(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                        gamc_error *error) {
    if (!self->found || self->description) {
        return GAMC_OK;
    }
    return gamc_describe_point(evaluator, self->point, &evaluator->arena, &self->description,
                               error);
}

gamc_status gamc_add_invalid_fact(gamc_invalid_points *self, gamc_evaluator *evaluator,
                                  const gamc_fact_sink *sink, gamc_error *error) {
    GAMC_TRY(gamc_describe_invalid_point(self, evaluator, error));
    if (self->found) {
        gamc_add_text_fact(sink, GAMC_INVALID_POINT_FACT, self->description);
    }
    return GAMC_OK;
}
