/* The means of batches far longer than the chain's memory are nearly independent, so over b of
 * them the standard error is their sd / sqrt(b). Batches of all chains are pooled, so that chains
 * which disagree show as a low effective sample size. */
#include "programs/validate/battery/moments.h"

#include <gamc/sdk/dense.h>

#include <math.h>

void gamc_moments_add(gamc_moments *moments, size_t chain, size_t batch, const double *z) {
    const size_t n = moments->n;
    double values[GAMC_MOST_MOMENTS];
    for (size_t i = 0; i < n; i++) {
        values[i] = z[i];
        values[n + i] = z[i] * z[i];
        values[2 * n + i] = i + 1 < n ? z[i] * z[i + 1] : gamc_dot(n, z, z) / (double)n;
    }
    double *sums = moments->sums[chain][batch];
    for (size_t i = 0; i < 3 * n; i++) {
        sums[i] += values[i];
        moments->squares[i] += values[i] * values[i];
    }
}

void gamc_moments_double_batches(gamc_moments *moments) {
    for (size_t chain = 0; chain < GAMC_BATTERY_CHAINS; chain++) {
        double(*sums)[GAMC_MOST_MOMENTS] = moments->sums[chain];
        for (size_t batch = 0; batch < GAMC_BATTERY_BATCHES; batch++) {
            const bool kept = 2 * batch < GAMC_BATTERY_BATCHES;
            for (size_t i = 0; i < GAMC_MOST_MOMENTS; i++) {
                sums[batch][i] = kept ? sums[2 * batch][i] + sums[2 * batch + 1][i] : 0.0;
            }
        }
    }
    moments->batch_length *= 2;
}

static gamc_moment describe(size_t n, size_t index) {
    gamc_moment moment = {0};
    const size_t i = index % n + 1;
    if (index < n) {
        snprintf(moment.name, sizeof moment.name, "the mean of z.%zu", i);
    } else if (index < 2 * n) {
        snprintf(moment.name, sizeof moment.name, "the variance of z.%zu", i);
        moment.expected = 1.0;
    } else if (i < n) {
        snprintf(moment.name, sizeof moment.name, "the covariance of z.%zu and z.%zu", i, i + 1);
    } else {
        snprintf(moment.name, sizeof moment.name, "the mean of the variances");
        moment.expected = 1.0;
    }
    return moment;
}

gamc_moment gamc_moment_at(const gamc_moments *moments, size_t index) {
    const double batches = GAMC_BATTERY_CHAINS * GAMC_BATTERY_BATCHES;
    const double length = (double)moments->batch_length;
    double sum = 0.0;
    double square_sum = 0.0;
    for (size_t chain = 0; chain < GAMC_BATTERY_CHAINS; chain++) {
        for (size_t batch = 0; batch < GAMC_BATTERY_BATCHES; batch++) {
            const double mean = moments->sums[chain][batch][index] / length;
            sum += mean;
            square_sum += mean * mean;
        }
    }
    gamc_moment moment = describe(moments->n, index);
    moment.estimate = sum / batches;
    const double squared_estimate = moment.estimate * moment.estimate;
    const double squared_error = (square_sum / batches - squared_estimate) / (batches - 1.0);
    const double variance = moments->squares[index] / (batches * length) - squared_estimate;
    /* Below this, the variance is the rounding error of its own subtraction. */
    const bool varies = variance > 1e-8 * squared_estimate && squared_error > 0.0;
    moment.error = sqrt(squared_error);
    moment.ess = varies ? variance / squared_error : 0.0;
    return moment;
}
