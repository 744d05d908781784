/* The forward differences that give a slope also give the residuals' derivatives J. The density
 * that follows from r + J u costs no evaluation, so its whole curvature can be had in every step.
 */
#include "ascender.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>

/* In the frame: the step of the differences, and the least curvature that is believed. */
static const double step = 0.1;
static const double least_curvature = 1e-2;

/* At steps of a along axis i and b along axis j. */
static gamc_status linearised(ascender *self, const evaluation *answers, size_t i, double a,
                              size_t j, double b, double *log_density, gamc_error *error) {
    const gamc_target_residuals *offered = self->learning->residuals;
    const size_t n = self->n;
    const double *base = answers[0].residuals;
    for (size_t k = 0; k < offered->count; k++) {
        self->residuals[k] = base[k] + (a * (answers[i + 1].residuals[k] - base[k]) +
                                        b * (answers[j + 1].residuals[k] - base[k])) /
                                           self->width;
    }
    gamc_copy(n, self->x, self->scratch);
    gamc_add_scaled(n, a, self->frame + i * n, self->scratch);
    gamc_add_scaled(n, b, self->frame + j * n, self->scratch);
    return offered->log_density_given(self->learning->request->target->context, self->scratch,
                                      self->residuals, log_density, error);
}

/* Fills self->matrix with minus the Hessian, and `slope`. */
static gamc_status differentiate(ascender *self, const evaluation *answers, double *slope,
                                 gamc_error *error) {
    const size_t n = self->n;
    double *matrix = self->matrix;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = i + 1; j-- > 0;) {
            const double other = j < i ? step : 0.0;
            double ahead = 0.0;
            double behind = 0.0;
            GAMC_TRY(linearised(self, answers, i, step, j, other, &ahead, error));
            GAMC_TRY(linearised(self, answers, i, -step, j, -other, &behind, error));
            double curvature = (2.0 * self->log_density - ahead - behind) / (step * step);
            if (j == i) {
                slope[i] = 0.5 * (ahead - behind) / step;
            } else {
                curvature = 0.5 * (curvature - matrix[i * n + i] - matrix[j * n + j]);
            }
            matrix[i * n + j] = matrix[j * n + i] = curvature;
        }
    }
    return GAMC_OK;
}

gamc_status follow_residuals(ascender *self, const evaluation *answers, gamc_error *error) {
    const size_t n = self->n;
    double slope[LARGEST_COPIED];
    for (size_t k = 0; k <= n; k++) {
        if (!answers[k].residuals) {
            return GAMC_REJECTED;
        }
    }
    GAMC_TRY(differentiate(self, answers, slope, error));
    if (!gamc_eigen_decompose(&self->eigen, n, self->matrix)) {
        return GAMC_REJECTED;
    }
    for (size_t j = 0; j < n; j++) {
        const double curvature = fmax(fabs(self->eigen.values[j]), least_curvature);
        gamc_scale(n, 1.0 / sqrt(curvature), self->eigen.vectors + j * n);
    }
    gamc_multiply(n, n, self->eigen.vectors, slope, self->slope);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, (int)n, (int)n, (int)n, 1.0, self->frame,
                (int)n, self->eigen.vectors, (int)n, 0.0, self->matrix, (int)n);
    gamc_copy(n * n, self->matrix, self->frame);
    return GAMC_OK;
}
