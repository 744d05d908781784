/* Cosines and sines of angles in turns, on lanes. */
#ifndef ASTRONOMY_ANGLES_H
#define ASTRONOMY_ANGLES_H

#include "support/simd/lane_maths.h"

/* For code that is only fast once its caller's constants, and unused results, are known. */
#define INLINE static inline __attribute__((always_inline))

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

/* Where few digits are needed, a vector of floats does the work of two of doubles. */
typedef float singles __attribute__((vector_size(sizeof(gamc_lanes))));
typedef float half_singles __attribute__((vector_size(sizeof(gamc_lanes) / 2)));
typedef union vector_pair {
    singles both;
    half_singles each[2];
} vector_pair;

/* As exact_angle, within 2e-5, for |u| <= 1/2. As macros, with z = u^2, they serve floats too. */
#define ROUGH_HALF_COSINE(z)                                                                       \
    (((-1.221936464F * (z) + 4.041212337F) * (z)-4.933931311F) * (z) + 0.999993202F)
#define ROUGH_HALF_SINE(u, z)                                                                      \
    ((((-0.559435001F * (z) + 2.544000216F) * (z)-5.167405766F) * (z) + 3.141590257F) * (u))

INLINE lane_angle rough_angle(gamc_lanes u) {
    const gamc_lanes z = u * u;
    return doubled(ROUGH_HALF_COSINE(z), ROUGH_HALF_SINE(u, z));
}

#endif
