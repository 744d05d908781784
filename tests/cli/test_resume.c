/* A run that is broken off and resumed ends with the outputs of one that was not. */
#include "support/fixture.h"
#include "support/runs.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define STAR                                                                                       \
    "model: {use: radial-velocity, data: " SOURCE_DIR                                              \
    "/pipelines/data/one-planet.csv, planets: 1}\n"

static void write_pipeline(const char *model, const char *kernel, const char *run,
                           const char *outputs) {
    write_file("p.yaml", TEXT("%ssampler: {use: saboteur, child: %s}\nrun: {%s}\n%s", model, kernel,
                              run, outputs));
}

/* No life is long enough to finish, so all 50 are killed. A kill from within finds the other
 * chain at a chance point of its work. One from outside also finds the run while it starts. */
static void fifty_kills_change_nothing(void) {
    enum { KILLS = 50, MOST_STEPS = 240, NAP = 30, LONGEST_WAIT = 40000, LATE_KILLS = 8 };
    write_pipeline("model: {use: funnel, dimension: 3}\n", "gamc",
                   "seed: 1, chains: 2, threads: 2, warmup: 1000, draws: 4000, thin: 3, "
                   "checkpoint_seconds: 0.002",
                   every_output());
    run_unbroken(0);
    const gamc_random *random = test_random(1);
    int in_warmup = 0;
    int in_sampling = 0;
    for (int life = 0; life < KILLS + LATE_KILLS; life++) {
        const long steps = life < KILLS ? 1 + (long)(MOST_STEPS * gamc_uniform(random)) : 0;
        const pid_t child = START("log", "env", sabotage(steps, SIGKILL, steps ? NAP : 0),
                                  (HOST_PROGRAM), "p.yaml", "--resume");
        /* The late ones find it writing its outputs, or done. */
        if (life % 3 == 0 || life >= KILLS) {
            usleep((useconds_t)(LONGEST_WAIT * gamc_uniform(random)) * (life < KILLS ? 1 : 4));
            kill(child, SIGKILL);
        }
        const int status = await_program(child);
        const char *log = read_file("log");
        CHECK(status == 128 + SIGKILL || (status == 0 && life >= KILLS),
              "life %d ended with %d: %s", life, status, log);
        CU_ASSERT_PTR_NULL(strstr(log, "damaged"));
        in_warmup += life < KILLS && resumed_draws(log) == 0;
        in_sampling += life < KILLS && resumed_draws(log) > 0;
    }
    CHECK(in_warmup > 0 && in_sampling > 0, "%d resumed in warm-up, and %d later", in_warmup,
          in_sampling);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("killed");
    CU_ASSERT_STRING_EQUAL(RUN("find", "out", "-name", "*.part", "-o", "-name", ".*").out, "");
}

static long warmup_taken(void) {
    json_t *summary = read_json("whole/summary.json");
    const long steps = (long)json_integer_value(
        json_object_get(json_array_get(json_object_get(summary, "chains"), 0), "warmup"));
    json_decref(summary);
    return steps;
}

/* It stops through all of warm-up, on its last step, on the next, and between two draws. */
static void check_kernel(const char *model, const char *kernel, const char *warmup) {
    enum { STOPS_IN_WARMUP = 5 };
    write_pipeline(model, kernel, TEXT("seed: 2, chains: 1, draws: 60, thin: 2, %s", warmup),
                   DRAWS_AND_SUMMARY);
    run_unbroken(0);
    const long steps = warmup_taken();
    for (long i = 0; i < STOPS_IN_WARMUP; i++) {
        const long share = steps * (i + 1) / STOPS_IN_WARMUP - steps * i / STOPS_IN_WARMUP;
        const outcome stopped = RUN_SABOTAGED(share, SIGTERM, "p.yaml", "--resume");
        CHECK(resumed_draws(REQUIRE_STATUS(stopped, 128 + SIGTERM).err) == (i > 0 ? 0 : -1),
              "%s: %s", kernel, stopped.err);
    }
    REQUIRE_STATUS(RUN_SABOTAGED(1, SIGTERM, "p.yaml", "--resume"), 128 + SIGTERM);
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_SABOTAGED(40, SIGINT, "p.yaml", "--resume"), 128 + SIGINT).err,
        "add --resume");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err), 20);
    CHECK_AS_UNBROKEN(kernel);
}

static void every_kernel_resumes_in_warmup_and_after(void) {
    const char *names = RUN("ls", "--ignore=shared", (SOURCE_DIR "/kernels")).out;
    REQUIRE(strstr(names, "nuts\n"));
    for (const char *name = names; *name; name += strcspn(name, "\n") + 1) {
        check_kernel("model: {use: logistic, response: y, data: " SOURCE_DIR
                     "/pipelines/data/logistic.csv}\n",
                     TEXT("%.*s", (int)strcspn(name, "\n"), name), "warmup: 400");
    }
}

