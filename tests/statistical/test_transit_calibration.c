/* Simulation-based calibration (Talts et al. 2018) of pairs near the 2:1 and 3:2 resonances. Masses
 * and eccentricities are drawn from the fit's priors. If the search, the chart and the sampler are
 * all right, each true value's rank among the draws is uniform.
 *
 * GAMC_SYSTEMS in the environment sets the number of systems. The periods and phases have flat
 * priors that are far wider than the posterior, so any true value serves for them. */
#include "support/fixture.h"
#include "support/program.h"
#include "support/statistics/sort.h"

#include <gamc/sdk/table.h>

#include <math.h>
#include <stdlib.h>

enum { MASS, PERIOD, TRANSIT, ECOSW, ESINW, ELEMENTS, COUNT = 2 * ELEMENTS };
static const char *const names[] = {"mass_ratio", "P", "T0", "ecosw", "esinw"};

static const char model[] =
    "model: {use: transit-times, data: pair.csv, epoch: 250, nbody_starts: 6, each_planet: "
    "{mass_ratio: {uniform: [1e-5, 6e-5]}, e: {normal: [0, 0.02]}}}\n";

static const char *draw_planet(const gamc_random *random, double period, double *truth) {
    const double e = 0.02 * fabs(gamc_normal(random));
    const double omega = 2.0 * M_PI * gamc_uniform(random);
    truth[MASS] = 1e-5 + 5e-5 * gamc_uniform(random);
    truth[PERIOD] = period;
    truth[TRANSIT] = 250.0 + 0.8 * period * (gamc_uniform(random) - 0.5);
    truth[ECOSW] = e * cos(omega);
    truth[ESINW] = e * sin(omega);
    return TEXT("{mass_ratio: %.17g, period: %.17g, T0: %.17g, ecosw: %.17g, esinw: %.17g}",
                truth[MASS], period, truth[TRANSIT], truth[ECOSW], truth[ESINW]);
}

/* Gives whether the run converged, within as many draws as a default run takes. */
static bool rank_truth(int seed, const gamc_random *random, double *ranks) {
    const double offset = (0.015 + 0.02 * gamc_uniform(random)) * (seed % 4 < 3 ? 1.0 : -1.0);
    double truth[COUNT];
    const char *inner = draw_planet(random, 12.0, truth);
    const char *outer =
        draw_planet(random, (seed % 2 ? 24.0 : 18.0) * (1.0 + offset), truth + ELEMENTS);
    write_file("p.yaml",
               TEXT("%srun: {seed: %d, chains: 2, threads: 1, until: {ess: 600}, draws: 10000}\n"
                    "output: {use: csv, path: draws}\n"
                    "simulate: {path: pair.csv, seed: %d, span: 500, uncertainty: 0.0005, "
                    "planets: [%s, %s]}",
                    model, seed, seed, inner, outer));
    REQUIRE_STATUS(RUN_HOST("simulate", "p.yaml", "--force"), 0);
    const outcome run = RUN_HOST("p.yaml", "--force");
    gamc_table table;
    gamc_error error;
    REQUIRE_OK(gamc_read_table(test_arena(), "draws/chain-1.csv", &table, &error), &error);
    for (size_t i = 0; i < COUNT; i++) {
        size_t column = 0;
        double *draws = NULL;
        const char *name = TEXT("%s.%zu", names[i % ELEMENTS], 1 + i / ELEMENTS);
        REQUIRE_OK(gamc_table_column(&table, name, NULL, &column, &error), &error);
        REQUIRE_OK(gamc_table_numbers(&table, column, &draws, &error), &error);
        ranks[i] = 0.5 / ((double)table.row_count + 1.0);
        for (size_t k = 0; k < table.row_count; k++) {
            ranks[i] += (draws[k] < truth[i]) / ((double)table.row_count + 1.0);
        }
    }
    return strstr(run.out, "\nConverged") != NULL;
}

/* Anderson and Darling's statistic against the uniform. */
static double anderson_darling(size_t count, double *ranks) {
    gamc_sort_values(count, ranks);
    double sum = 0.0;
    for (size_t k = 0; k < count; k++) {
        sum += (2.0 * (double)k + 1.0) * log(ranks[k] * (1.0 - ranks[count - 1 - k]));
    }
    return -(double)count - sum / (double)count;
}

static void true_values_have_uniform_ranks(void) {
    /* Uniform ranks pass this about once in 80,000 times. */
    const double limit = 10.0;
    const char *asked = getenv("GAMC_SYSTEMS");
    const size_t systems = asked ? strtoul(asked, NULL, 10) : 5;
    const gamc_random *random = test_random(1);
    double *all = gamc_doubles(test_arena(), COUNT * systems);
    size_t converged = 0;
    for (size_t k = 0; k < systems; k++) {
        double ranks[COUNT];
        converged += rank_truth((int)k + 1, random, ranks);
        for (size_t i = 0; i < COUNT; i++) {
            all[i * systems + k] = ranks[i];
        }
    }
    CHECK(converged == systems, "only %zu of %zu runs converged", converged, systems);
    printf("%zu of %zu converged; Anderson-Darling:", converged, systems);
    for (size_t i = 0; i < COUNT; i++) {
        const double statistic = anderson_darling(systems, all + i * systems);
        printf(" %.2f", statistic);
        CHECK(statistic < limit, "the ranks of value %zu are not uniform", i + 1);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(true_values_have_uniform_ranks), {0}};
    return run_suite(argc, argv, cases);
}
