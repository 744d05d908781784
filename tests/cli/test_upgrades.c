/* A stored run goes on under a later release, whose kernels and models have changed. */
#include "host/storage/checkpoint/fields.h"
#include "host/storage/checkpoint/record.h"
#include "support/runs.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define RELEASE_1_0 SOURCE_DIR "/tests/compatibility/1.0"
#define TUNED_AGAIN "the sampler is tuned again from the stored point, as "

/* In standard errors. */
static const double allowed = 5.0;

static void copy(const char *from, const char *to) {
    REQUIRE_STATUS(RUN("cp", "-r", from, to), 0);
}

static void go_back(void) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out"), 0);
    copy("part", "out");
}

/* A copy of the program and its plugins, which a test may change. */
static void install_copy(void) {
    REQUIRE(mkdir("bin", ACCESSPERMS) == 0 && mkdir("lib", ACCESSPERMS) == 0);
    copy(HOST_PROGRAM, "bin");
    REQUIRE_STATUS(RUN("cp", (BUILD_DIR "/lib/" GAMC_SONAME), "lib"), 0);
    REQUIRE_STATUS(RUN("cp", "-rs", (BUILD_DIR "/lib/gamc"), "lib"), 0);
}

#define COPIED_HOST "env", "GAMC_PLUGIN_PATH=", "bin/gamc-host"

static void change_bytes(const char *path) {
    REQUIRE_STATUS(RUN("sh", "-c", "echo >> \"$0\"", path), 0);
}

static void upgrade(const char *plugin, const char *release) {
    REQUIRE_STATUS(RUN("cp", "--remove-destination",
                       TEXT(BUILD_DIR "/tests/plugins/%s-%s.so", plugin, release),
                       TEXT("lib/gamc/%s.so", plugin)),
                   0);
    change_bytes("lib/" GAMC_SONAME);
}

/* One column of chain 1, a value a line. */
static const char *column_of(const char *folder, const char *name) {
    static const char script[] =
        "/^#/ {next} !at {for (i = 1; i <= NF; i++) if ($i == name) at = i; "
        "if (!at) exit 1; next} {print $at}";
    return REQUIRE_STATUS(RUN("awk", "-F,", "-v", TEXT("name=%s", name), script,
                              TEXT("%s/draws/chain-1.csv", folder)),
                          0)
        .out;
}

static void check_kept(const char *name) {
    const char *stored = column_of("part", name);
    CHECK(*stored && strncmp(column_of("out", name), stored, strlen(stored)) == 0,
          "the stored draws of %s are not the first", name);
}

static void check_same_draws(void) {
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-v", "^#", "out/draws/chain-1.csv").out,
                           RUN("grep", "-v", "^#", "whole/draws/chain-1.csv").out);
}

/* The model `evolving` under the kernel `walker`, whose parent is no part of any release. */
static void install_first_release(const char *model, const char *run) {
    write_file("p.yaml", TEXT("model: evolving\nsampler: {use: ./saboteur.so, child: walker}\n"
                              "run: {seed: 1, threads: 1, %s}\n" DRAWS_AND_SUMMARY,
                              run));
    copy(BUILD_DIR "/tests/plugins/saboteur.so", "saboteur.so");
    install_copy();
    upgrade("evolving", model);
    upgrade("walker", "first");
    REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml"), 0);
    REQUIRE(rename("out", "whole") == 0);
}

static const char *resume_for(long steps) {
    return REQUIRE_STATUS(
               RUN("env", sabotage(steps, SIGTERM, 0), COPIED_HOST, "p.yaml", "--resume"),
               128 + SIGTERM)
        .err;
}

/* Leaves chain 1 after so many steps, in out/ and in part/. */
static void run_a_part(long steps) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out", "part"), 0);
    resume_for(steps);
    copy("out", "part");
}

static const char *resume(void) {
    return REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml", "--resume"), 0).err;
}

