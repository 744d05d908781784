/* What --resume refuses, what it makes of damage, and what it leaves alone. */
#include "host/storage/checkpoint/record.h"
#include "support/runs.h"
#include "support/simd/vector.h"

#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char pipeline[] =
    "model: {use: logistic, response: y, data: data.csv}\n"
    "sampler: {use: ./saboteur.so, child: {use: gamc, schedule: {use: exponential, rate: 1e-2}}}\n"
    "run: {seed: 1, chains: 2, threads: 1, warmup: 100, draws: 2000}\n" DRAWS_AND_SUMMARY;

static void copy(const char *from, const char *to) {
    REQUIRE_STATUS(RUN("cp", "-r", from, to), 0);
}

/* Chain 1 is left with checkpoints after 600 and 1,200 draws. */
static void run_a_part(void) {
    write_file("p.yaml", pipeline);
    copy(SOURCE_DIR "/pipelines/data/logistic.csv", "data.csv");
    copy(BUILD_DIR "/tests/plugins/saboteur.so", "saboteur.so");
    run_unbroken(0);
    REQUIRE_STATUS(RUN_SABOTAGED(700, SIGTERM, "p.yaml"), 128 + SIGTERM);
    REQUIRE_STATUS(RUN_SABOTAGED(600, SIGTERM, "p.yaml", "--resume"), 128 + SIGTERM);
    copy("out", "part");
}

static void go_back(void) {
    REQUIRE_STATUS(RUN("rm", "-r", "out"), 0);
    copy("part", "out");
}

static void check_refused(const char *setting, const char *words) {
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", setting), 2).err, words);
    REQUIRE_STATUS(RUN("diff", "-r", "out", "part"), 0);
}

static void a_change_is_refused_by_name(void) {
    run_a_part();
    check_refused("run.seed=2", "run.seed has changed: it is 2 here, and 1 in the checkpoint");
    check_refused("run.chains=3", "run.chains has changed");
    check_refused("run.thin=2", "run.thin has changed");
    check_refused("run.warmup=", "run.warmup has changed: it is left out here");
    check_refused("model=funnel", "model has changed: it is funnel here, and logistic");
    check_refused("sampler.child.schedule.rate=0.1", "sampler.child.schedule.rate has changed");
    check_refused("sampler.child.adaptive=ram", "sampler.child.adaptive has changed");
    check_refused("run.checkpoints=false", "--resume needs checkpoints");

    copy("data.csv", "moved.csv");
    REQUIRE_STATUS(RUN("sed", "-i", "$d", "data.csv"), 0);
    check_refused("run.threads=2", "p.yaml:1: data.csv (model.data) has changed");
    REQUIRE_STATUS(RUN("sh", "-c", "echo >> saboteur.so"), 0);
    check_refused("model.data=moved.csv", "saboteur.so (sampler.use) has changed");
}

static void what_changes_no_draw_is_allowed(void) {
    run_a_part();
    REQUIRE(mkdir("elsewhere", ACCESSPERMS) == 0 && rename("out", "elsewhere/out") == 0);
    copy("data.csv", "moved.csv");
    const outcome moved =
        RUN("env", "-C", "elsewhere", (HOST_PROGRAM), "../p.yaml", "--resume", "--set",
            "model.data=moved.csv", "--set", "sampler.child.schedule.rate=0.010", "--set",
            "run.checkpoint_seconds=5", "--set",
            "output=[{use: report, path: new.html}, {use: csv, path: out/draws}]");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(moved, 0).err), 1200);
    CU_ASSERT(file_exists("elsewhere/new.html"));
    CU_ASSERT_STRING_EQUAL(RUN("grep", "-v", "^#", "elsewhere/out/draws/chain-1.csv").out,
                           RUN("grep", "-v", "^#", "whole/draws/chain-1.csv").out);
}

static void another_vector_width_is_a_warning(void) {
    if (gamc_vector_level() == GAMC_VECTOR_PORTABLE) {
        skip_for_processor("this processor has vectors of one width");
    }
    run_a_part();
    const outcome narrow = RUN("env", "GAMC_VECTOR=portable", (HOST_PROGRAM), "p.yaml", "--resume");
    CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(narrow, 0).err), 1200);
    CHECK_CONTAINS(read_file("out/summary.json"), "vectors of another width");
}

static size_t size_of(const char *path) {
    struct stat about;
    REQUIRE(stat(path, &about) == 0);
    return (size_t)about.st_size;
}

/* At this share of the file's length, it is cut off or has a bit flipped. */
static void damage(const char *path, double share, bool cut) {
    char *bytes = (char *)read_file(path);
    const size_t size = size_of(path);
    const size_t at = (size_t)(share * (double)(size - 1));
    bytes[at] ^= 1;
    write_bytes(path, bytes, cut ? at : size);
}

