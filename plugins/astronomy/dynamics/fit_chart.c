/* The chart's constants, from the linear model about the best fit. */
#include "chart.h"
#include "fixed_random.h"
#include "solve_factored.h"
#include "support/statistics/sort.h"

#include <gamc/sdk/dense.h>

enum { ITERATIONS = 40 };

static gamc_status no_curvature(gamc_error *error) {
    return GAMC_REFUSE(error, NULL,
                       "the best fit lies at the edge of a close encounter, so the data may need "
                       "another planet, or other priors on the masses and eccentricities");
}

/* A knee near the posterior's width turns one that presses on a bound into nearly a normal. */
static gamc_status fit_axes(descent *fit, double *values, dynamical_chart *chart,
                            gamc_error *error) {
    enum { ROUNDS = 2 };
    const double knee_an_sd = 0.5;
    const double knees_a_range = 8.0;
    const dynamical_system *system = fit->system;
    axis_list *axes = &chart->axes;
    const size_t n = axes->count;
    for (axis *own = axes->items; own < axes->items + first_plane(axes); own++) {
        if (prior_at(system, own->at)->kind == PRIOR_CIRCLE) {
            own->lower = values[own->at] - M_PI;
            own->upper = values[own->at] + M_PI;
        }
    }
    (void)descend(fit, full_goal(0), values);
    const bool scales_planes = shows_variations(system, values, fit->residuals);
    for (size_t j = 0; j < system->planet_count && scales_planes; j++) {
        axes->mass_reference += values[system->planets[j].at.amplitude];
    }
    for (int round = 0;; round++) {
        const double height = descend(fit, full_goal(ITERATIONS), values);
        fit->goal.for_widths = true;
        if (!isfinite(height) || !linearise(fit) || !factor_curvature(fit, chart->factor)) {
            return no_curvature(error);
        }
        if (round == ROUNDS) {
            return GAMC_OK;
        }
        gamc_factor_inverse(n, chart->factor, chart->factor);
        for (size_t i = 0; i < first_plane(axes); i++) {
            axis *own = &axes->items[i];
            if (!own->of_noise) {
                own->knee = fmin(knee_an_sd * sqrt(chart->factor[i * n + i]),
                                 (own->upper - own->lower) / knees_a_range);
            }
        }
    }
}

/* The last block of the factor is that of the planes' precision, with all else integrated out. */
static void fit_planes(const descent *fit, dynamical_chart *chart, double *scratch) {
    const size_t n = chart->axes.count;
    const size_t first = first_plane(&chart->axes);
    const size_t size = n - first;
    if (size == 0) {
        return;
    }
    double *block = scratch + n;
    for (size_t k = 0; k < size; k++) {
        gamc_copy(size, chart->factor + (first + k) * n + first, block + k * size);
    }
    gamc_factor_product(size, block, chart->plane_precision);
    gamc_copy(n, fit->gradient, scratch);
    gamc_factor_solve(n, chart->factor, scratch);
    gamc_factor_multiply(size, block, scratch + first);
    gamc_multiply(size, size, chart->plane_precision, chart->centre + first, chart->plane_pull);
    gamc_add_scaled(size, 1.0, scratch + first, chart->plane_pull);
}

