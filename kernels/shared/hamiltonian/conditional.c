/* Where x[i] is normal given the others, with location m and scale s, its gradient is
 * g = -(x[i] - m) / s^2. So
 *
 *     m = x[i] + s^2 g,    log s = log |(x[i] - m) / g| / 2
 *
 * hold at every draw with no noise, and a regression on the other coordinates finds both. Each
 * needs the other, so the two regressions take turns. */
#include "shared/hamiltonian/conditional.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    MOST_STRETCHES = 3,
    MOST_SHIFTS = GAMC_MOST_PARENTS - MOST_STRETCHES,
    MOST_LINEAR_ROUNDS = 5,
    MOST_ROUNDS = 3
};

/* The F statistic with which a hub enters. Hubs are few, and likely beforehand. */
static const double hub_statistic = 6.0;
/* A shift must explain this share of the conditional variance, and a stretch this variance of the
 * log scale. A hub's effects add up over its children, so much less is asked of it. */
static const double least_shift = 0.02, least_hub_shift = 0.002;
static const double least_stretch = 0.02, least_hub_stretch = 0.002;

/* Each fit of the location needs the variance that the last one left. They end once one leaves
 * more than this share of it. */
static const double settled_share = 0.8;
/* Deviations that correlate less than this with the gradient are no good start for the scale. */
static const double least_agreement = 0.6;
/* A log scale with this sd makes a funnel. */
static const double least_funnel = 0.5;
/* A location may be moved by this share of the conditional sd at the usual scale. */
static const double harmless_snap = 0.3;

/* Any but a hub was the best of n, so a larger statistic is asked of it. */
static gamc_predictor predictor_of(const gamc_triangular_fit *fit, size_t j, double least_variance,
                                   double least_of_hub) {
    const double *values = fit->draws + j * fit->count;
    if (fit->is_hub[j]) {
        return (gamc_predictor){values, hub_statistic, least_of_hub};
    }
    return (gamc_predictor){values, hub_statistic + 2.0 * log((double)fit->n), least_variance};
}

/* The scales are relative to that at the parents' means, so the form gets no intercept. A draw
 * near the location tells little of the scale, and has a small weight. */
static void fit_scale(gamc_triangular_fit *fit, const double *g, gamc_conditional *found) {
    gamc_stepwise *problem = &fit->regression;
    problem->predictor_count = found->parents.count;
    for (size_t k = 0; k < found->parents.count; k++) {
        problem->predictors[k] =
            predictor_of(fit, found->parents.items[k], least_stretch, least_hub_stretch);
    }
    for (size_t t = 0; t < fit->count; t++) {
        const double product = fabs(fit->deviations[t] * g[t]);
        const float ratio = (float)fabs(fit->deviations[t] / g[t]);
        const bool tells = isnormal(ratio);
        fit->weights[t] = tells ? product / (1.0 + product) : 0.0;
        fit->response[t] = tells ? 0.5 * (double)logf(ratio) : 0.0;
    }
    gamc_linear_form form = gamc_regress(problem, fit->response, fit->weights, MOST_STRETCHES);
    form.intercept = 0.0;
    gamc_predict(problem, &form, fit->scales);
    for (size_t t = 0; t < fit->count; t++) {
        fit->scales[t] = form.chosen > 0 ? exp(fit->scales[t]) : 1.0;
    }
    found->stretch_count = form.chosen;
    gamc_copy(found->parents.count, form.slopes, found->stretches);
}

/* Sets the response and the weights for the location. It gives the variance at a scale of 1. */
static double set_location_response(gamc_triangular_fit *fit, const double *x, const double *g) {
    double deviation_squares = 0.0;
    double gradient_squares = 0.0;
#pragma omp simd reduction(+ : deviation_squares, gradient_squares)
    for (size_t t = 0; t < fit->count; t++) {
        const double variance = fit->scales[t] * fit->scales[t];
        fit->weights[t] = 1.0 / variance;
        deviation_squares += fit->deviations[t] * fit->deviations[t] * fit->weights[t];
        gradient_squares += g[t] * g[t] * variance;
    }
    const double variance = sqrt(deviation_squares / gradient_squares);
    for (size_t t = 0; t < fit->count; t++) {
        fit->response[t] = x[t] + variance * fit->scales[t] * fit->scales[t] * g[t];
    }
    return variance;
}

/* The predictors are the parents, then the scale, then its products with the first parents. A
 * parent that stretches moves the location through the scale alone: a shift by it would lead far
 * astray down a funnel's neck. */
