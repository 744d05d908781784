/* `up_to`, `weigh` and `each_planet`, as users type them. */
#include "support/runs.h"
#include "support/surveys.h"

#include <math.h>

#define MODEL(options) "model: {use: radial-velocity, data: star.csv, " options "}\n"
#define SHORT_RUN "run: {seed: 1, chains: 2, draws: 500}\n"

static void observe(double e, double slope) {
    observe_star(
        &(survey_star){
            .count = 30, .span = 200.0, .slope = slope, .planets = {{23.4, 20.0, e, 1.0, 4.0}}},
        test_random(1));
}

static const json_t *cell(const json_t *summary, const char *table, size_t row,
                          const char *column) {
    const json_t *value =
        json_object_get(json_array_get(json_object_get(summary, table), row), column);
    REQUIRE(value);
    return value;
}

static double number(const json_t *summary, const char *table, size_t row, const char *column) {
    return json_number_value(cell(summary, table, row, column));
}

static void one_command_weighs_the_counts_and_every_output_has_them(void) {
    observe(0.0, 0.0);
    write_file("p.yaml", MODEL("circular: true, planets: {up_to: 2}") SHORT_RUN
               "output: [{use: summary, path: s.json}, {use: report, path: r.html}, {use: csv, "
               "path: draws}]\n");
    const outcome run = REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    CHECK_CONTAINS(run.out, "planets  log_evidence");
    CHECK_CONTAINS(read_file("r.html"), "<h2>Planet counts</h2>");
    CHECK(!strstr(run.err, "not detected"), "the variants that lost were heard: %s", run.err);
    json_t *summary = read_json("s.json");
    double total = 0.0;
    for (size_t count = 0; count < 3; count++) {
        CHECK(json_integer_value(cell(summary, "planet_counts", count, "planets")) == (int)count,
              "row %zu has another count", count);
        CHECK(json_is_true(cell(summary, "planet_counts", count, "picked")) == (count == 1),
              "the pick is wrong at %zu", count);
        total += number(summary, "planet_counts", count, "probability");
    }
    CHECK_NEAR(total, 1.0, 1e-12);
    CHECK_NEAR(log(number(summary, "planet_counts", 2, "probability") /
                   number(summary, "planet_counts", 1, "probability")),
               number(summary, "planet_counts", 2, "log_evidence") -
                   number(summary, "planet_counts", 1, "log_evidence"),
               1e-9);
    CHECK_NEAR(evidence_in(summary, "value"), number(summary, "planet_counts", 1, "log_evidence"),
               0.0);
    CHECK_NEAR(number(summary, "planet_periods", 0, "period"), 23.4, 0.2);
    CHECK_NEAR(number(summary, "planet_periods", 0, "probability"), 1.0, 0.01);
    json_decref(summary);

    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("summary", "draws"), 0).out, "planets  log_evidence");
    const outcome again = REQUIRE_STATUS(RUN_HOST("p.yaml"), 2);
    CHECK(strstr(again.err, "exists already") && !strstr(again.err, "variant"),
          "the refusal came late: %s", again.err);
}

static void the_least_bayes_factor_decides_the_pick(void) {
    observe(0.0, 0.0);
    json_t *summary = fit(MODEL("circular: true, planets: {up_to: 1}") SHORT_RUN);
    CHECK_CONTAINS(failed_checks(summary), "variants");
    const double log_odds = number(summary, "planet_counts", 1, "log_evidence") -
                            number(summary, "planet_counts", 0, "log_evidence");
    json_decref(summary);
    summary = fit(TEXT(MODEL("circular: true, planets: {up_to: 1}, min_bayes_factor: %g") SHORT_RUN,
                       exp(log_odds + 0.5)));
    CHECK(json_is_true(cell(summary, "planet_counts", 0, "picked")), "it picked the planet");
    json_decref(summary);
}

