/* With the curvature L L', y = centre + L'^-1 x is solved from its last axis to its first: the
 * planes, with a factor of their own; the plain axes; the periods and phases. */
#include "chart.h"
#include "solve_factored.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* Phi underflows beyond this. */
static const double furthest_scale = 37.0;

chart_workspace make_chart_workspace(gamc_arena *arena, const dynamical_system *system) {
    const size_t size = system->parameters.count;
    return (chart_workspace){.y = gamc_doubles(arena, GAMC_MAX_LANES * size),
                             .values = gamc_doubles(arena, GAMC_MAX_LANES * size),
                             .residuals = gamc_doubles(arena, GAMC_MAX_LANES * system->count),
                             .plane_factor = gamc_doubles(arena, size * size),
                             .each = gamc_doubles(arena, system->count),
                             .spare = gamc_doubles(arena, 2 * size)};
}

double upper_quantile_term(double v) {
    return -log(0.5 * erfc(v * M_SQRT1_2));
}

/* Gives ln s, and adds the log of its slope. */
static double log_scale_at(const scale_map *map, double v, double *log_slope) {
    const double above = 0.5 * erfc(v * M_SQRT1_2);
    const double below = 0.5 * erfc(-v * M_SQRT1_2);
    *log_slope += log((map->above / above + map->below / below) / sqrt(2.0 * M_PI)) - 0.5 * v * v;
    return map->centre - map->above * log(above) + map->below * log(below);
}

bool plane_normal(const dynamical_chart *chart, const double *scales, double *factor,
                  double *mean) {
    const size_t n = 2 * chart->axes.planes;
    if (n == 0) {
        return true;
    }
    gamc_copy(n * n, chart->plane_precision, factor);
    for (size_t i = 0; i < n; i++) {
        factor[i * n + i] += 1.0 / (scales[i / 2] * scales[i / 2]);
    }
    if (!gamc_cholesky(n, factor, factor)) {
        return false;
    }
    gamc_copy(n, chart->plane_pull, mean);
    solve_factored(n, factor, mean);
    return true;
}

/* Leaves the planes' factor in the workspace. Gives the log Jacobian of ln s. */
static double planes_given_scales(const dynamical_chart *chart, const double *x,
                                  chart_workspace *work, double *scales, double *mean) {
    const axis_list *axes = &chart->axes;
    double log_slope = 0.0;
    for (size_t j = 0; j < axes->planes; j++) {
        const double v = x[axes->count + j];
        if (!(fabs(v) < furthest_scale)) {
            return -INFINITY;
        }
        scales[j] = exp(log_scale_at(&chart->scales[j], v, &log_slope));
    }
    return plane_normal(chart, scales, work->plane_factor, mean) ? log_slope : -HUGE_VAL;
}

/* (L' (y - centre))_i, over the axes after i. */
static double later_terms(const dynamical_chart *chart, const double *y, size_t i) {
    const size_t n = chart->axes.count;
    double sum = 0.0;
    for (size_t k = i + 1; k < n; k++) {
        sum += chart->factor[i * n + k] * (y[k] - chart->centre[k]);
    }
    return sum;
}

static double diagonal(const dynamical_chart *chart, size_t i) {
    return chart->factor[i * chart->axes.count + i];
}

static double whitened(const dynamical_chart *chart, const double *y, size_t i) {
    return diagonal(chart, i) * (y[i] - chart->centre[i]) + later_terms(chart, y, i);
}

void shift_inputs(const dynamical_chart *chart, const double *y, double *inputs) {
    for (size_t i = chart->axes.timing; i < chart->axes.count; i++) {
        if (!chart->axes.items[i].of_noise) {
            *inputs++ = whitened(chart, y, i);
        }
    }
}

/* Sets all but the periods and phases. Gives the planes' log Jacobian, with the log density of each
 * ln s over its |u|. */
