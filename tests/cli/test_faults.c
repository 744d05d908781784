/* Full disks, places that cannot be written or are in use, and plugins that crash. */
#include "host/system/journal.h"
#include "support/results/verdict.h"
#include "support/runs.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void write_pipeline(void) {
    write_file("p.yaml",
               TEXT("model: {use: funnel, dimension: 3}\nsampler: {use: saboteur, child: am}\n"
                    "run: {seed: 1, chains: 2, threads: 1, warmup: 200, draws: 3000}\n%s",
                    every_output()));
}

/* Chain 1 is then saved after 300 draws. */
static void run_a_part(void) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out"), 0);
    REQUIRE_STATUS(RUN_SABOTAGED(500, SIGTERM, "p.yaml"), 128 + SIGTERM);
}

static const char *last_line(const char *text) {
    const char *newline = memrchr(text, '\n', strlen(text) > 0 ? strlen(text) - 1 : 0);
    return newline ? newline + 1 : text;
}

static void check_resumes(const char *log, const char *reason, const char *label) {
    CHECK_CONTAINS(last_line(log), "cannot write out/");
    CHECK_CONTAINS(last_line(log), reason);
    CU_ASSERT(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err) >= 300);
    CHECK_AS_UNBROKEN(label);
}

/* By turns it is a chain's files or the last outputs that meet the limit. */
static void a_file_size_limit_can_be_resumed_from(void) {
    static const int limits[] = {4000, 50000, 150000, 300000};
    write_pipeline();
    run_unbroken(0);
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        run_a_part();
        const outcome full = RUN("prlimit", TEXT("--fsize=%d", limits[i]), (HOST_PROGRAM), "p.yaml",
                                 "--resume", "--set", "run.checkpoint_seconds=0");
        REQUIRE_STATUS(full, 1);
        if (strstr(last_line(full.err), "chain ")) {
            REQUIRE_STATUS(RUN_HOST("summary", "out/draws"), 2);
        }
        check_resumes(full.err, "File too large", TEXT("limit of %d", limits[i]));
    }
}

/* The script gets a folder "out" on a disk of its own, which no other process sees. */
static outcome run_on_disk(const char *options, const char *script) {
    return RUN(
        "unshare", "--map-root-user", "--mount", "sh", "-c",
        TEXT("mkdir -p out && mount -t tmpfs -o %s tmpfs out || exit 99; %s", options, script),
        (HOST_PROGRAM));
}

static void require_a_disk(void) {
    if (run_on_disk("size=4k", "true").status != 0) {
        skip("this system lets no user mount a disk");
    }
}

/* The largest disk has room for all but the last output. */
static void a_full_disk_can_be_resumed_from(void) {
    write_pipeline();
    require_a_disk();
    run_unbroken(0);
    const long whole = strtol(RUN("du", "-sk", "--apparent-size", "whole").out, NULL, 10);
    for (long size = whole - 40; size > 60; size -= whole / 6) {
        run_a_part();
        REQUIRE(rename("out", "part") == 0);
        const outcome full = run_on_disk(TEXT("size=%ldk", size),
                                         "cp -r part/. out; rm -r part; \"$0\" p.yaml --resume; "
                                         "status=$?; cp -r out part; exit $status");
        REQUIRE_STATUS(full, 1);
        REQUIRE(rename("part", "out") == 0);
        check_resumes(full.err, "No space left on device", TEXT("disk of %ld kB", size));
    }
}

/* The saboteur would kill a run that took a step. */
static void an_unwritable_output_is_found_before_sampling(void) {
    write_pipeline();
    write_file("out/draws/checkpoint", "in the way");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_SABOTAGED(1, SIGKILL, "p.yaml"), 1).err,
                   "cannot write " CHECKPOINTS);
    require_a_disk();
    const outcome refused = run_on_disk("ro", "SABOTAGE='1 9' \"$0\" p.yaml");
    CHECK_CONTAINS(REQUIRE_STATUS(refused, 1).err, "cannot write out/draws/chain-1.csv");
}

