/* Real stars and the paper's data, against long runs of emcee. */
#include "support/program.h"
#include "support/stars.h"

static void check_star(const known_star *star, const char *planets, const char *sampling) {
    json_t *summary = fit(TEXT("%s%s", star_model_line(star->options, planets), sampling));
    CHECK(json_is_true(json_object_get(summary, "converged")), "%s has not converged", star->name);
    check_agrees(summary, star->name);
    json_decref(summary);
}

static void gamc_agrees_from_rough_periods(void) {
    for (size_t i = 0; i < 3; i++) {
        check_star(&known_stars[i], known_stars[i].rough_periods,
                   "sampler: gamc\nrun: {chains: 2, draws: 100000, seed: 1}");
    }
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(gamc_agrees_from_rough_periods), {0}};
    return run_suite(argc, argv, cases);
}
