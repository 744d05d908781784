/* With nu degrees of freedom and z = r / s,
 *
 *     log p(r) = log Gamma((nu + 1) / 2) - log Gamma(nu / 2) - log(pi nu) / 2
 *                - log s - ((nu + 1) / 2) log(1 + z^2 / nu). */
#include "noise.h"

#include <gamc/sdk/variates.h>

static void log_likelihoods(const noise_model *noise, const double *values, const error_bars *bars,
                            const double *residual, double *each) {
    const double dof = values[noise->tails.dof];
    const double constant =
        log_gamma(0.5 * (dof + 1.0)) - log_gamma(0.5 * dof) - 0.5 * log(M_PI * dof);
    for (size_t i = 0; i < bars->count; i++) {
        const double scale = noise_scale(noise, values, bars, i);
        const double z = residual[i] / scale;
        each[i] = constant - log(scale) - 0.5 * (dof + 1.0) * log1p(z * z / dof);
    }
}

static void draw(const noise_model *noise, const double *values, const error_bars *bars,
                 const gamc_random *random, double *residual) {
    const double dof = values[noise->tails.dof];
    for (size_t i = 0; i < bars->count; i++) {
        residual[i] = noise_scale(noise, values, bars, i) * gamc_normal(random);
        residual[i] *= sqrt(dof / gamc_chi_squared(random, dof));
    }
}

static void weights(const noise_model *noise, const double *values, size_t count,
                    const double *residual, const double *variance, double *weight) {
    const double dof = values[noise->tails.dof];
    for (size_t i = 0; i < count; i++) {
        weight[i] = 1.0 / (variance[i] + residual[i] * residual[i] / dof);
    }
}

const noise_family student_noise = {log_likelihoods, draw, weights};