static void fit_location(gamc_triangular_fit *fit, const double *x, const double *g,
                         gamc_conditional *found) {
    const size_t count = found->parents.count;
    const double variance = set_location_response(fit, x, g);
    gamc_stepwise *problem = &fit->regression;
    problem->predictor_count = count;
    for (size_t k = 0; k < count; k++) {
        const bool stretches = found->stretches[k] != 0.0;
        problem->predictors[k] = predictor_of(fit, found->parents.items[k], least_shift * variance,
                                              least_hub_shift * variance);
        if (stretches) {
            problem->predictors[k].least_variance = INFINITY;
        }
    }
    if (found->stretch_count > 0) {
        problem->predictors[problem->predictor_count++] = (gamc_predictor){.values = fit->scales};
        for (size_t k = 0; k < count && k < GAMC_MOST_SCALED; k++) {
            double *product = fit->scaled_draws + k * fit->count;
            gamc_predictor scaled = problem->predictors[k];
            for (size_t t = 0; t < fit->count; t++) {
                product[t] = fit->scales[t] * scaled.values[t];
            }
            scaled.values = product;
            problem->predictors[problem->predictor_count++] = scaled;
        }
    }
    const gamc_linear_form form = gamc_regress(problem, fit->response, fit->weights, MOST_SHIFTS);
    gamc_predict(problem, &form, fit->deviations);
    for (size_t t = 0; t < fit->count; t++) {
        fit->deviations[t] = x[t] - fit->deviations[t];
    }
    found->shift_count = form.chosen;
    found->offset = form.intercept;
    for (size_t k = 0; k < count; k++) {
        found->shifts[k] = form.slopes[k];
        found->scaled_shifts[k] = k < GAMC_MOST_SCALED ? form.slopes[count + 1 + k] : 0.0;
    }
}

static void deviate_from(gamc_triangular_fit *fit, const double *x, double location) {
    for (size_t t = 0; t < fit->count; t++) {
        fit->deviations[t] = x[t] - location;
    }
}

/* Shifts come first, since one that is missing can pass for a stretch. But in a wide funnel they
 * are mostly noise until the scale is known. */
static bool fit_location_and_scale(gamc_triangular_fit *fit, size_t i, gamc_conditional *found) {
    const size_t count = fit->count;
    const double *x = fit->draws + i * count;
    const double *g = fit->gradients + i * count;
    for (size_t t = 0; t < count; t++) {
        fit->scales[t] = 1.0;
    }
    deviate_from(fit, x, 0.0);
    double squares = (double)count;
    for (int round = 0; round < MOST_LINEAR_ROUNDS; round++) {
        const double before = squares;
        fit_location(fit, x, g, found);
        squares = gamc_dot(count, fit->deviations, fit->deviations);
        if (squares > settled_share * before) {
            break;
        }
    }
    const double agreement =
        -gamc_dot(count, fit->deviations, g) / sqrt(squares * gamc_dot(count, g, g));
    if (!(agreement > least_agreement)) {
        deviate_from(fit, x, gamc_first_location(fit, i));
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        fit_scale(fit, g, found);
        if (found->stretch_count > 0 || round > 0) {
            fit_location(fit, x, g, found);
        }
        if (found->stretch_count == 0) {
            break;
        }
    }
    return found->shift_count + found->stretch_count > 0 &&
           gamc_all_finite(fit->count, fit->deviations) && gamc_all_finite(fit->count, fit->scales);
}

/* Below the deepest draw, a funnel's axis is known only by extrapolation, and a small error there
 * is many sds. But nearly every funnel's axis is zero, or a sum of other coordinates. So in the
 * model's units, shifts near a whole number are taken as that, and an offset near zero as zero. */
static void snap_to_axis(const gamc_triangular_fit *fit, size_t i, gamc_conditional *found) {
    double log_scale_squares = 0.0;
    for (size_t k = 0; k < found->parents.count; k++) {
        log_scale_squares += found->stretches[k] * found->stretches[k];
    }
    if (log_scale_squares < least_funnel * least_funnel) {
        return;
    }
    double squares = 0.0;
    for (size_t t = 0; t < fit->count; t++) {
        squares += fit->deviations[t] * fit->deviations[t] / (fit->scales[t] * fit->scales[t]);
    }
    const double tolerance = harmless_snap * sqrt(squares / (double)fit->count);
    double zero = -fit->means[i] / fit->sds[i]; /* the offset that is zero in the model's units */
    for (size_t k = 0; k < found->parents.count; k++) {
        const size_t j = found->parents.items[k];
        const double unit = fit->sds[j] / fit->sds[i];
        const double whole = round(found->shifts[k] / unit) * unit;
        if (fabs(whole - found->shifts[k]) < tolerance) {
            found->shifts[k] = whole;
        }
        zero += found->shifts[k] * fit->means[j] / fit->sds[j];
    }
    if (fabs(zero - found->offset) < tolerance) {
        found->offset = zero;
    }
}

bool gamc_fit_conditional(gamc_triangular_fit *fit, size_t i, gamc_conditional *found) {
    if (found->parents.count == 0 || !fit_location_and_scale(fit, i, found)) {
        return false;
    }
    snap_to_axis(fit, i, found);
    return true;
}
