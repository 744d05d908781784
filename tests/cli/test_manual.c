/* Runs what README.md and docs/ show, each page in a folder that looks like the top of a built
 * source. A block's opening fence says what is done with it, and any other fence fails:
 *
 *     sh             run, in one shell for the page
 *     python         run after those, unless the page is a notebook too
 *     LANGUAGE FILE  saved. In the end a pipeline is checked, and source code is compiled.
 *     text           output or a formula
 *     sh untested    cannot run in a test: the tests themselves, benchmarks, fuzzers, a system's
 *                    packages, another project's build
 *
 * An argument runs only the pages whose paths contain it. */
#include "support/program.h"

#include <glob.h>
#include <limits.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define INCLUDES "-I'" SOURCE_DIR "/framework/include' -I'" SOURCE_DIR "/framework/sdk/include'"

typedef struct script {
    const char *commands, *python, *checks;
    int file_count;
} script;

/* test_ranks.c has the real launcher. Here one process runs all the chains. */
static const char launcher[] = "until [[ $1 == gamc-host ]]; do shift; done\nexec \"$@\"";

static const char *const stand_ins[][2] = {
    {"pipelines/run", "exec gamc-host \"$@\""},
    {"stand-ins/mpirun", launcher},
    {"stand-ins/srun", launcher},
    {"stand-ins/sbatch",
     "tasks=$(sed -nE 's/^#SBATCH.* --array=([0-9]+)-([0-9]+).*/\\1 \\2/p' \"$1\")\n"
     "for task in $(seq ${tasks:-1}); do\n"
     "    SLURM_CPUS_PER_TASK=1 SLURM_ARRAY_TASK_ID=$task bash -eu \"$1\"\n"
     "done"}};

static void furnish_folder(void) {
    REQUIRE_STATUS(RUN("cp", "-r", (SOURCE_DIR "/pipelines"), (SOURCE_DIR "/docs"), "."), 0);
    REQUIRE(symlink(BUILD_DIR, "build") == 0);
    /* What BridgeStan would make of the program in stan.md. */
    REQUIRE(symlink(BUILD_DIR "/tests/plugins/bridge-threaded.so", "gamma_model.so") == 0);
    for (size_t i = 0; i < sizeof stand_ins / sizeof *stand_ins; i++) {
        write_file(stand_ins[i][0], TEXT("#!/bin/bash\nset -eu\n%s\n", stand_ins[i][1]));
        REQUIRE(chmod(stand_ins[i][0], S_IRWXU) == 0);
    }
}

