/* Runs as a user sees them: what is repeatable, what is kept, and how a run ends. */
#include "support/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char small_run[] = "model: funnel\nrun: {seed: 7, draws: 200}\n"
                                "output: [{use: csv, path: out/a/draws},\n"
                                "         {use: summary, path: out/summary.json}]\n";

/* The header and the draws, without the comments, which hold times. */
static const char *draws_of(int chain) {
    const char *start = strstr(read_file(TEXT("out/a/draws/chain-%d.csv", chain)), "\nlp__");
    REQUIRE(start && strstr(start, "\n#"));
    const char *rows = strchr(start + 1, '\n');
    while (rows[1] == '#') {
        rows = strchr(rows + 1, '\n');
    }
    return TEXT("%.*s", (int)(strstr(rows, "\n#") - rows), rows);
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++) {
        count += *text == '\n';
    }
    return count;
}

static void one_seed_gives_the_same_draws_on_any_threads(void) {
    static const char *const samplers[] = {"sampler=gamc", "sampler=auto", "sampler=nuts"};
    write_file("p.yaml", small_run);
    for (size_t i = 0; i < sizeof samplers / sizeof *samplers; i++) {
        const char *alone[4];
        REQUIRE_STATUS(
            RUN_HOST("p.yaml", "--force", "--set", samplers[i], "--set", "run.threads=1"), 0);
        for (int chain = 0; chain < 4; chain++) {
            alone[chain] = draws_of(chain + 1);
        }
        CU_ASSERT_EQUAL(count_lines(alone[0]), 200);
        CU_ASSERT_STRING_NOT_EQUAL(alone[0], alone[1]);
        REQUIRE_STATUS(
            RUN_HOST("p.yaml", "--force", "--set", samplers[i], "--set", "run.threads=2"), 0);
        for (int chain = 0; chain < 4; chain++) {
            CU_ASSERT_STRING_EQUAL(draws_of(chain + 1), alone[chain]);
        }
    }
}

static void a_longer_run_begins_with_the_same_draws(void) {
    write_file("p.yaml", small_run);
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    const char *shorter = draws_of(2);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set=run.draws=300", "--set=run.chains=2"), 0);
    CU_ASSERT_NSTRING_EQUAL(draws_of(2), shorter, strlen(shorter));
    CU_ASSERT_FALSE(file_exists("out/a/draws/chain-3.csv"));
}

static void a_drawn_seed_is_recorded_and_repeats_the_run(void) {
    write_file("p.yaml", small_run);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.seed="), 0);
    const char *first = draws_of(1);
    json_t *summary = read_json("out/summary.json");
    const char *seed = TEXT("run.seed=%lld", json_integer_value(json_object_get(summary, "seed")));
    json_decref(summary);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "run.seed="), 0);
    CU_ASSERT_STRING_NOT_EQUAL(draws_of(1), first);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", seed), 0);
    CU_ASSERT_STRING_EQUAL(draws_of(1), first);
}

static void results_are_kept_until_a_good_plan_is_forced(void) {
    write_file("p.yaml", small_run);
    write_file("out/summary.json", "precious");
    write_file("out/a/draws/notes.txt", "mine");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 2).err, "--force");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).out, "needs --force");
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "model.scale=-1"), 2);
    REQUIRE_STATUS(
        RUN_HOST("p.yaml", "--force", "--set", "model={use: plain-normal, nan_above: -1e9}"), 1);
    CU_ASSERT_STRING_EQUAL(read_file("out/summary.json"), "precious");
    CU_ASSERT_FALSE(file_exists("out/a/draws/chain-1.csv"));
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 0);
    CHECK_CONTAINS(read_file("out/summary.json"), "parameters");
    CU_ASSERT_STRING_EQUAL(read_file("out/a/draws/notes.txt"), "mine");
}

static void an_output_never_replaces_an_input_or_another_output(void) {
    write_file("p.yaml", small_run);
    write_file("blocker", "");
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "output.2.path=./p.yaml"), 2).err,
        "is an input");
    CU_ASSERT_STRING_EQUAL(read_file("p.yaml"), small_run);
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "output.2.path=out/x/../a/draws/chain-1.csv"), 2)
            .err,
        "clashes");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "output.2.path=blocker/s"), 1).err,
                   "cannot write blocker/s");
    CU_ASSERT_FALSE(file_exists("out"));
}

