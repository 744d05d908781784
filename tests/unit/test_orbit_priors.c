/* The radial-velocity model's priors, against their textbook forms, and what it refuses. */
#include "support/fixture.h"
#include "support/stars.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST = 16, DRAWS = 20000 };

/* A span of 100 days. The velocities' range, plus the largest uncertainty, is 25 m/s. */
static const char data[] = "time,rv,err\n0,3,1\n7,12,2\n19,-8,1\n23,-10,1\n31,2,1\n44,9,1\n52,1,3\n"
                           "58,-7,1\n66,-4,1\n71,6,1\n83,8,1\n90,-9,1\n100,-3,1\n";

typedef double log_pdf(const double *values);

static fixture *open_star(const char *options, const char *planets) {
    write_file("star.csv", data);
    return open_fixture(star_model_line(TEXT("data: star.csv, %s", options), planets));
}

static double jeffreys(double x, double knee, double lower, double upper) {
    return -log((x + knee) * log((upper + knee) / (lower + knee)));
}

static double normal(double x, double mean, double sd) {
    return -0.5 * pow((x - mean) / sd, 2.0) - log(sd * sqrt(2.0 * M_PI));
}

/* The density of the first n reported values, times their Jacobian, is that of the coordinates.
 * The determinant comes from J'J, and J from central differences. */
static void check_log_prior(fixture *f, log_pdf *expected) {
    const double step = 1e-4;
    const size_t n = f->target->dimension;
    double x[MOST];
    double jacobian[MOST][MOST];
    double square[MOST * MOST];
    gamc_normals(f->random, n, x);
    gamc_scale(n, 0.3, x);
    for (size_t i = 0; i < n; i++) {
        x[i] += step;
        gamc_copy(n, reported_at(f, x), jacobian[i]);
        x[i] -= 2.0 * step;
        gamc_add_scaled(n, -1.0, reported_at(f, x), jacobian[i]);
        gamc_scale(n, 0.5 / step, jacobian[i]);
        x[i] += step;
    }
    for (size_t i = 0; i < n * n; i++) {
        square[i] = gamc_dot(n, jacobian[i / n], jacobian[i % n]);
    }
    REQUIRE(gamc_cholesky(n, square, square));
    double log_prior = 0.0;
    REQUIRE_OK(f->model.prior->log_prior(f->model.instance, f->chain.evaluator.workspace, x,
                                         &log_prior, NULL, NULL, &f->error),
               &f->error);
    CHECK(f->model.prior->flags & GAMC_PRIOR_NORMALISED, "the prior is declared normalised");
    CHECK_NEAR(log_prior, expected(reported_at(f, x)) + gamc_factor_log_determinant(n, square),
               1e-5);
}

/* P, K, e, omega and M0 twice, then C and the jitter. */
static double default_priors(const double *v) {
    double sum = log(2.0) - log(2500.0) + jeffreys(v[11], 1.0, 0.0, 500.0);
    for (const double *own = v; own < v + 10; own += 5) {
        sum += jeffreys(own[0], 1.0, 0.5, 2000.0) + jeffreys(own[1], 1.0, 0.0, 500.0) -
               2.0 * log(2.0 * M_PI);
    }
    return sum;
}

static void default_priors_are_the_documented_ones(void) {
    fixture *f = open_star("jitter: true", "[{period: 37}, {period: 9}]");
    check_log_prior(f, default_priors);
    close_fixture(f);
}

static const char chosen_options[] = "offset: {normal: [1, 3]}, jitter: {normal: [0, 2]}, "
                                     "likelihood: student-t, dof: {uniform: [2, 12]}";
static const char chosen_planets[] =
    "[{period: {log_uniform: [20, 60]}, K: {modified_jeffreys: [2, 1, 40]}, e: {beta: [2, 3]}}]";

static double chosen_priors(const double *v) {
    return jeffreys(v[0], 0.0, 20.0, 60.0) + jeffreys(v[1], 2.0, 1.0, 40.0) +
           log(12.0 * v[2] * pow(1.0 - v[2], 2.0)) - 2.0 * log(2.0 * M_PI) +
           normal(v[5], 1.0, 3.0) + log(2.0) + normal(v[6], 0.0, 2.0) - log(10.0);
}

static void chosen_priors_are_normalised(void) {
    fixture *f = open_star(chosen_options, chosen_planets);
    check_log_prior(f, chosen_priors);
    close_fixture(f);
}