static void a_pipe_is_written_to_and_not_replaced(void) {
    write_file("p.yaml",
               "model: funnel\nrun: {seed: 1, draws: 10}\noutput: {use: summary, path: pipe}\n");
    REQUIRE(mkfifo("pipe", DEFFILEMODE) == 0);
    const pid_t reader = START("log", "timeout", "600", "cp", "pipe", "copy.json");
    CU_ASSERT_EQUAL(RUN_HOST("p.yaml").status, 0);
    struct stat about;
    if (!CHECK(stat("pipe", &about) == 0 && S_ISFIFO(about.st_mode), "the pipe was replaced")) {
        kill(reader, SIGTERM);
    }
    await_program(reader);
    CHECK_CONTAINS(read_file("copy.json"), "\"parameters\"");
    CU_ASSERT_FALSE(file_exists("pipe.checkpoint"));
}

static void an_output_that_is_a_link_stays_one(void) {
    write_pipeline();
    write_file("store/old.json", "old");
    REQUIRE(mkdir("out", ACCESSPERMS) == 0 &&
            symlink("../store/old.json", "out/summary.json") == 0 &&
            symlink("../store/new.html", "out/report.html") == 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--force"), 0);
    CHECK_CONTAINS(read_file("store/old.json"), "\"parameters\"");
    CHECK_CONTAINS(read_file("store/new.html"), "</html>");
    CU_ASSERT_STRING_EQUAL(RUN("sh", "-c", "find out -type l | sort").out,
                           "out/report.html\nout/summary.json\n");
}

/* The pipe's reader is gone before the program starts. */
static void a_reader_that_leaves_costs_no_output(void) {
    write_pipeline();
    run_unbroken(0);
    const outcome piped =
        RUN("bash", "-c", "mkfifo f; exec 4<>f 3>f 4<&-; \"$0\" p.yaml >&3", (HOST_PROGRAM));
    CU_ASSERT_PTR_NULL(strstr(REQUIRE_STATUS(piped, 128 + SIGPIPE).err, "cannot write"));
    CHECK_AS_UNBROKEN("piped");
}

static void a_statistic_without_a_name_is_an_error(void) {
    write_file("p.yaml", "model: funnel\nsampler: {use: broken-kernel, fault: no-names}\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 1).err,
                   "p.yaml:2: the kernel 'broken-kernel' gives no name for its statistic 1");
}

static void a_flood_of_warnings_leaves_room_for_the_verdict(void) {
    gamc_journal journal;
    gamc_journal_open(&journal);
    for (int i = 0; i < 5000; i++) {
        gamc_log(&journal.host, GAMC_LOG_WARNING, "step %d", i);
    }
    gamc_log(&journal.host, GAMC_LOG_WARNING, GAMC_NOT_CONVERGED "too short");
    CU_ASSERT_EQUAL(journal.warnings.count, 1001);
    CHECK_CONTAINS(journal.warnings.items[journal.warnings.count - 1], "too short");
    gamc_journal_close(&journal);
}

static void two_runs_cannot_write_to_one_place(void) {
    write_pipeline();
    run_unbroken(0);
    const pid_t first = START("log", "env", sabotage(500, SIGSTOP, 0), (HOST_PROGRAM), "p.yaml");
    int status = 0;
    REQUIRE(waitpid(first, &status, WUNTRACED) == first && WIFSTOPPED(status));
    struct stat lock;
    CHECK(stat("out/.gamc-lock", &lock) == 0 && (lock.st_mode & S_IWOTH),
          "the lock would keep other users out of the folder");
    const outcome others[] = {RUN_HOST("p.yaml"),
                              RUN_HOST("p.yaml", "--force"),
                              RUN_HOST("p.yaml", "--resume"),
                              RUN_HOST("p.yaml", "--force", "--chain", "2"),
                              RUN_HOST("p.yaml", "--force", "--set",
                                       "output={use: summary, path: out/draws/../summary.json}"),
                              RUN_HOST("summary", "whole/draws", "--output", "out/summary.json")};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        CHECK(others[i].status == 1 && strstr(others[i].err, "another run is writing there"),
              "run %zu ended with %d: %s", i, others[i].status, others[i].err);
    }
    CU_ASSERT_EQUAL(
        RUN_HOST("p.yaml", "--set", "output={use: summary, path: out/other.json}").status, 0);
    /* The lock goes with the process. */
    kill(first, SIGKILL);
    await_program(first);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("the first run");
}

