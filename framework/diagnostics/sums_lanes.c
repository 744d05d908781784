#include "sums.h"

#include <gamc/common/lanes.h>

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
