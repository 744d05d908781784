/* Solves for the lead d = F - lambda = e sin E. With S = e sin M and C = e cos M,
 *
 *     d = S cos d + C sin d,  so  d = q + q^3 (1 - 1/R) / 6 + O(e^6),
 *
 * where R^2 = S^2 + (1 - C)^2 and q = S / R. From that start, one reversion of the Taylor series
 * to fourth order is enough up to e = 0.6. Beyond, some epochs first take Halley steps. */
#include "kepler.h"
#include "lane_math.h"

enum { GROUP = 16, MOST_STEPS = 40 };

/* Of |Newton's step| / (1 - e cos E). Below it, the series is within 1e-13. */
static const double series_reach = 2.5e-3;

typedef struct shape {
    gamc_lanes k, h;
} shape;

/* The equation near a guess is x + a2 x^2 + a3 x^3 - a2 x^4 / 12 = newton, for a change x. */
typedef struct expansion {
    gamc_lanes newton, a2, a3, distance;
} expansion;

/* The series' two sixths, and a cap on 1/R, are fitted for the least error up to e = 0.6. */
INLINE gamc_lanes first_lead(shape orbit, lane_angle mean) {
    const gamc_lanes along = 1.0 - orbit.k * mean.cosine - orbit.h * mean.sine;
    const gamc_lanes across = orbit.k * mean.sine - orbit.h * mean.cosine;
    const gamc_lanes inverse = rough_reciprocal_sqrt(along * along + across * across);
    const gamc_lanes q = across * inverse;
    return q + q * (q * q) * (0.1856 - 0.153 * lane_min(inverse, gamc_broadcast(2.42)));
}

INLINE expansion expand(shape orbit, gamc_lanes lead, lane_angle guess) {
    const gamc_lanes e_cos = orbit.k * guess.cosine + orbit.h * guess.sine;
    const gamc_lanes e_sin = orbit.k * guess.sine - orbit.h * guess.cosine;
    const gamc_lanes rate = lane_reciprocal(1.0 - e_cos);
    const gamc_lanes newton = (e_sin - lead) * rate;
    return (expansion){newton, 0.5 * e_sin * rate, (1.0 / 6.0) * e_cos * rate,
                       lane_abs(newton * rate)};
}

INLINE lane_angle finish(expansion near, lane_angle guess) {
    const gamc_lanes square = near.a2 * near.a2;
    const gamc_lanes third = 2.0 * square - near.a3;
    const gamc_lanes fourth = near.a2 * (5.0 * (near.a3 - square) + 1.0 / 12.0);
    const gamc_lanes u = near.newton;
    const gamc_lanes x = u + (u * u) * ((fourth * u + third) * u - near.a2);
    const gamc_lanes z = x * x;
    const gamc_lanes sine = x - x * (z * (1.0 / 6.0));
    const gamc_lanes cosine = 1.0 + z * (z * (1.0 / 24.0) - 0.5);
    return (lane_angle){guess.cosine * cosine - guess.sine * sine,
                        guess.sine * cosine + guess.cosine * sine};
}

/* Lanes that are near enough stay where they are, so they end as they would have alone. */
INLINE gamc_lanes halley_step(expansion near, gamc_lanes lead) {
    const gamc_lanes bend = lane_clamp(1.0 + near.a2 * near.newton, 0.5, INFINITY);
    const gamc_lanes moved = lane_clamp(lead + near.newton * lane_reciprocal(bend), -1.0, 1.0);
    return gamc_select(near.distance > series_reach, moved, lead);
}

/* `size` vectors, at most GROUP. A solution is one long chain of dependent operations, so each
 * stage is a short loop of its own, in which the processor can overlap many vectors. */
INLINE void solve_group(size_t size, const double *turns, shape orbit, double *cosine,
                        double *sine) {
    gamc_lanes turn[GROUP];
    gamc_lanes lead[GROUP];
    lane_angle guess[GROUP];
    expansion near[GROUP];
    for (size_t i = 0; i < size; i++) {
        turn[i] = part_turn(gamc_load(turns + i * GAMC_LANES));
        guess[i] = rough_angle(turn[i]);
    }
    for (size_t i = 0; i < size; i++) {
        lead[i] = first_lead(orbit, guess[i]);
    }
    for (int step = 0;; step++) {
        bool far = false;
        for (size_t i = 0; i < size; i++) {
            guess[i] = exact_angle(turn[i] + lead[i] * (1.0 / TURN));
        }
        for (size_t i = 0; i < size; i++) {
            near[i] = expand(orbit, lead[i], guess[i]);
            far |= any_above(near[i].distance, series_reach);
        }
        if (!far || step == MOST_STEPS) {
            break;
        }
        for (size_t i = 0; i < size; i++) {
            lead[i] = halley_step(near[i], lead[i]);
        }
    }
    for (size_t i = 0; i < size; i++) {
        const lane_angle solved = finish(near[i], guess[i]);
        gamc_store(cosine + i * GAMC_LANES, solved.cosine);
        gamc_store(sine + i * GAMC_LANES, solved.sine);
    }
}

void GAMC_VECTOR_NAME(solve_kepler)(size_t count, const double *turns, const double *k,
                                    const double *h, double *cosine, double *sine) {
    const shape orbit = {gamc_load(k), gamc_load(h)};
    for (size_t i = 0; i < count; i += (size_t)GROUP * GAMC_LANES) {
        const size_t left = (count - i + GAMC_LANES - 1) / GAMC_LANES;
        solve_group(left < GROUP ? left : GROUP, turns + i, orbit, cosine + i, sine + i);
    }
}
