/* With k the knee, and s(t) = ln(1 + e^t), a parameter on (a, b) is
 *
 *     a + k s((y - a) / k) - k s((y - b) / k) */
#include "axes.h"

#include "support/statistics/sort.h"

/* From here on, e^-t is lost in rounding. */
static const double many_knees = 40.0;

static double softplus(double t) {
    return fmax(t, 0.0) + log1p(exp(-fabs(t)));
}

/* The inclination's default prior is sin i. */
static bool is_isotropic(const dynamical_system *system, size_t at) {
    return at == system->inclination && is_fitted(system, at) &&
           !system->parameters.items[at].given;
}

static bool is_planar(const dynamical_system *system, const planet *body) {
    return is_fitted(system, body->at.e) &&
           prior_at(system, body->at.omega)->kind == PRIOR_CIRCLE &&
           (body->phase == BY_LONGITUDE || body->phase == BY_CONJUNCTION);
}

static double stride_of(const dynamical_system *system, const double *values, size_t at) {
    const double angle = 0.3;
    const double eccentricity = 0.03;
    const double mass_ratio = 5e-6;
    const double part_of_period = 2e-3;
    const double part_of_value = 0.3;
    const double part_of_range = 0.01;
    const parameter *own = &system->parameters.items[at];
    if (own->block != BLOCK_PLANET) {
        const prior bulk = prior_bulk(&own->prior);
        const bool is_mass = at == system->inclination || at == system->star_mass;
        return (is_mass ? part_of_value : part_of_range) * (bulk.upper - bulk.lower);
    }
    const planet *body = &system->planets[own->owner];
    const double period = values[body->at.period];
    if (at == body->at.period) {
        return part_of_period * period;
    }
    if (at == body->at.amplitude) {
        return system->by_semi_amplitude ? part_of_value * values[at] : mass_ratio;
    }
    if (at == body->at.e || (at == body->at.omega && is_planar(system, body))) {
        return eccentricity;
    }
    return at == body->at.phase && is_timed(body->phase) ? angle * period / (2.0 * M_PI) : angle;
}

static void add_axis(const dynamical_system *system, const double *values, size_t at,
                     axis_list *axes) {
    const double many_turns = 1e3; /* an angle goes free until the fit has chosen its turn */
    const double knee_a_stride = 0.2;
    const double knees_a_range = 8.0;
    const prior *range = prior_at(system, at);
    axis *own = &axes->items[axes->count++];
    *own = (axis){at, range->lower, range->upper, .of_noise = is_of_noise(system, at)};
    if (range->kind == PRIOR_CIRCLE) {
        own->lower = -many_turns;
        own->upper = many_turns;
    }
    const prior bulk = prior_bulk(range);
    const double widest = (bulk.upper - bulk.lower) / knees_a_range;
    /* With so wide a knee, a scale of the noise is the exponential of its y. */
    own->stride = own->of_noise ? widest : stride_of(system, values, at);
    own->knee = own->of_noise ? widest : fmin(knee_a_stride * own->stride, widest);
    axes->log_constant += is_isotropic(system, at) ? 0.0 : prior_log_constant(range);
}

/* Planets with the default prior on their periods keep the plan's order, so labels cannot swap. */
static bool is_ordered(const dynamical_system *system, size_t j) {
    return system->planets[j].default_period;
}

static size_t count_ordered(const dynamical_system *system) {
    size_t count = 0;
    for (size_t j = 0; j < system->planet_count; j++) {
        count += is_ordered(system, j);
    }
    return count;
}

static bool are_in_order(const dynamical_system *system, const double *values) {
    double last = 0.0;
    for (size_t k = 0; k < system->planet_count; k++) {
        const size_t j = system->plan.outward[k];
        if (is_ordered(system, j)) {
            if (values[system->planets[j].at.period] < last) {
                return false;
            }
            last = values[system->planets[j].at.period];
        }
    }
    return true;
}

typedef enum { TIMING_AXIS, PLAIN_AXIS, PLANE_AXIS, AXIS_KINDS } axis_kind;

static axis_kind kind_of(const dynamical_system *system, size_t at) {
    const parameter *own = &system->parameters.items[at];
    if (own->block != BLOCK_PLANET) {
        return PLAIN_AXIS;
    }
    const planet *body = &system->planets[own->owner];
    if (at == body->at.period || at == body->at.phase) {
        return is_seen(system, own->owner) ? TIMING_AXIS : PLAIN_AXIS;
    }
    return at != body->at.amplitude && is_planar(system, body) ? PLANE_AXIS : PLAIN_AXIS;
}

