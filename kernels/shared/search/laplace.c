/* The normal that fits a peak. Its curvature is measured over steps of about one sd, and not at the
 * very top, so that a kink, a wall or noise does not mislead it.
 *
 * The steps are the columns b of the covariance's factor B. Each is stretched until the density
 * falls by about a half on either side. The differences along pairs of them then give M = -B' H B,
 * and B becomes B chol(M^-1). That is repeated until M is near the identity. */
#include "peak.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_ROUNDS = 8, MOST_STRETCHES = 64 };

/* The falls that are near enough to a half. */
static const double least_fall = 0.2;
static const double most_fall = 1.2;
/* With no pivot of M's correlations below this, its errors do not matter. */
static const double sound_pivot = 0.4;
/* No proper posterior is this wide, or this much wider than it is with the other coordinates fixed.
 */
static const double endless_width = 1e25;
static const double endless_ratio = 1e11;
/* A column's length is settled once it is bracketed within this ratio. */
static const double narrow_bracket = 1.5;
/* The limits of one stretch, and the stretch where the density does not fall at all. */
static const double least_stretch = 0.05;
static const double most_stretch = 100.0;
static const double blind_stretch = 10.0;
/* M's diagonal is raised by a share of 10 to these powers. From the last on, M is not trusted. */
enum { LEAST_RIDGE_POWER = -10, MOST_RIDGE_POWER = 3, UNSOUND_RIDGE_POWER = -1 };

typedef struct peak_measure {
    gamc_arena arena;
    climber *at;
    size_t n;
    double *basis;
    double *falls;           /* ahead and behind, for each column */
    double *short_of, *past; /* the stretches between which a column's right length lies */
    size_t *open;            /* the columns that are still being stretched */
    double *matrix, *factor;
} peak_measure;

static void place_pair(const peak_measure *self, const double *step, double *points) {
    const size_t n = self->n;
    gamc_copy(n, self->at->x, points);
    gamc_copy(n, self->at->x, points + n);
    gamc_add_scaled(n, 1.0, step, points);
    gamc_add_scaled(n, -1.0, step, points + n);
}

static gamc_status evaluate_pairs(const peak_measure *self, size_t pairs, gamc_error *error) {
    const gamc_target *target = self->at->target;
    return target->log_densities(target->context, (uint32_t)(2 * pairs), self->at->points,
                                 self->at->values, error);
}

/* Beside a wall the other side alone counts. */
static double fall_of(const peak_measure *self, size_t j) {
    const double ahead = self->falls[2 * j];
    const double behind = self->falls[2 * j + 1];
    return isinf(ahead) || isinf(behind) ? fmin(ahead, behind) : 0.5 * (ahead + behind);
}

/* The factor by which to stretch column j, or 1 where it will do. */
static double stretch_for(peak_measure *self, size_t j) {
    const double fall = fall_of(self, j);
    if (fall >= least_fall && fall <= most_fall) {
        return 1.0;
    }
    if (fall < least_fall) {
        self->short_of[j] = 1.0;
    } else {
        self->past[j] = 1.0;
    }
    if (self->past[j] < narrow_bracket * self->short_of[j]) {
        return 1.0;
    }
    double stretch = blind_stretch;
    if (fall > 0.0) {
        stretch = fmin(fmax(sqrt(0.5 / fall), least_stretch), most_stretch);
    }
    if (stretch <= self->short_of[j] || stretch >= self->past[j]) {
        stretch = sqrt(self->short_of[j] * self->past[j]);
    }
    self->short_of[j] /= stretch;
    self->past[j] /= stretch;
    return stretch;
}

static void mark_unconstrained(const peak_measure *self, size_t column, peak *top) {
    top->is_unconstrained = true;
    gamc_copy(self->n, self->basis + column * self->n, top->direction);
}

