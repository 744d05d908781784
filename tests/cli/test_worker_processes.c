/* A model that is not thread-safe, crashes or hangs, in worker processes. */
#include "support/dear_runs.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHORT_RUN "threads: 4, warmup: 100, draws: 100"

/* The draws without the comments, which name the model's options. */
static const char *draws_in(const char *folder) {
    return REQUIRE_STATUS(RUN("sh", "-c", TEXT("grep -hv '^#' %s/draws/*.csv", folder)), 0).out;
}

static void a_model_that_is_not_thread_safe_gives_the_same_draws(void) {
    static const char *const samplers[] = {"am", "mala"};
    for (size_t i = 0; i < sizeof samplers / sizeof *samplers; i++) {
        write_banana("gradient: true, edge: 2", samplers[i], SHORT_RUN);
        const long points = count_unbroken(0).points;
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "model.thread_safe=false"), 0);
        CU_ASSERT_STRING_EQUAL(draws_in("out"), draws_in("whole"));
        const calls made = take_calls();
        CHECK(made.points == points && made.most_in_flight > 1, "%ld points, and %ld at once",
              made.points, made.most_in_flight);
    }
}

static double number_after(const char *text, const char *words) {
    const char *found = strstr(text, words);
    return found ? strtod(found + strlen(words), NULL) : (double)NAN;
}

static void a_failure_is_an_error_that_names_the_point(void) {
    static const char *const cases[][2] = {{"crash", "crashed (signal 11, Segmentation fault) at"},
                                           {"exit", "(by exit or STOP, with status 0) at"},
                                           {"hang", "within run.processes.time_limit at"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_banana(TEXT("nap: 0, edge: 2, failure: %s", cases[i][0]), "am",
                     "threads: 2, processes: {time_limit: 1}");
        const char *said = REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 1).err;
        CHECK_CONTAINS(said, cases[i][1]);
        CHECK(number_after(said, " at x.1 = ") > 2.0, "%s", said);
        CU_ASSERT_PTR_NULL(strstr(said, "validate"));
    }
    write_banana("nap: 0, edge: 2, failure: fail", "am", "processes: {on_failure: reject}");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 1).err, "past the edge");
}

static long rejections_in(const char *path) {
    json_t *summary = read_json(path);
    const json_t *chains = json_object_get(summary, "chains");
    long sum = 0;
    for (size_t i = 0; i < json_array_size(chains); i++) {
        const json_t *chain = json_array_get(chains, i);
        sum += (long)json_integer_value(json_object_get(chain, "rejected_evaluations"));
    }
    json_decref(summary);
    return sum;
}

static void crashes_can_count_as_rejections(void) {
    write_banana("edge: 2.5", "auto", "threads: 4, draws: 300");
    run_unbroken(0);
    write_banana("edge: 2.5, failure: crash", "auto",
                 "threads: 4, draws: 300, processes: {on_failure: reject}");
    const char *said = REQUIRE_STATUS(RUN_HOST("p.yaml"), 0).err;
    CU_ASSERT_STRING_EQUAL(draws_in("out"), draws_in("whole"));
    CU_ASSERT(number_after(said, "in the search, the model crashed at ") > 0.0);
    const char *of_chains = strstr(said, "in the chains, ");
    REQUIRE(of_chains);
    CHECK_NEAR(number_after(of_chains, "crashed at "), (double)rejections_in("whole/summary.json"),
               0.0);
    CHECK(number_after(of_chains, "with x.1 = ") >= 2.5, "%s", of_chains);

    /* The counts and the places outlast a stop, and so does the warning. */
    REQUIRE_STATUS(RUN("rm", "-r", "whole"), 0);
    REQUIRE(rename("out", "whole") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.max_evaluations=1000"), 3);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=150"), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("with crashes");
}

static void so_can_a_time_limit(void) {
    write_banana("nap: 0, edge: 1.5", "am", "chains: 8, threads: 8, warmup: 0, draws: 4");
    run_unbroken(0);
    const char *said =
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "model.failure=hang", "--set",
                                "run.processes={time_limit: 0.5, on_failure: reject}"),
                       0)
            .err;
    CU_ASSERT_STRING_EQUAL(draws_in("out"), draws_in("whole"));
    CHECK_NEAR(number_after(said, "met the time limit at "),
               (double)rejections_in("whole/summary.json"), 0.0);
}

static void optimize_warns_of_crashes_that_counted_as_rejections(void) {
    write_banana("nap: 0, edge: 1, failure: crash", "auto",
                 "threads: 1, processes: {on_failure: reject}");
    const outcome found = REQUIRE_STATUS(RUN_HOST("optimize", "p.yaml", "--format", "json"), 0);
    CHECK_CONTAINS(found.err, "in the search, the model crashed at ");
    CHECK_CONTAINS(found.out, "in the search, the model crashed at ");
}

/* Where nothing reaps orphans, one that has ended is still listed. But it holds no file open. */
static void workers_die_with_the_host(void) {
    write_banana("edge: -1e9, failure: hang", "am", "processes: {}");
    REQUIRE_STATUS(RUN("mkfifo", "pipe"), 0);
    const pid_t reader = START("unused", "timeout", "60", "cat", "pipe");
    const pid_t host = START("log", "sh", "-c", "exec \"$0\" p.yaml 9>pipe", (HOST_PROGRAM));
    REQUIRE_STATUS(RUN("timeout", "60", "sh", "-c", "until grep -q hangs log; do sleep 0.05; done"),
                   0);
    CU_ASSERT(number_after(read_file("log"), "warning: process ") != host);
    kill(host, SIGKILL);
    await_program(host);
    CU_ASSERT_EQUAL(await_program(reader), 0);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_model_that_is_not_thread_safe_gives_the_same_draws),
                               TEST(a_failure_is_an_error_that_names_the_point),
                               TEST(crashes_can_count_as_rejections),
                               TEST(so_can_a_time_limit),
                               TEST(optimize_warns_of_crashes_that_counted_as_rejections),
                               TEST(workers_die_with_the_host),
                               {0}};
    return run_suite(argc, argv, cases);
}
