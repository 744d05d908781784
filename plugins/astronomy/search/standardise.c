/* The final chart, in which the posterior is as near to a standard normal in each coordinate as
 * the fit can make it. */
#include "astronomy/posterior/chart.h"
#include "astronomy/posterior/series_links.h"
#include "fit.h"

#include <gamc/sdk/dense.h>

/* Both were chosen with tests/bench/bench_radial_velocity.c. Neither is critical. */
static const double knee_in_spreads = 0.5;
static const double polar_from = 0.4; /* in e */
/* An e this many of its errors from zero is well known. */
static const double polar_from_spreads = 8.0;
/* The metric's diagonal is raised by this share, so that rounding cannot make it indefinite. */
static const double diagonal_margin = 1e-10;
/* At least this share of an offset's variance is kept apart from its jitter, so its scale is
 * positive at a jitter of 0. */
static const double least_fixed_share = 1e-4;

static bool factor_metric(fitter *fit, double *factor) {
    const size_t n = fit->system->chart.dimension;
    for (size_t i = 0; i < n; i++) {
        fit->metric[i * n + i] *= 1.0 + diagonal_margin;
    }
    return gamc_cholesky(n, fit->metric, factor);
}

/* Leaves the inverse of the expected metric at `values` in fit->factor. */
static gamc_status find_covariance(fitter *fit, double *values, gamc_error *error) {
    inspect(fit, values);
    if (!factor_metric(fit, fit->factor)) {
        return GAMC_FAIL(error, "the density has no finite curvature at the best fit");
    }
    gamc_factor_inverse(fit->system->chart.dimension, fit->factor, fit->factor);
    return GAMC_OK;
}

static double variance_of(const fitter *fit, size_t at) {
    return fit->factor[fit->system->chart.maps[at].coordinate * (fit->system->chart.dimension + 1)];
}

/* The likelihood is near to normal in k and h, where the prior has a spike of 1 / e. Within the
 * knee e grows as |y|^2, which flattens the spike; beyond, as |y|, which keeps the normal. Far from
 * the origin, the time of periastron is far better known than omega: a curved ridge in the plane,
 * but a straight one in omega and the longitude. */
static void choose_shape(fitter *fit, const double *values, size_t j) {
    planet_map *plane = &fit->system->chart.planets[j];
    const planet_block *at = planet_at(fit->system, j);
    if (plane->planar) {
        const double spread = sqrt(0.5 * (variance_of(fit, at->e) + variance_of(fit, at->omega)));
        const double e = values[at->e];
        plane->knee = knee_in_spreads * spread;
        plane->planar = e < polar_from || e < polar_from_spreads * spread;
    }
}

/* An offset is the less certain the larger its jitter is, which makes a funnel where an instrument
 * has few velocities. Part of its variance is that of their weighted mean, and grows with theirs.
 */
static void widen_with_jitter(const fitter *fit, const double *values, size_t instrument) {
    const epochs *data = &fit->system->data.epochs;
    const instrument_block *at = instrument_at(fit->system, instrument);
    coordinate_map *own = &fit->system->chart.maps[at->offset];
    const double jitter = values[at->jitter];
    double weights = 0.0;
    double squares = 0.0;
    for (size_t i = data->first[instrument]; i < data->first[instrument + 1]; i++) {
        weights += data->live[i] / fit->work->variance[i];
        squares += data->live[i] / (fit->work->variance[i] * fit->work->variance[i]);
    }
    const double alone = 1.0 / fit->metric[own->coordinate * (fit->system->chart.dimension + 1)];
    own->growth = alone * squares / weights;
    const double total = own->scale * own->scale;
    own->scale = sqrt(fmax(total - own->growth * jitter * jitter, least_fixed_share * total));
}

/* Planets with one prior on their periods could trade places. Keeping the fit's order prevents
 * that, and leaves one of m! equal parts of the prior. */
static void order_periods(star_system *system, const double *values) {
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        if (!system->signal.planets[j].default_period) {
            continue;
        }
        size_t at = system->chart.ordered_count++;
        for (; at > 0 && values[planet_at(system, system->chart.ordered[at - 1])->period] >
                             values[planet_at(system, j)->period];
             at--) {
            system->chart.ordered[at] = system->chart.ordered[at - 1];
        }
        system->chart.ordered[at] = j;
        system->chart.log_constant += log((double)system->chart.ordered_count);
    }
}

gamc_status standardise_chart(fitter *fit, double *values, gamc_arena *arena,
                              start_distribution *starts, gamc_error *error) {
    star_system *system = fit->system;
    GAMC_TRY(find_covariance(fit, values, error));
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        choose_shape(fit, values, j);
    }
    system->chart.smoothing = 0.0;
    GAMC_TRY(find_covariance(fit, values, error));

    const size_t n = system->chart.dimension;
    const size_t channels = has_process(system) ? system->activity.process->channel_count
                                                : system->data.observed.instrument_count;
    double *splines = gamc_doubles(arena, channels * SPLINE_SIZE);
    system->chart.links = gamc_allocate(arena, most_links(system), sizeof(coordinate_link));
    starts->centre = gamc_doubles(arena, n);
    starts->factor = gamc_doubles(arena, n * n);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t at = 0; at < system->parameters.count; at++) {
        coordinate_map *own = &system->chart.maps[at];
        own->scale = own->free ? sqrt(variance_of(fit, at)) : 0.0;
    }
    for (size_t i = 0; i < channels; i++) {
        const size_t at = has_process(system) ? channel_source(&system->activity, i, CHANNEL_WHITE)
                                              : instrument_at(system, i)->jitter;
        coordinate_map *own = &system->chart.maps[at];
        if (own->free) {
            fit_jitter_spline(fit, at, splines + i * SPLINE_SIZE);
            own->spline = splines + i * SPLINE_SIZE;
            own->scale = 1.0;
            if (!has_process(system) && is_free(system, instrument_at(system, i)->offset)) {
                widen_with_jitter(fit, values, i);
            }
        }
    }
    order_periods(system, values);
    link_series(system);

    coordinates_of(system, values, starts->centre);
    starts->log_density =
        evaluate(system, fit->work, METRIC_EXPECTED, starts->centre, fit->gradient, fit->metric);
    if (!isfinite(starts->log_density) || !factor_metric(fit, starts->factor)) {
        return GAMC_FAIL(error, "the density is not finite at the best fit");
    }
    return GAMC_OK;
}
