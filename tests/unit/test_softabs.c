#include "sdk/dense/eigen.h"
#include "shared/geometry/softabs.h"
#include "support/fixture.h"

#include <math.h>

enum { N = 6, SIZE = N * N };

static void random_symmetric(const gamc_random *random, double *matrix) {
    for (size_t i = 0; i < N; i++) {
        for (size_t j = 0; j <= i; j++) {
            matrix[i * N + j] = matrix[j * N + i] = gamc_normal(random);
        }
    }
}

/* The matrix with these eigenvalues, and with eigenvectors that depend on the seed alone. */
static void with_eigenvalues(uint64_t seed, const double *values, double *matrix) {
    gamc_eigen eigen = gamc_eigen_create(test_arena(), N);
    random_symmetric(test_random(seed), matrix);
    REQUIRE(gamc_eigen_decompose(&eigen, N, matrix));
    gamc_set_diagonal(N, 0.0, matrix);
    for (size_t k = 0; k < N; k++) {
        const double *vector = eigen.vectors + k * N;
        for (size_t i = 0; i < N; i++) {
            gamc_add_scaled(N, values[k] * vector[i], vector, matrix + i * N);
        }
    }
}

static void check_close(const double *actual, const double *expected, double tolerance) {
    const double scale = sqrt(gamc_dot(SIZE, expected, expected));
    for (size_t i = 0; i < SIZE; i++) {
        CHECK_NEAR(actual[i], expected[i], tolerance * scale);
    }
}

static const struct {
    double alpha;
    double values[N];
} spectra[] = {
    {1.0, {-3.5, -1e-9, 0.004, 1.0, 1.0, 3.7}},   /* the rational approximant, to its edge */
    {1.0, {-30.0, -1e-9, 0.004, 1.0, 1.0, 8.0}},  /* beyond its reach */
    {1000.0, {0.02, 0.5, 1.0, 1.0, 2.0, 9.0}},    /* saturated */
    {1000.0, {-2.0, -1e-3, 2e-6, 1e-3, 2.0, 2.0}} /* nearly |H|, with a pair that differ in sign */
};

enum { SPECTRUM_COUNT = sizeof spectra / sizeof *spectra };

static void check_formula(uint64_t seed, double alpha, const double *values) {
    double softened[N];
    for (size_t k = 0; k < N; k++) {
        softened[k] = values[k] / tanh(alpha * values[k]) * tanh(alpha);
    }
    double matrix[SIZE];
    double expected[SIZE];
    double metric[SIZE];
    with_eigenvalues(seed, values, matrix);
    with_eigenvalues(seed, softened, expected);
    gamc_softabs softabs = gamc_softabs_create(test_arena(), N, alpha);
    REQUIRE(gamc_softabs_apply(&softabs, matrix, metric));
    check_close(metric, expected, 1e-11);
    CHECK(gamc_cholesky(N, metric, metric), "seed %d gives no definite metric", (int)seed);

    /* The map is homogeneous but for alpha, so along H itself its derivative is known exactly. */
    for (size_t k = 0; k < N; k++) {
        const double x = alpha * values[k];
        softened[k] -= tanh(alpha) / alpha * pow(x / sinh(x), 2.0);
    }
    const double scale = sqrt(gamc_dot(SIZE, expected, expected));
    with_eigenvalues(seed, softened, expected);
    REQUIRE(gamc_softabs_differentiate(&softabs, matrix));
    for (size_t i = 0; i < SIZE; i++) {
        CHECK_NEAR(matrix[i], expected[i], 1e-9 * scale);
    }
}

static void each_eigenvalue_follows_the_formula(void) {
    for (size_t i = 0; i < SPECTRUM_COUNT; i++) {
        check_formula(i, spectra[i].alpha, spectra[i].values);
    }
}

/* Of any size and spread, so that they fall on both sides of each change of method, and some with
 * eigenvalues that are equal, nearly equal, or opposite. */
static void so_do_random_spectra(void) {
    const gamc_random *random = test_random(1);
    for (uint64_t trial = 0; trial < 2000; trial++) {
        const double alpha = pow(10.0, 5.0 * gamc_uniform(random) - 1.0);
        const double size = pow(10.0, 6.0 * gamc_uniform(random) - 3.0) / alpha;
        const double spread = 3.0 * gamc_uniform(random);
        double values[N];
        for (size_t k = 0; k < N; k++) {
            const double sign = trial % 2 && gamc_uniform(random) < 0.5 ? -1.0 : 1.0;
            const double nearly = 1.0 + pow(10.0, -20.0 * gamc_uniform(random));
            const bool repeats = k > 0 && gamc_uniform(random) < 0.25;
            values[k] = sign * (repeats ? values[k - 1] * nearly
                                        : size * exp(spread * gamc_normal(random)));
        }
        check_formula(trial, alpha, values);
    }
}

