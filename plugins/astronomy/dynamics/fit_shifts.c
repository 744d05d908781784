/* The chart's quadratics, from integrations at points of its normal. Each is kept only if it
 * raises the density of other such points. */
#include "chart.h"
#include "solve_factored.h"

#include <gamc/sdk/dense.h>

enum { POINTS_A_TERM = 3, MOST_TERMS = 1000, TEST_POINTS = 64 };

typedef struct shift_fitter {
    descent *fit;
    dynamical_chart *chart;
    const gamc_random *random;
    chart_workspace work;
    size_t vectors;                    /* of points, for each fit */
    double *points, *inputs, *outputs; /* a vector of the first, and all of the others */
    double *tests;
    double last[TEST_POINTS]; /* their log densities */
} shift_fitter;

/* The mean gain in the log density of the test points since the last call. */
static double measure_gain(shift_fitter *self) {
    const double largest_gain = 3.0; /* that one point counts for */
    double now[TEST_POINTS];
    chart_log_densities(self->fit->system, self->chart, TEST_POINTS, self->tests, &self->work, now);
    double gain = 0.0;
    for (size_t k = 0; k < TEST_POINTS; k++) {
        const double own = now[k] - self->last[k];
        gain += isnan(own) ? 0.0 : fmin(fmax(own, -largest_gain), largest_gain) / TEST_POINTS;
        self->last[k] = now[k];
    }
    return gain;
}

static void keep_if_it_gains(shift_fitter *self, quadratic_shift *shift) {
    if (measure_gain(self) < 0.0) {
        memset(shift->coefficients, 0, coefficient_count(shift) * sizeof *shift->coefficients);
        (void)measure_gain(self);
    }
}

static bool is_sound(const shift_fitter *self, size_t k) {
    return isfinite(self->work.log_priors[k]) &&
           !isnan(self->work.residuals[k * self->fit->system->count]);
}

/* To the shifts that a trial integration makes. */
static gamc_status fit_timing(shift_fitter *self, gamc_error *error) {
    const dynamical_system *system = self->fit->system;
    dynamical_chart *chart = self->chart;
    quadratic_shift *shift = &chart->shift;
    const size_t size = system->parameters.count;
    double *unshifted = gamc_doubles(&self->fit->arena, GAMC_MAX_LANES * size);
    GAMC_TRY(gamc_arena_check(&self->fit->arena, error));
    size_t count = 0;
    for (size_t vector = 0; vector < self->vectors; vector++) {
        gamc_normals(self->random, GAMC_MAX_LANES * chart->dimension, self->points);
        chart_values(system, chart, 0, GAMC_MAX_LANES, self->points, &self->work);
        gamc_copy(GAMC_MAX_LANES * size, self->work.y, unshifted);
        chart_values(system, chart, 1, GAMC_MAX_LANES, self->points, &self->work);
        for (size_t k = 0; k < GAMC_MAX_LANES; k++) {
            if (is_sound(self, k)) {
                double *output = self->outputs + count * shift->outputs;
                shift_inputs(chart, self->work.y + k * size,
                             self->inputs + count++ * shift->inputs);
                gamc_copy(shift->outputs, self->work.y + k * size, output);
                gamc_add_scaled(shift->outputs, -1.0, unshifted + k * size, output);
            }
        }
    }
    return fit_quadratic_shift(&self->fit->arena, count, self->inputs, self->outputs, shift, error);
}

/* The Gauss-Newton step that undoes what is not linear in the residuals, which it overwrites. */
static void step_to_valley(const descent *fit, const double *factor, const double *offset,
                           double *residuals, double *change) {
    const size_t n = fit->axes->count;
    const size_t count = fit->system->count;
    const double information = expected_information(fit->system, fit->values);
    for (size_t i = 0; i < n; i++) {
        gamc_add_scaled(count, -offset[i], fit->jacobian + i * count, residuals);
    }
    for (size_t d = 0; d < count; d++) {
        residuals[d] = information * fit->weights[d] * (fit->residuals[d] - residuals[d]);
    }
    gamc_multiply(n, count, fit->jacobian, residuals, change);
    solve_factored(n, factor, change);
}

