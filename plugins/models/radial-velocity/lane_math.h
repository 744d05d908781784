/* Arithmetic on gamc_lanes that the operators do not give. All that differs between instruction
 * sets is here. */
#ifndef RADIAL_VELOCITY_LANE_MATH_H
#define RADIAL_VELOCITY_LANE_MATH_H

#include <gamc/common/lanes.h>

#include <math.h>
#include <stdbool.h>

#if GAMC_LANES > 2
#include <immintrin.h>
#endif

/* For code that is only fast once its caller's constants, and unused results, are known. */
#define INLINE static inline __attribute__((always_inline))

INLINE gamc_lanes lane_abs(gamc_lanes x) {
    return (gamc_lanes)((gamc_mask)x & INT64_MAX);
}

INLINE gamc_lanes lane_sqrt(gamc_lanes x) {
#pragma omp simd
    for (int lane = 0; lane < GAMC_LANES; lane++) {
        x[lane] = sqrt(x[lane]);
    }
    return x;
}

#if GAMC_LANES == 8
/* Division takes 16 cycles at this width, so refining the 14-bit estimate is faster. */
INLINE gamc_lanes lane_reciprocal(gamc_lanes x) {
    const gamc_lanes estimate = _mm512_rcp14_pd(x);
    const gamc_lanes miss = 1.0 - x * estimate;
    const gamc_lanes better = estimate + estimate * miss;
    return better + better * (miss * miss);
}

INLINE gamc_lanes rough_reciprocal_sqrt(gamc_lanes x) {
    return _mm512_rsqrt14_pd(x);
}

INLINE gamc_lanes lane_min(gamc_lanes a, gamc_lanes b) {
    return _mm512_min_pd(a, b);
}

INLINE bool any_above(gamc_lanes x, double limit) {
    return _mm512_cmp_pd_mask(x, gamc_broadcast(limit), _CMP_GT_OQ) != 0;
}
#else
INLINE gamc_lanes lane_reciprocal(gamc_lanes x) {
    return 1.0 / x;
}

INLINE gamc_lanes lane_min(gamc_lanes a, gamc_lanes b) {
    return gamc_select(a < b, a, b);
}
#endif

#if GAMC_LANES == 4
INLINE gamc_lanes rough_reciprocal_sqrt(gamc_lanes x) {
    return _mm256_cvtps_pd(_mm_rsqrt_ps(_mm256_cvtpd_ps(x)));
}

INLINE bool any_above(gamc_lanes x, double limit) {
    return _mm256_movemask_pd((gamc_lanes)(x > limit)) != 0;
}
#elif GAMC_LANES == 2
INLINE gamc_lanes rough_reciprocal_sqrt(gamc_lanes x) {
    return 1.0 / lane_sqrt(x);
}

INLINE bool any_above(gamc_lanes x, double limit) {
    return x[0] > limit || x[1] > limit;
}
#endif

INLINE gamc_lanes lane_clamp(gamc_lanes x, double lower, double upper) {
    return -lane_min(-lane_min(x, gamc_broadcast(upper)), gamc_broadcast(-lower));
}

/* What is left of an angle, in [-1/2, 1/2], when whole turns are taken away. It is exact. */
INLINE gamc_lanes part_turn(gamc_lanes turns) {
    const double no_fraction = 0x1.8p52;
    return turns - ((turns + no_fraction) - no_fraction);
}

typedef struct lane_angle {
    gamc_lanes cosine, sine;
} lane_angle;

INLINE lane_angle doubled(gamc_lanes cosine, gamc_lanes sine) {
    const gamc_lanes twice = sine + sine;
    return (lane_angle){1.0 - twice * sine, twice * cosine};
}

/* An angle in turns needs no careful reduction, which is most of what a library's sincos costs.
 * The polynomials interpolate cos(pi u) and sin(pi u) / u at Chebyshev's nodes in u^2 on
 * [0, 1/4]. The result is within 2e-15. */
INLINE lane_angle exact_angle(gamc_lanes turns) {
    const gamc_lanes u = part_turn(turns);
    const gamc_lanes z = u * u;
    gamc_lanes cosine = 4.149564353942586e-06 * z - 0.00010456655338748738;
    cosine = (cosine * z + 0.0019295562724817132) * z - 0.025806888737002202;
    cosine = (cosine * z + 0.23533063012953284) * z - 1.335262768843447;
    cosine = (cosine * z + 4.058712126416497) * z - 4.934802200544676;
    gamc_lanes sine = -2.113362735205297e-05 * z + 0.0004659870158043378;
    sine = (sine * z - 0.0073703643265304155) * z + 0.08214587881631043;
    sine = (sine * z - 0.599264528825224) * z + 2.5501640398618677;
    sine = (sine * z - 5.1677127800497855) * z + 3.1415926535897927;
    return doubled(cosine * z + 1.0, sine * u);
}

/* The same within 2e-5, for |u| <= 1/2. */
INLINE lane_angle rough_angle(gamc_lanes u) {
    const gamc_lanes z = u * u;
    return doubled(((-1.221936464 * z + 4.041212337) * z - 4.933931311) * z + 0.999993202,
                   (((-0.559435001 * z + 2.544000216) * z - 5.167405766) * z + 3.141590257) * u);
}

#endif