static void check_standard_normal(void) {
    json_t *summary = read_json("out/summary.json");
    const double ess = summary_value(summary, "x.1", "ess_tail");
    CHECK(ess > 1000.0, "the tail ESS is %.0f", ess);
    CHECK_NEAR(summary_value(summary, "x.1", "mean"), 0.0,
               allowed * summary_value(summary, "x.1", "mcse_mean"));
    CHECK_NEAR(summary_value(summary, "x.1", "sd"), 1.0, allowed / sqrt(2.0 * ess));
    json_decref(summary);
}

static void another_release_goes_on_with_its_own_plugins(void) {
    install_first_release("first", "chains: 1");
    run_a_part(1500);
    change_bytes("lib/gamc/walker.so");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml", "--resume"), 2).err,
                   "walker.so (sampler.child.use) has changed");
    change_bytes("lib/" GAMC_SONAME);
    CU_ASSERT_EQUAL(resumed_draws(resume()), 600);
    CHECK_CONTAINS(read_file("out/summary.json"), "resumed with another build of gamc");
    check_same_draws();
    go_back();
    change_bytes("saboteur.so");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml", "--resume"), 2).err,
                   "saboteur.so (sampler.use) has changed");
}

static void another_release_may_add_an_option_and_not_change_a_density(void) {
    write_file("p.yaml", "model: evolving\nsampler: am\n"
                         "run: {seed: 1, chains: 1, warmup: 100, draws: 100}\n" DRAWS_AND_SUMMARY);
    install_copy();
    upgrade("evolving", "first");
    REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml"), 0);
    copy("out", "part");
    const char *const longer[] = {COPIED_HOST, "p.yaml",        "--resume",
                                  "--set",     "run.draws=200", NULL};

    upgrade("evolving", "extended");
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml", "--resume", "--set", "model.mean=1"), 2).err,
        "model.mean has changed");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(run_program(longer), 0).err), 100);

    go_back();
    upgrade("evolving", "corrected");
    CHECK_CONTAINS(REQUIRE_STATUS(run_program(longer), 2).err, "the model 'evolving' has changed");
    /* Its draws can still be written out, which must not make them pass for the new model's. */
    REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml", "--resume", "--set",
                       "output=[{use: csv, path: out/draws}, {use: report, path: r.html}]"),
                   0);
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-v", "^#", "out/draws/chain-1.csv").out,
                           RUN("grep", "-v", "^#", "part/draws/chain-1.csv").out);
    CHECK_CONTAINS(REQUIRE_STATUS(run_program(longer), 2).err, "the model 'evolving' has changed");

    /* An option that is gone again is no change. */
    REQUIRE_STATUS(RUN("rm", "-r", "out"), 0);
    upgrade("evolving", "extended");
    REQUIRE_STATUS(RUN(COPIED_HOST, "p.yaml"), 0);
    upgrade("evolving", "first");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(run_program(longer), 0).err), 100);
    /* Nor is a constant in the log density. */
    go_back();
    upgrade("evolving", "normalised");
    CHECK_CONTAINS(REQUIRE_STATUS(run_program(longer), 0).err,
                   TUNED_AGAIN "the model's log density");
    check_kept("x.1");
}

static void a_kernel_may_add_drop_and_reorder_fields(void) {
    static const long stops[] = {400, 1500};
    install_first_release("first", "chains: 1");
    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
        upgrade("walker", "first");
        run_a_part(stops[i]);
        upgrade("walker", "grown");
        const char *log = resume();
        CHECK(resumed_draws(log) >= 0 && !strstr(log, "tuned again"), "%s", log);
        check_same_draws();
    }
    /* The other way round, a field is missing that the kernel cannot do without. */
    run_a_part(1500);
    upgrade("walker", "first");
    CHECK_CONTAINS(resume(), "the saved field 'moves' is missing");
    check_kept("x.1");
}