static void check_parts(double e, double slope) {
    observe(e, slope);
    json_t *summary =
        fit(MODEL("weigh: [trend, eccentricity], each_planet: {e: {beta: [1, 2]}}") SHORT_RUN);
    CHECK(json_is_true(cell(summary, "trends", slope != 0.0, "picked")), "the trend is misjudged");
    CHECK(json_is_true(cell(summary, "orbit_shapes", e > 0.0, "picked")), "e is misjudged");
    const char *pipeline = json_string_value(json_object_get(summary, "pipeline"));
    CHECK_CONTAINS(pipeline, slope != 0.0 ? "trend: linear" : "trend: none");
    json_decref(summary);
}

static void a_trend_and_an_eccentricity_are_kept_where_they_are(void) {
    check_parts(0.5, 0.0);
    check_parts(0.0, 0.1);
}

static void so_is_the_activity(void) {
    for (int is_active = 0; is_active < 2; is_active++) {
        observe_star(
            &(survey_star){
                .count = 50, .span = 80.0, .activity = 12.0 * is_active, .activity_time = 15.0},
            test_random(1));
        json_t *summary = fit(MODEL("planets: 0, activity: matern, weigh: activity") SHORT_RUN);
        CHECK(json_is_true(cell(summary, "activity_models", (size_t)is_active, "picked")),
              "activity %d is misjudged", is_active);
        json_decref(summary);
    }
}

static void a_resumed_run_has_the_same_draws_on_any_threads(void) {
    observe_star(&(survey_star){.count = 12, .span = 50.0}, test_random(1));
    write_file("p.yaml", MODEL("circular: true") "run: {seed: 1, chains: 2, draws: 200}\n"
                                                 "output: [{use: csv, path: draws}]\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.threads=1"), 0).err,
                   "own moves");
    const char *whole = REQUIRE_STATUS(RUN("grep", "-v", "^#", "draws/chain-2.csv"), 0).out;
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "run.draws=70", "--set", "run.threads=3"),
                   0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK(strcmp(whole, RUN("grep", "-v", "^#", "draws/chain-2.csv").out) == 0, "the draws differ");
}

/* The budget ends in the last variant, which is not the one that is picked in the end. The seed is
 * drawn, so that only the checkpoint can carry it on. */
static void a_budget_ends_the_weighing_and_a_resumed_run_goes_on(void) {
    observe(0.0, 0.0);
    write_file("p.yaml", MODEL("circular: true, planets: {up_to: 2}") "run: {chains: 2, draws: "
                                                                      "500}\n" DRAWS_AND_SUMMARY);
    const outcome cut = REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.max_evaluations=60000"), 3);
    CHECK_CONTAINS(cut.err, "the budget ended in variant 3 of 3");
    CHECK_CONTAINS(cut.err, "ran out in the search");
    json_t *summary = read_json("out/summary.json");
    CHECK(json_is_false(json_object_get(summary, "converged")), "it passes for converged");
    CHECK(!json_object_get(summary, "planet_counts"), "it has probabilities");
    json_decref(summary);

    const outcome resumed = REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_CONTAINS(resumed.err, "has 2 of the 3 variants weighed already");
    CHECK(!strstr(resumed.err, "variant 2 of 3"), "it weighed one again: %s", resumed.err);
    summary = read_json("out/summary.json");
    const char *seed = TEXT("run.seed=%lld", json_integer_value(json_object_get(summary, "seed")));

    const outcome forced = REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", seed), 0);
    CHECK_CONTAINS(forced.err, "variant 2 of 3");
    json_t *unbroken = read_json("out/summary.json");
    static const char *const keys[] = {"planet_counts", "planet_periods", "parameters"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        CHECK(json_equal(json_object_get(summary, keys[i]), json_object_get(unbroken, keys[i])),
              "%s differs from an unbroken run's", keys[i]);
    }
    json_decref(summary);
    json_decref(unbroken);
}

