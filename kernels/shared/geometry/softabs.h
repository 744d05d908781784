/* SoftAbs: a smooth map from a symmetric matrix H to a positive definite one G. Each eigenvalue
 * l becomes l coth(alpha l), which is near |l| and never below 1 / alpha. All are then
 * divided by coth(alpha), so that 1 stays 1; from alpha = 19 on, that changes nothing.
 *
 * That floor has units, so the eigenvalues are taken relative to a reference metric. It starts as
 * the identity. With one near the target's typical curvature, no choice of units matters. */
#ifndef GAMC_SHARED_SOFTABS_H
#define GAMC_SHARED_SOFTABS_H

#include "sdk/dense/eigen.h"

#include <gamc/sdk/dense.h>

typedef struct gamc_softabs {
    size_t n;
    double alpha;
    double *reference; /* a factor (dense.h) */

    /* Of the last matrix mapped. */
    gamc_eigen eigen;
    double *whitened, *basis, *dual_basis, *slopes;
    bool unchanged;    /* all eigenvalues were so large that G = H */
    bool decomposed;   /* the eigenvalues and basis are up to date */
    bool differential; /* the dual basis and slopes are up to date */
    double *scratch;
} gamc_softabs;

/* Check the arena afterwards. Nothing else here allocates. */
gamc_softabs gamc_softabs_create(gamc_arena *arena, size_t n, double alpha);

/* Makes the reference |typical|, where `typical` is symmetric, such as a mean of Hessians. False,
 * with the reference as it was, where that is zero or not finite. */
bool gamc_softabs_refer(gamc_softabs *softabs, const double *typical);

/* `metric` is not `matrix`. False where `matrix` is not finite. */
bool gamc_softabs_apply(gamc_softabs *softabs, const double *matrix, double *metric);

/* In place, turns a derivative of the last matrix mapped into that of its metric. False where
 * LAPACK does not converge. */
bool gamc_softabs_differentiate(gamc_softabs *softabs, double *derivative);

#endif
