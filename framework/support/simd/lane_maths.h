/* Elementary functions on lanes. SLEEF's "finz" versions give each lane a result that does not
 * depend on the others. The portable path calls the C library for each lane. */
#ifndef GAMC_SUPPORT_LANE_MATHS_H
#define GAMC_SUPPORT_LANE_MATHS_H

#include "support/simd/lanes.h"

#include <math.h>
#include <stdbool.h>

#if GAMC_LANES > 2
#include <immintrin.h>
#include <sleef.h>
#endif

#define EACH_LANE(result, expression)                                                              \
    for (int lane = 0; lane < GAMC_LANES; lane++) {                                                \
        (result)[lane] = (expression);                                                             \
    }

#if GAMC_LANES == 8
#define ON_LANES(name, accuracy, ...) return Sleef_finz_##name##d8_##accuracy##avx512f(__VA_ARGS__)
#elif GAMC_LANES == 4
#define ON_LANES(name, accuracy, ...) return Sleef_finz_##name##d4_##accuracy##avx2(__VA_ARGS__)
#endif

/* With `alike`, every lane holds the same number, and the C library is quicker for one. */
#ifdef ON_LANES
#define LANES_FUNCTION(name, accuracy)                                                             \
    static inline gamc_lanes lanes_##name(gamc_lanes x, bool alike) {                              \
        if (alike) {                                                                               \
            return gamc_broadcast(name(x[0]));                                                     \
        }                                                                                          \
        ON_LANES(name, accuracy, x);                                                               \
    }
#else
#define LANES_FUNCTION(name, accuracy)                                                             \
    static inline gamc_lanes lanes_##name(gamc_lanes x, bool alike) {                              \
        const double first = name(x[0]);                                                           \
        return (gamc_lanes){first, alike ? first : name(x[1])};                                    \
    }
#endif

LANES_FUNCTION(exp, u10)
LANES_FUNCTION(expm1, u10)
LANES_FUNCTION(log, u35)
LANES_FUNCTION(log1p, u10)
LANES_FUNCTION(sin, u35)
LANES_FUNCTION(cos, u35)
LANES_FUNCTION(tanh, u35)
LANES_FUNCTION(atan, u35)
LANES_FUNCTION(erfc, u15)

static inline gamc_lanes lanes_pow(gamc_lanes x, gamc_lanes y, bool alike) {
    if (alike) {
        return gamc_broadcast(pow(x[0], y[0]));
    }
#ifdef ON_LANES
    ON_LANES(pow, u10, x, y);
#else
    return (gamc_lanes){pow(x[0], y[0]), pow(x[1], y[1])};
#endif
}

static inline gamc_lanes lanes_atan2(gamc_lanes y, gamc_lanes x) {
#ifdef ON_LANES
    ON_LANES(atan2, u35, y, x);
#else
    return (gamc_lanes){atan2(y[0], x[0]), atan2(y[1], x[1])};
#endif
}

static inline gamc_lanes lanes_sqrt(gamc_lanes x) {
#pragma omp simd
    EACH_LANE(x, sqrt(x[lane]))
    return x;
}

static inline gamc_lanes lanes_floor(gamc_lanes x) {
    EACH_LANE(x, floor(x[lane]))
    return x;
}

static inline gamc_lanes lanes_abs(gamc_lanes x) {
    return (gamc_lanes)((gamc_mask)x & INT64_MAX);
}

static inline gamc_lanes lanes_reciprocal(gamc_lanes x) {
#if GAMC_LANES == 8
    /* Division takes 16 cycles at this width, so refining the 14-bit estimate is faster. */
    const gamc_lanes estimate = _mm512_rcp14_pd(x);
    const gamc_lanes miss = 1.0 - x * estimate;
    const gamc_lanes better = estimate + estimate * miss;
    return better + better * (miss * miss);
#else
    return 1.0 / x;
#endif
}

/* NaN becomes `upper`. */
static inline gamc_lanes lanes_clamp(gamc_lanes x, double lower, double upper) {
    const gamc_lanes capped = gamc_select(x < upper, x, gamc_broadcast(upper));
    return gamc_select(capped > lower, capped, gamc_broadcast(lower));
}

static inline bool lanes_any(gamc_mask mask) {
#if GAMC_LANES == 8
    return _mm512_movepi64_mask((__m512i)mask) != 0;
#elif GAMC_LANES == 4
    return _mm256_movemask_pd((gamc_lanes)mask) != 0;
#else
    return (mask[0] | mask[1]) != 0;
#endif
}

/* Both go through e^-|x|, which cannot overflow. */
static inline gamc_lanes lanes_inv_logit(gamc_lanes x, bool alike) {
    const gamc_lanes small = lanes_exp(-lanes_abs(x), alike);
    return gamc_select(x < 0.0, small, gamc_broadcast(1.0)) / (1.0 + small);
}

static inline gamc_lanes lanes_log1p_exp(gamc_lanes x, bool alike) {
    const gamc_lanes small = lanes_exp(-lanes_abs(x), alike);
    return gamc_select(x < 0.0, gamc_broadcast(0.0), x) + lanes_log1p(small, alike);
}

#endif