static void a_crash_names_the_plugin_and_the_chain(void) {
    static const struct {
        const char *orders;
        int status;
        const char *words;
    } crashes[] = {
        {"BRITTLE=jump", 128 + SIGSEGV, "chain 2: the model plugin 'brittle' crashed (SIGSEGV"},
        {"BRITTLE=stack", 128 + SIGSEGV, "chain 2: the model plugin 'brittle' crashed (SIGSEGV"},
        {"BRITTLE=abort", 128 + SIGABRT, "chain 2: the model plugin 'brittle' crashed (SIGABRT"},
        {"BRITTLE=exit", 1, "chain 2: the model plugin 'brittle' called exit"}};
    write_file(
        "p.yaml",
        "model: brittle\nsampler: {use: gamc, adaptive: {use: saboteur, child: am}}\n"
        "run: {seed: 1, chains: 2, threads: 1, warmup: 200, draws: 4000}\n" DRAWS_AND_SUMMARY);
    run_unbroken(0);
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
        const outcome crashed = RUN("env", crashes[i].orders, (HOST_PROGRAM), "p.yaml", "--force");
        CHECK_CONTAINS(last_line(REQUIRE_STATUS(crashed, crashes[i].status).err), crashes[i].words);
        CHECK_CONTAINS(last_line(crashed.err), "add --resume");
        CU_ASSERT_EQUAL(resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err), 4000);
        CHECK_AS_UNBROKEN(crashes[i].orders);
    }
    /* A child is told from its parent, and a crash before sampling is explained too. */
    CHECK_CONTAINS(
        last_line(REQUIRE_STATUS(RUN_SABOTAGED(9, SIGFPE, "p.yaml", "--force"), 128 + SIGFPE).err),
        "chain 1: the kernel plugin 'saboteur' crashed (SIGFPE");
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--force", "--set", "model=crashing"), 128 + SIGSEGV).err,
        "chain 1: the model plugin 'crashing' crashed");
}

/* The model sends the signal itself, and then never returns. */
static void a_hung_plugin_is_named(void) {
    enum { POLL_MICROSECONDS = 100000, MOST_POLLS = 3000 };
    write_file("p.yaml", "model: brittle\nsampler: am\nrun: {seed: 1, chains: 2, warmup: 4000}\n");
    const pid_t hung = START("log", "env", "BRITTLE=hang", (HOST_PROGRAM), "p.yaml", "--quiet");
    for (int i = 0; i < MOST_POLLS && !strstr(read_file("log"), "may hang"); i++) {
        usleep(POLL_MICROSECONDS);
    }
    kill(hung, SIGINT);
    CU_ASSERT_EQUAL(await_program(hung), 128 + SIGINT);
    CHECK_CONTAINS(read_file("log"), "chain 2: the model plugin 'brittle' has not returned");
    CU_ASSERT_PTR_NULL(strstr(read_file("log"), "chain 1:"));
}

int main(int argc, char **argv) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    const test_case cases[] = {TEST(a_file_size_limit_can_be_resumed_from),
                               TEST(a_full_disk_can_be_resumed_from),
                               TEST(an_unwritable_output_is_found_before_sampling),
                               TEST(a_pipe_is_written_to_and_not_replaced),
                               TEST(an_output_that_is_a_link_stays_one),
                               TEST(a_reader_that_leaves_costs_no_output),
                               TEST(a_statistic_without_a_name_is_an_error),
                               TEST(a_flood_of_warnings_leaves_room_for_the_verdict),
                               TEST(two_runs_cannot_write_to_one_place),
                               TEST(a_crash_names_the_plugin_and_the_chain),
                               TEST(a_hung_plugin_is_named),
                               {0}};
    return run_suite(argc, argv, cases);
}
