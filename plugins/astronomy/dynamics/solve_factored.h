#ifndef ASTRONOMY_DYNAMICS_SOLVE_FACTORED_H
#define ASTRONOMY_DYNAMICS_SOLVE_FACTORED_H

#include <gamc/sdk/dense.h>

/* x = (L L')^-1 x, for a Cholesky factor L. */
static inline void solve_factored(size_t n, const double *factor, double *x) {
    gamc_factor_solve(n, factor, x);
    gamc_factor_solve_transposed(n, factor, x);
}

#endif
