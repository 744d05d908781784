/* The installed tree, used from outside the source as a stranger would use it. */
#include "support/program.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *here(void) {
    static char folder[4096];
    REQUIRE(getcwd(folder, sizeof folder));
    return folder;
}

/* Nothing of the build is on any path. */
static outcome shell(const char *script) {
    return RUN("env", "-u", "GAMC_PLUGIN_PATH", TEXT("HOME=%s", here()), "bash", "-euxc", script);
}

static void the_installed_tree_can_be_moved(void) {
    REQUIRE_STATUS(RUN("cmake", "--install", (BUILD_DIR), "--prefix", TEXT("%s/first", here())), 0);
    REQUIRE(rename("first", "second place") == 0);
    const outcome mentions = RUN("grep", "-rlIF", "-e", (SOURCE_DIR), "-e", (BUILD_DIR), "-e",
                                 TEXT("%s/first", here()), "second place");
    CHECK(mentions.status == 1, "these name the old place, the source or the build:\n%s",
          mentions.out);
    const char *out =
        REQUIRE_STATUS(
            shell("host=\"$PWD/second place/bin/gamc-host\"\n"
                  "\"$host\" new model line\n"
                  "cmake -S line -B line/build\n"
                  "cmake --build line/build\n"
                  "\"$host\" validate line/pipeline.yaml\n"
                  "\"$host\" describe nuts\n"
                  "\"$host\" line/pipeline.yaml --set 'output=[{use: summary, path: s.json}]'"),
            0)
            .out;
    CHECK_CONTAINS(out, "second place/lib/gamc/nuts.so");
    json_t *summary = read_json("s.json");
    CHECK_NEAR(summary_value(summary, "slope", "mean"), 2.0,
               4.0 * summary_value(summary, "slope", "sd"));
    CHECK(summary_value(summary, "slope", "sd") < 0.2, "the slope is not learnt");
    json_decref(summary);
}

/* The library is loaded by a relative path, and must find its plugins from another directory. */
static void a_program_links_the_library_through_cmake(void) {
    REQUIRE_STATUS(RUN("cmake", "--install", (BUILD_DIR), "--prefix", TEXT("%s/top", here())), 0);
    write_file("CMakeLists.txt", "cmake_minimum_required(VERSION 3.22)\nproject(mine C)\n"
                                 "find_package(gamc REQUIRED)\nadd_executable(mine mine.c)\n"
                                 "target_link_libraries(mine PRIVATE gamc::library)\n");
    write_file("mine.c", "#include <gamc/gamc.h>\n#include <unistd.h>\nint main(void) {\n"
                         "    gamc_context *context = gamc_context_new();\n"
                         "    gamc_fit *fit = NULL;\n"
                         "    const bool failed = chdir(\"/\") ||\n"
                         "        gamc_open_text(context, \"model: funnel\", NULL, &fit, NULL) ||\n"
                         "        gamc_fit_check(fit, NULL);\n"
                         "    gamc_fit_close(fit);\n"
                         "    gamc_context_free(context);\n"
                         "    return failed;\n}\n");
    REQUIRE_STATUS(shell("cmake -B build -DCMAKE_PREFIX_PATH=\"$PWD/top\"\ncmake --build build\n"
                         "mv top moved\nLD_LIBRARY_PATH=moved/lib build/mine"),
                   0);
}

static void the_build_folder_is_a_package_too(void) {
    REQUIRE_STATUS(RUN_HOST("new", "schedule", "halving"), 0);
    REQUIRE_STATUS(shell("cmake -S halving -B halving/build\ncmake --build halving/build"), 0);
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("validate", "halving/build/halving.so"), 0).out,
                   " 0 failed");
}

static void every_public_header_suits_cpp(void) {
    glob_t headers;
    REQUIRE(glob(SOURCE_DIR "/framework/{include/gamc,include/gamc/ext,sdk/include/gamc/sdk}/*.h",
                 GLOB_BRACE, NULL, &headers) == 0);
    const char *source = "";
    for (size_t k = 0; k < headers.gl_pathc; k++) {
        const char *path = headers.gl_pathv[k];
        source = TEXT("%s#include \"%s\"\n", source, path);
        /* A function that the SDK defines is declared from the first column. */
        const bool declares =
            RUN("grep", "-qE", "^(void|bool|double|size_t|const|gamc_[a-z_]+) [^=]*\\(", path)
                .status == 0;
        CHECK(!declares || strstr(read_file(path), "extern \"C\" {"), "%s lacks extern \"C\"",
              path);
    }
    globfree(&headers);
    write_file("all.cpp", source);
    REQUIRE_STATUS(RUN("c++", "-std=c++17", "-Wall", "-Wextra", "-Werror", "-fopenmp-simd",
                       "-fsyntax-only", ("-I" SOURCE_DIR "/framework/include"),
                       ("-I" SOURCE_DIR "/framework/sdk/include"), "all.cpp"),
                   0);
}

static void new_refuses_bad_names_and_overwrites_nothing(void) {
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("new", "sampler", "x"), 2).err, "Use model, kernel");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("new", "model", "my model"), 2).err, "cannot name");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("new", "model", "../up"), 2).err, "cannot name");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("new", "model", "all"), 2).err, "Choose another");
    write_file("mine/data.csv", "precious");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("new", "model", "mine"), 2).err, "mine/data.csv exists");
    CHECK(!file_exists("mine/mine.c") && strcmp(read_file("mine/data.csv"), "precious") == 0,
          "the folder changed");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(the_installed_tree_can_be_moved),
                               TEST(a_program_links_the_library_through_cmake),
                               TEST(the_build_folder_is_a_package_too),
                               TEST(every_public_header_suits_cpp),
                               TEST(new_refuses_bad_names_and_overwrites_nothing),
                               {0}};
    return run_suite(argc, argv, cases);
}
