/* The sampler for expensive densities: right draws, few evaluations, and an honest verdict. */
#include "support/known_targets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A stated time this short keeps the copy's own work small, and so the test quick. */
#define QUICK "seconds: 2e-5"

static const double curved_log_evidence = -35.6287;

static json_t *fit_work(const char *options, const char *rest) {
    return fit(TEXT("model: {use: dear-work, " QUICK ", %s}\n%s", options, rest));
}

static double number_at(const json_t *object, const char *key, const char *inner) {
    return json_number_value(json_object_get(json_object_get(object, key), inner));
}

static double evaluations_of(const json_t *summary) {
    return number_at(summary, "evaluations", "density") +
           number_at(summary, "evaluations", "gradient");
}

static const json_t *facts_of(const json_t *summary) {
    return json_object_get(json_array_get(json_object_get(summary, "chains"), 0), "facts");
}

static const char *choice_of(const json_t *summary) {
    return TEXT("%s", json_string_value(json_object_get(facts_of(summary), "chosen")));
}

static double evidence_miss(const json_t *summary, double truth) {
    const json_t *estimates = json_object_get(summary, "estimates");
    return (number_at(estimates, "log_evidence", "value") - truth) /
           number_at(estimates, "log_evidence", "error");
}

static void check_moments(const json_t *summary, const char *name, double mean, double sd,
                          double kurtosis) {
    CHECK_NEAR(summary_value(summary, name, "mean"), mean,
               5.0 * summary_value(summary, name, "mcse_mean"));
    CHECK_NEAR(summary_value(summary, name, "sd"), sd,
               5.0 * sd *
                   sqrt((kurtosis - 1.0) / (4.0 * summary_value(summary, name, "ess_bulk"))));
}

/* u2 is (u1^2 - 1) / 2 + N(0, 1/2). */
static double u2_distribution(double value) {
    const double step = 0.01;
    double sum = 0.0;
    for (int k = -800; k <= 800; k++) {
        const double u1 = k * step;
        sum += exp(-0.5 * u1 * u1) * erfc(-(2.0 * value - u1 * u1 + 1.0) * M_SQRT1_2);
    }
    return 0.5 * step * sum / sqrt(2.0 * M_PI);
}

static double u2_quantile(double share) {
    double ends[] = {-5.0, 10.0};
    for (int k = 0; k < 40; k++) {
        const double middle = 0.5 * (ends[0] + ends[1]);
        ends[u2_distribution(middle) > share] = middle;
    }
    return ends[0];
}

/* Adds the draws of u2 that lie under its 1% quantile, those over its 99%, and all. */
static void count_tails(const char *path, double *counts) {
    const double lower = u2_quantile(0.01);
    const double upper = u2_quantile(0.99);
    for (const char *line = read_file(path); line; line = strchr(line + 1, '\n')) {
        const char *cell = line;
        for (int column = 0; cell && column < 3; column++) {
            cell = strpbrk(cell + 1, ",\n");
            cell = cell && *cell == ',' ? cell : NULL;
        }
        char *end = NULL;
        const double u2 = cell && line[1] != '#' ? strtod(cell + 1, &end) : 0.0;
        if (end && end > cell + 1) {
            counts[0] += u2 < lower;
            counts[1] += u2 > upper;
            counts[2]++;
        }
    }
}

/* Each figure is pooled over the seeds, which shows a bias of a third of one run's error. */
static void curved_has_its_tails_and_its_evidence(void) {
    enum { SEEDS = 10, CHAINS = 4 };
    double counts[3] = {0};
    double variance = 0.0;
    double ess = 0.0;
    double squared_misses = 0.0;
    int frugal = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        write_file("p.yaml", TEXT("model: {use: dear-work, " QUICK "}\nrun: {seed: %d}\noutput: "
                                  "[{use: csv, path: draws}, {use: summary, path: s.json}]",
                                  seed));
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 0);
        json_t *summary = read_json("s.json");
        variance += pow(summary_value(summary, "x.2", "sd"), 2.0) / SEEDS;
        ess += fmin(summary_value(summary, "x.2", "ess_bulk"),
                    summary_value(summary, "x.2", "ess_tail"));
        squared_misses += pow(evidence_miss(summary, curved_log_evidence), 2.0) / SEEDS;
        frugal += evaluations_of(summary) < 12000.0 && is_converged(summary);
        for (int chain = 1; chain <= CHAINS; chain++) {
            count_tails(TEXT("draws/chain-%d.csv", chain), counts);
        }
        json_decref(summary);
    }
    /* The variance of u2^2 is 4.125. */
    const double errors = 5.0 / sqrt(ess);
    printf("\n    sd %.4f, tails %.4f and %.4f, ESS %.0f, RMS score of ln Z %.2f", sqrt(variance),
           counts[0] / counts[2], counts[1] / counts[2], ess, sqrt(squared_misses));
    CHECK_NEAR(variance, 0.75, errors * sqrt(4.125));
    CHECK_NEAR(counts[0] / counts[2], 0.01, errors * sqrt(0.0099));
    CHECK_NEAR(counts[1] / counts[2], 0.01, errors * sqrt(0.0099));
    CHECK(sqrt(squared_misses) < 2.0, "the RMS score of ln Z is %.2f", sqrt(squared_misses));
    CHECK(frugal >= SEEDS - 2, "only %d runs converged in under 12,000 evaluations", frugal);
}

