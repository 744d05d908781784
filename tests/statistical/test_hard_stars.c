/* Published data with a long orbit, weak signals, or an unknown count of planets. With GAMC_LONG in
 * the environment, the counts are weighed in full, which takes some minutes. */
#include "support/surveys.h"

#include <math.h>
#include <stdlib.h>

static json_t *run_case(const char *name, const char *setting, int seed) {
    const outcome result = RUN_HOST(TEXT(SHARED_DIR "/cases/stars/%s.yaml", name), "--force",
                                    "--set", "output=[{use: summary, path: s.json}]", "--set",
                                    TEXT("run.seed=%d", seed), "--set", setting);
    REQUIRE_STATUS(result, 0);
    json_t *summary = read_json("s.json");
    CHECK(json_is_true(json_object_get(summary, "converged")), "%s fails %s", name,
          failed_checks(summary));
    return summary;
}

static double cell(const json_t *summary, const char *table, size_t row, const char *column) {
    const json_t *value =
        json_object_get(json_array_get(json_object_get(summary, table), row), column);
    REQUIRE(json_is_number(value));
    return json_number_value(value);
}

static void the_long_orbit_of_14_her_agrees(void) {
    json_t *summary = run_case("14her", "run.chains=4", 1);
    check_agrees(summary, "14her");
    json_decref(summary);
}

static void weak_and_absent_signals_converge(void) {
    json_decref(run_case("k2-24", "run.chains=4", 1));
    json_t *summary = run_case("no-signal", "run.chains=4", 1);
    CHECK(summary_value(summary, "K.1", "q05") < 0.0 &&
              fabs(summary_value(summary, "K.1", "mean")) <
                  3.0 * summary_value(summary, "K.1", "sd"),
          "K is not near 0, on either side");
    json_decref(summary);
}

static json_t *run_challenge(const char *set, const char *planets, int seed) {
    return fit(TEXT("model:\n  use: radial-velocity\n  data: " SHARED_DIR "/data/eprv3/%s.txt\n"
                    "  planets: %s\n"
                    "  each_planet: {period: {log_uniform: [1.25, 10000]}, e: {rayleigh: 0.2},\n"
                    "                K: {modified_jeffreys: [1, 999]}}\n"
                    "  offset: {uniform: [-1000, 1000]}\n  jitter: {modified_jeffreys: [1, 99]}\n"
                    "  activity: {kernel: quasi-periodic, amplitude: 1.7320508, decay: 50,\n"
                    "             rotation: 20, smoothness: 0.5}\nrun: {seed: %d}",
                    set, planets, seed));
}

static const char *const sets[] = {"rvs_0001", "rvs_0002", "rvs_0004"};

static void the_challenges_evidences_agree_for_no_planet_and_one(void) {
    json_t *references = read_json(SHARED_DIR "/reference/eprv3.json");
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++) {
        const json_t *known = json_object_get(json_object_get(references, sets[i]), "ln_z");
        for (size_t count = 0; count < 2; count++) {
            json_t *summary = run_challenge(sets[i], TEXT("%zu", count), 1);
            CHECK_NEAR(evidence_in(summary, "value"),
                       json_number_value(json_array_get(known, count)), 0.1);
            json_decref(summary);
        }
    }
    json_decref(references);
}

static void check_seeds_agree(const char *set, const char *planets) {
    enum { SEEDS = 5 };
    double values[SEEDS];
    double errors[SEEDS];
    printf("\n  %s, %s planets: ln Z =", set, planets);
    for (int seed = 0; seed < SEEDS; seed++) {
        json_t *summary = run_challenge(set, planets, seed + 1);
        values[seed] = evidence_in(summary, "value");
        errors[seed] = evidence_in(summary, "error");
        printf(" %.3f +- %.3f", values[seed], errors[seed]);
        for (int other = 0; other < seed; other++) {
            CHECK_NEAR(values[seed], values[other],
                       fmin(0.3, 4.5 * hypot(errors[seed], errors[other])));
        }
        json_decref(summary);
    }
}

static void five_seeds_agree_for_more_planets(void) {
    if (!getenv("GAMC_LONG")) {
        check_seeds_agree(sets[0], "2");
        return;
    }
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++) {
        check_seeds_agree(sets[i], "2");
        check_seeds_agree(sets[i], "3");
    }
}

/* The periods are those of Lovis et al. (2011). The short run takes the orbits as circular, and the
 * four clearest planets as known. */
static void hd_10180_has_six_planets(void) {
    const double periods[] = {5.76, 16.36, 49.75, 122.7, 602.0, 2248.0};
    const char *options = getenv("GAMC_LONG")
                              ? "planets: {up_to: 7}}\nrun: {seed: 1}"
                              : "circular: true, min_period: 2, planets: [{period: 5.76}, {period: "
                                "16.36}, {period: 49.75}, "
                                "{period: 122.7}, {up_to: 2}]}\nrun: {seed: 1, draws: 1000}";
    json_t *summary =
        fit(TEXT("model: {use: radial-velocity, velocity_unit: km/s, data: " SHARED_DIR
                 "/data/rv/hd10180.kms.rv, %s",
                 options));
    CHECK(json_is_true(json_object_get(summary, "converged")), "it fails %s",
          failed_checks(summary));
    for (size_t j = 0; j < sizeof periods / sizeof *periods; j++) {
        bool is_fitted = false;
        for (size_t k = 1; k <= sizeof periods / sizeof *periods; k++) {
            is_fitted |=
                fabs(summary_value(summary, TEXT("P.%zu", k), "q50") / periods[j] - 1.0) < 0.05;
        }
        CHECK(is_fitted, "no planet has a period near %g d", periods[j]);
        CHECK(cell(summary, "planet_periods", j, "probability") > 0.7, "row %zu is in doubt",
              j + 1);
    }
    json_decref(summary);
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(the_long_orbit_of_14_her_agrees),
                               TEST(weak_and_absent_signals_converge),
                               TEST(the_challenges_evidences_agree_for_no_planet_and_one),
                               TEST(five_seeds_agree_for_more_planets),
                               TEST(hd_10180_has_six_planets),
                               {0}};
    return run_suite(argc, argv, cases);
}
