/* The battery holds tempering to what every kernel must do. Here is what it alone promises. */
#include "support/program.h"
#include "support/two_modes.h"

#include <math.h>

static const char short_run[] = "warmup: 3000, draws: 3000";

static tempered_run run(const char *model, const char *sampler, const char *settings) {
    return run_tempered(two_modes_pipeline(model, sampler, settings));
}

static void check_evidence(const tempered_run *got, double truth, double largest_error) {
    CHECK(got->error < largest_error && fabs(got->log_evidence - truth) < 4.5 * got->error,
          "the log evidence is %g ± %g, not %g\n%s", got->log_evidence, got->error, truth,
          got->said);
}

static double estimate_of(const json_t *summary, const char *name, const char *field) {
    const json_t *number =
        json_object_get(json_object_get(json_object_get(summary, "estimates"), name), field);
    return json_is_number(number) ? json_number_value(number) : NAN;
}

static void check_estimate(const json_t *summary, const char *name, double truth) {
    const double error = estimate_of(summary, name, "error");
    CHECK(error < 0.05, "the error of %s is %g", name, error);
    CHECK_NEAR(estimate_of(summary, name, "value"), truth, 4.5 * error);
}

/* The model starts every chain in the lighter mode, 35 of its widths from the other. */
static void check_weights(const char *model, const char *sampler, int n) {
    json_t *summary = fit(two_modes_pipeline(TEXT("dimension: %d, %s", n, model), sampler,
                                             "seed: 1, chains: 2, warmup: 6000, draws: 10000"));
    const double error = summary_value(summary, "first", "mcse_mean");
    CHECK(error < 0.03, "%s, %s: the weight's error is %g", model, sampler, error);
    CHECK_NEAR(summary_value(summary, "first", "mean"), two_modes_first_share(n), 4.5 * error);
    check_estimate(summary, "mode_weight.2", two_modes_first_share(n));
    json_decref(summary);
}

static void the_weights_of_the_modes_are_recovered(void) {
    check_weights("prior: full", "", 2);
    check_weights("prior: full", "jumps: false", 2);
    check_weights("prior: hidden", "jumps: false", 2);
    check_weights("prior: hidden", "", 4);
    /* Here heat favours the wide mode a thousandfold. */
    check_weights("prior: full", "", 10);
}

/* No valley parts a spike or a halo from the bulk, and heat all but removes the spike. */
static void the_targets_with_known_answers_are_right(void) {
    static const struct {
        const char *shape;
        double mean, variance, kurtosis;
    } targets[] = {{"spike", 0.0, 0.50125, 5.97},
                   {"halo", 0.0, 10.9, 25.3},
                   {"narrow-mode", 1.8, 6.568, 2.74},
                   {"far-modes", 3.0, 17.0, 3.22}};
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++) {
        json_t *summary =
            fit(TEXT("model: {use: '%s/tests/plugins/known-target.so', shape: %s, prior: true}\n"
                     "sampler: tempering\nrun: {seed: 1, chains: 2, warmup: 3000, draws: 5000}\n",
                     BUILD_DIR, targets[i].shape));
        CHECK_NEAR(summary_value(summary, "x.1", "mean"), targets[i].mean,
                   4.5 * summary_value(summary, "x.1", "mcse_mean"));
        const double sd = sqrt(targets[i].variance);
        const double effective_draws = summary_value(summary, "x.1", "ess_tail");
        CHECK_NEAR(summary_value(summary, "x.1", "sd"), sd,
                   4.5 * 0.5 * sd * sqrt((targets[i].kurtosis - 1.0) / effective_draws));
        check_estimate(summary, "log_evidence", 0.0);
        json_decref(summary);
    }
}

