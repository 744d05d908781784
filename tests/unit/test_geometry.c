/* The derivatives of the paper's models, and MMALA's gamma. A wrong one only costs efficiency, so
 * no statistical test would find it. */
#include "shared/geometry/langevin.h"
#include "support/fixture.h"

#include <math.h>
#include <stdlib.h>

static const double STEP = 1e-5;

static const char *const models[] = {
    "{use: student-t, dimension: 1}", "{use: student-t, dimension: 2, correlation: -0.5}",
    "{use: student-t, dimension: 11, dof: 4}", "{use: funnel, dimension: 4, scale: 3}",
    ("{use: logistic, data: " SOURCE_DIR "/pipelines/data/logistic.csv}")};

enum { MODEL_COUNT = sizeof models / sizeof *models };

static void check_slopes(size_t count, const double *slopes, const double *above,
                         const double *below) {
    for (size_t i = 0; i < count; i++) {
        CHECK_NEAR(slopes[i], (above[i] - below[i]) / (2.0 * STEP), 1e-6 * (1.0 + fabs(slopes[i])));
    }
}

typedef struct values {
    double log_density, *gradient, *metric;
} values;

static values evaluate(fixture *f, size_t coordinate, double shift) {
    const size_t n = f->target->dimension;
    double *x = gamc_doubles(test_arena(), n);
    values result = {0.0, gamc_doubles(test_arena(), n), gamc_doubles(test_arena(), n * n)};
    gamc_copy(n, f->chain.state.position, x);
    x[coordinate] += shift;
    REQUIRE_OK(f->target->metric(f->target->context, x, &result.log_density, result.gradient,
                                 result.metric, &f->error),
               &f->error);
    return result;
}

static void each_derivative_is_that_of_the_one_before(void) {
    for (size_t m = 0; m < MODEL_COUNT; m++) {
        fixture *f = open_fixture(TEXT("model: %s", models[m]));
        const size_t n = f->target->dimension;
        CU_ASSERT(f->target->native & GAMC_METRIC_DERIVATIVES);
        double *derivatives = gamc_doubles(test_arena(), n * n * n);
        REQUIRE_OK(f->target->metric_derivatives(f->target->context, f->chain.state.position,
                                                 derivatives, &f->error),
                   &f->error);
        const values at = evaluate(f, 0, 0.0);
        CHECK_NEAR(at.log_density, f->chain.state.log_density, 1e-12);
        for (size_t k = 0; k < n; k++) {
            const values above = evaluate(f, k, STEP);
            const values below = evaluate(f, k, -STEP);
            check_slopes(1, at.gradient + k, &above.log_density, &below.log_density);
            check_slopes(n, at.metric + k * n, below.gradient, above.gradient);
            check_slopes(n * n, derivatives + k * n * n, above.metric, below.metric);
        }
        close_fixture(f);
    }
}

static void the_student_t_has_the_papers_scale_matrix_on_each_vector_path(void) {
    static const char *const paths[] = {"portable", "avx2", "avx512"};
    static const size_t dimensions[] = {1, 2, 3, 9, 10, 20, 131};
    for (size_t i = 0; i < 3 * sizeof dimensions / sizeof *dimensions; i++) {
        const size_t n = dimensions[i / 3];
        setenv("GAMC_VECTOR", paths[i % 3], 1);
        fixture *f = open_fixture(TEXT("model: {use: student-t, dimension: %zu}", n));
        double *scale = gamc_doubles(test_arena(), n * n);
        for (size_t row = 0; row < n; row++) {
            for (size_t column = 0; column < n; column++) {
                scale[row * n + column] =
                    28.0 / 30.0 * pow(0.9, fabs((double)row - (double)column));
            }
        }
        REQUIRE(gamc_cholesky(n, scale, scale));
        const values at = evaluate(f, 0, 0.0);
        double *x = f->chain.state.position;
        gamc_factor_solve(n, scale, x);
        const double square = gamc_dot(n, x, x);
        CHECK_NEAR(at.log_density, -0.5 * (30.0 + (double)n) * log1p(square / 30.0), 1e-9);
        gamc_factor_solve_transposed(n, scale, x);
        for (size_t k = 0; k < n; k++) {
            CHECK_NEAR(at.gradient[k], -(30.0 + (double)n) / (30.0 + square) * x[k], 1e-9);
        }
        close_fixture(f);
    }
    unsetenv("GAMC_VECTOR");
}

static double *inverse_metric(fixture *f, size_t coordinate, double shift) {
    gamc_manifold *manifold = f->chain.kernel;
    gamc_local_point *point = &manifold->there;
    gamc_copy(manifold->n, f->chain.state.position, point->position);
    point->position[coordinate] += shift;
    REQUIRE_OK(gamc_manifold_evaluate(manifold, point, &f->error), &f->error);
    double *inverse = gamc_doubles(test_arena(), manifold->n * manifold->n);
    gamc_factor_inverse(manifold->n, point->factor, inverse);
    return inverse;
}

/* gamma[i] = 1/2 sum over j of d G^-1[i][j] / d x[j] */
static void check_gamma(fixture *f) {
    gamc_manifold *manifold = f->chain.kernel;
    const size_t n = manifold->n;
    double *expected = gamc_doubles(test_arena(), n);
    for (size_t j = 0; j < n; j++) {
        gamc_add_scaled(n, 0.25 / STEP, inverse_metric(f, j, STEP) + j * n, expected);
        gamc_add_scaled(n, -0.25 / STEP, inverse_metric(f, j, -STEP) + j * n, expected);
    }
    const double *inverse = inverse_metric(f, 0, 0.0);
    const gamc_local_point *point = &manifold->there;
    gamc_langevin_drift(manifold, point);
    gamc_factor_solve_transposed(n, point->factor, manifold->drift);
    const double size = sqrt(gamc_dot(n, expected, expected));
    CU_ASSERT(size > 1e-6);
    for (size_t i = 0; i < n; i++) {
        const double gamma =
            manifold->drift[i] - 0.5 * gamc_dot(n, inverse + i * n, point->gradient);
        CHECK_NEAR(gamma, expected[i], 1e-4 * size);
    }
}

static void gamma_matches_finite_differences(void) {
    static const char *const samplers[] = {"mmala",
                                           "{use: mmala, softabs_alpha: 30, softabs_units: model}"};
    for (size_t i = 0; i < 2 * (size_t)MODEL_COUNT; i++) {
        fixture *f = open_fixture(TEXT("model: %s\nsampler: %s\nrun: {warmup: 200, seed: 1}",
                                       models[i / 2], samplers[i % 2]));
        for (int point = 0; point < 3; point++) {
            sample_positions(f, 20);
            check_gamma(f);
        }
        close_fixture(f);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(each_derivative_is_that_of_the_one_before),
                               TEST(the_student_t_has_the_papers_scale_matrix_on_each_vector_path),
                               TEST(gamma_matches_finite_differences),
                               {0}};
    return run_suite(argc, argv, cases);
}
