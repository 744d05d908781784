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

static void the_default_agrees_from_a_count_of_planets(void) {
    for (size_t i = 0; i < 4; i++) {
        check_star(&known_stars[i], known_stars[i].count, "run: {seed: 1}");
    }
}

static void the_default_agrees_on_hd164922_from_rough_periods(void) {
    check_star(&known_stars[4], known_stars[4].rough_periods, "run: {seed: 1}");
}

static void kepler_16_is_a_binary_star(void) {
    json_t *summary = fit(TEXT(
        "%srun: {seed: 1}",
        star_model_line("velocity_unit: km/s, data: '" SHARED_DIR "/data/rv/kepler16.rdb'", "1")));
    CHECK(json_is_true(json_object_get(summary, "converged")), "it has not converged");
    CHECK_NEAR(summary_value(summary, "P.1", "mean"), 41.08, 0.005);
    CHECK_NEAR(summary_value(summary, "K.1", "mean"), 13700.0, 50.0);
    json_decref(summary);
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(gamc_agrees_from_rough_periods),
                               TEST(the_default_agrees_from_a_count_of_planets),
                               TEST(the_default_agrees_on_hd164922_from_rough_periods),
                               TEST(kepler_16_is_a_binary_star),
                               {0}};
    return run_suite(argc, argv, cases);
}