static void check_falls_back(long draws, const char *words) {
    const char *log = REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err;
    CHECK(resumed_draws(log) == draws, "not from %ld draws: %s", draws, log);
    CHECK_CONTAINS(log, words);
    CHECK_AS_UNBROKEN(words);
    go_back();
}

static void damage_falls_back_to_the_one_before(void) {
    static const double shares[] = {0.0, 0.0002, 0.5, 1.0};
    run_a_part();
    for (size_t i = 0; i < 2 * sizeof shares / sizeof *shares; i++) {
        damage(CHECKPOINTS "/chain-1.state", shares[i / 2], i % 2);
        check_falls_back(600, "chain-1.state is damaged, so chain 1 falls back");
    }
    for (int cut = 0; cut < 2; cut++) {
        damage(CHECKPOINTS "/chain-1.draws", 0.9, cut);
        check_falls_back(600, "chain-1.draws is damaged, so chain 1 falls back");
        damage(CHECKPOINTS "/chain-1.draws", 0.1, cut);
        check_falls_back(-1, "chain-1.draws is damaged, so chain 1 starts again");
    }
    damage(CHECKPOINTS "/chain-1.state", 0.5, false);
    damage(CHECKPOINTS "/chain-1.before", 0.5, true);
    check_falls_back(-1, "chain 1 starts again");
    copy(CHECKPOINTS "/chain-1.state", CHECKPOINTS "/chain-2.state");
    check_falls_back(1200, "chain-2.state is damaged");
    damage("out/draws/chain-1.csv", 0.5, false);
    check_falls_back(1200, "resuming");
}

static void another_format_is_refused(void) {
    enum { VERSION_AT = 8 };
    run_a_part();
    const char *path = "part/draws/checkpoint/chain-1.state";
    char *bytes = (char *)read_file(path);
    bytes[VERSION_AT] = GAMC_RECORD_VERSION + 1;
    gamc_record_seal(bytes, size_of(path));
    write_bytes(path, bytes, size_of(path));
    go_back();
    check_refused("run.threads=2",
                  TEXT("chain-1.state: this checkpoint has format %d", GAMC_RECORD_VERSION + 1));
}

static void a_checkpoint_does_not_grow_with_the_draws(void) {
    write_file(
        "p.yaml",
        "model: funnel\nsampler: am\nrun: {seed: 1, chains: 1, warmup: 100}\n" DRAWS_AND_SUMMARY);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.draws=504"), 0);
    const size_t size = size_of(CHECKPOINTS "/chain-1.state");
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.draws=50400"), 0);
    CU_ASSERT_EQUAL(size_of(CHECKPOINTS "/chain-1.state"), size);
}

static void only_force_discards_work_or_results(void) {
    write_file("p.yaml", "model: funnel\nsampler: {use: saboteur, child: am}\n"
                         "run: {seed: 1, warmup: 100, draws: 900}\n"
                         "output: {use: summary, path: out/summary.json}\n");
    /* A run that failed at once has nothing to lose. */
    REQUIRE_STATUS(RUN_SABOTAGED(5, 0, "p.yaml"), 1);
    REQUIRE_STATUS(RUN_SABOTAGED(500, SIGTERM, "p.yaml"), 128 + SIGTERM);
    copy("out", "part");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 2).err, "Continue it with --resume");
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "model.scale=-1"), 2);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--resume", "--set", "run.seed=2"), 2);
    write_file("mine.html", "precious");
    check_refused("output=[{use: summary, path: out/summary.json}, {use: report, path: mine.html}]",
                  "mine.html exists already");
    CU_ASSERT_STRING_EQUAL(read_file("mine.html"), "precious");

    CU_ASSERT_EQUAL(
        resumed_draws(
            REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "run.chains=2"), 0).err),
        -1);
    CU_ASSERT_FALSE(file_exists("out/summary.json.checkpoint/chain-3.state"));
    /* Those of a finished run do not stand in the way. */
    REQUIRE(unlink("out/summary.json") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    REQUIRE_STATUS(RUN("rm", "-r", "out/summary.json.checkpoint"), 0);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 2).err, "no checkpoint shows");
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "run.checkpoints=false"), 0);
    CU_ASSERT_STRING_EQUAL(RUN("ls", "-A", "out").out, "summary.json\n");
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(a_change_is_refused_by_name),         TEST(what_changes_no_draw_is_allowed),
        TEST(another_vector_width_is_a_warning),   TEST(damage_falls_back_to_the_one_before),
        TEST(another_format_is_refused),           TEST(a_checkpoint_does_not_grow_with_the_draws),
        TEST(only_force_discards_work_or_results), {0}};
    return run_suite(argc, argv, cases);
}
