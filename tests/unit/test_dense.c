#include "sdk/dense/eigen.h"
#include "support/fixture.h"

#include <gamc/sdk/dense.h>

#include <float.h>
#include <math.h>

/* On both sides of the order where OpenBLAS takes over. */
static const size_t orders[] = {1, 2, 7, 31, 32, 50};

/* Positive definite: 0.8^|i - j|, with unequal scales. */
static double *make_matrix(size_t n) {
    double *matrix = gamc_doubles(test_arena(), n * n);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            matrix[i * n + j] =
                pow(0.8, fabs((double)i - (double)j)) * (double)((1 + i % 3) * (1 + j % 3));
        }
    }
    return matrix;
}

static double *make_vector(size_t n) {
    double *x = gamc_doubles(test_arena(), n);
    for (size_t i = 0; i < n; i++) {
        x[i] = sin(1.0 + 2.0 * (double)i);
    }
    return x;
}

static double *make_factor(size_t n) {
    double *factor = make_matrix(n);
    REQUIRE(gamc_cholesky(n, factor, factor));
    return factor;
}

static void check_same(size_t count, const double *actual, const double *expected) {
    for (size_t i = 0; i < count; i++) {
        CHECK_NEAR(actual[i], expected[i], 1e-11);
    }
}

static void products_and_solves_match_the_matrix(void) {
    for (size_t k = 0; k < sizeof orders / sizeof *orders; k++) {
        const size_t n = orders[k];
        const double *factor = make_factor(n);
        double *x = make_vector(n);
        double *expected = gamc_doubles(test_arena(), n);
        gamc_multiply(n, n, make_matrix(n), x, expected);
        gamc_factor_multiply_transposed(n, factor, x);
        gamc_factor_multiply(n, factor, x);
        check_same(n, x, expected);
        gamc_factor_solve(n, factor, x);
        gamc_factor_solve_transposed(n, factor, x);
        check_same(n, x, make_vector(n));
        double *inverse = gamc_doubles(test_arena(), n * n);
        gamc_factor_inverse(n, factor, inverse);
        gamc_multiply(n, n, inverse, expected, x);
        check_same(n, x, make_vector(n));
    }
}

static void rank_one_changes_match_the_matrix(void) {
    for (size_t k = 0; k < sizeof orders / sizeof *orders; k++) {
        const size_t n = orders[k];
        const double *x = make_vector(n);
        double *expected = make_matrix(n);
        for (size_t i = 0; i < n; i++) {
            gamc_add_scaled(n, x[i], x, expected + i * n);
        }
        double *factor = make_factor(n);
        double *product = gamc_doubles(test_arena(), n * n);
        gamc_factor_update(n, factor, make_vector(n));
        gamc_factor_product(n, factor, product);
        check_same(n * n, product, expected);
        CU_ASSERT(gamc_factor_downdate(n, factor, make_vector(n)));
        check_same(n * n, factor, make_factor(n));
    }
}

/* Element (i, j) is judged against the scales of i and j, so a small variance cannot hide. */
static bool factors(size_t n, const double *factor, const double *matrix, const double *scales,
                    double tolerance) {
    double *product = gamc_doubles(test_arena(), n * n);
    gamc_factor_product(n, factor, product);
    bool right = true;
    for (size_t j = 0; j < n; j++) {
        right = right && factor[j * n + j] > 0.0;
        for (size_t i = 0; i < n; i++) {
            right =
                right && (i >= j || factor[j * n + i] == 0.0) &&
                fabs(product[j * n + i] - matrix[j * n + i]) <= tolerance * scales[i] * scales[j];
        }
    }
    return right;
}

/* A rotation is backward stable: each change adds an error of a few n epsilon, in the units of the
 * largest variances so far (Bojanczyk, Brent, Van Dooren and de Hoog 1987). */
static void random_rank_one_changes_are_stable_in_any_units(void) {
    enum { MOST = 40, CHANGES = 30 };
    const gamc_random *random = test_random(1);
    for (int trial = 0; trial < 200; trial++) {
        const size_t n = 1 + (size_t)(MOST * gamc_uniform(random));
        double matrix[MOST * MOST] = {0};
        double factor[MOST * MOST] = {0};
        double scales[MOST];
        for (size_t i = 0; i < n; i++) {
            scales[i] = factor[i * n + i] = pow(10.0, 24.0 * gamc_uniform(random) - 12.0);
            matrix[i * n + i] = scales[i] * scales[i];
        }
        for (int change = 0; change < CHANGES; change++) {
            /* With x = L z, the matrix less x x' is positive definite just where |z| < 1. */
            const double sign = gamc_uniform(random) < 0.5 ? -1.0 : 1.0;
            const double length =
                sign < 0.0 ? 0.999 * gamc_uniform(random) : exp(gamc_normal(random));
            double x[MOST];
            gamc_normals(random, n, x);
            gamc_scale(n, length / sqrt(gamc_dot(n, x, x)), x);
            gamc_factor_multiply(n, factor, x);
            for (size_t i = 0; i < n; i++) {
                gamc_add_scaled(n, sign * x[i], x, matrix + i * n);
                scales[i] = fmax(scales[i], sqrt(matrix[i * n + i]));
            }
            if (sign > 0.0) {
                gamc_factor_update(n, factor, x);
            } else {
                REQUIRE(gamc_factor_downdate(n, factor, x));
            }
        }
        CHECK(factors(n, factor, matrix, scales, 4.0 * CHANGES * (double)n * DBL_EPSILON),
              "trial %d, of order %zu", trial, n);
        double beyond[MOST];
        gamc_normals(random, n, beyond);
        gamc_scale(n, 1.001 / sqrt(gamc_dot(n, beyond, beyond)), beyond);
        gamc_factor_multiply(n, factor, beyond);
        CHECK(!gamc_factor_downdate(n, factor, beyond), "trial %d went past singular", trial);
    }
}

static void eigenpairs_solve_the_matrix(void) {
    const size_t n = 7;
    gamc_eigen eigen = gamc_eigen_create(test_arena(), n + 2);
    REQUIRE(gamc_eigen_decompose(&eigen, n, make_matrix(n)));
    double log_determinant = 0.0;
    for (size_t k = 0; k < n; k++) {
        double *image = gamc_doubles(test_arena(), n);
        gamc_multiply(n, n, make_matrix(n), eigen.vectors + k * n, image);
        gamc_scale(n, 1.0 / eigen.values[k], image);
        check_same(n, image, eigen.vectors + k * n);
        log_determinant += log(eigen.values[k]);
    }
    CHECK_NEAR(2.0 * gamc_factor_log_determinant(n, make_factor(n)), log_determinant, 1e-11);
}

static void bad_matrices_are_refused(void) {
    double factor[4];
    CU_ASSERT_FALSE(gamc_cholesky(2, (const double[]){1, 2, 2, 1}, factor));
    CU_ASSERT_FALSE(gamc_cholesky(2, (const double[]){1, 0, 0, NAN}, factor));
    CU_ASSERT_FALSE(gamc_cholesky(2, (const double[]){INFINITY, 0, 0, 1}, factor));
    gamc_set_diagonal(2, 1.0, factor);
    CU_ASSERT_FALSE(gamc_factor_downdate(2, factor, (double[]){0.8, 0.8}));
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(products_and_solves_match_the_matrix),
                               TEST(rank_one_changes_match_the_matrix),
                               TEST(random_rank_one_changes_are_stable_in_any_units),
                               TEST(eigenpairs_solve_the_matrix),
                               TEST(bad_matrices_are_refused),
                               {0}};
    return run_suite(argc, argv, cases);
}