gamc_status list_axes(gamc_arena *arena, const dynamical_system *system, const double *values,
                      axis_list *axes, gamc_error *error) {
    *axes = (axis_list){.items = gamc_allocate(arena, system->parameters.count, sizeof(axis))};
    GAMC_TRY(gamc_arena_check(arena, error));
    size_t counts[AXIS_KINDS] = {0};
    for (axis_kind kind = 0; kind < AXIS_KINDS; kind++) {
        for (size_t at = 0; at < system->parameters.count; at++) {
            if (is_fitted(system, at) && kind_of(system, at) == kind) {
                add_axis(system, values, at, axes);
                counts[kind]++;
            }
        }
    }
    axes->log_constant += log_gamma((double)count_ordered(system) + 1.0);
    axes->timing = counts[TIMING_AXIS];
    axes->planes = counts[PLANE_AXIS] / 2;
    if (axes->count == 0) {
        return GAMC_REFUSE(error, NULL, "every parameter is fixed; leave at least one to fit");
    }
    return GAMC_OK;
}

static double plane_factor(const dynamical_system *system, const axis_list *axes,
                           const double *values) {
    double total = 0.0;
    for (size_t j = 0; j < system->planet_count; j++) {
        total += values[system->planets[j].at.amplitude];
    }
    const double least = 0.05; /* so that the density falls as the masses go to 0 */
    return axes->mass_reference > 0.0 ? least + total / axes->mass_reference : 1.0;
}

static double bounded_value(const axis *own, double y, double *log_slope) {
    const double above = (y - own->lower) / own->knee;
    const double below = (own->upper - y) / own->knee;
    if (above > many_knees && below > many_knees) {
        return y;
    }
    *log_slope +=
        log(-expm1((own->lower - own->upper) / own->knee)) - softplus(-above) - softplus(-below);
    if (above < below) {
        return own->lower + own->knee * (softplus(above) - softplus(-below));
    }
    return own->upper - own->knee * (softplus(below) - softplus(-above));
}

double values_along(const dynamical_system *system, const axis_list *axes, double softening,
                    const double *y, double *values) {
    for (size_t at = 0; at < system->parameters.count; at++) {
        values[at] = prior_at(system, at)->lower;
    }
    double log_prior = axes->log_constant;
    for (size_t i = 0; i < first_plane(axes); i++) {
        const size_t at = axes->items[i].at;
        values[at] = bounded_value(&axes->items[i], y[i], &log_prior);
        log_prior += is_isotropic(system, at) ? log(sin(values[at]))
                                              : prior_log_density(prior_at(system, at), values[at]);
    }
    const double factor = plane_factor(system, axes, values);
    log_prior -= (double)axes->planes * log(factor);
    for (size_t i = first_plane(axes); i < axes->count; i += 2) {
        const prior *range = prior_at(system, axes->items[i].at);
        const double e = sqrt(y[i] * y[i] + y[i + 1] * y[i + 1]) / factor;
        values[axes->items[i].at] = e;
        values[axes->items[i + 1].at] = atan2(y[i + 1], y[i]);
        if (!(e >= range->lower && e < range->upper)) {
            return -INFINITY;
        }
        const double soft = softening * (range->upper - e);
        log_prior += prior_log_density(range, sqrt(e * e + soft * soft));
    }
    return are_in_order(system, values) ? log_prior : -HUGE_VAL;
}

void place_on_axes(const dynamical_system *system, const axis_list *axes, const double *values,
                   double *y) {
    for (size_t i = 0; i < first_plane(axes); i++) {
        const axis *own = &axes->items[i];
        double value = values[own->at];
        if (prior_at(system, own->at)->kind == PRIOR_CIRCLE) {
            value = nearest_cycle(value, 2.0 * M_PI, 0.5 * (own->lower + own->upper));
        }
        y[i] = value + own->knee * (log(-expm1((own->lower - value) / own->knee)) -
                                    log(-expm1((value - own->upper) / own->knee)));
    }
    const double factor = plane_factor(system, axes, values);
    for (size_t i = first_plane(axes); i < axes->count; i += 2) {
        const double radius = factor * values[axes->items[i].at];
        y[i] = radius * cos(values[axes->items[i + 1].at]);
        y[i + 1] = radius * sin(values[axes->items[i + 1].at]);
    }
}

void draw_from_priors(const dynamical_system *system, const gamc_random *random, double *values) {
    for (size_t at = 0; at < system->parameters.count; at++) {
        values[at] = prior_draw(prior_at(system, at), random);
    }
    double periods[MOST_BODIES];
    size_t count = 0;
    for (size_t j = 0; j < system->planet_count; j++) {
        if (is_ordered(system, j)) {
            periods[count++] = values[system->planets[j].at.period];
        }
    }
    gamc_sort_values(count, periods);
    for (size_t k = system->planet_count; k-- > 0;) {
        if (is_ordered(system, system->plan.outward[k])) {
            values[system->planets[system->plan.outward[k]].at.period] = periods[--count];
        }
    }
    if (is_isotropic(system, system->inclination)) {
        values[system->inclination] = acos(gamc_uniform(random));
    }
}