static double place_others(const dynamical_chart *chart, const double *x, chart_workspace *work,
                           double *y) {
    const axis_list *axes = &chart->axes;
    const size_t n = 2 * axes->planes;
    const size_t first = first_plane(axes);
    double scales[MOST_BODIES];
    double mean[2 * MOST_BODIES];
    double log_density = planes_given_scales(chart, x, work, scales, mean);
    if (!isfinite(log_density)) {
        gamc_copy(axes->count, chart->centre, y);
        return -INFINITY;
    }
    double *u = y + first;
    gamc_copy(n, x + first, u);
    gamc_factor_solve_transposed(n, work->plane_factor, u);
    gamc_add_scaled(n, 1.0, mean, u);
    for (size_t i = first; i-- > axes->timing;) {
        y[i] = chart->centre[i] + (x[i] - later_terms(chart, y, i)) / diagonal(chart, i);
    }
    apply_bend(&chart->bend, chart->centre, y, work->spare);
    for (size_t j = 0; j < axes->planes; j++) {
        const double square = gamc_dot(2, u + 2 * j, u + 2 * j) / (scales[j] * scales[j]);
        log_density += log(sqrt(M_2_PI) / scales[j]) - 0.5 * square;
    }
    return log_density - gamc_factor_log_determinant(n, work->plane_factor);
}

/* Sets the periods and phases of the workspace's points to what their other axes predict. */
static void predict_timing(const dynamical_system *system, const dynamical_chart *chart,
                           uint64_t trial_integrations, size_t count, chart_workspace *work) {
    const axis_list *axes = &chart->axes;
    const size_t size = system->parameters.count;
    for (double *y = work->y; y < work->y + count * size; y += size) {
        for (size_t i = axes->timing; i-- > 0;) {
            y[i] = chart->centre[i] - later_terms(chart, y, i) / diagonal(chart, i);
        }
        shift_inputs(chart, y, work->spare);
        add_quadratic_shift(&chart->shift, work->spare, y);
    }
    for (uint64_t trial = 0; trial < trial_integrations; trial++) {
        bool sound[GAMC_MAX_LANES];
        for (size_t k = 0; k < count; k++) {
            double *values = work->values + k * size;
            sound[k] = isfinite(values_along(system, axes, 0.0, work->y + k * size, values));
            if (!sound[k]) {
                (void)values_along(system, axes, 0.0, chart->centre, values);
            }
        }
        residuals_of(system, &system->plan, 1.0, count, work->values, work->residuals);
        for (size_t k = 0; k < count; k++) {
            double *residuals = work->residuals + k * system->count;
            if (sound[k] && !isnan(residuals[0])) {
                gamc_add_scaled(system->count, -1.0, chart->fit_residuals, residuals);
                gamc_multiply(axes->timing, system->count, chart->gain, residuals, work->spare);
                gamc_add_scaled(axes->timing, -1.0, work->spare, work->y + k * size);
            }
        }
    }
}

void chart_values(const dynamical_system *system, const dynamical_chart *chart,
                  uint64_t trial_integrations, size_t count, const double *points,
                  chart_workspace *work) {
    const axis_list *axes = &chart->axes;
    const size_t n = axes->count;
    const size_t size = system->parameters.count;
    double log_jacobian = 0.0;
    for (size_t i = 0; i < first_plane(axes); i++) {
        log_jacobian -= log(diagonal(chart, i));
    }
    for (size_t k = 0; k < count; k++) {
        work->log_priors[k] = log_jacobian + place_others(chart, points + k * chart->dimension,
                                                          work, work->y + k * size);
    }
    predict_timing(system, chart, trial_integrations, count, work);
    for (size_t k = 0; k < count; k++) {
        const double *x = points + k * chart->dimension;
        double *y = work->y + k * size;
        double *change = work->spare;
        for (size_t i = axes->timing; i-- > 0;) {
            const double later =
                gamc_dot(axes->timing - i - 1, chart->factor + i * n + i + 1, change + i + 1);
            change[i] = (x[i] - later) / diagonal(chart, i);
            y[i] += change[i];
        }
        work->log_priors[k] += values_along(system, axes, 0.0, y, work->values + k * size);
        if (!isfinite(work->log_priors[k])) {
            work->log_priors[k] = -INFINITY;
            (void)values_along(system, axes, 0.0, chart->centre, work->values + k * size);
        }
    }
}

void chart_log_densities(const dynamical_system *system, const dynamical_chart *chart, size_t count,
                         const double *points, chart_workspace *work, double *log_densities) {
    for (size_t first = 0; first < count; first += GAMC_MAX_LANES) {
        const size_t some = count - first < GAMC_MAX_LANES ? count - first : GAMC_MAX_LANES;
        chart_values(system, chart, chart->trial_integrations, some,
                     points + first * chart->dimension, work);
        residuals_of(system, &system->plan, 1.0, some, work->values, work->residuals);
        for (size_t k = 0; k < some; k++) {
            const double value =
                work->log_priors[k] +
                log_likelihood_given(system, work->values + k * system->parameters.count,
                                     work->residuals + k * system->count, work->each);
            log_densities[first + k] = isfinite(value) ? value : -HUGE_VAL;
        }
    }
}

