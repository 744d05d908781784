/* Solves for the lead d = F - lambda = e sin E. With S = e sin M and C = e cos M,
 *
 *     d = S cos d + C sin d,  so  d = q + q^3 (1 - 1/R) / 6 + O(e^6),
 *
 * where R^2 = S^2 + (1 - C)^2 and q = S / R. From that start, one reversion of the Taylor series
 * to fourth order is enough up to e = 0.45 or so. Beyond, some epochs first take Halley steps.
 *
 * Each stage is a loop of its own, short enough for the processor to overlap several vectors. */
#include "kepler.h"
#include "lane_math.h"

enum { CHUNK = 16 * GAMC_LANES, MOST_STEPS = 40 };

/* Of |Newton's step| / (1 - e cos E). Below it, the series is within 1e-13. */
static const double series_reach = 2.5e-3;

typedef struct shape {
    gamc_lanes k, h;
} shape;

/* The equation near a guess is x + a2 x^2 + a3 x^3 - a2 x^4 / 12 = newton, for a change x. */
typedef struct expansion {
    gamc_lanes newton, a2, a3, distance;
} expansion;

INLINE gamc_lanes first_lead(shape orbit, gamc_lanes turn) {
    const double steepest = 2.0; /* the correction holds only where 1/R is moderate */
    const lane_angle mean = rough_angle(turn);
    const gamc_lanes along = 1.0 - orbit.k * mean.cosine - orbit.h * mean.sine;
    const gamc_lanes across = orbit.k * mean.sine - orbit.h * mean.cosine;
    const gamc_lanes inverse = rough_reciprocal_sqrt(along * along + across * across);
    const gamc_lanes q = across * inverse;
    return q +
           q * (q * q) * (1.0 / 6.0 - lane_min(inverse, gamc_broadcast(steepest)) * (1.0 / 6.0));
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

static void solve_chunk(size_t count, const double *turns, shape orbit, double *cosine,
                        double *sine) {
    _Alignas(gamc_lanes) double leads[CHUNK];
    size_t open[CHUNK / GAMC_LANES];
    size_t open_count = 0;
    for (size_t i = 0; i < count; i += GAMC_LANES) {
        gamc_store(leads + i, first_lead(orbit, part_turn(gamc_load(turns + i))));
        open[open_count++] = i;
    }
    for (int step = 0; open_count > 0; step++) {
        for (size_t n = 0; n < open_count; n++) {
            const size_t i = open[n];
            const lane_angle guess =
                exact_angle(part_turn(gamc_load(turns + i)) + gamc_load(leads + i) * (1.0 / TURN));
            gamc_store(cosine + i, guess.cosine);
            gamc_store(sine + i, guess.sine);
        }
        size_t still_open = 0;
        for (size_t n = 0; n < open_count; n++) {
            const size_t i = open[n];
            const lane_angle guess = {gamc_load(cosine + i), gamc_load(sine + i)};
            const expansion near = expand(orbit, gamc_load(leads + i), guess);
            if (any_above(near.distance, series_reach) && step < MOST_STEPS) {
                gamc_store(leads + i, halley_step(near, gamc_load(leads + i)));
                open[still_open++] = i;
                continue;
            }
            const lane_angle solved = finish(near, guess);
            gamc_store(cosine + i, solved.cosine);
            gamc_store(sine + i, solved.sine);
        }
        open_count = still_open;
    }
}

void GAMC_VECTOR_NAME(solve_kepler)(size_t count, const double *turns, const double *k,
                                    const double *h, double *cosine, double *sine) {
    const shape orbit = {gamc_load(k), gamc_load(h)};
    for (size_t i = 0; i < count; i += CHUNK) {
        solve_chunk(count - i < CHUNK ? count - i : CHUNK, turns + i, orbit, cosine + i, sine + i);
    }
}
