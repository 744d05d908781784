/* A model that takes long: its points on all threads, its answers kept, and its budget. */
#include "support/dear_runs.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void check_spread(const char *options, const char *sampler, const char *run) {
    enum { THREADS = 6 };
    write_banana(options, sampler, TEXT("chains: 1, threads: 1, %s", run));
    const calls alone = count_unbroken(0);
    CU_ASSERT_EQUAL(alone.most_in_flight, 1);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", TEXT("run.threads=%d", THREADS)), 0);
    CHECK_AS_UNBROKEN(sampler);
    const calls spread = take_calls();
    CU_ASSERT_EQUAL(spread.points, alone.points);
    CHECK(spread.most_in_flight > THREADS / 2 && spread.most_in_flight <= THREADS,
          "%s: %ld were in flight", sampler, spread.most_in_flight);
}

static void one_chain_uses_every_thread(void) {
    check_spread("nap: 1e-4, uneven: true, edge: 2.5", "auto", "draws: 100");
    check_spread("expensive: true, gradient: true", "auto", "draws: 100");
}

static void so_do_finite_differences(void) {
    check_spread("nap: 1e-3, dimension: 4", "mala", "warmup: 5, draws: 20");
    check_spread("nap: 1e-3, dimension: 4", "smmala", "warmup: 5, draws: 5");
    check_spread("nap: 1e-3, dimension: 4, gradient: true", "smmala", "warmup: 5, draws: 5");
}

static void whole_batches_hold_the_points_of_all_chains_and_tasks(void) {
    write_banana("whole_batches: true, nap: 0", "am",
                 "chains: 5, threads: 1, warmup: 100, draws: 100");
    const calls walked = count_unbroken(0);
    /* The five starts come one by one. */
    CHECK(walked.points - 5 == 5 * (walked.batches - 5), "%ld points in %ld batches", walked.points,
          walked.batches);

    write_banana("whole_batches: true, nap: 0", "auto", "threads: 1, draws: 200");
    const calls alone = count_unbroken(0);
    CHECK(alone.points > 16 * alone.batches, "%ld points in %ld batches", alone.points,
          alone.batches);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.threads=3"), 0);
    CHECK_AS_UNBROKEN("gathered");
    const calls spread = take_calls();
    CU_ASSERT_EQUAL(spread.batches, alone.batches);
    CU_ASSERT_EQUAL(spread.most_in_flight, 1);
}

/* Each point adds two bytes. */
static long points_so_far(void) {
    struct stat about;
    return stat("calls", &about) == 0 ? about.st_size / 2 : 0;
}

/* False where the run ended first. */
static bool stop_after(long points, int signal_number) {
    const pid_t child = START("log", (HOST_PROGRAM), "p.yaml", "--resume");
    siginfo_t ended = {0};
    while (points_so_far() < points && ended.si_pid == 0) {
        usleep(500);
        REQUIRE(waitid(P_PID, (id_t)child, &ended, WEXITED | WNOHANG | WNOWAIT) == 0);
    }
    kill(child, signal_number);
    return await_program(child) != 0;
}

static int by_size(const void *left, const void *right) {
    return (int)(*(const long *)left - *(const long *)right);
}

static void check_kills(const char *options, const char *sampler, long threads, const char *run) {
    enum { KILLS = 20, STARTS = 100 };
    write_banana(options, sampler, TEXT("threads: %ld, %s", threads, run));
    const long unbroken = count_unbroken(0).points;
    /* The starts are logged only once the plan has passed its checks. */
    long moments[KILLS];
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < KILLS; i++) {
        moments[i] = STARTS + nrand48(seed) % (unbroken * 9 / 10 - STARTS);
    }
    qsort(moments, KILLS, sizeof *moments, by_size);
    long kills = 0;
    while (kills < KILLS && stop_after(moments[kills], SIGKILL)) {
        kills++;
    }
    CHECK(kills > KILLS / 2, "%s: the run ended after %ld kills", sampler, kills);
    REQUIRE_STATUS(kills < KILLS ? (outcome){0} : RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN(sampler);
    check_calls(take_calls().points, unbroken, kills * threads);
    CU_ASSERT_STRING_EQUAL(RUN("find", "out", "-name", "*.answers*").out, "");
}

static void a_run_killed_twenty_times_repeats_only_what_was_in_flight(void) {
    check_kills("uneven: true, edge: 2.5", "auto", 3, "draws: 500");
}

static void so_does_one_that_learns_a_copy(void) {
    check_kills("uneven: true, edge: 2.5", "{use: surrogate, evaluation_seconds: 1e-5}", 3,
                "draws: 500, checkpoint_seconds: 0.02");
}

static void so_does_one_with_derivatives_and_frequent_checkpoints(void) {
    check_kills("gradient: true, nap: 5e-4", "nuts", 1,
                "chains: 2, warmup: 100, draws: 100, checkpoint_seconds: 0.02");
}

