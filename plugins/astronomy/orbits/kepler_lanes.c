/* Solves for the lead d = F - lambda = e sin E. With S = e sin M and C = e cos M,
 *
 *     d = S cos d + C sin d,  so  d = q + q^3 (1 - 1/R) / 6 + O(e^6),
 *
 * where R^2 = S^2 + (1 - C)^2 and q = S / R. From that start, one reversion of the Taylor series
 * to fourth order is enough up to e = 0.6. Beyond, some epochs first take Halley steps. */
#include "angles.h"
#include "kepler.h"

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

/* The start needs few digits, so it is made in floats, two vectors at a time. */
INLINE singles both_halves(gamc_lanes x) {
    const half_singles narrow = __builtin_convertvector(x, half_singles);
    return (vector_pair){.each = {narrow, narrow}}.both;
}

/* 1 / sqrt(x) to three digits, and that capped at `most`. */
INLINE singles rough_reciprocal_sqrt(singles x, float most, singles *capped) {
#if GAMC_LANES == 8
    x = _mm512_rsqrt14_ps(x);
    *capped = _mm512_min_ps(x, _mm512_set1_ps(most));
#elif GAMC_LANES == 4
    x = _mm256_rsqrt_ps(x);
    *capped = _mm256_min_ps(x, _mm256_set1_ps(most));
#else
#pragma omp simd
    for (int lane = 0; lane < 2 * GAMC_LANES; lane++) {
        x[lane] = 1.0F / sqrtf(x[lane]);
        (*capped)[lane] = x[lane] < most ? x[lane] : most;
    }
#endif
    return x;
}

/* The series' two sixths, and a cap on 1/R, are fitted for the least error up to e = 0.6. */
INLINE singles first_lead(singles k, singles h, singles turn) {
    const singles z = turn * turn;
    const singles half_sine = ROUGH_HALF_SINE(turn, z);
    const singles cosine = 1.0F - (half_sine + half_sine) * half_sine;
    const singles sine = (half_sine + half_sine) * ROUGH_HALF_COSINE(z);
    const singles along = 1.0F - k * cosine - h * sine;
    const singles across = k * sine - h * cosine;
    singles capped;
    const singles q =
        across * rough_reciprocal_sqrt(along * along + across * across, 2.42F, &capped);
    return q + q * (q * q) * (0.1856F - 0.153F * capped);
}

INLINE expansion expand(shape orbit, gamc_lanes lead, lane_angle guess) {
    const gamc_lanes e_cos = orbit.k * guess.cosine + orbit.h * guess.sine;
    const gamc_lanes e_sin = orbit.k * guess.sine - orbit.h * guess.cosine;
    const gamc_lanes rate = lanes_reciprocal(1.0 - e_cos);
    const gamc_lanes newton = (e_sin - lead) * rate;
    return (expansion){newton, 0.5 * e_sin * rate, (1.0 / 6.0) * e_cos * rate,
                       lanes_abs(newton * rate)};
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
    const gamc_lanes bend = lanes_clamp(1.0 + near.a2 * near.newton, 0.5, INFINITY);
    const gamc_lanes moved = lanes_clamp(lead + near.newton * lanes_reciprocal(bend), -1.0, 1.0);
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
    vector_pair rough[GROUP / 2];
    rough[(size - 1) / 2].both = (singles){0};
    for (size_t i = 0; i < size; i++) {
        turn[i] = part_turn(gamc_load(turns + i * GAMC_LANES));
        rough[i / 2].each[i % 2] = __builtin_convertvector(turn[i], half_singles);
    }
    const singles k = both_halves(orbit.k);
    const singles h = both_halves(orbit.h);
    for (size_t i = 0; i < (size + 1) / 2; i++) {
        rough[i].both = first_lead(k, h, rough[i].both);
    }
    for (size_t i = 0; i < size; i++) {
        lead[i] = __builtin_convertvector(rough[i / 2].each[i % 2], gamc_lanes);
    }
    for (int step = 0;; step++) {
        gamc_mask far = {0};
        for (size_t i = 0; i < size; i++) {
            guess[i] = exact_angle(turn[i] + lead[i] * (1.0 / TURN));
        }
        for (size_t i = 0; i < size; i++) {
            near[i] = expand(orbit, lead[i], guess[i]);
            far |= near[i].distance > series_reach;
        }
        if (!lanes_any(far) || step == MOST_STEPS) {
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
