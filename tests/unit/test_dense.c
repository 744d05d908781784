#include "support/suite.h"

#include <gamc/sdk/dense.h>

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
                               TEST(eigenpairs_solve_the_matrix),
                               TEST(bad_matrices_are_refused),
                               {0}};
    return run_suite(argc, argv, cases);
}
