/* log p(r) = -log s - log(2 pi) / 2 - z^2 / 2, with z = r / s. */
#include "noise.h"

#include <gamc/sdk/variates.h>

static void log_likelihoods(const noise_model *noise, const double *values, const error_bars *bars,
                            const double *residual, double *each) {
    const double constant = -0.5 * log(2.0 * M_PI);
    for (size_t i = 0; i < bars->count; i++) {
        const double scale = noise_scale(noise, values, bars, i);
        const double z = residual[i] / scale;
        each[i] = constant - log(scale) - 0.5 * z * z;
    }
}

static void draw(const noise_model *noise, const double *values, const error_bars *bars,
                 const gamc_random *random, double *residual) {
    for (size_t i = 0; i < bars->count; i++) {
        residual[i] = noise_scale(noise, values, bars, i) * gamc_normal(random);
    }
}

static void weights(const noise_model *noise, const double *values, size_t count,
                    const double *residual, const double *variance, double *weight) {
    (void)noise, (void)values, (void)residual;
    for (size_t i = 0; i < count; i++) {
        weight[i] = 1.0 / variance[i];
    }
}

const noise_family normal_noise = {log_likelihoods, draw, weights};