void chart_scales(const dynamical_system *system, const dynamical_chart *chart,
                  const double *values, const double *ratios, chart_workspace *work, double *x) {
    enum { HALVINGS = 56 };
    const axis_list *axes = &chart->axes;
    place_on_axes(system, axes, values, work->y);
    for (size_t j = 0; j < axes->planes; j++) {
        const double *u = work->y + first_plane(axes) + 2 * j;
        const double wanted = log(hypot(u[0], u[1]) / ratios[j]);
        double v = 0.0;
        double step = 0.5 * furthest_scale;
        for (int i = 0; i < HALVINGS; i++) {
            double unused = 0.0;
            v += log_scale_at(&chart->scales[j], v, &unused) < wanted ? step : -step;
            step *= 0.5;
        }
        x[axes->count + j] = v;
    }
}

bool chart_coordinates(const dynamical_system *system, const dynamical_chart *chart,
                       const double *values, chart_workspace *work, double *x) {
    const axis_list *axes = &chart->axes;
    const size_t n = axes->count;
    const size_t first = first_plane(axes);
    double *y = work->y;
    double scales[MOST_BODIES];
    double mean[2 * MOST_BODIES];
    place_on_axes(system, axes, values, y);
    if (!gamc_all_finite(n, y) || !isfinite(planes_given_scales(chart, x, work, scales, mean))) {
        return false;
    }
    gamc_copy(axes->timing, y, x);
    predict_timing(system, chart, chart->trial_integrations, 1, work);
    gamc_add_scaled(axes->timing, -1.0, y, x);
    undo_bend(&chart->bend, chart->centre, y, work->spare);
    gamc_copy(n - first, y + first, x + first);
    gamc_add_scaled(n - first, -1.0, mean, x + first);
    gamc_factor_multiply_transposed(n - first, work->plane_factor, x + first);
    for (size_t i = axes->timing; i < first; i++) {
        x[i] = whitened(chart, y, i);
    }
    for (size_t i = 0; i < axes->timing; i++) {
        x[i] = gamc_dot(axes->timing - i, chart->factor + i * n + i, x + i);
    }
    return true;
}

void archive_chart(const dynamical_system *system, dynamical_chart *chart,
                   const gamc_archive *archive) {
    axis_list *axes = &chart->axes;
    const size_t n = axes->count;
    for (axis *own = axes->items; own < axes->items + n; own++) {
        gamc_archive_numbers(archive, "lower", 1, &own->lower);
        gamc_archive_numbers(archive, "upper", 1, &own->upper);
        gamc_archive_numbers(archive, "knee", 1, &own->knee);
    }
    for (scale_map *map = chart->scales; map < chart->scales + axes->planes; map++) {
        gamc_archive_numbers(archive, "scale_centre", 1, &map->centre);
        gamc_archive_numbers(archive, "scale_above", 1, &map->above);
        gamc_archive_numbers(archive, "scale_below", 1, &map->below);
    }
    gamc_archive_numbers(archive, "mass_reference", 1, &axes->mass_reference);
    gamc_archive_numbers(archive, "centre", n, chart->centre);
    gamc_archive_numbers(archive, "factor", n * n, chart->factor);
    gamc_archive_numbers(archive, "plane_precision", 4 * axes->planes * axes->planes,
                         chart->plane_precision);
    gamc_archive_numbers(archive, "plane_pull", 2 * axes->planes, chart->plane_pull);
    gamc_archive_numbers(archive, "shift", coefficient_count(&chart->shift),
                         chart->shift.coefficients);
    chart_bend *bend = &chart->bend;
    for (size_t k = 0; k < bend->count; k++) {
        gamc_archive_bounded(archive, "bend_axis", n - 1, &bend->order[k]);
    }
    gamc_archive_numbers(archive, "bend_factor", bend->count * bend->count, bend->factor);
    gamc_archive_numbers(archive, "bend", coefficient_count(&bend->shift),
                         bend->shift.coefficients);
    gamc_archive_bounded(archive, "trial_integrations", MOST_TRIAL_INTEGRATIONS,
                         &chart->trial_integrations);
    gamc_archive_numbers(archive, "gain", axes->timing * system->count, chart->gain);
    gamc_archive_numbers(archive, "fit_residuals", system->count, chart->fit_residuals);
}
