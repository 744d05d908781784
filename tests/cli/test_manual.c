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
 * A table of estimates that a guide or the README shows must agree with what its commands print.
 * The guide to Stan needs a real CmdStan, so it runs only with GAMC_TEST_STAN set, as it is under
 * tests/stan/run.
 *
 * An argument runs only the pages whose paths contain it. */
#include "support/program.h"

#include <glob.h>
#include <limits.h>
#include <math.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define INCLUDES "-I'" SOURCE_DIR "/framework/include' -I'" SOURCE_DIR "/framework/sdk/include'"

#define STAN_GUIDE "docs/guide/stan.md"

typedef struct script {
    const char *commands, *python, *checks, *shown;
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
    } else if (strcmp(fence, "text") == 0) {
        page->shown = TEXT("%s%s\n", page->shown, block);
        return !shows_a_command(block);
    } else {
        return strcmp(fence, "sh untested") == 0;
    }
    return true;
}

static script read_page(const char *path) {
    script page = {"", "", "", "", 0};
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

typedef struct estimate {
    const char *name;
    double mean, sd;
} estimate;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

/* The rows of every table of estimates in the text, but for those that are marked as not
 * converged. The list ends with one that has no name. */
static const estimate *estimates_in(const char *text) {
    estimate *rows = gamc_allocate(test_arena(), (size_t)occurrences(text, "\n") + 2, sizeof *rows);
    char *rest = (char *)TEXT("%s", text);
    REQUIRE(rows && rest);
    size_t count = 0;
    bool in_table = false;
    while (rest) {
        char *line = strsep(&rest, "\n");
        if (!*line || starts_with(line, "parameter  ")) {
            in_table = *line != '\0';
        } else if (in_table && !strchr(line, '!') && strchr(line, ' ')) {
            const char *name = strsep(&line, " ");
            /* The mean is the first word that is a number: a unit such as 1/s is not. */
            for (const char *word = strsep(&line, " "); line; word = strsep(&line, " ")) {
                char *end = NULL;
                const double mean = strtod(word, &end);
                if (*word && !*end) {
                    rows[count++] = (estimate){name, mean, strtod(line, NULL)};
                    break;
                }
            }
        }
    }
    return rows;
}

/* The least ESS that converges, 400, leaves 0.07 sd between two runs' means. */
static void check_shown_estimates(const char *shown, const char *out) {
    const estimate *printed = estimates_in(out);
    for (const estimate *row = estimates_in(shown); row->name; row++) {
        bool found = false;
        for (const estimate *other = printed; other->name && !found; other++) {
            found = strcmp(other->name, row->name) == 0 &&
                    fabs(other->mean - row->mean) <= 0.35 * row->sd;
        }
        CHECK(found, "the page shows %s = %g ± %g, but its commands print:\n%s", row->name,
              row->mean, row->sd, out);
    }
}

/* The last table that has the name holds the simulated value within 3 sd, and has an sd under
 * `largest_sd`. */
static void check_recovered(const char *out, const char *name, double simulated,
                            double largest_sd) {
    estimate last = {name, NAN, NAN};
    for (const estimate *row = estimates_in(out); row->name; row++) {
        if (strcmp(row->name, name) == 0) {
            last = *row;
        }
    }
    CHECK(last.sd < largest_sd && fabs(last.mean - simulated) < 3.0 * last.sd,
          "%s is %g ± %g, and was simulated as %g", name, last.mean, last.sd, simulated);
}

static void check_first_star(const char *out) {
    CHECK_CONTAINS(out, "Converged, but read the warnings");
    CHECK_CONTAINS(out, "Not converged");
    check_recovered(out, "P.1", 40.0, 0.05);
    check_recovered(out, "P.2", 80.8, 0.2);
    check_recovered(out, "K.1", 30.0, 2.0);
    check_recovered(out, "K.2", 30.0, 1.0);
    CHECK_CONTAINS(read_file("star.html"), "Planet c");
}

static void check_active_star(const char *out) {
    check_recovered(out, "P.1", 4.1, 0.01);
    check_recovered(out, "K.1", 5.0, 0.3);
    check_recovered(out, "activity_rotation", 23.0, 0.6);
    CHECK(matches(out, "^ +1 +-165\\.[0-9]+ .* yes +yes$"), "one planet is not picked:\n%s", out);
    CHECK(matches(out, "^ +4\\.10[0-9]+ .* 1$"), "the planet is not certain:\n%s", out);
}

static void check_transit_times(const char *out) {
    check_recovered(out, "mass_ratio.1", 2e-5, 0.2e-5);
    check_recovered(out, "mass_ratio.2", 3e-5, 0.3e-5);
    CHECK_CONTAINS(read_file("pair.html"), "O − C");
}

static void check_python(const char *out) {
    if (!file_exists(TEST_PYTHON)) {
        return;
    }
    check_recovered(out, "height", 0.8, 0.1);
    check_recovered(out, "centre", 656.3, 0.05);
    check_recovered(out, "width", 0.4, 0.05);
    CHECK(matches(out, "^ln Bayes factor: 17[01]\\."), "it printed:\n%s", out);
    CHECK_CONTAINS(out, "Try more draws: draws=");
    /* The table of priors has no empty columns for units and meanings. */
    CHECK_CONTAINS(read_file("line.html"), "<th>width</th><td class=\"words\">log-uniform");
}

/* By quadrature over tau, with mu and theta integrated out, tau has the mean 3.60. */
static void check_stan(const char *out) {
    const estimate *rows = estimates_in(out);
    REQUIRE(rows[0].name && rows[1].name && strcmp(rows[1].name, "tau") == 0);
    CHECK_NEAR(rows[1].mean, 3.60, 0.25);
    CHECK(matches(out, "^elpd_loo +-30\\.[6-8]"), "it printed:\n%s", out);
}

static void check_expensive_model(const char *out) {
    check_recovered(out, "diffusivity", 0.35, 0.02);
    check_recovered(out, "source", 80.0, 2.0);
    check_recovered(out, "loss", 0.004, 0.001);
    CHECK_CONTAINS(out, "exit status 3");
    json_t *summary = read_json("out/summary.json");
    const json_t *counts = json_object_get(summary, "evaluations");
    const json_int_t densities = json_integer_value(json_object_get(counts, "density"));
    CHECK(densities < 12000, "4,000 draws took %lld evaluations", densities);
    json_decref(summary);
}

static void check_plugins(const char *out) {
    char folder[PATH_MAX];
    REQUIRE(getcwd(folder, sizeof folder));
    CHECK_CONTAINS(out, "\nhalf_life ");
    CHECK_CONTAINS(out, "finite differences");
    CHECK_CONTAINS(out, "coin (model)");
    CHECK_CONTAINS(read_file("out/means.tsv"), "\nx.3\t");
    CHECK_CONTAINS(read_file("decay/build/CMakeCache.txt"),
                   TEXT("gamc_DIR:PATH=%s/.local/", folder));

    /* With a flat prior, seven heads in ten give Beta(8, 4). */
    json_t *summary = fit("model: coin.so\nrun: {seed: 1}");
    CHECK_NEAR(summary_value(summary, "p", "mean"), 2.0 / 3.0,
               5.0 * summary_value(summary, "p", "mcse_mean"));
    json_decref(summary);
}

static void check_samplers(const char *out) {
    CHECK_CONTAINS(read_file("bactrian/bactrian.c"), "jump(self->random");
    CHECK_CONTAINS(out, "passed   battery-gaussian");
    CHECK_CONTAINS(out, "FAILED   battery-gaussian");
    json_t *table = read_json("bactrian/comparison/table.json");
    const json_t *samplers = json_object_get(table, "samplers");
    CHECK(json_array_size(samplers) == 3, "it printed:\n%s", out);
    double cost_before = INFINITY;
    for (size_t i = 0; i < json_array_size(samplers); i++) {
        const json_t *sampler = json_array_get(samplers, i);
        const double cost =
            json_number_value(json_object_get(sampler, "evaluations_per_effective_draw"));
        CHECK(json_is_true(json_object_get(sampler, "converged")) && cost < cost_before,
              "the guide says that each row needs fewer calls than the one before:\n%s", out);
        cost_before = cost;
    }
    json_decref(table);
}

static void check_publishing(const char *out) {
    CHECK_CONTAINS(out, "\\begin{tabular}");
    CHECK_CONTAINS(read_file("paper/estimates.tex"), "\\begin{deluxetable*}");
    CHECK(file_exists("paper/narrow/detection-limits.pdf"), "the figure is missing");
}

static void check_surveys(const char *out) {
    CHECK_CONTAINS(out, "2 stars: 2 converged (1 with warnings).");
    CHECK(matches(read_file("survey/index.csv"), "^two-planets,.*another periodic signal"),
          "the second planet is not noticed");
}

/* Least squares gives a slope of 1.99, with an error of 0.5 / sqrt(10). */
static void check_library(const char *out) {
    CHECK(matches(out, "^slope +(1\\.9[89]|2\\.00)[0-9]* +0\\.1[56]"), "it printed:\n%s", out);
}

static void check_key_results(const char *path, const char *out) {
    static const struct {
        const char *path;
        void (*check)(const char *out);
    } pages[] = {{"docs/guide/first-star.md", check_first_star},
                 {"docs/guide/active-star.md", check_active_star},
                 {"docs/guide/transit-times.md", check_transit_times},
                 {"docs/guide/python.md", check_python},
                 {STAN_GUIDE, check_stan},
                 {"docs/guide/expensive-models.md", check_expensive_model},
                 {"docs/guide/writing-plugins.md", check_plugins},
                 {"docs/guide/writing-samplers.md", check_samplers},
                 {"docs/guide/publishing.md", check_publishing},
                 {"docs/guide/surveys.md", check_surveys},
                 {"docs/reference/library.md", check_library}};
    for (size_t i = 0; i < sizeof pages / sizeof *pages; i++) {
        if (strcmp(path, pages[i].path) == 0) {
            pages[i].check(out);
        }
    }
}

static const char *run_commands(const script *page) {
    char folder[PATH_MAX];
    REQUIRE(getcwd(folder, sizeof folder));
    const outcome result =
        RUN("env", "-u", "GAMC_PLUGIN_PATH", TEXT("HOME=%s", folder),
            TEXT("PATH=%s/stand-ins:" BUILD_DIR "/bin:%s", folder, getenv("PATH")), "bash", "-o",
            "pipefail", "-euxc", TEXT("%s%s", page->commands, page->checks));
    return REQUIRE_STATUS(result, 0).out;
}

static const char *run_python(const script *page) {
    const char *python = strstr(page->python, "import gamc") ? PYTHON_WITH_GAMC : TEST_PYTHON;
    const outcome result = REQUIRE_STATUS(RUN(python, "-B", "-c", page->python), 0);
    CHECK(!strstr(result.err, "ot converged") || strstr(page->shown, "Not converged"),
          "a run does not converge:\n%s", result.err);
    if (strstr(page->python, "arviz")) {
        REQUIRE(file_exists(ARVIZ_1_FOLDER));
        REQUIRE_STATUS(RUN("env", ("PYTHONPATH=" ARVIZ_1_FOLDER), python, "-B", "-c", page->python),
                       0);
    }
    return result.out;
}

static void the_page_works(void) {
    const char *path = CU_get_current_test()->pName;
    const script page = read_page(path);
    if (strcmp(path, STAN_GUIDE) == 0 && !getenv("GAMC_TEST_STAN")) {
        printf("(its commands are run by tests/stan/run) ");
        return;
    }
    furnish_folder();
    const char *out = run_commands(&page);
    bool shows_what_ran = starts_with(path, "docs/guide/") || strcmp(path, "README.md") == 0;
    if (file_exists(TEXT(SOURCE_DIR "/%.*sipynb", (int)(strlen(path) - strlen("md")), path))) {
        printf("(its Python is run as a notebook, by python-notebook) ");
    } else if (*page.python && file_exists(TEST_PYTHON)) {
        out = TEXT("%s\n%s", out, run_python(&page));
    } else if (*page.python) {
        printf("(its Python is left out, as the build has no GAMC_TEST_PYTHON) ");
        shows_what_ran = false;
    }

    /* A guide may show a run that fails on purpose. */
    const int failures = shows_what_ran ? occurrences(page.shown, "Not converged") : 0;
    CHECK(occurrences(out, "Not converged") <= failures,
          "the page shows %d runs that do not converge, but its commands print:\n%s", failures,
          out);
    if (shows_what_ran) {
        check_shown_estimates(page.shown, out);
    }
    check_key_results(path, out);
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
