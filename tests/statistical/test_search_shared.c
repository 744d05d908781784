/* The search on published data, from starts that know nothing. */
#include "support/known_targets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define POSTERIORDB SHARED_DIR "/data/posteriordb/"

static void arma_from_uniform_starts(void) {
    for (int seed = 1; seed <= 5; seed++) {
        json_t *summary = fit(
            TEXT("model: {use: arma, data: " POSTERIORDB "arma11.json}\nrun: {seed: %d}", seed));
        CHECK(is_clean(summary), "seed %d", seed);
        check_agrees(summary, "arma11");
        json_decref(summary);
    }
}

static void lynx_and_hare_from_uniform_starts(void) {
    json_t *summary =
        fit("model: {use: without-starts, model: {use: lotka-volterra, data: " POSTERIORDB
            "hudson_lynx_hare.json}}\nrun: {seed: 1}");
    CU_ASSERT(is_clean(summary));
    check_agrees(summary, "hudson_lynx_hare");
    json_decref(summary);
}

/* The climbs run into the funnel's neck, where the density has no bound. */
static void centred_schools_are_right_even_when_flagged(void) {
    json_t *reference = read_json(SHARED_DIR "/reference/eight_schools.json");
    const json_t *tau = json_object_get(json_object_get(reference, "parameters"), "tau");
    for (int seed = 1; seed <= 3; seed++) {
        json_t *summary = fit(TEXT("model: {use: centred-schools, data: " POSTERIORDB
                                   "eight_schools.json}\nrun: {seed: %d}",
                                   seed));
        CHECK_NEAR(summary_value(summary, "tau", "mean"),
                   json_number_value(json_object_get(tau, "mean")),
                   5.0 * summary_value(summary, "tau", "mcse_mean"));
        json_decref(summary);
    }
    json_decref(reference);
}

/* Each mode's place is given as "P.2 = 4.78494, ...". */
static double weight_under(const json_t *summary, const char *name, double limit) {
    const json_t *modes = json_object_get(summary, "modes");
    double total = 0.0;
    for (size_t k = 0; k < json_array_size(modes); k++) {
        const json_t *mode = json_array_get(modes, k);
        const char *place = strstr(json_string_value(json_object_get(mode, "peak")), name);
        REQUIRE(place);
        if (strtod(place + strlen(name), NULL) < limit) {
            total += json_number_value(json_object_get(mode, "weight"));
        }
    }
    return total;
}

/* The share and the evidence are those of the reference and of the pipeline's comment. */
static void toi_141_has_both_periods(void) {
    REQUIRE_STATUS(RUN_HOST((SHARED_DIR "/cases/stars/toi141.yaml"), "--set", "run.seed=1", "--set",
                            "output={use: summary, path: summary.json}"),
                   0);
    json_t *summary = read_json("summary.json");
    CU_ASSERT(is_converged(summary));
    CHECK_NEAR(weight_under(summary, "P.2 = ", 4.773), 0.487, 0.05);
    const json_t *evidence = json_object_get(json_object_get(summary, "estimates"), "log_evidence");
    CHECK_NEAR(json_number_value(json_object_get(evidence, "value")), -689.13, 0.2);
    check_agrees(summary, "toi141");
    json_decref(summary);
}

static void a_distant_transit_has_its_counts_of_orbits_weighed(void) {
    json_t *summary = fit("model: {use: radial-velocity, circular: true, jitter: false,\n"
                          "        data: " SHARED_DIR "/cases/silent/distant-transit.csv,\n"
                          "        planets: [{conjunction: {normal: [2456200.25, 0.002]}}]}\n"
                          "run: {seed: 1}");
    CU_ASSERT(is_clean(summary));
    CHECK_NEAR(summary_value(summary, "P.1", "q50"), 17.397, 0.002);
    CHECK_NEAR(weight_under(summary, "P.1 = ", 17.45) - weight_under(summary, "P.1 = ", 17.35),
               0.94, 0.015);
    json_decref(summary);
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(arma_from_uniform_starts),
                               TEST(lynx_and_hare_from_uniform_starts),
                               TEST(centred_schools_are_right_even_when_flagged),
                               TEST(toi_141_has_both_periods),
                               TEST(a_distant_transit_has_its_counts_of_orbits_weighed),
                               {0}};
    return run_suite(argc, argv, cases);
}