static void a_rewritten_kernel_is_tuned_again(void) {
    install_first_release("first", "chains: 2, draws: 6000, thin: 2");
    run_a_part(900 + 2 * 1100 + 1);
    upgrade("walker", "rewritten");
    const char *log = resume();
    CU_ASSERT_EQUAL(resumed_draws(log), 1100);
    CHECK_CONTAINS(log, TUNED_AGAIN "this build cannot use the stored state");
    CHECK_CONTAINS(read_file("out/summary.json"), "no longer gives, such as old__");
    check_kept("x.1");
    check_kept("stepsize__");
    const char *moved = column_of("out", "moved__");
    CU_ASSERT(strncmp(moved, "nan\n", 4) == 0 &&
              strstr(moved, "nan\n1\n") != strstr(moved, "nan\n0\n"));
    check_standard_normal();

    /* Stopped before, in and after the new warm-up, it ends the same. */
    REQUIRE_STATUS(RUN("rm", "-r", "whole"), 0);
    REQUIRE(rename("out", "whole") == 0);
    go_back();
    resume_for(1);
    CU_ASSERT_FALSE(file_exists(CHECKPOINTS "/chain-1.draws"));
    CU_ASSERT_EQUAL(resumed_draws(resume_for(300)), 1100);
    CU_ASSERT_EQUAL(resumed_draws(resume_for(1000)), 1100);
    write_file(CHECKPOINTS "/chain-1.state", "damaged");
    CU_ASSERT_EQUAL(resumed_draws(resume()), 1100);
    CHECK_AS_UNBROKEN("tuned again");
}

static void a_finished_run_is_written_out_whatever_its_kernel_has_become(void) {
    install_first_release("first", "chains: 1");
    copy("whole", "part");
    go_back();
    upgrade("walker", "rewritten");
    for (int again = 0; again < 2; again++) {
        /* The saboteur would end a run that took a step. */
        const outcome written =
            RUN("env", sabotage(1, SIGKILL, 0), COPIED_HOST, "p.yaml", "--resume");
        CHECK_CONTAINS(REQUIRE_STATUS(written, 0).err, "own facts and checks");
        CU_ASSERT_STRING_EQUAL(column_of("out", "x.1"), column_of("part", "x.1"));
    }
    const outcome longer = RUN(COPIED_HOST, "p.yaml", "--resume", "--set", "run.draws=9000");
    CHECK_CONTAINS(REQUIRE_STATUS(longer, 0).err, TUNED_AGAIN);
    check_kept("x.1");
    check_standard_normal();
}

static void a_new_default_is_tuned_for_and_a_users_change_is_refused(void) {
    install_first_release("first", "chains: 1");
    run_a_part(1500);
    upgrade("walker", "bolder");
    const outcome changed =
        RUN(COPIED_HOST, "p.yaml", "--resume", "--set", "sampler.child.acceptance=0.2");
    CHECK_CONTAINS(REQUIRE_STATUS(changed, 2).err, "sampler.child.acceptance has changed");
    CHECK_CONTAINS(resume(), TUNED_AGAIN "sampler.child.acceptance is not what it was");
    check_kept("x.1");
}

static void a_point_is_found_in_new_coordinates(void) {
    static const long stops[] = {400, 900 + 3 * 1100, 900 + 3 * 1100 + 2};
    install_first_release("first", "chains: 2, draws: 4000, thin: 3");
    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
        upgrade("evolving", "first");
        run_a_part(stops[i]);
        upgrade("evolving", "charted");
        CHECK_CONTAINS(resume(), TUNED_AGAIN "the model's coordinates have changed");
        check_standard_normal();
        if (i > 0) {
            check_kept("x.1");
            check_kept("lp__");
        }
        /* The value that is new is computed for the stored draws too. */
        const double first = strtod(column_of("out", "x.1"), NULL);
        CHECK_NEAR(strtod(column_of("out", "square"), NULL), first * first, 1e-12);
    }
}

static void a_model_keeps_the_coordinates_that_it_stored(void) {
    install_first_release("charted", "chains: 2");
    run_a_part(1500);
    upgrade("evolving", "recharted");
    CU_ASSERT_PTR_NULL(strstr(resume(), "tuned again"));
    check_same_draws();
    /* Chain 2 had not begun, and starts where it would have. */
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-v", "^#", "out/draws/chain-2.csv").out,
                           RUN("grep", "-v", "^#", "whole/draws/chain-2.csv").out);
}