static gamc_status stretch_columns(peak_measure *self, peak *top, gamc_error *error) {
    const size_t n = self->n;
    size_t count = n;
    for (size_t j = 0; j < n; j++) {
        self->open[j] = j;
        self->short_of[j] = 0.0;
        self->past[j] = INFINITY;
    }
    for (int round = 0; round < MOST_STRETCHES && count > 0; round++) {
        for (size_t k = 0; k < count; k++) {
            place_pair(self, self->basis + self->open[k] * n, self->at->points + 2 * k * n);
        }
        GAMC_TRY(evaluate_pairs(self, count, error));
        size_t still_open = 0;
        for (size_t k = 0; k < count; k++) {
            const size_t j = self->open[k];
            double *column = self->basis + j * n;
            self->falls[2 * j] = self->at->log_density - self->at->values[2 * k];
            self->falls[2 * j + 1] = self->at->log_density - self->at->values[2 * k + 1];
            const double stretch = stretch_for(self, j);
            if (stretch > 1.0 && gamc_dot(n, column, column) > endless_width * endless_width) {
                mark_unconstrained(self, j, top);
            } else if (stretch != 1.0) {
                gamc_scale(n, stretch, column);
                self->open[still_open++] = j;
            }
        }
        count = still_open;
    }
    return GAMC_OK;
}

/* Row j of M, to the left of the diagonal, from the falls at plus and minus b[i] + b[j]. */
static gamc_status row_by_densities(const peak_measure *self, size_t j, gamc_error *error) {
    const size_t n = self->n;
    const climber *at = self->at;
    for (size_t i = 0; i < j; i++) {
        gamc_copy(n, self->basis + i * n, at->scratch);
        gamc_add_scaled(n, 1.0, self->basis + j * n, at->scratch);
        place_pair(self, at->scratch, at->points + 2 * i * n);
    }
    GAMC_TRY(j > 0 ? evaluate_pairs(self, j, error) : GAMC_OK);
    for (size_t i = 0; i < j; i++) {
        const double both = at->log_density - 0.5 * (at->values[2 * i] + at->values[2 * i + 1]);
        const double entry = both - fall_of(self, i) - fall_of(self, j);
        self->matrix[j * n + i] = self->matrix[i * n + j] = isfinite(entry) ? entry : 0.0;
    }
    self->matrix[j * n + j] = 2.0 * fall_of(self, j);
    return GAMC_OK;
}

/* Adds half of column j's change of the gradient to both row j and column j of M. */
static gamc_status row_by_gradients(const peak_measure *self, size_t j, gamc_error *error) {
    const size_t n = self->n;
    const climber *at = self->at;
    const gamc_target *target = at->target;
    place_pair(self, self->basis + j * n, at->points);
    double *gradients[] = {at->gradient, at->former_gradient};
    for (size_t side = 0; side < 2; side++) {
        double ignored = 0.0;
        const gamc_status status = target->gradient(target->context, at->points + side * n,
                                                    &ignored, gradients[side], error);
        if (status == GAMC_REJECTED) {
            self->matrix[j * n + j] = 2.0 * fall_of(self, j);
            return GAMC_OK;
        }
        GAMC_TRY(status);
    }
    gamc_add_scaled(n, -1.0, gradients[0], gradients[1]);
    for (size_t i = 0; i < n; i++) {
        const double half = 0.25 * gamc_dot(n, self->basis + i * n, gradients[1]);
        self->matrix[j * n + i] += half;
        self->matrix[i * n + j] += half;
    }
    return GAMC_OK;
}

static gamc_status measure_curvature(const peak_measure *self, gamc_error *error) {
    const size_t n = self->n;
    const bool by_gradients =
        self->at->target->native & GAMC_GRADIENT && 2.0 * self->at->gradient_cost < (double)n - 1.0;
    gamc_set_diagonal(n, 0.0, self->matrix);
    for (size_t j = 0; j < n; j++) {
        GAMC_TRY(by_gradients ? row_by_gradients(self, j, error)
                              : row_by_densities(self, j, error));
    }
    for (size_t j = 0; j < n; j++) {
        double *diagonal = &self->matrix[j * n + j];
        *diagonal = *diagonal > 2.0 * least_fall && isfinite(*diagonal) ? *diagonal : 1.0;
    }
    return GAMC_OK;
}