/* The search has no prior to draw from, and the other mode is 870 widths from its starts. */
static void a_mode_that_the_search_missed_is_learned(void) {
    const tempered_run got =
        run("dimension: 3, width: 0.02, prior: undrawn", "", "seed: 1, draws: 10000");
    CHECK_CONTAINS(got.said, "that the search missed");
    /* Modes this narrow weigh as points do. The error is of draws worth half their number. */
    CHECK_NEAR(got.first_share, 0.3, 4.5 * sqrt(0.3 * 0.7 / 5000.0));
    check_evidence(&got, 3.0 * (-0.125 - 0.5 * log(200.0 * M_PI)), 0.02);
}

/* Here the hot rungs move by the heated fit, which the ladder's own estimate puts to the test. */
static void many_parameters_need_no_longer_warmup(void) {
    enum { DIMENSION = 30, MOST_EVALUATIONS = 1000000 };
    const tempered_run got = run(TEXT("dimension: %d", DIMENSION), "", "seed: 1, draws: 10000");
    const double truth = two_modes_log_evidence(DIMENSION);
    check_evidence(&got, truth, 0.01);
    CHECK_NEAR(got.ladder, truth, 4.5 * got.ladder_error);
    CHECK(got.ladder_error < 0.5, "the ladder's error is %g", got.ladder_error);
    CHECK_NEAR(got.first_share, two_modes_first_share(DIMENSION), 4.5 * sqrt(0.3 * 0.7 / 5000.0));
    CHECK(got.evaluations < MOST_EVALUATIONS, "it took %g evaluations", got.evaluations);
    REQUIRE(!strstr(got.said, "warning"));
}

/* The heated fits are not stored, but made again. */
static void a_run_with_heated_fits_resumes_exactly(void) {
    write_file("p.yaml", TEXT("%soutput: {use: summary, path: parts.json}\n",
                              two_modes_pipeline("dimension: 21", "",
                                                 "seed: 1, chains: 2, warmup: 600, draws: 300")));
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    const outcome resumed =
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=600"), 0);
    CHECK_CONTAINS(resumed.err, "resuming");
    json_t *parts = read_json("parts.json");
    json_t *whole =
        fit(two_modes_pipeline("dimension: 21", "", "seed: 1, chains: 2, warmup: 600, draws: 600"));
    CHECK_NEAR(summary_value(parts, "x.1", "mean"), summary_value(whole, "x.1", "mean"), 0.0);
    CHECK_NEAR(estimate_of(parts, "log_evidence", "value"),
               estimate_of(whole, "log_evidence", "value"), 0.0);
    json_decref(parts);
    json_decref(whole);
}

static void the_child_alone_stays_in_one_mode(void) {
    json_t *summary = fit(TEXT("model: '%s/tests/plugins/two-modes.so'\nsampler: am\n"
                               "run: {seed: 1, chains: 1, %s}\n",
                               BUILD_DIR, short_run));
    CHECK_NEAR(summary_value(summary, "first", "mean"), 1.0, 0.0);
    json_decref(summary);
}

/* Over m seeds the mean of z^2 has a standard deviation of sqrt(2 / m), and that of z 1 / sqrt(m).
 */
static void the_stated_error_is_the_real_one(void) {
    enum { SEEDS = 100 };
    double mean[2] = {0};
    double squares[2] = {0};
    for (int seed = 1; seed <= SEEDS; seed++) {
        const tempered_run got =
            run("dimension: 1", "kernel: am", TEXT("seed: %d, %s", seed, short_run));
        const double truth = two_modes_log_evidence(1);
        const double z[] = {(got.log_evidence - truth) / got.error,
                            (got.ladder - truth) / got.ladder_error};
        for (int route = 0; route < 2; route++) {
            mean[route] += z[route] / SEEDS;
            squares[route] += z[route] * z[route] / SEEDS;
        }
    }
    for (int route = 0; route < 2; route++) {
        CHECK_NEAR(mean[route], 0.0, 4.0 / sqrt(SEEDS));
        CHECK_NEAR(squares[route], 1.0, 4.0 * sqrt(2.0 / SEEDS));
    }
}

