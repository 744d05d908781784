/* L L' +- x x' by plane rotations, circular for an update and hyperbolic for a downdate. Each
 * turns one element of x into zero against the diagonal of L (Gill, Golub, Murray and Saunders
 * 1974). LAPACK has no such routine. */
#include <gamc/sdk/dense.h>

#include <math.h>

void gamc_factor_update(size_t n, double *factor, double *x) {
    for (size_t j = 0; j < n; j++) {
        double *column = factor + j * n;
        const double length = sqrt(column[j] * column[j] + x[j] * x[j]);
        if (length == 0.0) {
            continue;
        }
        const double cosine = column[j] / length;
        const double sine = x[j] / length;
        column[j] = length;
#pragma omp simd
        for (size_t i = j + 1; i < n; i++) {
            const double old = column[i];
            column[i] = cosine * old + sine * x[i];
            x[i] = cosine * x[i] - sine * old;
        }
    }
}

bool gamc_factor_downdate(size_t n, double *factor, double *x) {
    for (size_t j = 0; j < n; j++) {
        double *column = factor + j * n;
        const double square = (column[j] - x[j]) * (column[j] + x[j]);
        if (!(square > 0.0)) {
            return false;
        }
        const double length = sqrt(square);
        const double cosine = length / column[j];
        const double secant = column[j] / length;
        const double sine = x[j] / column[j];
        column[j] = length;
#pragma omp simd
        for (size_t i = j + 1; i < n; i++) {
            column[i] = (column[i] - sine * x[i]) * secant;
            x[i] = cosine * x[i] - sine * column[i];
        }
    }
    return true;
}
