/* The log density and its Gauss-Newton metric. With residuals r = log y - log z and J their
 * derivatives, the metric is the Fisher information, sum J J' / sigma^2 and 2 for each count's log
 * sigma, plus the curvature of the prior. */
#include "populations.h"

#include <math.h>

/* The rates are normal, cut off at zero. The other coordinates are normal with sd 1. */
static const double prior_mean[DIMENSION] = {1.0, 0.05, 1.0, 0.05, M_LN10, M_LN10, -1.0, -1.0};
static const double rate_sd[RATES] = {0.5, 0.05, 0.5, 0.05};

static double prior_constant(void) {
    double product = 1.0;
#pragma GCC unroll 4
    for (size_t k = 0; k < RATES; k++) {
        product *= rate_sd[k] * 0.5 * erfc(-prior_mean[k] / rate_sd[k] * M_SQRT1_2);
    }
    return -log(product) - 0.5 * DIMENSION * log(2.0 * M_PI);
}

double log_prior_at(const double *x, double *gradient, double *metric) {
    if (metric) {
        memset(metric, 0, sizeof(double[DIMENSION][DIMENSION]));
    }
    double sum = prior_constant();
    for (size_t k = 0; k < DIMENSION; k++) {
        const bool is_rate = k < RATES;
        const double slope = is_rate ? exp(x[k]) / rate_sd[k] : 1.0;
        const double score = is_rate ? slope - prior_mean[k] / rate_sd[k] : x[k] - prior_mean[k];
        sum += -0.5 * score * score + (is_rate ? x[k] : 0.0);
        if (gradient) {
            gradient[k] = -score * slope + (is_rate ? 1.0 : 0.0);
        }
        if (metric) {
            /* For a rate, the exact curvature where the prior peaks. It never falls to zero. */
            metric[k * DIMENSION + k] = slope * slope + (is_rate ? 1.0 : 0.0);
        }
    }
    return sum;
}

void draw_from_prior(const gamc_random *random, double *x) {
    for (size_t k = 0; k < RATES; k++) {
        double rate = 0.0;
        while (rate <= 0.0) {
            rate = prior_mean[k] + rate_sd[k] * gamc_normal(random);
        }
        x[k] = log(rate);
    }
    for (size_t k = RATES; k < DIMENSION; k++) {
        x[k] = prior_mean[k] + gamc_normal(random);
    }
}

/* `along` is d log z / d x, over sigma. */
static void add_derivatives(const double *along, double score, double *gradient, double *metric) {
    for (size_t j = 0; j < SOLUTION_INPUTS; j++) {
        gradient[j] += score * along[j];
        for (size_t k = 0; metric && k < SOLUTION_INPUTS; k++) {
            metric[j * DIMENSION + k] += along[j] * along[k];
        }
    }
}

gamc_status log_density_at(const populations *model, workspace *work, const double *x,
                           double *log_density, double *gradient, double *metric) {
    double inputs[SOLUTION_INPUTS];
    for (size_t k = 0; k < SOLUTION_INPUTS; k++) {
        inputs[k] = exp(x[k]);
    }
    const gamc_ode_problem problem = {.parameters = inputs,
                                      .initial_state = inputs + RATES,
                                      .initial_time = model->times[0],
                                      .time_count = model->count,
                                      .times = model->times};
    GAMC_TRY(work->method->solve(work->solver, &problem, work->states,
                                 gradient ? work->sensitivities : NULL));
    const double count = (double)model->count;
    double sum = log_prior_at(x, gradient, metric) + model->constant;
    for (size_t s = 0; s < SPECIES; s++) {
        const size_t own = SOLUTION_INPUTS + s;
        const double precision = exp(-x[own]);
        double squares = 0.0;
        for (size_t t = 0; t < model->count; t++) {
            const double state = work->states[t * SPECIES + s];
            const double score = (model->log_counts[t * SPECIES + s] - log(state)) * precision;
            squares += score * score;
            if (gradient) {
                const double *sensitivities = work->sensitivities + t * SOLUTION_INPUTS * SPECIES;
                double along[SOLUTION_INPUTS];
                for (size_t k = 0; k < SOLUTION_INPUTS; k++) {
                    along[k] = sensitivities[k * SPECIES + s] * inputs[k] * (precision / state);
                }
                add_derivatives(along, score, gradient, metric);
            }
        }
        sum -= 0.5 * squares + count * x[own];
        if (gradient) {
            gradient[own] += squares - count;
        }
        if (metric) {
            metric[own * DIMENSION + own] += 2.0 * count;
        }
    }
    *log_density = sum;
    return isfinite(sum) ? GAMC_OK : GAMC_REJECTED;
}

/* Each species' growth rate is linear in the other's number, so a straight line through the
 * observed growth estimates two rates with no solver. Far from it lie modes with the wrong period.
 */
static void guess_rates(populations *model, size_t species) {
    double weight = 0.0;
    double sum_other = 0.0;
    double sum_squares = 0.0;
    double sum_growth = 0.0;
    double sum_products = 0.0;
    for (size_t t = 1; t < model->count; t++) {
        const double *now = model->log_counts + t * SPECIES;
        const double *before = now - SPECIES;
        const double span = model->times[t] - model->times[t - 1];
        const double other = 0.5 * (exp(now[1 - species]) + exp(before[1 - species]));
        const double growth = now[species] - before[species];
        weight += span;
        sum_other += span * other;
        sum_squares += span * other * other;
        sum_growth += growth;
        sum_products += growth * other;
    }
    const double slope = (weight * sum_products - sum_other * sum_growth) /
                         (weight * sum_squares - sum_other * sum_other);
    const double intercept = (sum_growth - slope * sum_other) / weight;
    const double sign = species == 0 ? 1.0 : -1.0;
    const double logs[] = {log(sign * intercept), log(-sign * slope)};
    for (size_t k = 0; k < 2; k++) {
        const size_t at = 2 * species + k;
        model->guess[at] = isfinite(logs[0] + logs[1]) ? logs[k] : log(prior_mean[at]);
    }
}

void guess_coordinates(populations *model) {
    for (size_t s = 0; s < SPECIES; s++) {
        guess_rates(model, s);
        model->guess[RATES + s] = model->log_counts[s];
    }
}