static void a_wrong_copy_gives_right_draws(void) {
    static const char *const faults[] = {"shifted", "narrowed", "false-wall"};
    const known_target *target = find_known_target("skewed");
    for (size_t k = 0; k < sizeof faults / sizeof *faults; k++) {
        json_t *summary = fit_known(
            target, ", prior: true",
            TEXT("sampler: {use: wrong-copy, fault: %s}\nrun: {seed: 1, draws: 20000}", faults[k]));
        const double share =
            json_number_value(json_object_get(facts_of(summary), "effective_share"));
        CHECK(share < 0.8, "the copy that is %s is still good: %.2f", faults[k], share);
        check_moments(summary, target->parameter, target->mean, target->sd, 5.0);
        CHECK_NEAR(evidence_score(summary), 0.0, 5.0);
        json_decref(summary);
    }
}

static void a_copy_that_cuts_off_a_tail_is_flagged(void) {
    int flagged = 0;
    for (int seed = 1; seed <= 4; seed++) {
        json_t *summary = fit_known(
            find_known_target("skewed"), "",
            TEXT("sampler: {use: wrong-copy, fault: cut-off}\nrun: {seed: %d, draws: 4000}", seed));
        flagged +=
            !is_converged(summary) && strstr(failure_of(summary, "proposal_tails"), "too low");
        json_decref(summary);
    }
    CHECK(flagged >= 2, "only %d of 4 were flagged", flagged);
}

static void every_part_is_found(void) {
    static const char *const names[] = {"halo",      "spike",    "narrow-mode",
                                        "far-modes", "mirrored", "axis-halo"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const known_target *target = find_known_target(names[i]);
        json_t *summary =
            fit_known(target, i % 2 == 0 ? ", prior: true" : ", prior: true, gradient: false",
                      "sampler: {use: surrogate, evaluation_" QUICK "}\nrun: {seed: 1}");
        check_moments(summary, target->parameter, target->mean, target->sd,
                      strstr(names[i], "halo") ? 30.0 : 6.0);
        CHECK_NEAR(evidence_score(summary), 0.0, 5.0);
        CU_ASSERT_EQUAL(json_array_size(json_object_get(summary, "modes")),
                        target->lighter_weight > 0.0 ? 2 : 1);
        json_decref(summary);
    }
}

static void a_long_ridge_is_followed_or_flagged(void) {
    const known_target *target = find_known_target("banana");
    for (int seed = 1; seed <= 2; seed++) {
        json_t *summary = fit_known(
            target, ", gradient: false",
            TEXT("sampler: {use: surrogate, evaluation_" QUICK "}\nrun: {seed: %d}", seed));
        const double sd = summary_value(summary, target->parameter, "sd");
        CHECK(!is_clean(summary) || fabs(sd / target->sd - 1.0) < 0.2, "clean, with sd %.1f", sd);
        json_decref(summary);
    }
}

static void a_wall_is_learnt(void) {
    json_t *summary = fit_work("work: wall", "run: {seed: 1}");
    check_moments(summary, "x.1", -0.6496, 0.6946, 4.0);
    CU_ASSERT(json_number_value(json_object_get(facts_of(summary), "copy_walls")) >= 1.0);
    /* Without it, nearly half of the proposals would lie beyond. */
    CU_ASSERT(json_number_value(json_object_get(facts_of(summary), "effective_share")) > 0.65);
    json_decref(summary);
}

static void gradients_are_used_and_residuals_spare_evaluations(void) {
    static const char *const offers[] = {"nothing", "gradient", "residuals"};
    double totals[3] = {0};
    for (int k = 0; k < 6; k++) {
        json_t *summary = fit_work(TEXT("work: twenty, offers: %s", offers[k % 3]),
                                   TEXT("run: {seed: %d, draws: 300}", k / 3));
        CHECK_CONTAINS(choice_of(summary), "learnt copy");
        check_moments(summary, "x.2", 0.15, 0.6364, 4.0);
        CU_ASSERT_EQUAL(number_at(summary, "evaluations", "gradient") > 0.0, k % 3 == 1);
        totals[k % 3] += evaluations_of(summary);
        json_decref(summary);
    }
    CHECK(totals[2] < totals[0], "%.0f evaluations with residuals, and %.0f without", totals[2],
          totals[0]);
}

/* With ripples of height 2, a copy still just pays on about one seed in five. */
static void it_says_where_a_copy_does_not_pay(void) {
    json_t *summary =
        fit("model: {use: dear-work, work: wall, roughness: 3}\nrun: {seed: 1, draws: 500}");
    char *notes = json_dumps(json_object_get(summary, "notes"), 0);
    CHECK_CONTAINS(notes, "fell back");
    free(notes);
    check_moments(summary, "x.1", -0.6496, 0.6946, 4.0);
    json_decref(summary);
}

static void the_default_picks_it_only_for_an_expensive_model(void) {
    json_t *summary = fit_work("work: two-modes", "run: {seed: 1}");
    CHECK_CONTAINS(choice_of(summary), "surrogate");
    CHECK(summary_value(summary, "x.1", "ess_bulk") > 1000.0 && evaluations_of(summary) < 12000.0,
          "%.0f evaluations", evaluations_of(summary));
    json_decref(summary);
    summary = fit_known(find_known_target("skewed"), "", "run: {seed: 1, draws: 500}");
    CHECK_CONTAINS(choice_of(summary), "pcn");
    json_decref(summary);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(curved_has_its_tails_and_its_evidence),
                               TEST(a_wrong_copy_gives_right_draws),
                               TEST(a_copy_that_cuts_off_a_tail_is_flagged),
                               TEST(every_part_is_found),
                               TEST(a_long_ridge_is_followed_or_flagged),
                               TEST(a_wall_is_learnt),
                               TEST(gradients_are_used_and_residuals_spare_evaluations),
                               TEST(it_says_where_a_copy_does_not_pay),
                               TEST(the_default_picks_it_only_for_an_expensive_model),
                               {0}};
    return run_suite(argc, argv, cases);
}
