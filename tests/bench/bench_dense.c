/* The SDK's short loops beside the OpenBLAS calls that they stand in for. A ratio below 1 favours
 * the SDK. From order 32 on, its triangular operations are those calls. */
#include "host/system/machine.h"

#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>

#include <cblas.h>

enum { OPERATIONS = 20000000 };

static double time_loops(size_t n, const double *factor, double *x, double *y, bool blas) {
    const int order = (int)n;
    const double start = gamc_thread_seconds();
    for (size_t i = 0; i < OPERATIONS / (n * n); i++) {
        if (blas) {
            cblas_dtrmv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, order, factor, order,
                        x, 1);
            cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, order, factor, order,
                        x, 1);
            cblas_daxpy(order, 1e-9 * cblas_ddot(order, x, 1, x, 1), x, 1, y, 1);
        } else {
            gamc_factor_multiply(n, factor, x);
            gamc_factor_solve(n, factor, x);
            gamc_add_scaled(n, 1e-9 * gamc_dot(n, x, x), x, y);
        }
    }
    return gamc_thread_seconds() - start;
}

int main(void) {
    static const size_t orders[] = {4, 8, 16, 24, 31, 64};
    openblas_set_num_threads(1);
    puts("order  SDK / OpenBLAS, for a product, a solve, a dot and an axpy");
    for (size_t k = 0; k < sizeof orders / sizeof *orders; k++) {
        const size_t n = orders[k];
        gamc_arena arena = {0};
        double *factor = gamc_doubles(&arena, n * n);
        double *x = gamc_doubles(&arena, n);
        double *y = gamc_doubles(&arena, n);
        if (arena.failed) {
            return 1;
        }
        gamc_set_diagonal(n, 2.0, factor);
        x[0] = 1.0;
        printf("%5zu  %.2f\n", n,
               time_loops(n, factor, x, y, false) / time_loops(n, factor, x, y, true));
        gamc_arena_free(&arena);
    }
    return 0;
}
