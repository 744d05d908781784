#include "peak.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_RESTARTS = 4, MOST_HASTY_RESTARTS = 2 };

/* A climb that gains more than this, once it knows the true shape, had stopped too soon. */
static const double real_gain = 0.05;

peak peak_create(gamc_arena *arena, size_t n) {
    return (peak){.shape = component_create(arena, n), .direction = gamc_doubles(arena, n)};
}

climber *climber_create(const gamc_target *target, double gradient_cost, const peak_list *known) {
    climber *self = gamc_new(sizeof *self);
    if (!self) {
        return NULL;
    }
    const size_t n = target->dimension;
    gamc_arena *arena = &self->arena;
    self->target = target;
    self->n = n;
    self->gradient_cost = gradient_cost;
    self->known = known;
    self->x = gamc_doubles(arena, n);
    self->covariance = gamc_doubles(arena, n * n);
    self->gradient = gamc_doubles(arena, n);
    self->former_gradient = gamc_doubles(arena, n);
    self->step = gamc_doubles(arena, n);
    self->trial = gamc_doubles(arena, n);
    self->scratch = gamc_doubles(arena, n);
    self->widths = gamc_doubles(arena, n);
    self->points = gamc_doubles(arena, 2 * n * n);
    self->values = gamc_doubles(arena, 2 * n);
    if (arena->failed) {
        gamc_delete(self);
        return NULL;
    }
    gamc_set_diagonal(n, 1.0, self->covariance);
    return self;
}

/* A climb into the neck of a funnel ends where numbers can no longer be told apart. */
static bool is_rounding(size_t n, const peak *top) {
    const double finest = 2e-14;
    bool found = false;
    for (size_t i = 0; i < n; i++) {
        found |= top->shape.factor[i * n + i] < finest * fabs(top->shape.centre[i]);
    }
    return found && !top->is_unconstrained;
}

gamc_status find_peak(climber *self, peak *top, climb_end *end, gamc_error *error) {
    for (int restart = 0; restart <= MOST_RESTARTS; restart++) {
        const double before = self->log_density;
        GAMC_TRY(climb(self, end, error));
        if (self->is_hasty && *end == CLIMB_UNFINISHED) {
            *end = CLIMB_HOPELESS;
        }
        if (!is_new_place(*end)) {
            return GAMC_OK;
        }
        if (restart > 0 && self->log_density < before + real_gain) {
            top->is_summit = true;
            gamc_copy(self->n, self->x, top->shape.centre);
            top->log_mass += self->log_density - top->log_density;
            top->log_density = self->log_density;
            return GAMC_OK;
        }
        GAMC_TRY(measure_peak(self, top, error));
        if (is_rounding(self->n, top) || (self->is_hasty && restart == MOST_HASTY_RESTARTS)) {
            *end = CLIMB_HOPELESS;
            return GAMC_OK;
        }
        if (top->is_unconstrained || (restart > 0 && *end == CLIMB_UNFINISHED)) {
            return GAMC_OK;
        }
    }
    return GAMC_OK;
}
