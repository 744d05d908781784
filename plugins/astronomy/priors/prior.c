#include "prior.h"

#include "astronomy/orbits/orbit.h"

#include <gamc/sdk/variates.h>

#include <math.h>

double log_gamma(double x) {
    int sign = 0;
    return lgamma_r(x, &sign); /* lgamma writes to a global */
}

static double normal_mass(const prior *belief) {
    return 0.5 * (erf((belief->upper - belief->a) / belief->b * M_SQRT1_2) -
                  erf((belief->lower - belief->a) / belief->b * M_SQRT1_2));
}

static double log_range(const prior *belief) {
    return log1p((belief->upper - belief->lower) / (belief->lower + belief->a));
}

prior prior_counted_from(const prior *belief, double zero) {
    prior moved = *belief;
    moved.lower -= zero;
    moved.upper -= zero;
    moved.a += belief->kind == PRIOR_JEFFREYS ? zero : 0.0;
    moved.a -= belief->kind == PRIOR_NORMAL ? zero : 0.0;
    return moved;
}

double prior_log_constant(const prior *belief) {
    const double width = belief->upper - belief->lower;
    switch (belief->kind) {
    case PRIOR_FIXED:
        return 0.0;
    case PRIOR_JEFFREYS:
        return -log(log_range(belief));
    case PRIOR_NORMAL:
        return -log(sqrt(2.0 * M_PI) * belief->b * normal_mass(belief));
    case PRIOR_BETA:
        return log_gamma(belief->a + belief->b) - log_gamma(belief->a) - log_gamma(belief->b) -
               log(width);
    default:
        return -log(width);
    }
}

double prior_log_density(const prior *belief, double value) {
    const double part = (value - belief->lower) / (belief->upper - belief->lower);
    switch (belief->kind) {
    case PRIOR_JEFFREYS:
        return -log(value + belief->a);
    case PRIOR_NORMAL:
        return -0.5 * pow((value - belief->a) / belief->b, 2.0);
    case PRIOR_BETA:
        return (belief->a - 1.0) * log(part) + (belief->b - 1.0) * log1p(-part);
    default:
        return 0.0;
    }
}

/* By rejection, from whichever of the normal and the uniform is the narrower. The mean lies within
 * the range, so a third or more of the tries succeed. */
static double draw_normal(const prior *belief, const gamc_random *random) {
    const double width = belief->upper - belief->lower;
    for (;;) {
        if (width < belief->b) {
            const double value = belief->lower + width * gamc_uniform(random);
            if (log(gamc_uniform(random)) < prior_log_density(belief, value)) {
                return value;
            }
        } else {
            const double value = belief->a + belief->b * gamc_normal(random);
            if (value > belief->lower && value < belief->upper) {
                return value;
            }
        }
    }
}

double prior_draw(const prior *belief, const gamc_random *random) {
    const double width = belief->upper - belief->lower;
    switch (belief->kind) {
    case PRIOR_FIXED:
        return belief->lower;
    case PRIOR_JEFFREYS:
        return belief->lower +
               (belief->lower + belief->a) * expm1(log_range(belief) * gamc_uniform(random));
    case PRIOR_NORMAL:
        return draw_normal(belief, random);
    case PRIOR_BETA: {
        const double first = gamc_gamma(random, belief->a);
        return belief->lower + width * first / (first + gamc_gamma(random, belief->b));
    }
    default:
        return belief->lower + width * gamc_uniform(random);
    }
}

double prior_admit(const prior *belief, double value) {
    if (value > belief->lower && value < belief->upper) {
        return value;
    }
    const prior bulk = prior_bulk(belief);
    const double inset = 0.02; /* of the range, on the scale where the prior is flat */
    const double part = value >= belief->upper ? 1.0 - inset : inset;
    if (belief->kind == PRIOR_JEFFREYS) {
        return belief->lower + (belief->lower + belief->a) * expm1(log_range(belief) * part);
    }
    return bulk.lower + (bulk.upper - bulk.lower) * part;
}

double into_circle(const prior *belief, double angle) {
    return nearest_cycle(angle, 2.0 * M_PI, 0.5 * (belief->lower + belief->upper));
}

prior prior_bulk(const prior *belief) {
    const double reach = 4.0; /* standard deviations */
    prior bulk = *belief;
    if (belief->kind == PRIOR_NORMAL) {
        bulk.lower = fmax(bulk.lower, belief->a - reach * belief->b);
        bulk.upper = fmin(bulk.upper, belief->a + reach * belief->b);
    }
    return bulk;
}
