/* Dense linear algebra on symmetric matrices. Nothing here allocates or keeps state. An output
 * may overlap an input only where that is said.
 *
 * A "factor" is the lower triangular L of A = L L', stored column by column: L[i][j] is
 * factor[j * n + i], and the other triangle is zero. Its columns are what the products and the
 * rank-one update run along. */
#ifndef GAMC_SDK_DENSE_H
#define GAMC_SDK_DENSE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

double gamc_dot(size_t n, const double *x, const double *y);
/* y += a x */
void gamc_add_scaled(size_t n, double a, const double *x, double *y);
void gamc_scale(size_t n, double a, double *x);
void gamc_copy(size_t n, const double *from, double *to);
bool gamc_equal(size_t n, const double *x, const double *y);
bool gamc_all_finite(size_t n, const double *x);
/* matrix = a I, which is also the factor of a^2 I */
void gamc_set_diagonal(size_t n, double a, double *matrix);
/* y = A x, for any rows * columns matrix */
void gamc_multiply(size_t rows, size_t columns, const double *matrix, const double *x, double *y);

/* False where `matrix` is not positive definite or not finite. `factor` may be `matrix`. */
bool gamc_cholesky(size_t n, const double *matrix, double *factor);
/* inverse = (L L')^-1. `inverse` may be `factor`. */
void gamc_factor_inverse(size_t n, const double *factor, double *inverse);
/* matrix = L L' */
void gamc_factor_product(size_t n, const double *factor, double *matrix);
/* log det L, which is half of log det A */
double gamc_factor_log_determinant(size_t n, const double *factor);

/* In place and O(n^2): x = L x, L' x, L^-1 x and L'^-1 x. */
void gamc_factor_multiply(size_t n, const double *factor, double *x);
void gamc_factor_multiply_transposed(size_t n, const double *factor, double *x);
void gamc_factor_solve(size_t n, const double *factor, double *x);
void gamc_factor_solve_transposed(size_t n, const double *factor, double *x);

/* L L' += x x', in O(n^2). It overwrites x. */
void gamc_factor_update(size_t n, double *factor, double *x);
/* L L' -= x x'. It overwrites x. False where the result is not positive definite, and then the
 * factor is spoilt. */
bool gamc_factor_downdate(size_t n, double *factor, double *x);

#ifdef __cplusplus
}
#endif

#endif