static void lay_out_1_0(const char *stored) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out", "part"), 0);
    copy(RELEASE_1_0 "/pipelines/.", ".");
    copy(TEXT(RELEASE_1_0 "/stored/%s", stored), "part");
    copy("part", "out");
}

static void check_agree(const json_t *reference, const char *name) {
    json_t *summary = read_json("out/summary.json");
    CHECK_NEAR(summary_value(summary, name, "mean"), summary_value(reference, name, "mean"),
               allowed * hypot(summary_value(summary, name, "mcse_mean"),
                               summary_value(reference, name, "mcse_mean")));
    CHECK_NEAR(summary_value(summary, name, "sd") / summary_value(reference, name, "sd"), 1.0,
               allowed / sqrt(summary_value(summary, name, "ess_tail")));
    json_decref(summary);
}

static const char *resume_1_0_kernel(const char *kernel, const char *draws) {
    return REQUIRE_STATUS(
               RUN(COPIED_HOST, "kernel.yaml", "--resume", "--set", TEXT("sampler=%s", kernel),
                   "--set", TEXT("run.draws=%s", draws), "--set",
                   "output=[{use: summary, path: out/summary.json}, {use: csv, path: out/draws}]"),
               0)
        .err;
}

static void release_1_0_goes_on_under_other_samplers(void) {
    install_copy();
    lay_out_1_0("sampling/nuts");
    json_t *reference = fit("model: {use: logistic, data: table.csv, prior_sd: 2}\nrun: {seed: 2}");
    static const char *const kernels[] = {"auto", "nuts"};
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        lay_out_1_0(TEXT("sampling/%s", kernels[i]));
        resume_1_0_kernel(kernels[i], "20");
        copy("out/draws", "part");
        REQUIRE_STATUS(RUN("rm", "-r", "out/draws"), 0);
        copy(TEXT(RELEASE_1_0 "/stored/sampling/%s/.", kernels[i]), "out");
        upgrade(kernels[i], "rewritten");
        CHECK_CONTAINS(resume_1_0_kernel(kernels[i], "8000"), TUNED_AGAIN);
        check_kept("beta.1");
        if (strcmp(kernels[i], "nuts") == 0) {
            check_kept("stepsize__");
        }
        check_agree(reference, "beta.1");
        lay_out_1_0(TEXT("warming/%s", kernels[i]));
        CHECK_CONTAINS(resume_1_0_kernel(kernels[i], "8000"), TUNED_AGAIN);
        check_agree(reference, "beta.1");
    }
    json_decref(reference);
}

/* Adds `shift` to all the numbers of the field with this name, after `skipped` others. */
static void shift_field(const char *path, const char *name, size_t skipped, double shift) {
    enum { PREAMBLE = 16, CHECKSUM = 8 };
    struct stat about;
    REQUIRE(stat(path, &about) == 0);
    const size_t size = (size_t)about.st_size;
    unsigned char *bytes = (unsigned char *)read_file(path);
    gamc_fields fields;
    REQUIRE(gamc_fields_read(&fields, test_arena(), bytes + PREAMBLE, size - PREAMBLE - CHECKSUM));
    gamc_field *field = NULL;
    for (size_t i = 0; i <= skipped; i++) {
        REQUIRE((field = gamc_fields_find(&fields, name)));
        gamc_fields_take(&fields, field);
    }
    for (size_t at = 0; at < field->head.size; at += sizeof(double)) {
        double value = 0.0;
        memcpy(&value, field->values + at, sizeof value);
        value += shift;
        memcpy((unsigned char *)field->values + at, &value, sizeof value);
    }
    gamc_record_seal(bytes, size);
    write_bytes(path, bytes, size);
}

/* Its checkpoints are edited into those of a search that chose another chart, and another turn for
 * omega. */
