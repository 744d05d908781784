#include "host/chain/unconstrained.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum {
    FIRST_LOOK = 16, /* steps; then at each doubling */
    MOST_NAMES = 4
};

/* Each is tried only if the density has held so far, so a sound model is never taken far out. */
static const double distances[] = {1.0, 10.0, 1e3, 1e6, 1e12, 1e24, 1e30};
enum { DISTANCE_COUNT = sizeof distances / sizeof *distances };
/* A smaller fall of the log density is rounding. */
static const double least_fall = 1e-6;
/* A coordinate beyond this may have run away. Nearer in, a density that levels off on one side only
 * may do so far below its peak, where no chain would go. */
static const double far_out = 100.0;

typedef struct probe {
    gamc_arena arena;
    gamc_evaluator *evaluator;
    const gamc_state *state;
    double *x, *direction;
} probe;

static gamc_status never_falls(probe *self, size_t i, double sign, bool *holds, gamc_error *error) {
    const gamc_state *state = self->state;
    *holds = true;
    for (size_t k = 0; *holds && k < DISTANCE_COUNT; k++) {
        double log_density = 0.0;
        self->x[i] = state->position[i] + sign * distances[k];
        GAMC_TRY(gamc_proposal_density(&self->evaluator->target, self->x, &log_density, error));
        *holds = log_density > state->log_density - least_fall;
    }
    self->x[i] = state->position[i];
    return GAMC_OK;
}

/* The reported values that follow the direction out to infinity, or to a limit. One that goes
 * round, as an angle does, has a proper posterior all the same. NULL where there is none. */
static gamc_status name_followers(gamc_evaluator *evaluator, gamc_arena *arena, const double *x,
                                  const double *direction, const char **names, gamc_error *error) {
    static const double lengths[] = {0.0, 1e7, 1e10};
    const double least_escape = 1e7;
    const gamc_model_shape *shape = &evaluator->model->shape;
    const size_t n = shape->dimension;
    const size_t count = shape->quantity_count;
    double *point = gamc_doubles(arena, n);
    double *unit = gamc_doubles(arena, n);
    double *values = gamc_doubles(arena, 3 * count);
    GAMC_TRY(gamc_arena_check(arena, error));
    const double length = sqrt(gamc_dot(n, direction, direction));
    for (size_t i = 0; i < n; i++) {
        unit[i] = direction[i] / length;
    }
    for (size_t k = 0; k < 3; k++) {
        /* x may be so far out that the lengths would be lost in rounding, so it is brought back. */
        gamc_copy(n, x, point);
        gamc_add_scaled(n, -gamc_dot(n, x, unit), unit, point);
        gamc_add_scaled(n, lengths[k], unit, point);
        GAMC_TRY(gamc_report_aside(evaluator, point, values + k * count, error));
    }
    *names = NULL;
    for (size_t j = 0, named = 0; j < count && named < MOST_NAMES; j++) {
        const double near = values[j];
        const double far = values[count + j];
        const double farther = values[2 * count + j];
        if (!isnan(near) && far != near && (far == farther || fabs(farther - far) > least_escape)) {
            *names = gamc_print_text(arena, "%s%s%.80s", named > 0 ? *names : "",
                                     named > 0 ? ", " : "", shape->quantities[j].name);
            named++;
        }
    }
    return GAMC_OK;
}

gamc_status gamc_refuse_direction(gamc_evaluator *evaluator, const double *x,
                                  const double *direction, gamc_error *error) {
    gamc_arena arena = {0};
    const char *names = NULL;
    gamc_status status = name_followers(evaluator, &arena, x, direction, &names, error);
    if (status == GAMC_OK && names) {
        gamc_set_error(error, evaluator->model->options->where,
                       "nothing constrains %s: in one direction the density never falls, so there "
                       "is no posterior to sample. Give a proper prior, or fix a value.",
                       names);
        status = GAMC_FAILED;
    }
    gamc_arena_free(&arena);
    return status;
}

static gamc_status check_coordinate(probe *self, size_t i, gamc_error *error) {
    const double position = self->state->position[i];
    const double outward = position < 0.0 ? -1.0 : 1.0;
    const bool has_run_away = fabs(position) > far_out;
    bool holds = false;
    if (has_run_away || self->state->iteration == FIRST_LOOK) {
        GAMC_TRY(never_falls(self, i, outward, &holds, error));
    }
    if (holds && !has_run_away) {
        GAMC_TRY(never_falls(self, i, -outward, &holds, error));
    }
    if (!holds) {
        return GAMC_OK;
    }
    self->direction[i] = outward;
    GAMC_TRY(gamc_refuse_direction(self->evaluator, self->x, self->direction, error));
    self->direction[i] = 0.0;
    return GAMC_OK;
}

gamc_status gamc_check_constrained(gamc_evaluator *evaluator, const gamc_state *state,
                                   gamc_error *error) {
    const uint64_t steps = state->iteration;
    if (steps < FIRST_LOOK || (steps & (steps - 1)) != 0) {
        return GAMC_OK;
    }
    const size_t n = evaluator->target.dimension;
    probe self = {.evaluator = evaluator, .state = state};
    self.x = gamc_doubles(&self.arena, n);
    self.direction = gamc_doubles(&self.arena, n);
    gamc_status status = gamc_arena_check(&self.arena, error);
    if (status == GAMC_OK) {
        gamc_copy(n, state->position, self.x);
    }
    for (size_t i = 0; status == GAMC_OK && i < n; i++) {
        status = check_coordinate(&self, i, error);
    }
    gamc_arena_free(&self.arena);
    return status;
}