static bool matches(const char *text, const char *pattern) {
    regex_t compiled;
    REQUIRE(regcomp(&compiled, pattern, REG_EXTENDED | REG_NEWLINE | REG_NOSUB) == 0);
    const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static bool shows_a_command(const char *text) {
    return matches(text, "^ *([$] |[A-Z_]+=|(gamc-host|cmake|make|cc|sudo|git) |"
                         "(build|pipelines|tests)/)");
}

/* The command that checks a saved file of this language, or NULL for an unknown language. */
static const char *checker_of(const char *language) {
    static const char *const checkers[][2] = {
        {"yaml", "gamc-host check >/dev/null"},
        {"c", "cc -std=c11 -Wall -Werror -fopenmp-simd -fsyntax-only " INCLUDES},
        {"cpp", "c++ -std=c++17 -Wall -Werror -fopenmp-simd -fsyntax-only " INCLUDES},
        {"fortran", "gfortran -Wall -Werror -fsyntax-only"},
        {"sh", "bash -n"},
        {"json", "test -s"},
        {"stan", "test -s"},
        {"text", "test -s"}};
    for (size_t i = 0; i < sizeof checkers / sizeof *checkers; i++) {
        if (strcmp(language, checkers[i][0]) == 0) {
            return checkers[i][1];
        }
    }
    return NULL;
}

/* Returns whether the fence is one that is known. */
static bool add_block(script *page, const char *fence, const char *block) {
    const char *space = strchr(fence, ' ');
    const char *checker = space ? checker_of(TEXT("%.*s", (int)(space - fence), fence)) : NULL;
    if (strcmp(fence, "sh") == 0) {
        page->commands = TEXT("%s%s", page->commands, block);
    } else if (strcmp(fence, "python") == 0) {
        page->python = TEXT("%s%s", page->python, block);
    } else if (checker && strchr(space, '.')) {
        const int file = page->file_count++;
        page->commands = TEXT("%ssaved[%d]=$PWD/%s\ncat >%s <<'END'\n%sEND\n", page->commands, file,
                              space + 1, space, block);
        page->checks = TEXT("%s%s \"${saved[%d]}\"\n", page->checks, checker, file);
    } else {
        return strcmp(fence, "sh untested") == 0 ||
               (strcmp(fence, "text") == 0 && !shows_a_command(block));
    }
    return true;
}

static script read_page(const char *path) {
    script page = {"", "", "", 0};
    const char *fence = NULL;
    const char *block = "";
    char *rest = (char *)read_file(TEXT(SOURCE_DIR "/%s", path));
    for (size_t number = 1; rest; number++) {
        const char *line = strsep(&rest, "\n");
        const char *start = line + strspn(line, " >");
        const bool is_fence = matches(start, "^(```|~~~)");
        if (fence && is_fence) {
            CHECK(add_block(&page, fence, block),
                  "%s:%zu: this block, marked \"%s\", would go untested. The head of %s lists the "
                  "marks.",
                  path, number, fence, __FILE__);
            fence = NULL;
        } else if (fence) {
            block = TEXT("%s%s\n", block, line);
        } else if (is_fence) {
            fence = start + strlen("```");
            block = "";
        } else if (strspn(line, " ") >= 4) {
            CHECK(!shows_a_command(line), "%s:%zu: put this command in a fence", path, number);
        }
    }
    CHECK(!fence, "%s: the last block has no end", path);
    return page;
}

static void check_tutorial(const char *folder, const char *out) {
    CHECK_CONTAINS(out, "\nhalf_life ");
    CHECK_CONTAINS(out, "finite differences");
    CHECK_CONTAINS(out, "coin (model)");
    CHECK_CONTAINS(out, "passed   battery-gaussian");
    CHECK_CONTAINS(read_file("out/means.tsv"), "\nx.3\t");
    CHECK_CONTAINS(read_file("decay/build/CMakeCache.txt"),
                   TEXT("gamc_DIR:PATH=%s/.local/", folder));

    /* With a flat prior, seven heads in ten give Beta(8, 4). */
    json_t *summary = fit("model: coin.so\nrun: {seed: 1}");
    CHECK_NEAR(summary_value(summary, "p", "mean"), 2.0 / 3.0,
               5.0 * summary_value(summary, "p", "mcse_mean"));
    json_decref(summary);
}

static void check_guide(const char *out) {
    static const struct {
        const char *name;
        double simulated;
    } truths[] = {{"diffusivity", 0.35}, {"source", 80.0}, {"loss", 0.004}};
    CHECK_CONTAINS(out, "exit status 3");
    CHECK_CONTAINS(out, "\nConverged");
    json_t *summary = read_json("out/summary.json");
    for (size_t i = 0; i < sizeof truths / sizeof *truths; i++) {
        const double sd = summary_value(summary, truths[i].name, "sd");
        CHECK(sd < 0.25 * truths[i].simulated, "%s has the sd %g", truths[i].name, sd);
        CHECK_NEAR(summary_value(summary, truths[i].name, "mean"), truths[i].simulated, 3.0 * sd);
    }
    const json_t *counts = json_object_get(summary, "evaluations");
    const json_int_t densities = json_integer_value(json_object_get(counts, "density"));
    CHECK(densities < 12000, "4,000 draws took %lld evaluations", densities);
    json_decref(summary);
}

static void the_page_works(void) {
    const char *path = CU_get_current_test()->pName;
    const script page = read_page(path);
    char folder[PATH_MAX];
    REQUIRE(getcwd(folder, sizeof folder));
    furnish_folder();
    const outcome result =
        RUN("env", "-u", "GAMC_PLUGIN_PATH", TEXT("HOME=%s", folder),
            TEXT("PATH=%s/stand-ins:" BUILD_DIR "/bin:%s", folder, getenv("PATH")), "bash", "-o",
            "pipefail", "-euxc", TEXT("%s%s", page.commands, page.checks));
    const char *out = REQUIRE_STATUS(result, 0).out;
    CHECK(!strstr(out, "Not converged"), "a run does not converge:\n%s", out);
    if (file_exists(TEXT(SOURCE_DIR "/%.*sipynb", (int)(strlen(path) - strlen("md")), path))) {
        printf("(its Python is run as a notebook, by python-notebook) ");
    } else if (*page.python && file_exists(TEST_PYTHON)) {
        const char *python = strstr(page.python, "import gamc") ? PYTHON_WITH_GAMC : TEST_PYTHON;
        const char *log = REQUIRE_STATUS(RUN(python, "-B", "-c", page.python), 0).err;
        CHECK(!strstr(log, "ot converged"), "a run does not converge:\n%s", log);
        if (strstr(page.python, "arviz")) {
            REQUIRE(file_exists(ARVIZ_1_FOLDER));
            REQUIRE_STATUS(
                RUN("env", ("PYTHONPATH=" ARVIZ_1_FOLDER), python, "-B", "-c", page.python), 0);
        }
    } else if (*page.python) {
        printf("(its Python is left out, as the build has no GAMC_TEST_PYTHON) ");
    }
    if (strcmp(path, "docs/guide/writing-plugins.md") == 0) {
        check_tutorial(folder, out);
    }
    if (strcmp(path, "docs/guide/expensive-models.md") == 0) {
        check_guide(out);
    }
    if (strcmp(path, "docs/reference/library.md") == 0) {
        /* Least squares gives a slope of 1.99, with an error of 0.5 / sqrt(10). */
        CHECK(matches(out, "^slope +(1\\.9[89]|2\\.00)[0-9]* +0\\.1[56]"), "it printed:\n%s", out);
    }
}

int main(int argc, char **argv) {
    glob_t pages;
    if (glob(SOURCE_DIR "/{README,docs/*,docs/*/*}.md", GLOB_BRACE, NULL, &pages) != 0) {
        return EXIT_FAILURE;
    }
    test_case *cases = calloc(pages.gl_pathc + 1, sizeof *cases);
    for (size_t i = 0; cases && i < pages.gl_pathc; i++) {
        cases[i] = (test_case){pages.gl_pathv[i] + strlen(SOURCE_DIR "/"), the_page_works};
    }
    const int status = cases ? run_suite(argc, argv, cases) : EXIT_FAILURE;
    free(cases);
    globfree(&pages);
    return status;
}