static void a_weighing_that_is_damaged_or_of_another_length_is_repeated(void) {
    observe(0.0, 0.0);
    write_file("p.yaml", MODEL("circular: true, planets: {up_to: 1}") SHORT_RUN DRAWS_AND_SUMMARY);
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err, "has 2 of the 2");
    REQUIRE_STATUS(RUN("truncate", "-s", "-9", TEXT("%s/chain-1.variants", CHECKPOINTS)), 0);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err, "variant 1 of 2");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=600"), 0).err,
                   "variant 1 of 2");
}

/* The true period is below the default prior, which fails a run of any length. */
static void a_variant_that_does_not_converge_is_sampled_once_more(void) {
    observe_star(&(survey_star){.count = 30,
                                .span = 200.0,
                                .cadence = NIGHTLY,
                                .planets = {{0.41, 30.0, 0.0, 1.0, 0.1}}},
                 test_random(1));
    write_file("p.yaml",
               MODEL("circular: true, planets: {up_to: 1}, moves: always") "run: {seed: 1, "
                                                                           "chains: 2}\n");
    const outcome run = REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    CHECK_CONTAINS(run.err, "sampled again for longer");
    CHECK_CONTAINS(run.err, "the run with planets: 1 did not converge");
    CHECK_CONTAINS(run.out, "2 chains of 10000 draws");
    const outcome set = REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.draws=500"), 0);
    CHECK(!strstr(set.err, "sampled again"), "it overruled run.draws: %s", set.err);
}

static void check_takes_the_most_planets(void) {
    observe(0.0, 0.0);
    write_file("p.yaml", MODEL("circular: true, planets: [{period: 23}, {up_to: 3}]"));
    const outcome checked = REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0);
    CHECK_CONTAINS(checked.out, "planet 4: the best fit");
}

static void bad_options_are_refused_with_their_place(void) {
    static const char *const faults[][2] = {
        {"planets: {up_to: 2, K: 3}", "`up_to` stands alone"},
        {"planets: [{up_to: 2}, {period: 5}]", "`up_to` stands alone"},
        {"planets: [{period: 5}, {up_to: 20}]", "20 planets at most"},
        {"weigh: [trend, trend]", "names trend twice"},
        {"weigh: activity", "no activity to weigh"},
        {"each_planet: {period: {fixed: 3}}", "needs a range"},
        {"each_planet: {period: {uniform: [1, 9]}}, min_period: 2", "remove min_period"},
        {"each_planet: {e: {rayleigh: 0}}", "scale must be positive"},
        {"each_planet: {e: {rayleigh: [0.2, 2]}}", "reaches too far"},
        {"each_planet: {K: {uniform: [-5, 5]}}", "zero or more, unless"},
        {"planets: [{period: {fixed: 5}, K: {uniform: [-5, 5]}}]", "zero or more, unless"}};
    observe(0.0, 0.0);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        write_file("p.yaml", TEXT(MODEL("%s"), faults[i][0]));
        const outcome refused = REQUIRE_STATUS(RUN_HOST("p.yaml"), 2);
        CHECK_CONTAINS(refused.err, "p.yaml:1: ");
        CHECK_CONTAINS(refused.err, faults[i][1]);
    }
    write_file("p.yaml", MODEL("planets: {up_to: 1}") "sampler: nuts\n" SHORT_RUN);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 2).err, "gave no evidence");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(one_command_weighs_the_counts_and_every_output_has_them),
                               TEST(the_least_bayes_factor_decides_the_pick),
                               TEST(a_trend_and_an_eccentricity_are_kept_where_they_are),
                               TEST(so_is_the_activity),
                               TEST(a_resumed_run_has_the_same_draws_on_any_threads),
                               TEST(a_budget_ends_the_weighing_and_a_resumed_run_goes_on),
                               TEST(a_weighing_that_is_damaged_or_of_another_length_is_repeated),
                               TEST(a_variant_that_does_not_converge_is_sampled_once_more),
                               TEST(check_takes_the_most_planets),
                               TEST(bad_options_are_refused_with_their_place),
                               {0}};
    return run_suite(argc, argv, cases);
}