static const double *draw_from_prior(fixture *f) {
    double x[MOST];
    REQUIRE_OK(f->model.prior->draw(f->model.instance, f->chain.evaluator.workspace, f->random, x,
                                    &f->error),
               &f->error);
    return reported_at(f, x);
}

static void draws_follow_the_chosen_priors(void) {
    enum { COUNT = 8, BINS = 10 };
    fixture *f = open_star(chosen_options, chosen_planets);
    double counts[COUNT][BINS] = {{0}};
    for (size_t k = 0; k < DRAWS; k++) {
        const double *v = draw_from_prior(f);
        const double e = v[2];
        const double below[COUNT] = {log(v[0] / 20.0) / log(3.0),
                                     log((v[1] + 2.0) / 3.0) / log(14.0),
                                     e * e * (6.0 - 8.0 * e + 3.0 * e * e),
                                     remainder(v[3] / (2.0 * M_PI), 1.0) + 0.5,
                                     remainder(v[4] / (2.0 * M_PI), 1.0) + 0.5,
                                     0.5 * erfc((1.0 - v[5]) / (3.0 * M_SQRT2)),
                                     erf(v[6] / (2.0 * M_SQRT2)),
                                     (v[7] - 2.0) / 10.0};
        for (size_t i = 0; i < COUNT; i++) {
            REQUIRE(below[i] >= 0.0 && below[i] < 1.0);
            counts[i][(size_t)(BINS * below[i])]++;
        }
    }
    const double expected = (double)DRAWS / BINS;
    for (size_t i = 0; i < (size_t)COUNT * BINS; i++) {
        CHECK_NEAR(counts[i / BINS][i % BINS], expected, 5.0 * sqrt(expected));
    }
    close_fixture(f);
}

static void periods_keep_their_order(void) {
    fixture *f = open_star("jitter: true", "[{period: 37}, {period: 9}]");
    for (size_t k = 0; k < 100; k++) {
        const double *v = draw_from_prior(f);
        CHECK(v[0] > v[5], "a draw has periods %g and %g", v[0], v[5]);
    }
    double x[MOST] = {0};
    double log_density = 0.0;
    const double *v = NULL;
    do {
        CHECK(f->target->log_density(f->target->context, x, &log_density, &f->error) == GAMC_OK,
              "periods in order have a density");
        x[2] -= 1.0; /* P.1, after C and the jitter */
        v = reported_at(f, x);
    } while (v[0] > v[5]);
    CHECK(f->target->log_density(f->target->context, x, &log_density, &f->error) == GAMC_REJECTED,
          "swapped periods have none");
    close_fixture(f);
}

static void only_what_can_vary_is_reported(void) {
    static const char *const cases[][3] = {
        {"jitter: false", "[{period: 37}]", "P.1 K.1 e.1 omega.1 M0.1 C.1 Tp.1 Tc.1 "},
        {"circular: true", "1", "P.1 K.1 M0.1 C.1 jitter.1 Tc.1 "},
        {"offset: 0, jitter: false", "[{period: {fixed: 37}, conjunction: 16, e: 0}]", "K.1 "},
        {"jitter: false, star_mass: 1", "[{period: 37, omega: 10 deg}]",
         "P.1 K.1 e.1 M0.1 C.1 Tp.1 Tc.1 Msini.1 a.1 "},
        {"trend: quadratic, likelihood: student-t", "0", "C.1 jitter.1 slope curvature dof "}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture *f = open_star(cases[i][0], cases[i][1]);
        const char *names = "";
        for (size_t q = 0; q < f->model.shape.quantity_count; q++) {
            names = TEXT("%s%s ", names, f->model.shape.quantities[q].name);
        }
        CHECK(strcmp(names, cases[i][2]) == 0, "%s: %s", cases[i][1], names);
        close_fixture(f);
    }
}

