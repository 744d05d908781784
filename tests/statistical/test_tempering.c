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

/* Every chain starts in the lighter mode, 35 of its widths from the other. */
static void check_weights(const char *model, const char *sampler, int n) {
    json_t *summary = fit(two_modes_pipeline(TEXT("dimension: %d, %s", n, model), sampler,
                                             "seed: 1, chains: 2, warmup: 6000, draws: 10000"));
    const double error = summary_value(summary, "first", "mcse_mean");
    CHECK(error < 0.03, "%s, %s: the weight's error is %g", model, sampler, error);
    CHECK_NEAR(summary_value(summary, "first", "mean"), two_modes_first_share(n), 4.5 * error);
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

    CHECK_CONTAINS(run("dimension: 10", "temperatures: 2", short_run).said,
                   "another may be missed");
    const tempered_run brief = run("", "", "warmup: 0, draws: 5");
    REQUIRE(isnan(brief.log_evidence));
    CHECK_CONTAINS(brief.said, "too short");
    CHECK_CONTAINS(run("", "", "warmup: 7, draws: 60").said, "wrong by more than its stated error");
    REQUIRE(!strstr(run("", "", short_run).said, "warning"));
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_weights_of_the_modes_are_recovered),
                               TEST(the_child_alone_stays_in_one_mode),
                               TEST(the_stated_error_is_the_real_one),
                               TEST(any_child_gives_the_evidence),
                               TEST(the_prior_may_be_undrawn_or_partly_ruled_out),
                               TEST(the_evidence_is_refused_without_a_normalised_prior),
                               TEST(doubts_are_voiced),
                               {0}};
    return run_suite(argc, argv, cases);
}