/* Each map matches three quantiles of its ln s, which a Gibbs sampler draws in the linear model. */
static gamc_status fit_scales(gamc_arena *arena, const gamc_random *random, dynamical_chart *chart,
                              gamc_error *error) {
    enum { DRAWS = 3000, TAIL = DRAWS / 20 };
    const double tail_deviate = 1.6449;
    const double least_weight = 0.1; /* so that each map reaches every scale */
    const double first_scale = 0.03;
    const size_t planes = chart->axes.planes;
    double *log_scales = gamc_doubles(arena, planes * DRAWS);
    double *factor = gamc_doubles(arena, 4 * planes * planes);
    GAMC_TRY(gamc_arena_check(arena, error));
    double scales[MOST_BODIES];
    for (size_t j = 0; j < planes; j++) {
        scales[j] = first_scale;
    }
    for (size_t draw = 0; draw < DRAWS; draw++) {
        double mean[2 * MOST_BODIES];
        double u[2 * MOST_BODIES];
        if (!plane_normal(chart, scales, factor, mean)) {
            return no_curvature(error);
        }
        gamc_normals(random, 2 * planes, u);
        gamc_factor_solve_transposed(2 * planes, factor, u);
        gamc_add_scaled(2 * planes, 1.0, mean, u);
        for (size_t j = 0; j < planes; j++) {
            scales[j] = hypot(u[2 * j], u[2 * j + 1]) / fabs(gamc_normal(random));
            log_scales[j * DRAWS + draw] = log(scales[j]);
        }
    }
    const double rise = upper_quantile_term(tail_deviate) - M_LN2;
    const double fall = M_LN2 - upper_quantile_term(-tail_deviate);
    for (size_t j = 0; j < planes; j++) {
        double *own = log_scales + j * DRAWS;
        gamc_sort_values(DRAWS, own);
        const double median = own[DRAWS / 2];
        const double up = own[DRAWS - TAIL] - median;
        const double down = median - own[TAIL];
        scale_map *map = &chart->scales[j];
        map->above = fmax((rise * up - fall * down) / (rise * rise - fall * fall), least_weight);
        map->below = fmax((rise * down - fall * up) / (rise * rise - fall * fall), least_weight);
        map->centre = median - (map->above - map->below) * M_LN2;
    }
    return GAMC_OK;
}

static void fit_gain(const descent *fit, dynamical_chart *chart, double *scratch) {
    const size_t n = chart->axes.count;
    const size_t timing = chart->axes.timing;
    const size_t count = fit->system->count;
    const double information = expected_information(fit->system, fit->values);
    double *block = scratch + n;
    for (size_t k = 0; k < timing; k++) {
        gamc_copy(timing, chart->factor + k * n, block + k * timing);
    }
    for (size_t d = 0; d < count; d++) {
        for (size_t i = 0; i < timing; i++) {
            scratch[i] = information * fit->weights[d] * fit->jacobian[i * count + d];
        }
        solve_factored(timing, block, scratch);
        for (size_t i = 0; i < timing; i++) {
            chart->gain[i * count + d] = scratch[i];
        }
    }
    gamc_copy(count, fit->residuals, chart->fit_residuals);
}

gamc_status fit_chart(descent *fit, double *values, gamc_arena *arena, dynamical_chart *chart,
                      gamc_error *error) {
    const axis_list *axes = &chart->axes;
    const size_t n = axes->count;
    chart->dimension = n + axes->planes;
    chart->centre = gamc_doubles(arena, n);
    chart->factor = gamc_doubles(arena, n * n);
    chart->plane_precision = gamc_doubles(arena, 4 * axes->planes * axes->planes);
    chart->plane_pull = gamc_doubles(arena, 2 * axes->planes);
    chart->gain = gamc_doubles(arena, axes->timing * fit->system->count);
    chart->fit_residuals = gamc_doubles(arena, fit->system->count);
    chart->bend = make_bend(arena, axes);
    chart->shift = (quadratic_shift){chart->bend.count, .outputs = axes->timing};
    chart->shift.coefficients = gamc_doubles(arena, coefficient_count(&chart->shift));
    double *scratch = gamc_doubles(&fit->arena, n + n * n);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(gamc_arena_check(&fit->arena, error));

    GAMC_TRY(fit_axes(fit, values, chart, error));
    gamc_copy(n, fit->y, chart->centre);
    if (!gamc_cholesky(n, fit->curvature, chart->factor)) {
        return no_curvature(error);
    }
    fit_planes(fit, chart, scratch);
    fit_gain(fit, chart, scratch);
    uint64_t state = 0;
    const gamc_random random = fixed_random(&state);
    GAMC_TRY(fit_scales(&fit->arena, &random, chart, error));
    return fit_shifts(fit, &random, chart, error);
}
