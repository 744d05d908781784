/* A quantity with its first and second derivatives along one direction, lane by lane. All is
 * inlined, so a caller that takes only values pays for no derivative. */
#ifndef ASTRONOMY_JET_H
#define ASTRONOMY_JET_H

#include "angles.h"

INLINE gamc_lanes lane_log(gamc_lanes x) {
    return lanes_log(x, false);
}

typedef struct jet {
    gamc_lanes value, first, second;
} jet;

INLINE jet constant(double value) {
    return (jet){.value = gamc_broadcast(value)};
}

/* f(x), given f and its two derivatives at x's value. */
INLINE jet apply(jet x, gamc_lanes f, gamc_lanes df, gamc_lanes ddf) {
    return (jet){f, df * x.first, df * x.second + ddf * x.first * x.first};
}

INLINE jet plus(jet x, jet y) {
    return (jet){x.value + y.value, x.first + y.first, x.second + y.second};
}

INLINE jet minus(jet x, jet y) {
    return (jet){x.value - y.value, x.first - y.first, x.second - y.second};
}

INLINE jet times(jet x, jet y) {
    return (jet){x.value * y.value, x.first * y.value + x.value * y.first,
                 x.second * y.value + 2.0 * x.first * y.first + x.value * y.second};
}

INLINE jet scaled(gamc_lanes factor, jet x) {
    return (jet){factor * x.value, factor * x.first, factor * x.second};
}

/* offset + factor x */
INLINE jet line(double offset, double factor, jet x) {
    return (jet){offset + factor * x.value, factor * x.first, factor * x.second};
}

INLINE jet inverse(jet x) {
    const gamc_lanes f = lanes_reciprocal(x.value);
    return apply(x, f, -f * f, 2.0 * f * f * f);
}

INLINE jet root(jet x) {
    const gamc_lanes f = lanes_sqrt(x.value);
    const gamc_lanes slope = 0.5 * lanes_reciprocal(f);
    return apply(x, f, slope, -2.0 * slope * slope * slope);
}

INLINE jet logarithm(jet x) {
    const gamc_lanes rate = lanes_reciprocal(x.value);
    const gamc_lanes first = x.first * rate;
    return (jet){lane_log(x.value), first, x.second * rate - first * first};
}

INLINE jet arctangent(jet x) {
    const gamc_lanes slope = lanes_reciprocal(1.0 + x.value * x.value);
    return apply(x, lanes_atan(x.value, false), slope, -2.0 * x.value * slope * slope);
}

INLINE jet cosine_of(jet x, lane_angle angle) {
    return apply(x, angle.cosine, -angle.sine, -angle.cosine);
}

INLINE jet sine_of(jet x, lane_angle angle) {
    return apply(x, angle.sine, angle.cosine, -angle.sine);
}

/* p = 1 / (1 + exp(-y)), and its slope p (1 - p). */
typedef struct logistic_jets {
    jet part, slope;
} logistic_jets;

INLINE logistic_jets logistic(jet y) {
    const gamc_lanes odds = lanes_exp(-y.value, false);
    const gamc_lanes p = lanes_reciprocal(1.0 + odds);
    const gamc_lanes slope = odds * p * p;
    const gamc_lanes bend = slope * (1.0 - 2.0 * p);
    return (logistic_jets){apply(y, p, slope, bend),
                           apply(y, slope, bend, slope * (1.0 - 6.0 * slope))};
}

#endif
