/* The paper's own planet data, on its protocol but for the number of chains. */
#include "support/comparison.h"
#include "support/stars.h"

/* docs/performance.md has the figures. Over seeds they vary by about a tenth, and the paper's
 * own, 1,260 and 210, are far below. */
static const double least_share = 0.7;

static void check_reaches(const known_star *star, double documented_ess) {
    json_t *table = compare(TEXT("%ssamplers: [{use: gamc, handover: always}, gamc]\nrun: {chains: "
                                 "1, warmup: 1e4, draws: 1e5, seed: 1}\n",
                                 star_model_line(star->options, star->rough_periods)));
    for (size_t row = 0; row < 2; row++) {
        const double ess = compared_value(table, row, "ess_min");
        CHECK(ess >= least_share * documented_ess, "%s: row %zu has a least ESS of %.0f",
              star->name, row, ess);
    }
    json_decref(table);
}

static void both_handovers_reach_the_documented_ess(void) {
    check_reaches(&known_stars[0], 5450.0);
    check_reaches(&known_stars[1], 2640.0);
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(both_handovers_reach_the_documented_ess), {0}};
    return run_suite(argc, argv, cases);
}