static void a_torn_or_foreign_log_costs_only_time(void) {
    const char *log = CHECKPOINTS "/chain-1.answers-0";
    write_banana("", "auto", "threads: 4, draws: 100");
    const long unbroken = count_unbroken(0).points;
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.max_evaluations=1500"), 3);
    REQUIRE_STATUS(RUN("rm", CHECKPOINTS "/chain-1.search", "calls"), 0);
    REQUIRE_STATUS(RUN("truncate", "-s", "30001", log), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("torn");
    /* An entry of a density has 56 bytes. */
    check_calls(take_calls().points, unbroken - 30001 / 56, 0);

    REQUIRE_STATUS(
        RUN_HOST("p.yaml", "--force", "--set", "run.max_evaluations=1500", "--set", "model.edge=1"),
        3);
    REQUIRE(rename(log, "foreign") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "run.max_evaluations=1"), 3);
    REQUIRE(rename("foreign", log) == 0 && unlink("calls") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("foreign");
    CU_ASSERT_EQUAL(take_calls().points, unbroken);
}

/* The one step has over 200 points, which take ten seconds on one thread. */
static void a_signal_breaks_a_long_step_off_and_its_answers_are_kept(void) {
    write_banana("nap: 0.05, dimension: 100", "mala",
                 "chains: 1, threads: 50, warmup: 0, draws: 1");
    const long unbroken = count_unbroken(0).points;
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.max_evaluations=1"), 3);
    const long starts = points_so_far();
    write_banana("nap: 0.05, dimension: 100", "mala", "chains: 1, threads: 1, warmup: 0, draws: 1");
    REQUIRE(stop_after(starts + 2, SIGTERM));
    CHECK(points_so_far() < starts + 200, "%ld points came", points_so_far() - starts);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.threads=50"), 0);
    CHECK_AS_UNBROKEN("a step broken off");
    CU_ASSERT_EQUAL(take_calls().points, unbroken);
}

static void logged_answers_hold_up_a_new_run(void) {
    write_file("p.yaml", "model: {use: dear-banana, nap: 0.02}\nrun: {threads: 16}\n"
                         "output: {use: summary, path: out/summary.json}\n");
    REQUIRE(stop_after(100, SIGKILL));
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 2).err, "holds the work of an earlier run");
}

static long run_on_budget(long budget, const char *flag, const char *stage) {
    const outcome result = REQUIRE_STATUS(
        RUN_HOST("p.yaml", flag, "--set", TEXT("run.max_evaluations=%ld", budget)), 3);
    CHECK_CONTAINS(result.err, stage);
    CU_ASSERT_PTR_NULL(strstr(result.err, "run.draws"));
    CU_ASSERT(file_exists("out/summary.json") && file_exists("out/report.html"));
    return take_calls().points;
}

static void a_budget_ends_the_run_and_a_larger_one_goes_on(void) {
    write_banana("", "auto", "threads: 3, draws: 500");
    const long unbroken = count_unbroken(0).points;
    long spent = run_on_budget(700, "--force", "ran out in the search");
    CHECK(spent > 350 && spent <= 700, "%ld calls", spent);
    json_t *summary = read_json("out/summary.json");
    CU_ASSERT(json_is_false(json_object_get(summary, "converged")));
    json_t *densities = json_object_get(json_object_get(summary, "evaluations"), "density");
    CU_ASSERT_EQUAL(json_integer_value(densities) + 4, spent);
    json_decref(summary);

    const long budget = unbroken - 1000;
    spent += run_on_budget(budget, "--resume", "when every chain had");
    CHECK(spent > budget - 400 && spent <= budget, "%ld calls of %ld", spent, budget);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("summary", "out/draws"), 0).out, "x.2");
    CU_ASSERT_EQUAL(run_on_budget(budget, "--resume", "when every chain had"), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("budget raised");
    check_calls(spent + take_calls().points, unbroken, 0);
}

static void where_a_budget_ends_depends_on_no_thread(void) {
    static const char *const runs[] = {"max_evaluations: 4000, draws: 1000",
                                       "max_evaluations: 4000, until: {ess: 1e5}",
                                       "max_evaluations: 300, draws: 1000"};
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        write_banana("nap: 0, gradient: true", "nuts",
                     TEXT("threads: 1, warmup: 100, %s", runs[i]));
        const long spent = count_unbroken(3).points;
        CHECK(spent <= strtol(runs[i] + strlen("max_evaluations:"), NULL, 10), "%ld calls", spent);
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.threads=3"), 3);
        CHECK_AS_UNBROKEN(runs[i]);
    }
}

static void a_chain_that_needs_more_than_its_part_gets_what_the_others_leave(void) {
    write_banana("nap: 0", "dram", "chains: 8, warmup: 200, draws: 200");
    const long unbroken = count_unbroken(0).points;
    /* A step of `dram` takes up to two. */
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", TEXT("run.max_evaluations=%ld", unbroken + 16)), 0);
    CU_ASSERT_EQUAL(take_calls().points, unbroken);
}

static void a_slow_density_earns_a_note_that_no_output_has(void) {
    write_banana("nap: 0.02", "am", "warmup: 10, draws: 10, threads: 4");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 0).err, "`sampler: surrogate`");
    CU_ASSERT_PTR_NULL(strstr(read_file("out/summary.json"), "surrogate"));
    write_banana("nap: 0", "am", "warmup: 10, draws: 10");
    CU_ASSERT_PTR_NULL(strstr(REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 0).err, "surrogate"));
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(one_chain_uses_every_thread),
        TEST(so_do_finite_differences),
        TEST(whole_batches_hold_the_points_of_all_chains_and_tasks),
        TEST(a_run_killed_twenty_times_repeats_only_what_was_in_flight),
        TEST(so_does_one_that_learns_a_copy),
        TEST(so_does_one_with_derivatives_and_frequent_checkpoints),
        TEST(a_torn_or_foreign_log_costs_only_time),
        TEST(a_signal_breaks_a_long_step_off_and_its_answers_are_kept),
        TEST(logged_answers_hold_up_a_new_run),
        TEST(a_budget_ends_the_run_and_a_larger_one_goes_on),
        TEST(where_a_budget_ends_depends_on_no_thread),
        TEST(a_chain_that_needs_more_than_its_part_gets_what_the_others_leave),
        TEST(a_slow_density_earns_a_note_that_no_output_has),
        {0}};
    return run_suite(argc, argv, cases);
}
