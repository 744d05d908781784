/* Operations on whole vectors. They are plain loops: at the lengths that samplers use, a call
 * into BLAS costs more than the work (tests/bench/bench_dense.c). */
#include <gamc/sdk/dense.h>

#include <string.h>

double gamc_dot(size_t n, const double *x, const double *y) {
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < n; i++) {
        sum += x[i] * y[i];
    }
    return sum;
}

void gamc_add_scaled(size_t n, double a, const double *x, double *y) {
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        y[i] += a * x[i];
    }
}

void gamc_scale(size_t n, double a, double *x) {
    for (size_t i = 0; i < n; i++) {
        x[i] *= a;
    }
}

void gamc_copy(size_t n, const double *from, double *to) {
    memmove(to, from, n * sizeof *to);
}

bool gamc_equal(size_t n, const double *x, const double *y) {
    for (size_t i = 0; i < n; i++) {
        if (x[i] != y[i]) {
            return false;
        }
    }
    return true;
}

bool gamc_all_finite(size_t n, const double *x) {
    /* Zero times an infinity or a NaN is NaN. */
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < n; i++) {
        sum += 0.0 * x[i];
    }
    return sum == 0.0;
}

void gamc_set_diagonal(size_t n, double a, double *matrix) {
    memset(matrix, 0, n * n * sizeof *matrix);
    for (size_t i = 0; i < n; i++) {
        matrix[i * n + i] = a;
    }
}

void gamc_multiply(size_t rows, size_t columns, const double *matrix, const double *x, double *y) {
    for (size_t i = 0; i < rows; i++) {
        y[i] = gamc_dot(columns, matrix + i * columns, x);
    }
}
