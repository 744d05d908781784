/* Newton's method with the shortest step, as there may be fewer values than coordinates (Ben-Israel
 * 1966). With r what the values lack, and J their Jacobian, whose rows are scaled to a length of 1:
 *
 *     step = J' (J J')^-1 r
 *
 * The step is halved until it helps. A coordinate that no value depends on stays where it is. */
#include "host/chain/solve.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_STEPS = 200, MOST_HALVINGS = 60 };

/* Wide enough for a value as large as a Julian date to change by more than its rounding. */
static const double difference = 1e-5;
/* A value is met within this distance in the coordinates, or this share of itself. */
static const double near_enough = 1e-9;
static const double rounding = 1e-14;
/* It keeps J J' definite where one value follows from others. */
static const double ridge = 1e-10;

typedef struct solver {
    gamc_evaluator *evaluator;
    const double *wanted;
    size_t n, count;
    uint32_t *quantities; /* those that are wanted */
    double *values;
    double *residuals, *trial_residuals, *scales, *multipliers; /* `count` of each */
    double *jacobian, *gram, *step, *trial;
} solver;

/* A model reports only where it has a density. */
static gamc_status find_residuals(const solver *self, const double *x, double *residuals,
                                  gamc_error *error) {
    const gamc_target *target = &self->evaluator->target;
    double log_density = 0.0;
    GAMC_TRY(target->log_density(target->context, x, &log_density, error));
    GAMC_TRY(gamc_report_aside(self->evaluator, x, self->values, error));
    for (size_t k = 0; k < self->count; k++) {
        residuals[k] = self->wanted[self->quantities[k]] - self->values[self->quantities[k]];
    }
    return gamc_all_finite(self->count, residuals) ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status find_jacobian(const solver *self, const double *x, gamc_error *error) {
    const size_t n = self->n;
    gamc_copy(n, x, self->trial);
    for (size_t i = 0; i < n; i++) {
        double width = difference * fmax(1.0, fabs(x[i]));
        self->trial[i] = x[i] + width;
        gamc_status status = find_residuals(self, self->trial, self->trial_residuals, error);
        if (status == GAMC_REJECTED) {
            width = -width;
            self->trial[i] = x[i] + width;
            status = find_residuals(self, self->trial, self->trial_residuals, error);
        }
        GAMC_TRY(status);
        self->trial[i] = x[i];
        for (size_t k = 0; k < self->count; k++) {
            self->jacobian[k * n + i] = (self->residuals[k] - self->trial_residuals[k]) / width;
        }
    }
    for (size_t k = 0; k < self->count; k++) {
        double *row = self->jacobian + k * n;
        const double length = sqrt(gamc_dot(n, row, row));
        self->scales[k] = length > 0.0 ? 1.0 / length : 0.0;
        gamc_scale(n, self->scales[k], row);
    }
    return GAMC_OK;
}

static bool is_solved(const solver *self) {
    for (size_t k = 0; k < self->count; k++) {
        const double residual = fabs(self->residuals[k]);
        const bool is_near = self->scales[k] > 0.0 && residual * self->scales[k] < near_enough;
        if (!is_near && residual > rounding * fabs(self->wanted[self->quantities[k]])) {
            return false;
        }
    }
    return true;
}

static double distance_of(const solver *self, const double *residuals) {
    double distance = 0.0;
    for (size_t k = 0; k < self->count; k++) {
        distance = hypot(distance, residuals[k] * self->scales[k]);
    }
    return distance;
}

/* Solves a positive definite system in place. The SDK's Cholesky factor would link OpenBLAS into
 * the host, where it would start its threads before main could forbid them. */
static bool eliminate(size_t n, double *matrix, double *x) {
    for (size_t j = 0; j < n; j++) {
        const double *pivot_row = matrix + j * n;
        if (!(pivot_row[j] > 0.0)) {
            return false;
        }
        for (size_t i = j + 1; i < n; i++) {
            const double factor = matrix[i * n + j] / pivot_row[j];
            gamc_add_scaled(n - j, -factor, pivot_row + j, matrix + i * n + j);
            x[i] -= factor * x[j];
        }
    }
    for (size_t i = n; i-- > 0;) {
        const double *row = matrix + i * n;
        x[i] = (x[i] - gamc_dot(n - i - 1, row + i + 1, x + i + 1)) / row[i];
    }
    return gamc_all_finite(n, x);
}

static gamc_status take_step(const solver *self, double *x, gamc_error *error) {
    const size_t n = self->n;
    const size_t count = self->count;
    for (size_t k = 0; k < count; k++) {
        gamc_multiply(count, n, self->jacobian, self->jacobian + k * n, self->gram + k * count);
        self->gram[k * count + k] += ridge;
        self->multipliers[k] = self->residuals[k] * self->scales[k];
    }
    if (!eliminate(count, self->gram, self->multipliers)) {
        return GAMC_REJECTED;
    }
    memset(self->step, 0, n * sizeof *self->step);
    for (size_t k = 0; k < count; k++) {
        gamc_add_scaled(n, self->multipliers[k], self->jacobian + k * n, self->step);
    }
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        gamc_copy(n, x, self->trial);
        gamc_add_scaled(n, ldexp(1.0, -halvings), self->step, self->trial);
        const gamc_status status = find_residuals(self, self->trial, self->trial_residuals, error);
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        if (status == GAMC_OK &&
            distance_of(self, self->trial_residuals) < distance_of(self, self->residuals)) {
            gamc_copy(n, self->trial, x);
            gamc_copy(count, self->trial_residuals, self->residuals);
            return GAMC_OK;
        }
    }
    return GAMC_REJECTED;
}

static gamc_status solve(solver *self, gamc_arena *arena, double *x, gamc_error *error) {
    const uint32_t quantity_count = self->evaluator->model->shape.quantity_count;
    self->quantities = gamc_allocate(arena, quantity_count, sizeof *self->quantities);
    for (uint32_t i = 0; self->quantities && i < quantity_count; i++) {
        if (!isnan(self->wanted[i])) {
            self->quantities[self->count++] = i;
        }
    }
    self->values = gamc_doubles(arena, quantity_count);
    self->residuals = gamc_doubles(arena, self->count);
    self->trial_residuals = gamc_doubles(arena, self->count);
    self->scales = gamc_doubles(arena, self->count);
    self->multipliers = gamc_doubles(arena, self->count);
    self->jacobian = gamc_doubles(arena, self->count * self->n);
    self->gram = gamc_doubles(arena, self->count * self->count);
    self->step = gamc_doubles(arena, self->n);
    self->trial = gamc_doubles(arena, self->n);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(find_residuals(self, x, self->residuals, error));
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        GAMC_TRY(find_jacobian(self, x, error));
        if (is_solved(self)) {
            return GAMC_OK;
        }
        GAMC_TRY(take_step(self, x, error));
    }
    return GAMC_REJECTED;
}

gamc_status gamc_solve_for_values(gamc_evaluator *evaluator, const double *wanted, double *x,
                                  gamc_error *error) {
    solver self = {.evaluator = evaluator, .wanted = wanted, .n = evaluator->target.dimension};
    gamc_arena arena = {0};
    const gamc_status status = solve(&self, &arena, x, error);
    gamc_arena_free(&arena);
    return status;
}
