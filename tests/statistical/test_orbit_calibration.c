/* Simulation-based calibration (Talts et al. 2018). A system is drawn from the prior and observed.
 * If the search, the density and the sampler are all right, each true value's rank among the draws
 * is uniform. GAMC_SYSTEMS in the environment sets the number of systems. */
#include "support/fixture.h"
#include "support/stars.h"

#include <math.h>
#include <stdlib.h>

enum { PERIOD, AMPLITUDE, ECCENTRICITY, OMEGA, MEAN_ANOMALY, OFFSET, JITTER, COUNT };
enum { BINS = 10, KEPT = 99, THIN = 40 };

static const char options[] = "data: star.csv, offset: {uniform: [-10, 10]}, "
                              "jitter: {modified_jeffreys: [1, 5]}";
static const char planets[] =
    "[{period: {log_uniform: [5, 200]}, K: {log_uniform: [8, 100]}, e: {uniform: [0, 0.7]}}]";

/* With no help from the model. */
static void draw_truth(const gamc_random *random, double *truth) {
    truth[PERIOD] = 5.0 * pow(40.0, gamc_uniform(random));
    truth[AMPLITUDE] = 8.0 * pow(12.5, gamc_uniform(random));
    truth[ECCENTRICITY] = 0.7 * gamc_uniform(random);
    truth[OMEGA] = M_PI * (2.0 * gamc_uniform(random) - 1.0);
    truth[MEAN_ANOMALY] = M_PI * (2.0 * gamc_uniform(random) - 1.0);
    truth[OFFSET] = 20.0 * gamc_uniform(random) - 10.0;
    truth[JITTER] = pow(6.0, gamc_uniform(random)) - 1.0;
}

static void count_draws_below(int seed, const double *truth, size_t *ranks) {
    simulate_star(
        TEXT("seed: %d, count: 50, span: 500, uncertainty: 2, offset: %.17g, jitter: %.17g, "
             "planets: [{period: %.17g, K: %.17g, e: %.17g, omega: %.17g rad, "
             "M0: %.17g rad}]",
             seed, truth[OFFSET], truth[JITTER], truth[PERIOD], truth[AMPLITUDE],
             truth[ECCENTRICITY], truth[OMEGA], truth[MEAN_ANOMALY]));
    fixture *f = open_fixture(
        TEXT("%ssampler: auto\nrun: {seed: %d}", star_model_line(options, planets), seed));
    const double *positions = sample_positions(f, (size_t)KEPT * THIN);
    for (size_t k = 0; k < KEPT; k++) {
        const double *draw = reported_at(f, positions + k * THIN * f->target->dimension);
        for (size_t i = 0; i < COUNT; i++) {
            const bool angle = i == OMEGA || i == MEAN_ANOMALY;
            ranks[i] += (angle ? remainder(draw[i], 2.0 * M_PI) : draw[i]) < truth[i];
        }
    }
    close_fixture(f);
}

static void true_values_have_uniform_ranks(void) {
    /* Chi-squared with 9 degrees of freedom passes this once in 25,000 times. */
    const double limit = 36.0;
    const char *asked = getenv("GAMC_SYSTEMS");
    const int systems = asked ? (int)strtol(asked, NULL, 10) : 200;
    const gamc_random *random = test_random(1);
    double counts[COUNT][BINS] = {{0}};
    for (int seed = 1; seed <= systems; seed++) {
        double truth[COUNT];
        size_t ranks[COUNT] = {0};
        draw_truth(random, truth);
        count_draws_below(seed, truth, ranks);
        for (size_t i = 0; i < COUNT; i++) {
            counts[i][ranks[i] * BINS / (KEPT + 1)]++;
        }
    }
    printf("chi-squared:");
    for (size_t i = 0; i < COUNT; i++) {
        const double expected = (double)systems / BINS;
        double chi_squared = 0.0;
        for (size_t bin = 0; bin < BINS; bin++) {
            chi_squared += pow(counts[i][bin] - expected, 2.0) / expected;
        }
        printf(" %.1f", chi_squared);
        CHECK(chi_squared < limit, "the ranks of value %zu are not uniform", i + 1);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(true_values_have_uniform_ranks), {0}};
    return run_suite(argc, argv, cases);
}