static void a_star_of_1_0_goes_on_in_other_coordinates(void) {
    enum { OMEGA_COLUMN = 5 }; /* after lp__, accept_stat__, P, K and e */
    static const char outputs[] =
        "output=[{use: csv, path: out/draws}, {use: summary, path: out/summary.json}]";
    static const char *const names[] = {"P.1", "K.1", "e.1", "M0.1", "Tc.1", "C.1", "slope"};
    const char *const longer[] = {(HOST_PROGRAM), "star.yaml", "--resume",       "--set",
                                  outputs,        "--set",     "run.draws=3000", NULL};
    lay_out_1_0("star");
    REQUIRE_STATUS(run_program(longer), 0);
    json_t *reference = read_json("out/summary.json");
    lay_out_1_0("star");
    for (int chain = 1; chain <= 2; chain++) {
        const char *path = TEXT(CHECKPOINTS "/chain-%d.state", chain);
        shift_field(path, "position", 0, 3.0);
        shift_field(path, "tail", OMEGA_COLUMN, 360.0);
    }
    const outcome resumed = REQUIRE_STATUS(run_program(longer), 0);
    CU_ASSERT_EQUAL(resumed_draws(resumed.err), 2L * 40);
    CHECK_CONTAINS(resumed.err, TUNED_AGAIN "the model's coordinates have changed");
    CU_ASSERT_PTR_NULL(strstr(resumed.err, "the stored draws"));
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        check_kept(names[i]);
        check_agree(reference, names[i]);
    }
    json_t *summary = read_json("out/summary.json");
    CHECK_NEAR(summary_value(summary, "omega.1", "q50") - 360.0,
               summary_value(reference, "omega.1", "q50"),
               0.2 * summary_value(reference, "omega.1", "sd"));
    json_decref(summary);
    json_decref(reference);
}

/* As if release 1.0 had misread the data, and so had both another posterior and another chart. */
static void draws_of_another_posterior_do_not_pass_in_other_coordinates(void) {
    enum { K_COLUMN = 3 };
    lay_out_1_0("star");
    shift_field(CHECKPOINTS "/chain-1.state", "tail", K_COLUMN, 30.0);
    const outcome resumed = RUN_HOST("star.yaml", "--resume", "--set", "run.draws=100", "--set",
                                     "output={use: csv, path: out/draws}");
    CHECK_CONTAINS(REQUIRE_STATUS(resumed, 0).err, "not converged: the stored draws are far less");
}

/* A checkpoint of 1.0 has no values for a chain in warm-up, but no draw rests on its point. */
static void a_chain_of_1_0_in_warmup_starts_anew_in_other_coordinates(void) {
    install_copy();
    lay_out_1_0("warming/am");
    shift_field("out/summary.json.checkpoint/chain-1.state", "position", 0, 1e200);
    json_t *reference = fit("model: {use: logistic, data: table.csv, prior_sd: 2}\nrun: {seed: 2}");
    CHECK_CONTAINS(resume_1_0_kernel("am", "8000"), "begins its warm-up again from a new start");
    check_agree(reference, "beta.1");
    json_decref(reference);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(another_release_goes_on_with_its_own_plugins),
                               TEST(another_release_may_add_an_option_and_not_change_a_density),
                               TEST(a_kernel_may_add_drop_and_reorder_fields),
                               TEST(a_rewritten_kernel_is_tuned_again),
                               TEST(a_finished_run_is_written_out_whatever_its_kernel_has_become),
                               TEST(a_new_default_is_tuned_for_and_a_users_change_is_refused),
                               TEST(a_point_is_found_in_new_coordinates),
                               TEST(a_model_keeps_the_coordinates_that_it_stored),
                               TEST(release_1_0_goes_on_under_other_samplers),
                               TEST(a_star_of_1_0_goes_on_in_other_coordinates),
                               TEST(draws_of_another_posterior_do_not_pass_in_other_coordinates),
                               TEST(a_chain_of_1_0_in_warmup_starts_anew_in_other_coordinates),
                               {0}};
    return run_suite(argc, argv, cases);
}
