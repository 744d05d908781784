#include "support/fixture.h"
#include "support/program.h"

#include <math.h>

#define EXAMPLE "model: {use: lotka-volterra, data: " SOURCE_DIR "/pipelines/data/predators.csv"

static const double truth[] = {0.55, 0.028, 0.8, 0.024, 34.0, 6.0, 0.25, 0.25};

static double density_of(const char *pipeline, const double *values) {
    fixture *f = open_fixture(pipeline);
    double x[8];
    for (size_t k = 0; k < 8; k++) {
        x[k] = log(values[k]);
    }
    double value = 0.0;
    const gamc_status status = f->target->log_density(f->target->context, x, &value, &f->error);
    close_fixture(f);
    REQUIRE(status == GAMC_OK || status == GAMC_REJECTED);
    return status == GAMC_OK ? value : -HUGE_VAL;
}

static double log_normal(double y, double mean, double sd) {
    return -0.5 * pow((y - mean) / sd, 2.0) - log(sd * sqrt(2.0 * M_PI));
}

/* At (gamma / delta, alpha / beta) neither population changes, so no solver is needed. */
static void the_density_at_the_equilibrium_has_every_constant(void) {
    const double values[] = {0.6, 0.03, 0.8, 0.02, 40.0, 20.0, 0.5, 0.25};
    const double counts[2][3] = {{30.0, 47.0, 41.0}, {18.0, 22.0, 25.0}};
    /* The normal's mass below two sds and below one. */
    double expected = -2.0 * log(0.9772498680518208) - 2.0 * log(0.8413447460685429);
    for (size_t k = 0; k < 4; k++) {
        expected += log_normal(values[k], k % 2 ? 0.05 : 1.0, k % 2 ? 0.05 : 0.5) + log(values[k]);
    }
    for (size_t s = 0; s < 2; s++) {
        expected += log_normal(log(values[4 + s]), log(10.0), 1.0);
        expected += log_normal(log(values[6 + s]), -1.0, 1.0);
        for (size_t t = 0; t < 3; t++) {
            const double y = log(counts[s][t]);
            expected += log_normal(y, log(values[4 + s]), values[6 + s]) - y;
        }
    }
    write_file("d.csv", "Year,Lynx,Hare\n1900,18,30\n1901,22,47\n1903,25,41\n");
    write_file("d.json", "{\"ts\": [1, 3], \"y_init\": [30, 18], \"y\": [[47, 22], [41, 25]]}");
    CHECK_NEAR(density_of("model: {use: lotka-volterra, data: d.json}", values), expected, 1e-10);
    CHECK_NEAR(density_of("model: {use: lotka-volterra, data: d.csv, time: year, prey: hare, "
                          "predator: lynx}",
                          values),
               expected, 1e-10);
}

static void solvers_agree_and_the_default_tolerance_is_fine_enough(void) {
    const double exact = density_of(EXAMPLE ", tolerance: 1e-12}", truth);
    CHECK_NEAR(density_of(EXAMPLE "}", truth), exact, 5e-3);
#ifdef GAMC_HAS_CVODES
    CHECK_NEAR(density_of(EXAMPLE ", solver: adams, tolerance: 1e-10}", truth), exact, 1e-5);
    CHECK_NEAR(density_of(EXAMPLE ", solver: bdf, tolerance: 1e-10}", truth), exact, 1e-5);
#else
    fixture *f = NULL;
    CHECK(try_fixture(EXAMPLE ", solver: bdf}", &f) == GAMC_BAD_INPUT, "bdf is not refused");
    CHECK_CONTAINS(f->error.message, "needs SUNDIALS");
    close_fixture(f);
#endif
}

static void a_failed_solve_is_a_rejection(void) {
    const double frantic[] = {1e5, 0.028, 1e5, 0.024, 34.0, 6.0, 0.25, 0.25};
    CHECK(density_of(EXAMPLE "}", frantic) == -HUGE_VAL, "the solver did not give up");
}

static void the_order_of_the_rows_changes_nothing(void) {
    write_file("sorted.csv", "time,prey,predator\n1900,30,4\n1901,47.2,6.1\n1902,70.2,9.8\n");
    write_file("mixed.csv", "time,prey,predator\n1902,70.2,9.8\n1900,30,4\n1901,47.2,6.1\n");
    const double expected = density_of("model: {use: lotka-volterra, data: sorted.csv}", truth);
    REQUIRE(isfinite(expected));
    CHECK_NEAR(density_of("model: {use: lotka-volterra, data: mixed.csv}", truth), expected, 0.0);
}

static void bad_counts_are_refused(void) {
    static const char *const cases[][2] = {
        {"time,prey,predator\n0,3,4\n1,0,5\n", "d.txt:3: value 2 of 'prey' is 0"},
        {"year,hare,lynx\n0,3,4\n1,2,5\n", "has: year, hare, lynx"},
        {"{\"ts\": [1, 2], \"y_init\": [3, 4],\n\"y\": [[1, 2]]}", "d.txt:2: 'y' must hold a pair"},
        {"{\"ts\": [-1], \"y_init\": [3, 4], \"y\": [[1, 2]]}", "at least 0"},
    };
    write_file("p.yaml", "model: {use: lotka-volterra, data: d.txt}");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        write_file("d.txt", cases[k][0]);
        CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 2).err, cases[k][1]);
    }
}

static void a_fit_recovers_what_was_simulated(void) {
    static const char *const names[] = {"theta.1",  "theta.2",  "theta.3", "theta.4",
                                        "z_init.1", "z_init.2", "sigma.1", "sigma.2"};
    write_file("s.yaml", "model: {use: lotka-volterra, data: made.csv}\n"
                         "simulate: {path: made.csv, count: 60, interval: 0.4, seed: 5}");
    REQUIRE_STATUS(RUN_HOST("simulate", "s.yaml"), 0);
    json_t *summary = fit("model: {use: lotka-volterra, data: made.csv}\nsampler: smmala\n"
                          "run: {chains: 2, warmup: 500, draws: 1500, seed: 1}");
    for (size_t k = 0; k < 8; k++) {
        const double sd = summary_value(summary, names[k], "sd");
        CHECK(sd < 0.15 * truth[k], "the sd of %s is %g", names[k], sd);
        CHECK_NEAR(summary_value(summary, names[k], "mean"), truth[k], 4.5 * sd);
    }
    json_decref(summary);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_density_at_the_equilibrium_has_every_constant),
                               TEST(solvers_agree_and_the_default_tolerance_is_fine_enough),
                               TEST(a_failed_solve_is_a_rejection),
                               TEST(the_order_of_the_rows_changes_nothing),
                               TEST(bad_counts_are_refused),
                               TEST(a_fit_recovers_what_was_simulated),
                               {0}};
    return run_suite(argc, argv, cases);
}
