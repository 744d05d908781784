/* A jitter's coordinate: a spline that takes a standard normal x to its marginal posterior,
 *
 *     y = F^-1(Phi(x)),
 *
 * where y is the logit of the jitter's place in its prior's range. F is the distribution function
 * of y, from the likelihood of the best fit's residuals on a grid of jitters. */
#include "astronomy/posterior/chart.h"
#include "astronomy/posterior/correlated.h"
#include "fit.h"

enum { NODES = 96 };

/* The log marginal density of a jitter's y, at nodes that crowd about the fit. */
typedef struct marginal {
    double y[NODES], log_density[NODES];
} marginal;

/* The part of an instrument's residuals that the fit has absorbed, on average. It accounts for the
 * other parameters, as restricted maximum likelihood does. */
static double leverage(const fitter *fit, size_t instrument) {
    const star_system *system = fit->system;
    const epochs *data = &system->data.epochs;
    double own = 0.0;
    double all = 0.0;
    for (size_t i = 0; i < data->size; i++) {
        const double weight = data->live[i] / fit->work->variance[i];
        own += i >= data->first[instrument] && i < data->first[instrument + 1] ? weight : 0.0;
        all += weight;
    }
    double absorbed = is_free(system, instrument_at(system, instrument)->offset);
    for (size_t at = 0; at < system->parameters.count; at++) {
        const block_kind block = system->parameters.items[at].block;
        const bool shared = block == BLOCK_TREND || block == BLOCK_PLANET;
        absorbed += shared && is_free(system, at) ? own / all : 0.0;
    }
    return fmin(absorbed / (double)data->count[instrument], 1.0);
}

/* With the process and all else held. */
static void profile_under_process(const fitter *fit, size_t at, const double *jitters,
                                  double *profile) {
    double *term = fit->work->terms[at];
    const double fitted = *term;
    for (size_t i = 0; i < NODES; i++) {
        *term = is_jitter(fit->system, at) ? jitters[i] * jitters[i] : jitters[i];
        profile[i] = correlated_log_likelihood(fit->system, fit->work, false);
    }
    *term = fitted;
}

static marginal jitter_marginal(const fitter *fit, size_t at) {
    const double reach = 20.0; /* in y, to each side */
    const star_system *system = fit->system;
    const size_t instrument = system->parameters.items[at].owner;
    const coordinate_map *own = &system->chart.maps[at];
    const prior *distribution = prior_of(system, at);
    const double spread = fmin(own->scale, 0.5);
    const double stretch = asinh(reach / spread);
    marginal curve;
    double jitters[NODES];
    double priors[NODES];
    for (size_t i = 0; i < NODES; i++) {
        curve.y[i] = own->centre + spread * sinh(stretch * (2.0 * (double)i / (NODES - 1) - 1.0));
        const double part = fmin(1.0 / (1.0 + exp(-curve.y[i])), 1.0 - 1e-12);
        if (own->logarithmic) {
            jitters[i] = distribution->lower + (distribution->lower + distribution->a) *
                                                   expm1(log_width(distribution) * part);
            priors[i] = 2.0 * log(part) - curve.y[i];
        } else {
            jitters[i] = distribution->lower + (distribution->upper - distribution->lower) * part;
            priors[i] = prior_log_density(distribution, jitters[i]) + 2.0 * log(part) - curve.y[i];
        }
    }
    if (has_process(system)) {
        profile_under_process(fit, at, jitters, curve.log_density);
    } else {
        profile_function *profile = GAMC_VECTOR_SELECT(profile_jitter, system->path);
        profile(system, fit->work, instrument, leverage(fit, instrument), NODES, jitters,
                curve.log_density);
    }
    double highest = -INFINITY;
    for (size_t i = 0; i < NODES; i++) {
        curve.log_density[i] += priors[i];
        highest = isfinite(curve.log_density[i]) ? fmax(highest, curve.log_density[i]) : highest;
    }
    for (size_t i = 0; i < NODES; i++) {
        const double least = -100.0;
        const double relative = curve.log_density[i] - highest;
        curve.log_density[i] = isfinite(relative) ? fmax(relative, least) : least;
    }
    return curve;
}

/* The log density is taken as straight between nodes. A level piece is tilted a little, which
 * spares the formulas a special case. */
static double log_slope(const marginal *curve, size_t i) {
    const double least_rise = 1e-9;
    const double rise = curve->log_density[i + 1] - curve->log_density[i];
    return (fabs(rise) > least_rise ? rise : least_rise) / (curve->y[i + 1] - curve->y[i]);
}

/* A jitter's density may be level down to zero, and fall as a power above. No formula of a few
 * constants suits that, so the spline's coefficients are the quantiles of y at its knots. They
 * rise, so the spline does. */
static void fit_spline(const marginal *curve, double *spline) {
    double below[NODES] = {0};
    for (size_t i = 0; i + 1 < NODES; i++) {
        const double slope = log_slope(curve, i);
        below[i + 1] = below[i] + exp(curve->log_density[i]) *
                                      expm1(slope * (curve->y[i + 1] - curve->y[i])) / slope;
    }
    size_t i = 0;
    for (size_t knot = 1; knot + 1 < SPLINE_SIZE; knot++) {
        const double x = SPLINE_STEP * ((double)knot - 0.5 * (SPLINE_SIZE - 1));
        const double mass = 0.5 * erfc(-x * M_SQRT1_2) * below[NODES - 1];
        while (below[i + 1] < mass) {
            i++;
        }
        const double slope = log_slope(curve, i);
        spline[knot] =
            curve->y[i] + log1p(slope * (mass - below[i]) * exp(-curve->log_density[i])) / slope;
    }
    /* No bend at either end, where the straight parts join. */
    spline[0] = 2.0 * spline[1] - spline[2];
    spline[SPLINE_SIZE - 1] = 2.0 * spline[SPLINE_SIZE - 2] - spline[SPLINE_SIZE - 3];
}

void fit_jitter_spline(const fitter *fit, size_t at, double *spline) {
    const marginal curve = jitter_marginal(fit, at);
    fit_spline(&curve, spline);
}
