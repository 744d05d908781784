/* A patch's axes are the eigenvectors of the tempered copy's Hessian, each as long as its curvature
 * allows. With a the axes of the copy's frame, and h the step, central differences give
 *
 *     D[i][j] = (2 f(x) - f(x + h (a[i] + a[j])) - f(x - h (a[i] + a[j]))) / h^2
 *
 * and minus the Hessian is M[i][i] = D[i][i] / 4, M[i][j] = (D[i][j] - M[i][i] - M[j][j]) / 2. */
#include "ridge_patch.h"

#include "shapes.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* A patch is this much wider than the local normal in two dimensions, and less in more. */
static const double patch_width = 1.5;
/* Its degrees of freedom, beside one for each dimension. */
static const double patch_degrees = 6.0;
/* A straight patch leaves a curved ridge. It is shortened until the copy falls less at its ends. */
static const double most_fall = 2.5;
/* In the copy's frame: the step of the differences, and the least curvature that is believed. */
static const double step = 0.02;
static const double least_curvature = 1.0;

patch_shaper patch_shaper_create(gamc_arena *arena, candidates *block, size_t n, double power) {
    return (patch_shaper){.n = n,
                          .power = power,
                          .block = block,
                          .heights = gamc_doubles(arena, n * n + n + COPY_BLOCK),
                          .matrix = gamc_doubles(arena, n * n),
                          .eigen = gamc_eigen_create(arena, n)};
}

static double width_of(size_t n) {
    return 1.0 + (patch_width - 1.0) / (0.5 + 0.25 * (double)n);
}

/* The point x + length (a[i] + a[j]). */
typedef struct stencil_point {
    size_t i, j;
    double length;
} stencil_point;

/* Point i n + j is forward where i <= j, and otherwise back. Point n n + j is back along axis j
 * twice. Any later one is x itself. */
static stencil_point stencil_at(size_t n, size_t k) {
    if (k >= n * n + n) {
        return (stencil_point){0, 0, 0.0};
    }
    if (k >= n * n) {
        return (stencil_point){k - n * n, k - n * n, -step};
    }
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): k < n n, so n is not 0. */
    return (stencil_point){k / n, k % n, k / n <= k % n ? step : -step};
}

static gamc_status predict_stencil(patch_shaper *self, const copy *learnt, const double *x,
                                   gamc_error *error) {
    const size_t n = self->n;
    const double *axes = learnt->frame.factor;
    candidates *block = self->block;
    for (size_t first = 0; first <= n * n + n; first += COPY_BLOCK) {
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            const stencil_point point = stencil_at(n, first + at);
            for (size_t c = 0; c < n; c++) {
                block->set.points[c * COPY_BLOCK + at] =
                    x[c] + point.length * (axes[point.i * n + c] + axes[point.j * n + c]);
            }
        }
        GAMC_TRY(copy_predict(learnt, &block->scratch, block->set.points, self->heights + first,
                              block->doubts, error));
    }
    return GAMC_OK;
}

/* Fills self->matrix with M, from the stencil's heights. */
static void find_curvature(patch_shaper *self) {
    const size_t n = self->n;
    const double *heights = self->heights;
    double *matrix = self->matrix;
    for (size_t j = 0; j < n; j++) {
        const double twice_centre = 2.0 * heights[n * n + n];
        matrix[j * n + j] =
            0.25 * ((twice_centre - heights[j * n + j] - heights[n * n + j]) / (step * step));
        for (size_t i = 0; i < j; i++) {
            const double both =
                (twice_centre - heights[i * n + j] - heights[j * n + i]) / (step * step);
            matrix[i * n + j] = matrix[j * n + i] =
                0.5 * (both - matrix[i * n + i] - matrix[j * n + j]);
        }
    }
}

/* The longest axes are tried on both sides, at lengths that fall by sqrt(2) each. */
static gamc_status shorten_axes(patch_shaper *self, const copy *learnt, const double *x,
                                double log_copy, gamc_error *error) {
    enum { LENGTHS = 8, POINTS_AN_AXIS = 2 * LENGTHS };
    const size_t n = self->n;
    candidates *block = self->block;
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        const double *axis = self->eigen.vectors + at / POINTS_AN_AXIS % n * n;
        const double side = at % POINTS_AN_AXIS < LENGTHS ? 1.0 : -1.0;
        const double length = side * pow(M_SQRT1_2, (double)(at % LENGTHS));
        for (size_t i = 0; i < n; i++) {
            block->set.points[i * COPY_BLOCK + at] = x[i] + length * axis[i];
        }
    }
    GAMC_TRY(copy_predict(learnt, &block->scratch, block->set.points, self->heights, block->doubts,
                          error));

    const double lowest = log_copy - most_fall;
    for (size_t j = 0; j < n && j < COPY_BLOCK / POINTS_AN_AXIS; j++) {
        const double *ends = self->heights + j * POINTS_AN_AXIS;
        for (size_t k = 0; k + 1 < LENGTHS && 0.5 * (ends[k] + ends[LENGTHS + k]) < lowest; k++) {
            gamc_scale(n, M_SQRT1_2, self->eigen.vectors + j * n);
        }
    }
    return GAMC_OK;
}

gamc_status shape_patch(patch_shaper *self, const copy *learnt, const double *x, double log_copy,
                        component *patch, gamc_error *error) {
    const size_t n = self->n;
    GAMC_TRY(predict_stencil(self, learnt, x, error));
    find_curvature(self);
    if (!gamc_eigen_decompose(&self->eigen, n, self->matrix)) {
        return GAMC_REJECTED;
    }
    for (size_t j = 0; j < n; j++) {
        double *axis = self->eigen.vectors + j * n;
        const double curvature = self->power * fabs(self->eigen.values[j]);
        gamc_scale(n, width_of(n) / sqrt(fmax(curvature, least_curvature)), axis);
        gamc_factor_multiply(n, learnt->frame.factor, axis);
    }
    gamc_copy(n, x, patch->centre);
    patch->degrees = patch_degrees + (double)n;
    GAMC_TRY(shorten_axes(self, learnt, x, log_copy, error));
    return shape_from_axes(n, self->eigen.vectors, patch) ? GAMC_OK : GAMC_REJECTED;
}

/* The patch's widening and tempering are taken out of its volume. */
double patch_mass(const patch_shaper *self, const component *patch, double log_density) {
    return exp(log_density + patch->log_determinant +
               0.5 * (double)self->n * log(2.0 * M_PI * self->power / pow(width_of(self->n), 2.0)));
}
