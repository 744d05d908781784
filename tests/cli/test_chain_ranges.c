/* The tasks of a job array, each with some of the chains. */
#include "support/runs.h"

#include <signal.h>
#include <string.h>

static const char pipeline[] = "model: funnel\nsampler: saboteur\n"
                               "run: {seed: 1, chains: 8, draws: 600}\n" DRAWS_AND_SUMMARY;

static const char *table_of(const char *folder) {
    return REQUIRE_STATUS(RUN_HOST("summary", folder, "--format", "csv"), 0).out;
}

static void the_parts_join_to_the_whole(void) {
    write_file("p.yaml", pipeline);
    run_unbroken(0);
    const pid_t first = START("log", (HOST_PROGRAM), "p.yaml", "--chain", "5-8");
    const pid_t second = START("log", (HOST_PROGRAM), "p.yaml", "--chain", "1");
    CU_ASSERT_EQUAL(RUN_SABOTAGED(100, SIGTERM, "p.yaml", "--chain", "2-4").status, 128 + SIGTERM);
    CU_ASSERT_EQUAL(await_program(first), 0);
    CU_ASSERT_EQUAL(await_program(second), 0);
    CU_ASSERT_EQUAL(
        resumed_draws(REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain=2-4", "--resume"), 0).err), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "1", "--force"), 0);
    CU_ASSERT_STRING_EQUAL(
        RUN("ls", "-A", "out").out,
        "draws\nsummary.chain-1.json\nsummary.chain-2-4.json\nsummary.chain-5-8.json\n");
    CU_ASSERT_STRING_EQUAL(table_of("out/draws"), table_of("whole/draws"));
    CU_ASSERT_PTR_NULL(strstr(RUN_HOST("summary", "out/draws").err, "of the run's"));
    REQUIRE(remove("out/draws/chain-3.csv") == 0);
    CHECK_CONTAINS(RUN_HOST("summary", "out/draws").err, "holds 7 of the run's 8 chains");
    CHECK_CONTAINS(read_file("out/draws/chain-6.csv"), "# id = 6\n");

    /* All the outputs of the whole come from the checkpoints, without a step. */
    REQUIRE_STATUS(RUN_SABOTAGED(1, SIGKILL, "p.yaml", "--resume"), 0);
    CHECK_AS_UNBROKEN("joined");
}

static void joined_parts_know_their_outputs_after_damage(void) {
    write_file("p.yaml", "model: funnel\nsampler: am\n"
                         "run: {seed: 1, chains: 2, warmup: 100, draws: 600}\n" DRAWS_AND_SUMMARY);
    run_unbroken(0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "1"), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "2"), 0);
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    write_file(CHECKPOINTS "/chain-1.state", "GAMC");
    write_file(CHECKPOINTS "/chain-2.state", "GAMC");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0).err, "chain 2 falls back");
    CHECK_AS_UNBROKEN("fallen back");
    /* A part's own summary is still the run's. */
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "2", "--resume"), 0);
}

static void a_bad_range_is_refused(void) {
    static const char *const ranges[] = {"0", "3-2", "", "1-", "-2", "1,2", "x", "1-2-3", "+1"};
    write_file("p.yaml", pipeline);
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", ranges[i]), 2).err,
                       "such as 5-8");
    }
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "8-9"), 2).err, "run.chains is 8");
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--chain", "1-2", "--set", "run.until.ess=9"), 2).err,
        "run.until judges all the chains");
    CU_ASSERT_FALSE(file_exists("out"));
}

static void a_failure_names_the_chain_by_its_number(void) {
    write_file("p.yaml", pipeline);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_SABOTAGED(1, 0, "p.yaml", "--chain", "7"), 1).err,
                   "chain 7: sabotage");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_parts_join_to_the_whole),
                               TEST(joined_parts_know_their_outputs_after_damage),
                               TEST(a_bad_range_is_refused),
                               TEST(a_failure_names_the_chain_by_its_number),
                               {0}};
    return run_suite(argc, argv, cases);
}
