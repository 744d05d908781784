/* Plugins that were written against a release build, pass the checks and run. */
#include "support/releases.h"

#include <math.h>
#include <stdlib.h>

static const char *const kinds[] = {"model", "kernel", "schedule", "writer"};
enum { KIND_COUNT = sizeof kinds / sizeof *kinds };

static double number_in(const json_t *object, const char *key) {
    REQUIRE(json_is_number(json_object_get(object, key)));
    return json_number_value(json_object_get(object, key));
}

static void check_written(const json_t *summary) {
    json_t *written = read_json("written.json");
    const json_t *chain = json_array_get(json_object_get(summary, "chains"), 0);
    CHECK_NEAR(number_in(written, "seed"), 7, 0);
    CHECK_NEAR(number_in(written, "written"), 3000, 0);
    CHECK_NEAR(number_in(written, "warmup"), 500, 0);
    CHECK_NEAR(number_in(written, "converged"), 1, 0);
    CHECK_NEAR(number_in(written, "mean"), summary_value(summary, "sum", "mean"), 0);
    CHECK_NEAR(number_in(written, "rhat"), summary_value(summary, "sum", "rhat"), 0);
    CHECK_NEAR(number_in(json_object_get(chain, "facts"), "adaptive.sweeps"), 3500 - 40, 0);
    const char *first =
        RUN("awk", "-F,", "!/^#/ && ++row == 2 { print $(NF - 1) }", "draws/chain-1.csv").out;
    CHECK_NEAR(number_in(written, "first"), strtod(first, NULL), 0);
    json_decref(written);
}

/* They see none of today's headers, so they are what that release's users built. */
static void plugins_built_on_its_headers_run(void) {
    for (size_t i = 0; i < KIND_COUNT; i++) {
        REQUIRE_STATUS(RUN("cc", "-std=c11", "-O1", "-shared", "-fPIC", "-I", released("include"),
                           released(TEXT("plugins/%s.c", kinds[i])), "-o", TEXT("%s.so", kinds[i]),
                           "-lm"),
                       0);
    }
    write_file("p.yaml", "model: {use: model.so, mean: [3, 1]}\n"
                         "sampler: {use: gamc, geometric: mala, adaptive: kernel.so,\n"
                         "          schedule: {use: schedule.so, steps: 40}}\n"
                         "run: {seed: 7, warmup: 500, draws: 3000}\n"
                         "output: [{use: writer.so, path: written.json}, {use: csv, path: draws},\n"
                         "         {use: summary, path: summary.json}]\n");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.draws=1000"), 0).err,
                   "the first mean is 3");
    REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume"), 0);
    json_t *summary = read_json("summary.json");
    static const struct {
        const char *name;
        double mean;
    } truths[] = {{"sum", 4.0}, {"difference", 2.0}};
    for (size_t i = 0; i < sizeof truths / sizeof *truths; i++) {
        const double error = summary_value(summary, truths[i].name, "mcse_mean");
        CHECK_NEAR(summary_value(summary, truths[i].name, "mean"), truths[i].mean, 5.0 * error);
        CHECK_NEAR(summary_value(summary, truths[i].name, "sd"), M_SQRT2, 5.0 * error);
    }
    check_written(summary);
    json_decref(summary);

    for (size_t i = 0; i < KIND_COUNT; i++) {
        const outcome checked = RUN_HOST("validate", TEXT("%s.so", kinds[i]), "--skip", "battery");
        CHECK(checked.status == 0, "%s%s", checked.out, checked.err);
    }
}

/* The projects that `gamc-host new` wrote then, on today's SDK and CMake package. */
static void projects_written_on_its_sdk_build_and_run(void) {
    static const char script[] = "sed -i s/@NAME@/mine/ plugin.c pipeline.yaml\n"
                                 "cmake -B build -DCMAKE_PREFIX_PATH=\"$0\" "
                                 "-DCMAKE_C_FLAGS=-Werror=implicit-function-declaration\n"
                                 "cmake --build build\n";
    for (size_t i = 0; i < KIND_COUNT; i++) {
        REQUIRE_STATUS(RUN("cp", "-r", released(TEXT("projects/%s", kinds[i])), "."), 0);
        write_file(TEXT("%s/CMakeLists.txt", kinds[i]),
                   "cmake_minimum_required(VERSION 3.22)\nproject(mine LANGUAGES C)\n"
                   "find_package(gamc REQUIRED)\ngamc_add_plugin(mine plugin.c)\n");
        REQUIRE_STATUS(RUN("env", "-C", kinds[i], "bash", "-euc", script, (BUILD_DIR)), 0);
        CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST(TEXT("%s/pipeline.yaml", kinds[i])), 0).out,
                       "Converged");
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(plugins_built_on_its_headers_run),
                               TEST(projects_written_on_its_sdk_build_and_run),
                               {0}};
    return run_for_each_release(argc, argv, cases);
}
