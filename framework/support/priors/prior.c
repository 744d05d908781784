#include "prior.h"

#include <gamc/sdk/variates.h>

#include <math.h>

double log_gamma(double x) {
    int sign = 0;
    return lgamma_r(x, &sign); /* lgamma writes to a global */
}

static double normal_mass(const prior *distribution) {
    return 0.5 * (erf((distribution->upper - distribution->a) / distribution->b * M_SQRT1_2) -
                  erf((distribution->lower - distribution->a) / distribution->b * M_SQRT1_2));
}

static double rayleigh_mass(const prior *distribution) {
    return -expm1(-0.5 * pow(distribution->upper / distribution->a, 2.0));
}

prior prior_counted_from(const prior *distribution, double zero) {
    prior moved = *distribution;
    moved.lower -= zero;
    moved.upper -= zero;
    if (distribution->kind == PRIOR_JEFFREYS) {
        moved.a += zero;
    } else if (distribution->kind == PRIOR_NORMAL) {
        moved.a -= zero;
    }
    return moved;
}

double prior_log_constant(const prior *distribution) {
    const double width = distribution->upper - distribution->lower;
    switch (distribution->kind) {
    case PRIOR_FIXED:
        return 0.0;
    case PRIOR_JEFFREYS:
        return -log(jeffreys_log_range(distribution));
    case PRIOR_NORMAL:
        return -log(sqrt(2.0 * M_PI) * distribution->b * normal_mass(distribution));
    case PRIOR_BETA:
        return log_gamma(distribution->a + distribution->b) - log_gamma(distribution->a) -
               log_gamma(distribution->b) - log(width);
    case PRIOR_RAYLEIGH:
        return -log(distribution->a * distribution->a * rayleigh_mass(distribution));
    default:
        return -log(width);
    }
}

double prior_log_density(const prior *distribution, double value) {
    const double part = (value - distribution->lower) / (distribution->upper - distribution->lower);
    switch (distribution->kind) {
    case PRIOR_JEFFREYS:
        return -log(value + distribution->a);
    case PRIOR_NORMAL:
        return -0.5 * pow((value - distribution->a) / distribution->b, 2.0);
    case PRIOR_BETA:
        return (distribution->a - 1.0) * log(part) + (distribution->b - 1.0) * log1p(-part);
    case PRIOR_RAYLEIGH:
        return log(value) - 0.5 * pow(value / distribution->a, 2.0);
    default:
        return 0.0;
    }
}

/* By rejection, from whichever of the normal and the uniform is the narrower. The mean lies within
 * the range, so a third or more of the tries succeed. */
static double draw_normal(const prior *distribution, const gamc_random *random) {
    const double width = distribution->upper - distribution->lower;
    for (;;) {
        if (width < distribution->b) {
            const double value = distribution->lower + width * gamc_uniform(random);
            if (log(gamc_uniform(random)) < prior_log_density(distribution, value)) {
                return value;
            }
        } else {
            const double value = distribution->a + distribution->b * gamc_normal(random);
            if (value > distribution->lower && value < distribution->upper) {
                return value;
            }
        }
    }
}

double prior_draw(const prior *distribution, const gamc_random *random) {
    const double width = distribution->upper - distribution->lower;
    switch (distribution->kind) {
    case PRIOR_FIXED:
        return distribution->lower;
    case PRIOR_JEFFREYS:
        return distribution->lower +
               (distribution->lower + distribution->a) *
                   expm1(jeffreys_log_range(distribution) * gamc_uniform(random));
    case PRIOR_NORMAL:
        return draw_normal(distribution, random);
    case PRIOR_RAYLEIGH:
        return distribution->a *
               sqrt(-2.0 * log1p(-rayleigh_mass(distribution) * gamc_uniform(random)));
    case PRIOR_BETA: {
        const double first = gamc_gamma(random, distribution->a);
        return distribution->lower + width * first / (first + gamc_gamma(random, distribution->b));
    }
    default:
        return distribution->lower + width * gamc_uniform(random);
    }
}

double prior_admit(const prior *distribution, double value) {
    if (value > distribution->lower && value < distribution->upper) {
        return value;
    }
    const prior bulk = prior_bulk(distribution);
    const double inset = 0.02; /* of the range, on the scale where the prior is flat */
    const double part = value >= distribution->upper ? 1.0 - inset : inset;
    if (distribution->kind == PRIOR_JEFFREYS) {
        return distribution->lower + (distribution->lower + distribution->a) *
                                         expm1(jeffreys_log_range(distribution) * part);
    }
    return bulk.lower + (bulk.upper - bulk.lower) * part;
}

double nearest_cycle(double value, double cycle, double centre) {
    return value - cycle * rint((value - centre) / cycle);
}

double into_circle(const prior *distribution, double angle) {
    return nearest_cycle(angle, 2.0 * M_PI, 0.5 * (distribution->lower + distribution->upper));
}

prior prior_bulk(const prior *distribution) {
    const double reach = 4.0; /* standard deviations */
    prior bulk = *distribution;
    if (distribution->kind == PRIOR_NORMAL) {
        bulk.lower = fmax(bulk.lower, distribution->a - reach * distribution->b);
        bulk.upper = fmin(bulk.upper, distribution->a + reach * distribution->b);
    } else if (distribution->kind == PRIOR_RAYLEIGH) {
        bulk.upper = fmin(bulk.upper, (reach + 1.0) * distribution->a);
    }
    return bulk;
}