#define VECTOR_RING "model: {use: known-target, shape: ring, gradient: false, vectors: true}\n"

static void a_warmup_that_ends_itself_resumes(void) {
    check_kernel(STAR, "auto", "");
    check_kernel("model: {use: radial-velocity, data: " SOURCE_DIR
                 "/pipelines/data/one-planet.csv, "
                 "activity: {kernel: sho, rotation: 20, decay: {log_uniform: [10, 30]}}}\n",
                 "auto", "");
    check_kernel("model: {use: transit-times, nbody_starts: 2, each_planet: {circular: true}, "
                 "data: " SOURCE_DIR "/pipelines/data/transit-pair.csv}\n",
                 "am", "warmup: 100");
    check_kernel("model: {use: plain-normal, dimension: 3}\n", "nuts", "");
    check_kernel("model: {use: awkward, shape: banana}\n", "pcn", "");
    /* These evaluate local proposals ahead, and the second's search has a population. */
    check_kernel(VECTOR_RING, "pcn", "");
    check_kernel(VECTOR_RING, "auto", "");
    /* These fit a triangular map, shorten steps, and choose a metric's form. */
    check_kernel("model: {use: funnel, dimension: 40, scale: 3}\n", "mams", "");
    check_kernel("model: {use: student-t, dimension: 40}\n", "walnuts", "");
}

/* Each life dies with no warning, a few steps on from the checkpoint that it began with. */
static void check_kills(const char *model, const char *kernel, const char *run) {
    enum { KILLS = 3, STEPS = 25, NAP = 400 };
    write_pipeline(
        model, TEXT("%s, searches: true", kernel),
        TEXT("seed: 3, chains: 1, warmup: 30, draws: 60, checkpoint_seconds: 0, %s", run),
        DRAWS_AND_SUMMARY);
    run_unbroken(0);
    for (int life = 0; life < KILLS; life++) {
        REQUIRE_STATUS(
            RUN("env", sabotage(STEPS, SIGKILL, NAP), (HOST_PROGRAM), "p.yaml", "--resume"),
            128 + SIGKILL);
    }
    CHECK(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err) >= 0,
          "%s started again", model);
    CHECK_AS_UNBROKEN(TEXT("%s on %s", kernel, model));
}

static const char *stored_model(const char *plugin, const char *data, const char *options) {
    return TEXT("model: {use: %s, data: " SOURCE_DIR "/tests/compatibility/1.1/pipelines/%s, %s}\n",
                plugin, data, options);
}

static void samplers_are_killed_with_what_their_search_found(void) {
    static const char *const kernels[] = {"auto", "{use: surrogate, evaluation_seconds: 1e-5}",
                                          "{use: tempering, temperatures: 3}", "mams", "walnuts"};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        check_kills(stored_model("logistic", "table.csv", ""), kernels[i], "");
    }
    check_kills(
        stored_model("radial-velocity", "star.csv", "planets: [{period: 50}], moves: always"),
        "auto", "");
}

static void models_are_killed_with_what_they_fitted(void) {
    check_kills(
        stored_model(
            "radial-velocity", "active.csv.gz",
            "planets: 0, activity: sho, indicators: [{column: fwhm, as: series}, {column: bis}]"),
        "nuts", "");
    check_kills(stored_model("radial-velocity", "giants.csv",
                             "planets: [{period: 30.1}, {period: 61.1}], interacting: true, "
                             "star_mass: 0.33, nbody_starts: 1, nbody_step: 2"),
                "am", "");
    check_kills(stored_model("transit-times", "transits.csv",
                             "each_planet: {circular: true}, nbody_starts: 1"),
                "auto", "");
    check_kills("model: {use: student-t, dimension: 3}\n"
                "parameters: {a: {normal: [0, 2]}, b: {gamma: [2, 1]}, c: 3}\n",
                "auto", "processes: {on_failure: reject}");
}

