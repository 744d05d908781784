/* Cholesky factors: making them, and multiplying and solving with them. */
#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <lapack.h>
#include <math.h>
#include <string.h>

/* Below this order a call into OpenBLAS costs more than it saves (tests/bench/bench_dense.c). */
enum { BLAS_FROM_ORDER = 32 };

static void mirror_lower(size_t n, double *matrix) {
    for (size_t j = 0; j < n; j++) {
        for (size_t i = j + 1; i < n; i++) {
            matrix[i * n + j] = matrix[j * n + i];
        }
    }
}

bool gamc_cholesky(size_t n, const double *matrix, double *factor) {
    if (!gamc_all_finite(n * n, matrix)) {
        return false;
    }
    gamc_copy(n * n, matrix, factor);
    const int order = (int)n;
    int fault = 0;
    LAPACK_dpotrf("L", &order, factor, &order, &fault);
    if (fault != 0) {
        return false;
    }
    for (size_t j = 1; j < n; j++) {
        memset(factor + j * n, 0, j * sizeof *factor);
    }
    return true;
}

void gamc_factor_inverse(size_t n, const double *factor, double *inverse) {
    gamc_copy(n * n, factor, inverse);
    const int order = (int)n;
    int fault = 0; /* only a zero in the diagonal is one, and a factor has none */
    LAPACK_dpotri("L", &order, inverse, &order, &fault);
    mirror_lower(n, inverse);
}

void gamc_factor_product(size_t n, const double *factor, double *matrix) {
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, (int)n, (int)n, 1.0, factor, (int)n, 0.0,
                matrix, (int)n);
    mirror_lower(n, matrix);
}

double gamc_factor_log_determinant(size_t n, const double *factor) {
    double sum = 0.0;
    for (size_t i = 0; i < n; i++) {
        sum += log(factor[i * n + i]);
    }
    return sum;
}

void gamc_factor_multiply(size_t n, const double *factor, double *x) {
    if (n >= BLAS_FROM_ORDER) {
        cblas_dtrmv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, factor, (int)n,
                    x, 1);
        return;
    }
    for (size_t i = n; i-- > 0;) {
        double sum = 0.0;
        for (size_t j = 0; j <= i; j++) {
            sum += factor[j * n + i] * x[j];
        }
        x[i] = sum;
    }
}

void gamc_factor_multiply_transposed(size_t n, const double *factor, double *x) {
    if (n >= BLAS_FROM_ORDER) {
        cblas_dtrmv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, (int)n, factor, (int)n, x,
                    1);
        return;
    }
    for (size_t j = 0; j < n; j++) {
        double sum = 0.0;
        for (size_t i = j; i < n; i++) {
            sum += factor[j * n + i] * x[i];
        }
        x[j] = sum;
    }
}

void gamc_factor_solve(size_t n, const double *factor, double *x) {
    if (n >= BLAS_FROM_ORDER) {
        cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, factor, (int)n,
                    x, 1);
        return;
    }
    for (size_t i = 0; i < n; i++) {
        double rest = x[i];
        for (size_t j = 0; j < i; j++) {
            rest -= factor[j * n + i] * x[j];
        }
        x[i] = rest / factor[i * n + i];
    }
}

void gamc_factor_solve_transposed(size_t n, const double *factor, double *x) {
    if (n >= BLAS_FROM_ORDER) {
        cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, (int)n, factor, (int)n, x,
                    1);
        return;
    }
    for (size_t j = n; j-- > 0;) {
        double rest = x[j];
        for (size_t i = n - 1; i > j; i--) {
            rest -= factor[j * n + i] * x[i];
        }
        x[j] = rest / factor[j * n + j];
    }
}