/* The ladder's own estimate shows whether the hot children sample what they should. */
static void any_child_gives_the_evidence(void) {
    static const char *const children[] = {"am", "mala", "smmala", "pcn"};
    for (size_t i = 0; i < sizeof children / sizeof *children; i++) {
        const tempered_run got =
            run("", TEXT("kernel: %s, temperatures: 8", children[i]), short_run);
        check_evidence(&got, two_modes_log_evidence(2), 0.05);
        CHECK_NEAR(got.ladder, two_modes_log_evidence(2), 4.5 * got.ladder_error);
        CHECK_NEAR(got.temperatures, 8.0, 0.0);
    }
}

static void the_prior_may_be_undrawn_or_partly_ruled_out(void) {
    static const char *const models[] = {"prior: undrawn", "halved: true",
                                         "prior: undrawn, halved: true"};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        const tempered_run got = run(models[i], "", "warmup: 5000, draws: 20000");
        const double truth = two_modes_log_evidence(2) - (i > 0 ? M_LN2 : 0.0);
        check_evidence(&got, truth, 0.05);
        CHECK_NEAR(got.ladder, truth, 4.5 * got.ladder_error);
    }
}

static void the_evidence_is_refused_without_a_normalised_prior(void) {
    static const char *const models[] = {"prior: hidden", "prior: unnormalised"};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        write_file("asked.yaml", two_modes_pipeline(models[i], "evidence: true", ""));
        const outcome refused = REQUIRE_STATUS(RUN_HOST("asked.yaml"), 2);
        CHECK_CONTAINS(refused.err, "asked.yaml:2: the evidence needs a proper, normalised prior");
        const tempered_run got = run(models[i], "", short_run);
        REQUIRE(isnan(got.log_evidence));
        CHECK_CONTAINS(got.said, "gives no evidence");
    }
    REQUIRE(isnan(run("", "evidence: false", short_run).log_evidence));
}

static void doubts_are_voiced(void) {
    const tempered_run misstated = run("prior: misstated", "", "warmup: 5000, draws: 20000");
    CHECK_CONTAINS(misstated.said, "two estimates of the evidence disagree");
    CHECK_NEAR(misstated.error, 1.0, 4.5 * misstated.ladder_error);

    /* A ladder that nothing climbs matters only where the modes rest on it. */
    REQUIRE(!strstr(run("dimension: 10", "temperatures: 2", short_run).said, "warning"));
    CHECK_CONTAINS(run("dimension: 10", "temperatures: 2, jumps: false", short_run).said,
                   "a mode may be missed. Leave out `jumps: false`");
    const char *unsearched =
        TEXT("model: {use: '%s/tests/plugins/two-modes.so', dimension: 10}\n"
             "sampler: {use: gamc, adaptive: {use: tempering, temperatures: 2}}\n"
             "run: {%s}\n",
             BUILD_DIR, short_run);
    CHECK_CONTAINS(run_tempered(unsearched).said, "a mode may be missed. Raise `temperatures`");
    const tempered_run brief = run("", "", "warmup: 0, draws: 5");
    REQUIRE(isnan(brief.log_evidence));
    CHECK_CONTAINS(brief.said, "too short");
    CHECK_CONTAINS(run("", "", "warmup: 7, draws: 60").said, "wrong by more than its stated error");
    REQUIRE(!strstr(run("", "", short_run).said, "warning"));
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_weights_of_the_modes_are_recovered),
                               TEST(the_targets_with_known_answers_are_right),
                               TEST(a_mode_that_the_search_missed_is_learned),
                               TEST(many_parameters_need_no_longer_warmup),
                               TEST(a_run_with_heated_fits_resumes_exactly),
                               TEST(the_child_alone_stays_in_one_mode),
                               TEST(the_stated_error_is_the_real_one),
                               TEST(any_child_gives_the_evidence),
                               TEST(the_prior_may_be_undrawn_or_partly_ruled_out),
                               TEST(the_evidence_is_refused_without_a_normalised_prior),
                               TEST(doubts_are_voiced),
                               {0}};
    return run_suite(argc, argv, cases);
}