static void the_derivative_matches_finite_differences(void) {
    static const double step = 1e-7;
    static const double units[N] = {0.9, 1.0, 1.1, 1.2, 1.3, 1.4};
    for (size_t i = 0; i < SPECTRUM_COUNT; i++) {
        gamc_softabs softabs = gamc_softabs_create(test_arena(), N, spectra[i].alpha);
        double matrix[SIZE];
        double direction[SIZE];
        double above[SIZE];
        double below[SIZE];
        for (int referred = 0; referred < 2; referred++) {
            with_eigenvalues(9, units, matrix);
            REQUIRE(!referred || gamc_softabs_refer(&softabs, matrix));
            with_eigenvalues(i, spectra[i].values, matrix);
            random_symmetric(test_random(20 + i), direction);
            gamc_add_scaled(SIZE, step, direction, matrix);
            REQUIRE(gamc_softabs_apply(&softabs, matrix, above));
            gamc_add_scaled(SIZE, -2.0 * step, direction, matrix);
            REQUIRE(gamc_softabs_apply(&softabs, matrix, below));
            gamc_add_scaled(SIZE, -1.0, below, above);
            gamc_scale(SIZE, 0.5 / step, above);
            gamc_add_scaled(SIZE, step, direction, matrix);
            REQUIRE(gamc_softabs_apply(&softabs, matrix, below));
            REQUIRE(gamc_softabs_differentiate(&softabs, direction));
            check_close(direction, above, 1e-6);
        }
    }
}

static void rescale(double power, double *matrix) {
    static const double units[N] = {1e-8, 1e8, 1.0, 1e-3, 1e5, 7.0};
    for (size_t i = 0; i < SIZE; i++) {
        matrix[i] *= pow(units[i / N] * units[i % N], power);
    }
}

static void with_a_reference_units_do_not_matter(void) {
    double metrics[2][SIZE];
    for (size_t power = 0; power < 2; power++) {
        gamc_softabs softabs = gamc_softabs_create(test_arena(), N, 1.0);
        double matrix[SIZE];
        with_eigenvalues(1, (const double[]){-1.0, 0.5, 1.0, 2.0, 3.0, 4.0}, matrix);
        rescale((double)power, matrix);
        REQUIRE(gamc_softabs_refer(&softabs, matrix));
        with_eigenvalues(2, spectra[1].values, matrix);
        rescale((double)power, matrix);
        REQUIRE(gamc_softabs_apply(&softabs, matrix, metrics[power]));
        rescale(-(double)power, metrics[power]);
    }
    check_close(metrics[1], metrics[0], 1e-10);
}

static void the_reference_is_its_own_metric(void) {
    gamc_softabs softabs = gamc_softabs_create(test_arena(), N, 1.0);
    double matrix[SIZE];
    double metric[SIZE];
    with_eigenvalues(1, spectra[2].values, matrix);
    REQUIRE(gamc_softabs_refer(&softabs, matrix));
    REQUIRE(gamc_softabs_apply(&softabs, matrix, metric));
    check_close(metric, matrix, 1e-12);
}

static void zero_has_a_metric_and_nan_has_none(void) {
    gamc_softabs softabs = gamc_softabs_create(test_arena(), N, 1000.0);
    double matrix[SIZE] = {0};
    double metric[SIZE];
    double floor[SIZE];
    gamc_set_diagonal(N, 1e-3, floor);
    CU_ASSERT_FALSE(gamc_softabs_refer(&softabs, matrix));
    REQUIRE(gamc_softabs_apply(&softabs, matrix, metric));
    check_close(metric, floor, 1e-14);
    matrix[0] = NAN;
    CU_ASSERT_FALSE(gamc_softabs_refer(&softabs, matrix));
    CU_ASSERT_FALSE(gamc_softabs_apply(&softabs, matrix, metric));
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(each_eigenvalue_follows_the_formula),
                               TEST(so_do_random_spectra),
                               TEST(the_derivative_matches_finite_differences),
                               TEST(with_a_reference_units_do_not_matter),
                               TEST(the_reference_is_its_own_metric),
                               TEST(zero_has_a_metric_and_nan_has_none),
                               {0}};
    return run_suite(argc, argv, cases);
}
