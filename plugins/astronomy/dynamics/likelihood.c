/* The likelihood of the residuals, and the weights that least squares gives them. */
#include "system.h"

double log_likelihood_given(const dynamical_system *system, const double *values,
                            const double *residuals, double *each) {
    const transit_table *transits = &system->transits;
    size_t jitters[MOST_BODIES];
    for (size_t j = 0; j < transits->planet_count; j++) {
        jitters[j] = system->no_jitter;
    }
    noise_model timing = system->noise;
    timing.jitters = jitters;
    const double scale = values[system->error_scale];
    for (size_t i = 0; i < transits->count; i++) {
        each[i] = residuals[i] / scale;
    }
    const error_bars timing_bars = {transits->count, transits->sigma, transits->planet};
    timing.family->log_likelihoods(&timing, values, &timing_bars, each, each);
    const error_bars velocity_bars = error_bars_of(&system->velocities);
    system->noise.family->log_likelihoods(&system->noise, values, &velocity_bars,
                                          residuals + transits->count, each + transits->count);
    const double log_scale = log(scale);
    double sum = 0.0;
    for (size_t i = 0; i < system->count; i++) {
        each[i] -= i < transits->count ? log_scale : 0.0;
        sum += each[i];
    }
    return sum;
}

double uncertainty_of(const dynamical_system *system, size_t i) {
    const size_t transits = system->transits.count;
    return i < transits ? system->transits.sigma[i]
                        : system->velocities.observed.sigma[i - transits];
}

double variance_of(const dynamical_system *system, const double *values, size_t i) {
    const size_t transits = system->transits.count;
    const error_bars bars = error_bars_of(&system->velocities);
    const double scale = i < transits ? values[system->error_scale] * system->transits.sigma[i]
                                      : noise_scale(&system->noise, values, &bars, i - transits);
    return scale * scale;
}

void residual_weights(const dynamical_system *system, const double *values, const double *residuals,
                      double *weights) {
    const double dof = values[system->noise.tails.dof];
    for (size_t i = 0; i < system->count; i++) {
        const double variance = variance_of(system, values, i);
        weights[i] = system->noise.family == &student_noise
                         ? (dof + 1.0) / (dof * variance + residuals[i] * residuals[i])
                         : 1.0 / variance;
    }
}

double expected_information(const dynamical_system *system, const double *values) {
    const double dof = values[system->noise.tails.dof];
    return system->noise.family == &student_noise ? (dof + 1.0) / (dof + 3.0) : 1.0;
}

bool shows_variations(const dynamical_system *system, const double *values,
                      const double *residuals) {
    const double squares_a_planet = 15.0;
    const transit_table *transits = &system->transits;
    double gain = 0.0;
    for (size_t i = 0; i < transits->count; i++) {
        const double linear =
            linear_time(&transits->planets[transits->planet[i]], transits->epoch[i]);
        gain += (pow(transits->time[i] - linear, 2.0) - pow(residuals[i], 2.0)) /
                variance_of(system, values, i);
    }
    return gain > squares_a_planet * (double)system->planet_count;
}