/* Factors M, with as little added to its diagonal as makes it positive definite. It gives the least
 * pivot relative to the diagonal, or 0 where nothing helps. */
static double factor_curvature(const peak_measure *self) {
    const size_t n = self->n;
    for (int power = LEAST_RIDGE_POWER; power <= MOST_RIDGE_POWER; power++) {
        gamc_copy(n * n, self->matrix, self->factor);
        for (size_t j = 0; j < n; j++) {
            self->factor[j * n + j] *= 1.0 + pow(10.0, power);
        }
        if (gamc_cholesky(n, self->factor, self->factor)) {
            double least = power < UNSOUND_RIDGE_POWER ? 1.0 : sound_pivot / 2.0;
            for (size_t j = 0; j < n; j++) {
                least = fmin(least, self->factor[j * n + j] / sqrt(self->matrix[j * n + j]));
            }
            return least;
        }
    }
    return 0.0;
}

static bool turn_basis(const peak_measure *self) {
    const size_t n = self->n;
    gamc_factor_inverse(n, self->factor, self->factor);
    if (!gamc_cholesky(n, self->factor, self->factor)) {
        return false;
    }
    for (size_t j = 0; j < n; j++) {
        gamc_factor_multiply(n, self->basis, self->factor + j * n);
    }
    gamc_copy(n * n, self->factor, self->basis);
    return true;
}

/* B is lower triangular, so B[i][i] is the sd of coordinate i given those before it. */
static void look_for_ridge(const peak_measure *self, peak *top) {
    const size_t n = self->n;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = j + 1; i < n; i++) {
            if (fabs(self->basis[j * n + i]) > endless_ratio * self->basis[i * n + i]) {
                mark_unconstrained(self, j, top);
            }
        }
    }
}

static gamc_status find_basis(peak_measure *self, peak *top, gamc_error *error) {
    const size_t n = self->n;
    if (!gamc_cholesky(n, self->at->covariance, self->basis)) {
        gamc_set_diagonal(n, 1.0, self->basis);
    }
    for (int round = 1;; round++) {
        GAMC_TRY(stretch_columns(self, top, error));
        look_for_ridge(self, top);
        if (top->is_unconstrained || round == MOST_ROUNDS) {
            return GAMC_OK;
        }
        GAMC_TRY(measure_curvature(self, error));
        const double pivot = factor_curvature(self);
        if (pivot == 0.0 || !turn_basis(self) || pivot >= sound_pivot) {
            return GAMC_OK;
        }
    }
}

gamc_status measure_peak(climber *self, peak *top, gamc_error *error) {
    const size_t n = self->n;
    peak_measure it = {.at = self, .n = n, .basis = top->shape.factor};
    it.falls = gamc_doubles(&it.arena, 2 * n);
    it.short_of = gamc_doubles(&it.arena, n);
    it.past = gamc_doubles(&it.arena, n);
    it.open = gamc_allocate(&it.arena, n, sizeof *it.open);
    it.matrix = gamc_doubles(&it.arena, n * n);
    it.factor = gamc_doubles(&it.arena, n * n);
    gamc_status status = gamc_arena_check(&it.arena, error);
    if (status == GAMC_OK) {
        status = find_basis(&it, top, error);
    }
    gamc_arena_free(&it.arena);
    GAMC_TRY(status);
    gamc_copy(n, self->x, top->shape.centre);
    top->log_density = self->log_density;
    top->log_mass = self->log_density + 0.5 * (double)n * log(2.0 * M_PI) +
                    gamc_factor_log_determinant(n, top->shape.factor);
    gamc_factor_product(n, top->shape.factor, self->covariance);
    self->knows_scales = true;
    return GAMC_OK;
}
