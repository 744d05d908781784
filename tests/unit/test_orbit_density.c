/* The radial-velocity density, on every vector path and with every kind of parameter. */
#include "support/fixture.h"
#include "support/simd/vector.h"
#include "support/stars.h"

#include <gamc/ext/observed.h>
#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum { MOST = 24, POINTS = 11 };

static const char truth[] =
    "seed: 3, count: 301, start: 2455000, span: 900, uncertainty: [2, 3], jitter: [2, 0], "
    "offset: [-31000, 12], slope: 0.01, planets: ["
    "{period: 3.3, K: 9, e: 0.1, omega: 359 deg, conjunction: 2455100}, "
    "{period: 140, K: 25, e: 0.7, omega: 200 deg, periastron: 2455400}]";

static const struct {
    const char *options, *planets;
} models[] = {
    {"jitter: true", "[{period: 3.3}, {period: 140}]"},
    {"trend: linear", "0"},
    {"trend: quadratic, likelihood: student-t, epoch: 2455000, angle_unit: deg",
     "[{period: 140, M0: {normal: [50, 40], unit: deg}}, {period: 3.3, circular: true}]"},
    {"likelihood: student-t, dof: 4, jitter: {log_uniform: [0.1, 20]}, slope: {normal: [0, 0.1]}",
     "[{period: {fixed: 3.3}, conjunction: 2455100, e: {beta: [0.867, 3.03]}}, "
     "{period: {normal: [140, 1]}, periastron: {uniform: [2455390, 2455410]}, omega: 200 deg}]"},
    {"instruments: {1: {jitter: 2}, 2: {offset: 12}}, star_mass: 1",
     "[{period: 3.3, e: 0.1, conjunction: {normal: [2455100, 0.01]}, K: {uniform: [0, 50]}}, "
     "{period: {near: 140, log_uniform: [100, 200]}, K: 25, e: {uniform: [0.5, 0.9]}, "
     "omega: {uniform: [3, 4], unit: rad}}]"}};

typedef void model_check(fixture *f, const double *points);

static void check_each_model(model_check *check) {
    simulate_star(truth);
    const gamc_vector_path widest = gamc_vector_level();
    for (gamc_vector_path path = 0; path <= widest; path++) {
        setenv("GAMC_VECTOR", gamc_vector_path_name(path), 1);
        for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
            fixture *f = open_fixture(
                star_model_line(TEXT("data: star.csv, %s", models[i].options), models[i].planets));
            CHECK_CONTAINS(journal_text(&f->journal), gamc_vector_path_name(path));
            const size_t n = f->target->dimension;
            REQUIRE(n <= MOST);
            double points[POINTS * MOST];
            gamc_normals(f->random, POINTS * n, points);
            gamc_scale(n, 6.0, points); /* one beyond the splines' knots */
            check(f, points);
            close_fixture(f);
        }
    }
}

typedef struct expansion {
    double value, gradient[MOST], metric[MOST * MOST];
} expansion;

static expansion expand(fixture *f, bool prior, const double *x) {
    expansion at = {0};
    REQUIRE_OK((prior ? f->model.prior->log_prior
                      : f->model.metric->metric)(f->model.instance, f->chain.evaluator.workspace, x,
                                                 &at.value, at.gradient, at.metric, &f->error),
               &f->error);
    return at;
}

static void check_differences(fixture *f, bool prior, const double *point) {
    const double step = 1e-4;
    const size_t n = f->target->dimension;
    const expansion at = expand(f, prior, point);
    for (size_t i = 0; i < n; i++) {
        double x[MOST];
        gamc_copy(n, point, x);
        x[i] = point[i] + step;
        const expansion above = expand(f, prior, x);
        x[i] = point[i] - step;
        const expansion below = expand(f, prior, x);
        CHECK_NEAR(at.gradient[i], (above.value - below.value) / (2.0 * step),
                   2e-5 * (1.0 + fabs(at.gradient[i])));
        for (size_t j = 0; j < n; j++) {
            CHECK_NEAR(at.metric[i * n + j], (below.gradient[j] - above.gradient[j]) / (2.0 * step),
                       2e-5 * (1.0 + fabs(at.metric[i * n + j])));
        }
    }
}

static void check_derivatives(fixture *f, const double *points) {
    for (size_t k = 0; k < 3; k++) {
        check_differences(f, false, points + k * f->target->dimension);
        check_differences(f, true, points + k * f->target->dimension);
    }
}

static void derivatives_match_differences(void) {
    check_each_model(check_derivatives);
}

static void check_entries(fixture *f, const double *points) {
    const gamc_target *target = f->target;
    double batch[POINTS];
    REQUIRE_OK(target->log_densities(target->context, POINTS, points, batch, &f->error), &f->error);
    for (size_t k = 0; k < POINTS; k++) {
        const double *x = points + k * target->dimension;
        const expansion full = expand(f, false, x);
        expansion part = {0};
        CHECK_NEAR(batch[k], full.value, 1e-7);
        REQUIRE_OK(target->log_density(target->context, x, &part.value, &f->error), &f->error);
        CHECK_NEAR(part.value, full.value, 1e-7);
        REQUIRE_OK(target->gradient(target->context, x, &part.value, part.gradient, &f->error),
                   &f->error);
        for (size_t i = 0; i < target->dimension; i++) {
            CHECK_NEAR(part.gradient[i], full.gradient[i], 1e-7);
        }
        REQUIRE_OK(target->log_densities(target->context, 1, x, &part.value, &f->error), &f->error);
        CHECK(part.value == batch[k], "point %zu depends on the others", k);
    }
}

static void every_entry_gives_one_density(void) {
    check_each_model(check_entries);
}

static void check_likelihood(fixture *f, const double *points) {
    const gamc_model_observed *observed =
        f->model.api->extension(f->model.instance, GAMC_MODEL_OBSERVED);
    gamc_observations data;
    observed->observations(f->model.instance, &data);
    double *each = gamc_doubles(test_arena(), data.count);
    for (size_t k = 0; k < POINTS; k++) {
        const double *x = points + k * f->target->dimension;
        REQUIRE_OK(observed->log_likelihood(f->model.instance, f->chain.evaluator.workspace,
                                            reported_at(f, x), each, &f->error),
                   &f->error);
        double sum = 0.0;
        for (size_t i = 0; i < data.count; i++) {
            sum += each[i];
        }
        CHECK_NEAR(expand(f, false, x).value - expand(f, true, x).value, sum, 1e-7);
    }
}

static void the_fused_likelihood_matches_the_composed_one(void) {
    check_each_model(check_likelihood);
}

static void check_reports(fixture *f, const double *points) {
    const size_t width = f->model.shape.quantity_count;
    double *values = gamc_doubles(test_arena(), POINTS * width);
    REQUIRE(f->model.batch_report);
    REQUIRE_OK(f->model.batch_report->reports(f->model.instance, f->chain.evaluator.workspace,
                                              POINTS, points, values, &f->error),
               &f->error);
    for (size_t k = 0; k < POINTS; k++) {
        const double *plain = reported_at(f, points + k * f->target->dimension);
        for (size_t i = 0; i < width; i++) {
            CHECK_NEAR(values[k * width + i], plain[i], 1e-10 + 1e-14 * fabs(plain[i]));
        }
    }
}

static void a_batch_reports_what_single_points_do(void) {
    check_each_model(check_reports);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(derivatives_match_differences),
                               TEST(every_entry_gives_one_density),
                               TEST(a_batch_reports_what_single_points_do),
                               TEST(the_fused_likelihood_matches_the_composed_one),
                               {0}};
    return run_suite(argc, argv, cases);
}
