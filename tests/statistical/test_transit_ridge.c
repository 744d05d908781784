/* A pair near the 2:1 resonance, with the default priors. Its transits show little but their
 * resonant sine, so the posterior is a long ridge from heavy planets on round orbits to light ones
 * on eccentric orbits. A second such ridge, on which both orbits are eccentric, has a sixth of the
 * mass, and no start from round orbits leads to it.
 *
 * The reference is from two other fits, in which the prior of e.2 was uniform below 0.07 and above
 * it. Each has one ridge, with coordinates of its own, and their evidences weigh the two. */
#include "support/known_targets.h"

#include <gamc/sdk/table.h>

#include <math.h>

enum { CHAINS = 4 };

static const double boundary = 0.07;
static const double eccentric_share = 0.168;
static const double log_evidence = 322.71;
/* Of mass_ratio.1, on the first ridge and on the second. */
static const double median_masses[] = {3.48e-5, 1.85e-5};

/* The step is twice the usual one, to save time. */
static const char model[] = "model: {use: transit-times, data: pair.csv, epoch: 250%s}\n";
static const char long_step[] = ", nbody_step: 1.1";
static const char truth[] =
    "simulate: {path: pair.csv, seed: 10, span: 500, uncertainty: 0.0005, planets: ["
    "{mass_ratio: 5.0666e-5, period: 12, T0: 253.10645, ecosw: 0.0064537, esinw: 0.0227998}, "
    "{mass_ratio: 1.80115e-5, period: 24.634273, T0: 250.40734, ecosw: -0.0064712, "
    "esinw: -0.0093282}]}";

static const double *column_of(const gamc_table *table, const char *name) {
    size_t column = 0;
    double *values = NULL;
    gamc_error error;
    REQUIRE_OK(gamc_table_column(table, name, NULL, &column, &error), &error);
    REQUIRE_OK(gamc_table_numbers(table, column, &values, &error), &error);
    return values;
}

static void both_ridges_have_their_weights(void) {
    write_file("s.yaml", TEXT("%s%s", TEXT(model, ""), truth));
    REQUIRE_STATUS(RUN_HOST("simulate", "s.yaml"), 0);
    write_file("p.yaml", TEXT("%srun: {seed: 1, chains: %d, draws: 1500}\n"
                              "output: [{use: csv, path: draws}, {use: summary, path: s.json}]",
                              TEXT(model, long_step), CHAINS));
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    double draws[2] = {0};
    double below_median[2] = {0};
    for (int chain = 1; chain <= CHAINS; chain++) {
        gamc_table table;
        gamc_error error;
        REQUIRE_OK(gamc_read_table(test_arena(), TEXT("draws/chain-%d.csv", chain), &table, &error),
                   &error);
        const double *e = column_of(&table, "e.2");
        const double *mass = column_of(&table, "mass_ratio.1");
        for (size_t k = 0; k < table.row_count; k++) {
            const size_t ridge = e[k] > boundary;
            draws[ridge] += 1.0;
            below_median[ridge] += mass[k] < median_masses[ridge];
        }
    }
    /* Each tolerance is four standard errors, at the effective draws that the summary states. */
    json_t *summary = read_json("s.json");
    const double effective = summary_value(summary, "e.2", "ess_bulk");
    CHECK(effective > 200.0, "e.2 has only %g effective draws", effective);
    const double shares[] = {1.0 - eccentric_share, eccentric_share};
    CHECK_NEAR(draws[1] / (draws[0] + draws[1]), eccentric_share,
               4.0 * sqrt(shares[0] * shares[1] / effective));
    for (size_t ridge = 0; ridge < 2; ridge++) {
        CHECK_NEAR(below_median[ridge] / draws[ridge], 0.5,
                   4.0 * sqrt(0.25 / (shares[ridge] * effective)));
    }
    /* The reference's own error is about 0.02. */
    CHECK_NEAR(evidence_in(summary, "value"), log_evidence,
               4.0 * hypot(evidence_in(summary, "error"), 0.02));
    json_decref(summary);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(both_ridges_have_their_weights), {0}};
    return run_suite(argc, argv, cases);
}