/* The star has omega = 310 and M0 = 200 degrees. */
static void angles_are_reported_within_their_priors(void) {
    static const struct {
        const char *key;
        const char *prior;
        double expected;
    } cases[] = {{"omega", "uniform: [0, 360], unit: deg", 310},
                 {"omega", "uniform: [-180, 180], unit: deg", -50},
                 {"omega", "uniform: [-3.141593, 3.141593], unit: rad", -50},
                 {"omega", "uniform: [360, 720], unit: deg", 670},

                 {"omega", "uniform: [-90, 90], unit: deg", -50},
                 {"omega", "normal: [-40, 30], unit: deg", -50},
                 {"omega", "normal: [300, 10, 0, 360], unit: deg", 310},
                 {"M0", "uniform: [-180, 180], unit: deg", -160},
                 {"M0", "uniform: [-360, 0], unit: deg", -160}};
    const double e = 0.4;
    const double omega = 310.0 * M_PI / 180.0;
    const char *rows = "time,rv,err\n";
    for (int i = 0; i < 60; i++) {
        /* The eccentric anomaly gives both the time and the velocity in closed form. */
        const double anomaly = 0.83 * i;
        const double time = 17.0 * ((anomaly - e * sin(anomaly)) / (2.0 * M_PI) - 200.0 / 360.0);
        const double swept = atan2(sqrt(1.0 - e * e) * sin(anomaly), cos(anomaly) - e);
        rows = TEXT("%s%.6f,%.4f,1\n", rows, time, 50.0 * (cos(swept + omega) + e * cos(omega)));
    }
    write_file("star.csv", rows);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture *f = open_fixture(
            star_model_line("data: star.csv, angle_unit: deg, epoch: 0, jitter: false",
                            TEXT("[{period: 17, %s: {%s}}]", cases[i].key, cases[i].prior)));
        const double angle = reported_at_centre(f, TEXT("%s.1", cases[i].key));
        CHECK(fabs(angle - cases[i].expected) < 1.0, "%s gives %g", cases[i].prior, angle);
        close_fixture(f);
    }
}

static void bad_options_are_refused_with_their_cause(void) {
    static const char *const cases[][3] = {
        {"jitter: true", "[{omega: 90}]", "needs a number and its unit"},
        {"jitter: true", "[{omega: {uniform: [0, 90]}}]", "unit"},
        {"jitter: true", "[{omega: {uniform: [0, 90], unit: rad}}]", "one turn at most"},
        {"jitter: true", "[{e: 1}]", "e must be at least 0, and below 1"},
        {"jitter: true", "[{e: {uniform: [0, 2]}}]", "reaches too far"},
        {"jitter: true", "[{e: 0.2, circular: true}]", "give `circular` or `e`"},
        {"jitter: true", "[{K: {uniform: [5, 1]}}]", "lower bound must come first"},
        {"jitter: true", "[{K: {uniform: [5]}}]", "uniform takes [lower, upper]"},
        {"jitter: true", "[{K: {log_uniform: [0, 1]}}]", "must be positive"},
        {"jitter: true", "[{K: {normal: [5, 0]}}]", "standard deviation must be positive"},
        {"jitter: true", "[{K: {fixed: 1, normal: [5, 1]}}]", "choose one"},
        {"jitter: true", "[{period: {fixed: 0}}]", "period must be positive"},
        {"jitter: true", "[{period: {near: 9, uniform: [1, 5]}}]", "must lie within its prior"},
        {"jitter: true", "[{M0: 1 rad, conjunction: 5}]", "give one"},
        {"jitter: true", "[{conjunction: 2455000}]", "the same zero"},
        {"min_period: 9, max_period: 5", "1", "min_period must be below"},
        {"dof: 4", "1", "likelihood: student-t"},
        {"star_mass: -1", "1", "star_mass must be positive"},
        {"instruments: {stra: {jitter: 1}}", "1", "such as \"star\""},
        {"offset: 0, jitter: false", "0", "every parameter is fixed"}};
    write_file("star.csv", data);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture *f = NULL;
        const gamc_status status =
            try_fixture(star_model_line(TEXT("data: star.csv, %s", cases[i][0]), cases[i][1]), &f);
        CHECK(status == GAMC_BAD_INPUT, "%s, %s is not refused", cases[i][0], cases[i][1]);
        CHECK_CONTAINS(f->error.where, "test.yaml:1");
        CHECK_CONTAINS(f->error.message, cases[i][2]);
        close_fixture(f);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(default_priors_are_the_documented_ones),
                               TEST(chosen_priors_are_normalised),
                               TEST(draws_follow_the_chosen_priors),
                               TEST(periods_keep_their_order),
                               TEST(only_what_can_vary_is_reported),
                               TEST(angles_are_reported_within_their_priors),
                               TEST(bad_options_are_refused_with_their_cause),
                               {0}};
    return run_suite(argc, argv, cases);
}