static void a_finished_run_is_extended(void) {
    write_pipeline(STAR, "auto", "seed: 3, draws: 1300", every_output());
    run_unbroken(0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.draws=504"), 0);
    CU_ASSERT_EQUAL(
        resumed_draws(
            REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.threads=1"), 0).err),
        4L * 504);
    CHECK_AS_UNBROKEN("extended");
    /* With nothing left to do, it takes no step. */
    REQUIRE_STATUS(RUN_SABOTAGED(1, SIGKILL, "p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("resumed when done");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=9"), 2).err,
                   "has 1300 draws already");
    CHECK_AS_UNBROKEN("refused");
}

static void until_ends_where_it_would_have(void) {
    write_pipeline("model: {use: plain-normal, dimension: 2}\n", "am",
                   "seed: 4, warmup: 500, draws: 1e5, threads: 1, until: {ess: 1500}",
                   DRAWS_AND_SUMMARY);
    run_unbroken(0);
    REQUIRE_STATUS(RUN_SABOTAGED(1000, SIGTERM, "p.yaml"), 128 + SIGTERM);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=700"), 3);
    REQUIRE_STATUS(RUN_SABOTAGED(1000, SIGTERM, "p.yaml", "--resume"), 128 + SIGTERM);
    CU_ASSERT(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err) > 4L * 700);
    CHECK_AS_UNBROKEN("until");
    /* Lower targets lose no draws. */
    const char *before = RUN("grep", "-c", "^[^#]", "out/draws/chain-1.csv").out;
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.until.ess=100"), 0);
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-c", "^[^#]", "out/draws/chain-1.csv").out, before);
    REQUIRE_STATUS(RUN_HOST("summary", "out/draws"), 0);
}

/* These draws exceed what is kept in memory, so the resumed run reads them from its file. */
static void a_run_too_long_for_memory_resumes(void) {
    write_pipeline("model: {use: plain-normal, dimension: 1}\n", "am",
                   "seed: 5, chains: 1, warmup: 100, draws: 1.5e6",
                   "output: [{use: summary, path: out/summary.json},\n"
                   "         {use: report, path: out/report.html}]\n");
    run_unbroken(0);
    REQUIRE_STATUS(RUN_SABOTAGED(1450000, SIGTERM, "p.yaml"), 128 + SIGTERM);
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err), 1449900);
    CHECK_AS_UNBROKEN("long");
    CU_ASSERT_PTR_NOT_NULL(strstr(read_file("out/report.html"), "made from one draw in 2."));
}

static void stored_draws_outrank_a_shorter_default(void) {
    write_pipeline("model: {use: plain-normal, dimension: 1}\n", "auto",
                   "seed: 3, chains: 2, threads: 1", DRAWS_AND_SUMMARY);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "2", "--set", "run.draws=12000"), 0);
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err), 12000);
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-c", "^[^#l]", "out/draws/chain-1.csv").out, "12000\n");
}

static void an_invalid_point_is_remembered(void) {
    write_pipeline("model: {use: known-target, shape: cliff}\n", "am",
                   "seed: 7, chains: 1, warmup: 500, draws: 2000", DRAWS_AND_SUMMARY);
    run_unbroken(0);
    CHECK_CONTAINS(read_file("whole/summary.json"), "first_invalid_point");
    REQUIRE_STATUS(RUN_SABOTAGED(2000, SIGTERM, "p.yaml"), 128 + SIGTERM);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("invalid point");
}

static void a_drawn_seed_is_taken_up(void) {
    write_pipeline("model: funnel\n", "nuts", "draws: 100, threads: 1", DRAWS_AND_SUMMARY);
    REQUIRE_STATUS(RUN_SABOTAGED(30, SIGTERM, "p.yaml"), 128 + SIGTERM);
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err), 0);
    repeat_with_drawn_seed(0);
    CHECK_AS_UNBROKEN("drawn seed");
}

static void a_run_with_nothing_saved_starts_again(void) {
    static const char *const kernels[] = {"am", "am, saves: false"};
    for (int i = 0; i < 2; i++) {
        write_pipeline("model: funnel\n", kernels[i], "seed: 6, warmup: 100, draws: 900",
                       DRAWS_AND_SUMMARY);
        run_unbroken(0);
        const int signal_number = i == 0 ? SIGKILL : SIGTERM;
        REQUIRE_STATUS(RUN_SABOTAGED(800, signal_number, "p.yaml"), 128 + signal_number);
        const char *log = REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err;
        CU_ASSERT_EQUAL(resumed_draws(log), -1);
        CU_ASSERT_EQUAL(strstr(log, "cannot be saved") != NULL, i);
        CHECK_AS_UNBROKEN(kernels[i]);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(fifty_kills_change_nothing),
                               TEST(every_kernel_resumes_in_warmup_and_after),
                               TEST(a_warmup_that_ends_itself_resumes),
                               TEST(samplers_are_killed_with_what_their_search_found),
                               TEST(models_are_killed_with_what_they_fitted),
                               TEST(a_finished_run_is_extended),
                               TEST(until_ends_where_it_would_have),
                               TEST(a_run_too_long_for_memory_resumes),
                               TEST(stored_draws_outrank_a_shorter_default),
                               TEST(an_invalid_point_is_remembered),
                               TEST(a_drawn_seed_is_taken_up),
                               TEST(a_run_with_nothing_saved_starts_again),
                               {0}};
    return run_suite(argc, argv, cases);
}