/* Cut off at its mean, the normal has a mean of 3 - sqrt(2 / pi). */
static void nan_is_a_counted_rejection(void) {
    json_t *summary = fit("model: {use: plain-normal, nan_above: 3}\nsampler: am\nrun: {seed: 1}");
    CHECK_NEAR(summary_value(summary, "x.1", "mean"), 3.0 - sqrt(M_2_PI),
               4.0 * summary_value(summary, "x.1", "mcse_mean"));
    json_decref(summary);
    CHECK_CONTAINS(RUN_HOST("fit.yaml", "--force").err, "had no finite density, and were rejected");
}

static void a_model_that_cannot_go_on_says_why(void) {
    write_file("p.yaml", "\nmodel: {use: plain-normal, nan_above: -1e9}\nrun: {seed: 1}");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 1).err,
                   "p.yaml:2: the model 'plain-normal' has no finite start");
    const outcome failed =
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "model={use: plain-normal, fail_above: 4}"), 1);
    CHECK_CONTAINS(failed.err, ": the licence server is down");
    CHECK_CONTAINS(failed.err, "in the search: ");
    CHECK_CONTAINS(RUN_HOST("p.yaml", "--set", "model={use: plain-normal, fail_above: 4}", "--set",
                            "sampler=am")
                       .err,
                   "chain ");
    CU_ASSERT_STRING_EQUAL(failed.out, "");
}

static void until_stops_at_its_targets_on_any_threads(void) {
    write_file("p.yaml", small_run);
    const char *run = "run={seed: 3, draws: 1e6, until: {ess: 4000, rhat: 1.01}}";
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", run, "--set", "run.threads=1"), 0);
    const char *alone = draws_of(4);
    json_t *summary = read_json("out/summary.json");
    double least = INFINITY;
    for (int i = 0; i < 5; i++) {
        const char *name = i == 0 ? "v" : TEXT("x.%d", i);
        least = fmin(least, fmin(summary_value(summary, name, "ess_bulk"),
                                 summary_value(summary, name, "ess_tail")));
        CU_ASSERT(summary_value(summary, name, "rhat") < 1.01);
    }
    json_decref(summary);
    CHECK(least >= 4000.0 && count_lines(alone) < 100000, "ESS %g from %zu draws a chain", least,
          count_lines(alone));
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", run, "--set", "run.threads=3"), 0);
    CU_ASSERT_STRING_EQUAL(draws_of(4), alone);
}

static void until_at_its_ceiling_keeps_the_draws_and_exits_with_3(void) {
    write_file("p.yaml", small_run);
    const outcome result = REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.until.ess=1e6"), 3);
    CHECK_CONTAINS(result.err, "run.until were not reached");
    CHECK_CONTAINS(result.out, "R-hat");
    CU_ASSERT_EQUAL(count_lines(draws_of(1)), 200);
}

static void tiny_runs_end_well(void) {
    static const char *const runs[] = {
        "run={draws: 1, warmup: 0, chains: 1}", "run={draws: 3, warmup: 1, thin: 5}",
        "run={draws: 2, warmup: 7, until: {}}", "run={draws: 10, warmup: 50, threads: 9}"};
    static const char *const samplers[] = {"sampler=auto", "sampler=pcn", "sampler=hmc"};
    write_file("p.yaml", small_run);
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        for (size_t k = 0; k < sizeof samplers / sizeof *samplers; k++) {
            const outcome result = RUN_HOST("p.yaml", "--force", "--set", runs[i], "--set",
                                            samplers[k], "--set", "run.seed=1");
            CHECK_CONTAINS(REQUIRE_STATUS(result, strstr(runs[i], "until") ? 3 : 0).err,
                           "warning: ");
        }
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(one_seed_gives_the_same_draws_on_any_threads),
                               TEST(a_longer_run_begins_with_the_same_draws),
                               TEST(a_drawn_seed_is_recorded_and_repeats_the_run),
                               TEST(results_are_kept_until_a_good_plan_is_forced),
                               TEST(an_output_never_replaces_an_input_or_another_output),
                               TEST(nan_is_a_counted_rejection),
                               TEST(a_model_that_cannot_go_on_says_why),
                               TEST(until_stops_at_its_targets_on_any_threads),
                               TEST(until_at_its_ceiling_keeps_the_draws_and_exits_with_3),
                               TEST(tiny_runs_end_well),
                               {0}};
    return run_suite(argc, argv, cases);
}