/* The best of the two kinds of bend, or none. */
static gamc_status choose_bend(shift_fitter *self, size_t count, gamc_error *error) {
    gamc_arena *arena = &self->fit->arena;
    dynamical_chart *chart = self->chart;
    double straight[TEST_POINTS];
    double gains[2];
    gamc_copy(TEST_POINTS, self->last, straight);
    for (int keeps_planes = 0; keeps_planes < 2; keeps_planes++) {
        GAMC_TRY(fit_bend(arena, &chart->axes, keeps_planes, count, self->inputs, self->outputs,
                          &chart->bend, error));
        gains[keeps_planes] = measure_gain(self);
        gamc_copy(TEST_POINTS, straight, self->last);
    }
    if (gains[0] > gains[1]) {
        GAMC_TRY(fit_bend(arena, &chart->axes, false, count, self->inputs, self->outputs,
                          &chart->bend, error));
    }
    keep_if_it_gains(self, &chart->bend.shift);
    return GAMC_OK;
}

static gamc_status fit_valleys(shift_fitter *self, gamc_error *error) {
    descent *fit = self->fit;
    const dynamical_system *system = fit->system;
    dynamical_chart *chart = self->chart;
    const size_t n = chart->axes.count;
    const size_t first = first_plane(&chart->axes);
    double *factor = gamc_doubles(&fit->arena, n * n);
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    gamc_copy(n * n, fit->curvature, factor);
    for (size_t i = first; i < n; i++) {
        factor[i * n + i] += exp(-2.0 * chart->scales[(i - first) / 2].centre);
    }
    if (!gamc_cholesky(n, factor, factor)) {
        return GAMC_OK;
    }
    size_t count = 0;
    for (size_t vector = 0; vector < self->vectors; vector++) {
        double unused[GAMC_MAX_LANES];
        gamc_normals(self->random, GAMC_MAX_LANES * chart->dimension, self->points);
        chart_log_densities(system, chart, GAMC_MAX_LANES, self->points, &self->work, unused);
        for (size_t k = 0; k < GAMC_MAX_LANES; k++) {
            if (is_sound(self, k)) {
                double *offset = self->inputs + count * n;
                gamc_copy(n, self->work.y + k * system->parameters.count, offset);
                gamc_add_scaled(n, -1.0, chart->centre, offset);
                step_to_valley(fit, factor, offset, self->work.residuals + k * system->count,
                               self->outputs + count++ * n);
            }
        }
    }
    return choose_bend(self, count, error);
}

/* The test points say nothing of the posterior's tails, where a quadratic misses by many sd and
 * leaves narrow regions that hold a chain. So a trial integration is always made if it is cheap. */
static gamc_status choose_timing_shift(shift_fitter *self, gamc_error *error) {
    const double cheap_work = 2e4; /* some 0.1 ms for each point of a vector */
    const double gain_worth_an_integration = 0.25;
    dynamical_chart *chart = self->chart;
    if (chart->axes.timing > 0 && integration_work(&self->fit->system->plan) < cheap_work) {
        chart->trial_integrations = 1;
        (void)measure_gain(self);
    } else {
        (void)measure_gain(self);
        GAMC_TRY(fit_timing(self, error));
        keep_if_it_gains(self, &chart->shift);
    }
    while (chart->trial_integrations < MOST_TRIAL_INTEGRATIONS) {
        chart->trial_integrations++;
        if (measure_gain(self) < gain_worth_an_integration) {
            chart->trial_integrations--;
            (void)measure_gain(self);
            break;
        }
    }
    return GAMC_OK;
}

gamc_status fit_shifts(descent *fit, const gamc_random *random, dynamical_chart *chart,
                       gamc_error *error) {
    const size_t terms = quadratic_terms(chart->shift.inputs);
    if (chart->shift.inputs == 0) {
        return GAMC_OK;
    }
    shift_fitter self = {fit, chart, random, make_chart_workspace(&fit->arena, fit->system),
                         .vectors =
                             terms > MOST_TERMS ? 0 : 1 + POINTS_A_TERM * terms / GAMC_MAX_LANES};
    const size_t room = self.vectors * GAMC_MAX_LANES * chart->axes.count;
    self.points = gamc_doubles(&fit->arena, GAMC_MAX_LANES * chart->dimension);
    self.inputs = gamc_doubles(&fit->arena, room);
    self.outputs = gamc_doubles(&fit->arena, room);
    self.tests = gamc_doubles(&fit->arena, TEST_POINTS * chart->dimension);
    GAMC_TRY(gamc_arena_check(&fit->arena, error));
    gamc_normals(random, TEST_POINTS * chart->dimension, self.tests);
    GAMC_TRY(choose_timing_shift(&self, error));
    /* A quadratic would stray in the tails that call for trial integrations. */
    if (chart->trial_integrations > 0) {
        memset(chart->shift.coefficients, 0, coefficient_count(&chart->shift) * sizeof(double));
        return GAMC_OK;
    }
    return fit_valleys(&self, error);
}
