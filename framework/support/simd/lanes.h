/* A vector of doubles as wide as the instruction set being compiled for (see vector.h). The
 * usual operators work lane by lane, and a comparison gives a mask. */
#ifndef GAMC_SUPPORT_LANES_H
#define GAMC_SUPPORT_LANES_H

#include "support/simd/vector.h"

#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#define GAMC_LANES 8
#elif defined(__AVX2__)
#define GAMC_LANES 4
#else
#define GAMC_LANES 2
#endif

#define GAMC_VECTOR_JOIN(name, suffix) name##_##suffix
#define GAMC_VECTOR_EXPAND(name, suffix) GAMC_VECTOR_JOIN(name, suffix)
#define GAMC_VECTOR_NAME(name) GAMC_VECTOR_EXPAND(name, GAMC_VECTOR_SUFFIX)

typedef double gamc_lanes __attribute__((vector_size(GAMC_LANES * sizeof(double))));
typedef int64_t gamc_mask __attribute__((vector_size(GAMC_LANES * sizeof(double))));

static inline gamc_lanes gamc_broadcast(double value) {
    return value - (gamc_lanes){0}; /* unlike a sum, this keeps the sign of a zero */
}

static inline gamc_lanes gamc_load(const double *values) {
    gamc_lanes lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

static inline void gamc_store(double *values, gamc_lanes lanes) {
    memcpy(values, &lanes, sizeof lanes);
}

static inline gamc_lanes gamc_select(gamc_mask mask, gamc_lanes if_set, gamc_lanes if_clear) {
    return (gamc_lanes)((mask & (gamc_mask)if_set) | (~mask & (gamc_mask)if_clear));
}

static inline double gamc_lane_sum(gamc_lanes lanes) {
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (int lane = 0; lane < GAMC_LANES; lane++) {
        sum += lanes[lane];
    }
    return sum;
}

#endif
