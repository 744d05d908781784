#include "band.h"
#include "support/simd/lanes.h"

double GAMC_VECTOR_NAME(band_form)(const band *matrix, const double *x) {
    const size_t last = matrix->n - 1;
    if (last == 0) {
        return matrix->end * x[0] * x[0];
    }
    const double middle = matrix->middle;
    const double twice_beside = 2.0 * matrix->beside;
    gamc_lanes sums = {0};
    size_t i = 1;
    for (; i + GAMC_LANES <= last; i += GAMC_LANES) {
        const gamc_lanes here = gamc_load(x + i);
        sums += here * (middle * here + twice_beside * gamc_load(x + i + 1));
    }
    double sum =
        x[0] * (matrix->end * x[0] + twice_beside * x[1]) + matrix->end * x[last] * x[last];
    for (; i < last; i++) {
        sum += x[i] * (middle * x[i] + twice_beside * x[i + 1]);
    }
    return sum + gamc_lane_sum(sums);
}

void GAMC_VECTOR_NAME(band_product)(const band *matrix, double factor, const double *x, double *y) {
    const size_t last = matrix->n - 1;
    const double end = factor * matrix->end;
    if (last == 0) {
        y[0] = end * x[0];
        return;
    }
    const double middle = factor * matrix->middle;
    const double beside = factor * matrix->beside;
    y[0] = end * x[0] + beside * x[1];
#pragma omp simd
    for (size_t i = 1; i < last; i++) {
        y[i] = middle * x[i] + beside * (x[i - 1] + x[i + 1]);
    }
    y[last] = end * x[last] + beside * x[last - 1];
}
