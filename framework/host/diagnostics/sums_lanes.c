#include "sums.h"
#include "support/simd/lanes.h"

#include <float.h>
#include <math.h>

double GAMC_VECTOR_NAME(gamc_farthest)(size_t count, const double *values, double origin) {
    gamc_lanes lanes = {0};
    gamc_lanes zeros = {0}; /* NaN from the first distance that is not finite */
    size_t i = 0;
    for (; i + GAMC_LANES <= count; i += GAMC_LANES) {
        const gamc_lanes distance =
            (gamc_lanes)((gamc_mask)(gamc_load(values + i) - origin) & INT64_MAX);
        lanes = gamc_select(distance > lanes, distance, lanes);
        zeros += 0.0 * distance;
    }
    double farthest = DBL_MIN;
    double zero = gamc_lane_sum(zeros);
    for (; i < count; i++) {
        farthest = fmax(farthest, fabs(values[i] - origin));
        zero += 0.0 * (values[i] - origin);
    }
    for (int lane = 0; lane < GAMC_LANES; lane++) {
        farthest = fmax(farthest, lanes[lane]);
    }
    return zero == 0.0 ? farthest : (double)INFINITY;
}

double GAMC_VECTOR_NAME(gamc_centre)(size_t count, const double *values, double *centred,
                                     double *squares) {
    const double origin = values[0];
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < count; i++) {
        sum += values[i] - origin;
    }
    const double shift = sum / (double)count;
    double sum_of_squares = 0.0;
#pragma omp simd reduction(+ : sum_of_squares)
    for (size_t i = 0; i < count; i++) {
        const double deviation = values[i] - origin - shift;
        centred[i] = deviation;
        sum_of_squares += deviation * deviation;
    }
    *squares += sum_of_squares;
    return origin + shift;
}

void GAMC_VECTOR_NAME(gamc_add_lagged_products)(size_t count, const double *x, size_t first,
                                                double *sums) {
    gamc_lanes products[GAMC_LAG_BLOCK] = {0};
    for (size_t i = 0; i + first < count; i += GAMC_LANES) {
        const gamc_lanes early = gamc_load(x + i);
#pragma GCC unroll 8
        for (size_t j = 0; j < GAMC_LAG_BLOCK; j++) {
            products[j] += early * gamc_load(x + i + first + j);
        }
    }
    for (size_t j = 0; j < GAMC_LAG_BLOCK; j++) {
        sums[j] += gamc_lane_sum(products[j]);
    }
}
