/* The commands that do not sample, and the examples. */
#include "support/program.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void help_and_version(void) {
    const char *help = REQUIRE_STATUS(RUN_HOST("--help"), 0).out;
    CHECK_CONTAINS(help, "check PIPELINE");
    CHECK_CONTAINS(help, "--set KEY=VALUE");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("simulate", "--help"), 0).out, "--force");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("--version"), 0).out, "gamc-host " GAMC_VERSION);
}

static void list_and_describe(void) {
    const outcome listed = REQUIRE_STATUS(RUN_HOST("list"), 0);
    const char *kernels = strstr(listed.out, "kernels:");
    REQUIRE(kernels);
    CU_ASSERT(strstr(listed.out, "  radial-velocity ") < kernels);
    CHECK_CONTAINS(kernels, "  gamc ");
    CHECK_CONTAINS(listed.err, "not-a-plugin.so is not a gamc plugin");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("describe", "gamc"), 0).out,
                   "handover: one of warmup, always (default: warmup)");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("describe"), 0).out, "chains: a whole number");
}

static void the_working_directory_is_not_searched(void) {
    REQUIRE(symlink(BUILD_DIR "/tests/plugins/plain-normal.so", "local.so") == 0);
    write_file("p.yaml", "model: local\n");
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN("env", "GAMC_PLUGIN_PATH=:", (HOST_PROGRAM), "p.yaml"), 2).err,
        "unknown model 'local'");
    REQUIRE_STATUS(RUN("env", "GAMC_PLUGIN_PATH=.", (HOST_PROGRAM), "check", "p.yaml"), 0);
    write_file("sub/p.yaml", "model: ../local.so\n");
    REQUIRE_STATUS(RUN("env", "GAMC_PLUGIN_PATH=", (HOST_PROGRAM), "check", "sub/p.yaml"), 0);
}

static void check_prints_a_pipeline_and_writes_nothing(void) {
    write_file("p.yaml", "model: plain-normal\nsampler: gamc\noutput: {use: csv, path: out}\n");
    const char *plan = REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).out;
    CHECK_CONTAINS(plan, "handover: warmup");
    CHECK_CONTAINS(plan, "'smmala' needs the metric, which the model 'plain-normal' lacks");
    CU_ASSERT_FALSE(file_exists("out"));
    write_file("again.yaml", plan);
    CU_ASSERT_STRING_EQUAL(REQUIRE_STATUS(RUN_HOST("check", "again.yaml"), 0).out, plan);
}

static void simulate_guards_its_file(void) {
    const char *example = SOURCE_DIR "/pipelines/two-planets.yaml";
    const char *printed =
        REQUIRE_STATUS(RUN_HOST("simulate", example, "--set", "simulate.path="), 0).out;
    REQUIRE_STATUS(RUN_HOST("simulate", example, "--set", "simulate.path=new/v.csv"), 0);
    CU_ASSERT_STRING_EQUAL(read_file("new/v.csv"), printed);
    REQUIRE_STATUS(RUN_HOST("simulate", example, "--set", "simulate.path=new/v.csv"), 2);
    REQUIRE_STATUS(RUN_HOST("simulate", example, "--set", "simulate.path=new/v.csv", "--force",
                            "--set", "simulate.seed=99"),
                   0);
    CU_ASSERT_STRING_NOT_EQUAL(read_file("new/v.csv"), printed);
}

static void the_first_example_converges(void) {
    const outcome result = REQUIRE_STATUS(RUN_HOST(SOURCE_DIR "/pipelines/two-planets.yaml"), 0);
    CHECK_CONTAINS(result.out, "Converged: ");
    CHECK_CONTAINS(result.out, "\nP.2 ");
    CHECK(!strstr(result.err, "warning"), "%s", result.err);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(help_and_version),
                               TEST(list_and_describe),
                               TEST(the_working_directory_is_not_searched),
                               TEST(check_prints_a_pipeline_and_writes_nothing),
                               TEST(simulate_guards_its_file),
                               TEST(the_first_example_converges),
                               {0}};
    return run_suite(argc, argv, cases);
}
