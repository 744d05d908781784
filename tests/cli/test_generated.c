/* The option reference, the man page and bash completion. */
#include "support/program.h"

#include <string.h>

static void the_option_reference_is_current(void) {
    const outcome found =
        RUN("diff", (SOURCE_DIR "/docs/reference/options.md"), (BUILD_DIR "/options.md"));
    /* The page describes a whole build. One without netCDF only lacks some of its lines. */
    const bool is_whole = file_exists(BUILD_DIR "/lib/gamc/netcdf.so");
    CHECK(found.status == 0 || (!is_whole && found.status == 1 && !strstr(found.out, "\n>")),
          "run `cmake --build build --target reference`:\n%s", found.out);
}

static void the_man_page_sets_without_warnings(void) {
    const outcome page = RUN("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rLL=200n",
                             (BUILD_DIR "/share/man/man1/gamc-host.1"));
    CU_ASSERT_STRING_EQUAL(REQUIRE_STATUS(page, 0).err, "");
    CHECK_CONTAINS(page.out, "gamc " GAMC_VERSION);
    CHECK_CONTAINS(page.out, "validate PLUGIN\n");
    CHECK_CONTAINS(page.out, "--chain N-M\n");
}

/* What is offered for the last word, sorted, with a space after each. */
static const char *offers(const char *words) {
    static const char script[] = "source \"$0\"; eval \"COMP_WORDS=(\\\"\\$1\\\" $2)\"; "
                                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
                                 "$(complete -p gamc-host | cut -d' ' -f3) \"$1\" "
                                 "\"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n"
                                 "((${#COMPREPLY[@]} == 0)) || printf '%s\\n' \"${COMPREPLY[@]}\" "
                                 "| LC_ALL=C sort | tr '\\n' ' '";
    const outcome result =
        RUN("env", "GAMC_PLUGIN_PATH=", "bash", "-uc", script,
            (BUILD_DIR "/share/bash-completion/completions/gamc-host"), (HOST_PROGRAM), words);
    CU_ASSERT_STRING_EQUAL(result.err, "");
    return result.out;
}

static void bash_completes_commands_flags_plugins_and_files(void) {
    static const char *const cases[][2] = {{"s", "schema simulate star one.yaml stored summary "},
                                           {"--ver", "--version "},
                                           {"p.yaml --re", "--resume "},
                                           {"check --", "--help --set "},
                                           {"check s", "star one.yaml stored "},
                                           {"p.yaml --set ''", ""},
                                           {"summary --format a", "aastex aastex-priors "},
                                           {"summary --format = l", "latex latex-priors "},
                                           {"figures s", "star.csv stored "},
                                           {"batch p.yaml star.", "star.csv "},
                                           {"summary --force s", "star.csv stored "},
                                           {"describe rad", "radial-velocity "},
                                           {"new k", "kernel "},
                                           {"new kernel k", ""}};
    write_file("star one.yaml", "");
    write_file("star.csv", "");
    write_file("stored/chain-1.csv", "");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *offered = offers(cases[i][0]);
        CHECK(strcmp(offered, cases[i][1]) == 0, "'%s' gives '%s'", cases[i][0], offered);
    }
}

int main(int argc, char **argv) {
    require_path("/usr/bin/groff");
    const test_case cases[] = {TEST(the_option_reference_is_current),
                               TEST(the_man_page_sets_without_warnings),
                               TEST(bash_completes_commands_flags_plugins_and_files),
                               {0}};
    return run_suite(argc, argv, cases);
}
