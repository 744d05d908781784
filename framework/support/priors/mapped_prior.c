/* The map from u to the value x follows from the range (a, b), with s = 1 / (1 + e^-u):
 *
 *     no finite end     x = location + scale u
 *     one               x = a + e^u, or b - e^u
 *     both              x = a + (b - a) s
 *     Jeffreys' prior   the same in ln(x + knee), where that prior is flat
 */
#include "mapped_prior.h"

#include <float.h>

static double within(const prior *range, double value) {
    if (value > range->lower && value < range->upper) {
        return value;
    }
    return value <= range->lower ? nextafter(range->lower, HUGE_VAL)
                                 : nextafter(range->upper, -HUGE_VAL);
}

static double log_density_at(const gamc_mapped_prior *mapped, double value) {
    return mapped->family ? mapped->family->log_density(mapped->numbers, value)
                          : prior_log_density(&mapped->basic, value);
}

static gamc_mapped_value map_between(const gamc_mapped_prior *mapped, double u) {
    const prior *range = &mapped->basic;
    const double width = range->upper - range->lower;
    const double odds = exp(-fabs(u));
    const double nearer = odds / (1.0 + odds); /* the share of the range to the nearer end */
    const double log_share = fmin(u, 0.0) - log1p(odds);
    const double log_rest = log_share - u;
    gamc_mapped_value point = {.slope = nearer * (1.0 - nearer)};
    double growth = copysign(1.0 - 2.0 * nearer, -u); /* of the slope, as a part of it */
    if (range->kind == PRIOR_JEFFREYS) {
        const double log_range = jeffreys_log_range(range);
        const double share = u < 0.0 ? nearer : 1.0 - nearer;
        point.value = range->lower + (range->lower + range->a) * expm1(log_range * share);
        growth += log_range * point.slope;
        point.slope *= log_range * (point.value + range->a);
    } else {
        point.value = u < 0.0 ? range->lower + width * nearer : range->upper - width * nearer;
        point.slope *= width;
    }
    point.value = within(range, point.value);
    point.bend = point.slope * growth;
    if (range->kind == PRIOR_JEFFREYS) {
        point.log_density = log_share + log_rest;
    } else if (range->kind == PRIOR_BETA) {
        /* With a shape below 1, much of the mass lies nearer to an end than x can tell. */
        point.log_density =
            mapped->log_constant + log(width) + range->a * log_share + range->b * log_rest;
    } else {
        point.log_density = mapped->log_constant + log(width) + log_share + log_rest +
                            log_density_at(mapped, point.value);
    }
    return point;
}

gamc_mapped_value gamc_map_coordinate(const gamc_mapped_prior *mapped, double u) {
    const prior *range = &mapped->basic;
    if (isfinite(range->lower) && isfinite(range->upper)) {
        return map_between(mapped, u);
    }
    gamc_mapped_value point = {.log_density = u};
    if (isfinite(range->lower)) {
        point.slope = point.bend = exp(u);
        point.value = range->lower + point.slope;
    } else if (isfinite(range->upper)) {
        point.slope = point.bend = -exp(u);
        point.value = range->upper + point.slope;
    } else {
        point.slope = mapped->scale;
        point.value = mapped->location + mapped->scale * u;
        point.log_density = log(mapped->scale);
    }
    if (!isfinite(point.value)) {
        point.log_density = -HUGE_VAL;
        return point;
    }
    point.value = within(range, point.value);
    point.log_density += mapped->log_constant + log_density_at(mapped, point.value);
    return point;
}

double gamc_coordinate_of(const gamc_mapped_prior *mapped, double value) {
    const prior *range = &mapped->basic;
    double above = value - range->lower;
    double below = range->upper - value;
    if (range->kind == PRIOR_JEFFREYS) {
        above = log1p(above / (range->lower + range->a));
        below = log1p(below / (value + range->a));
    }
    if (isfinite(range->lower)) {
        return log(above) - (isfinite(range->upper) ? log(below) : 0.0);
    }
    return isfinite(range->upper) ? log(below) : (value - mapped->location) / mapped->scale;
}

/* From the two tails in which the difference loses fewer digits. */
static double mass_between(gamc_tails from, gamc_tails to) {
    return from.below < from.above ? to.below - from.below : from.above - to.above;
}

static gamc_tails tails_at(const gamc_mapped_prior *mapped, double value) {
    return mapped->family->tails(mapped->numbers, value);
}

double gamc_mass_in_range(const gamc_mapped_prior *mapped) {
    return mass_between(tails_at(mapped, mapped->basic.lower),
                        tails_at(mapped, mapped->basic.upper));
}

/* The distribution function is inverted by bisection in asinh u, which spans every double. */
static double draw_from_family(const gamc_mapped_prior *mapped, const gamc_random *random) {
    enum { HALVINGS = 64 };
    const gamc_tails start = tails_at(mapped, mapped->basic.lower);
    const double wanted = gamc_uniform(random) * exp(-mapped->log_constant);
    /* With only an upper end, x falls as u rises. */
    const bool falls = !isfinite(mapped->basic.lower) && isfinite(mapped->basic.upper);
    double step = 0.5 * log(DBL_MAX);
    double at = 0.0;
    for (int k = 0; k < HALVINGS; k++) {
        const double value = gamc_map_coordinate(mapped, sinh(at)).value;
        const bool is_low = mass_between(start, tails_at(mapped, value)) < wanted;
        at += is_low != falls ? step : -step;
        step *= 0.5;
    }
    return sinh(at);
}

double gamc_draw_coordinate(const gamc_mapped_prior *mapped, const gamc_random *random) {
    if (mapped->family) {
        return draw_from_family(mapped, random);
    }
    return gamc_coordinate_of(mapped, within(&mapped->basic, prior_draw(&mapped->basic, random)));
}
