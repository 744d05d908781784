/* gamc-validate OPERAND [FLAG VALUE]...: the checks as a CUnit suite for each plugin. gamc-host
 * has already checked the arguments. */
#include "host/system/blas.h"
#include "programs/validate/isolate.h"

#include <gamc/sdk/format.h>

#include <CUnit/CUnit.h>
#include <CUnit/TestRun.h>
#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_BAD_INPUT = 2, MOST_CHECKS = 32, OPEN_FOLDERS = 16 };

static const double default_seconds = 120.0;

/* CUnit passes nothing to a test. */
static struct {
    gamc_validation request;
    int word_count;
    char **words;
    size_t subject;
    const gamc_requirement *checks[MOST_CHECKS];
    size_t next;
    unsigned counts[GAMC_REQUIREMENT_REFUSED + 1];
    gamc_requirement_outcome outcome;
    gamc_status status;
    gamc_error error;
} suite;

static bool is_chosen(const char *name) {
    bool restricted = false;
    bool wanted = false;
    for (int i = 2; i + 1 < suite.word_count; i += 2) {
        const bool matches = strstr(name, suite.words[i + 1]) == name;
        if (strcmp(suite.words[i], "--skip") == 0 && matches) {
            return false;
        }
        if (strcmp(suite.words[i], "--only") == 0) {
            restricted = true;
            wanted = wanted || matches;
        }
    }
    return wanted || !restricted;
}

static void isolate(const gamc_requirement *check) {
    gamc_requirement_outcome *outcome = &suite.outcome;
    suite.status = gamc_isolate(&suite.request, suite.subject, check, outcome, &suite.error);
    if (suite.status == GAMC_OK && outcome->verdict == GAMC_REQUIREMENT_REFUSED) {
        suite.status = GAMC_BAD_INPUT;
    }
}

static void run_next_check(void) {
    static const char *const labels[] = {[GAMC_REQUIREMENT_PASSED] = "passed",
                                         [GAMC_REQUIREMENT_SKIPPED] = "skipped",
                                         [GAMC_REQUIREMENT_FAILED] = "FAILED",
                                         [GAMC_REQUIREMENT_CRASHED] = "CRASHED",
                                         [GAMC_REQUIREMENT_HUNG] = "HUNG"};
    const gamc_requirement *check = suite.checks[suite.next++];
    gamc_requirement_outcome *outcome = &suite.outcome;
    if (suite.counts[GAMC_REQUIREMENT_HUNG] > 0) {
        *outcome = (gamc_requirement_outcome){.verdict = GAMC_REQUIREMENT_SKIPPED,
                                              .reason = "after a hang"};
    } else if (suite.status == GAMC_OK) {
        isolate(check);
    }
    if (suite.status == GAMC_OK) {
        suite.counts[outcome->verdict]++;
        printf("  %-8s %s%s%s\n", labels[outcome->verdict], check->name,
               outcome->reason[0] ? ": " : "", outcome->reason);
        CU_assertImplementation(outcome->verdict <= GAMC_REQUIREMENT_SKIPPED, __LINE__,
                                outcome->reason, check->name, "", CU_FALSE);
    }
}

static void only_load(gamc_subject *subject, int variant) {
    (void)subject, (void)variant;
}

/* Gives the number of subjects. */
static size_t run_subject(void) {
    isolate(&(gamc_requirement){"load", only_load, 0});
    if (suite.status != GAMC_OK) {
        return 0;
    }
    const gamc_requirement_outcome loaded = suite.outcome;
    const gamc_kind_checks *own = gamc_requirements_of(loaded.kind);
    enum { LISTS = 3 };
    const gamc_requirement *lists[LISTS] = {gamc_opening_checks, own ? own->checks : NULL,
                                            gamc_closing_checks};
    CU_pSuite tests = CU_add_suite(loaded.file, NULL, NULL);
    size_t count = 0;
    for (size_t k = 0; k < LISTS; k++) {
        for (const gamc_requirement *check = lists[k]; check && check->name; check++) {
            /* Of a file that does not load, the first check says why. */
            if ((own ? is_chosen(check->name) : check == gamc_opening_checks) &&
                count < MOST_CHECKS && CU_add_test(tests, check->name, run_next_check)) {
                suite.checks[count++] = check;
            }
        }
    }
    if (own) {
        printf("%s (%s), from %s\n", loaded.name, gamc_kind_name(loaded.kind), loaded.file);
    }
    suite.next = 0;
    CU_run_suite(tests);
    return loaded.subject_count;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk) {
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static int run_suite(void) {
    bool failed = false;
    for (size_t count = 1; suite.subject < count; suite.subject++) {
        count = run_subject();
        failed = failed || CU_get_number_of_tests_failed() > 0;
    }
    const unsigned *counts = suite.counts;
    const unsigned faults = counts[GAMC_REQUIREMENT_FAILED] + counts[GAMC_REQUIREMENT_CRASHED] +
                            counts[GAMC_REQUIREMENT_HUNG];
    (void)fflush(stdout);
    if (suite.status == GAMC_BAD_INPUT) {
        fprintf(stderr,
                "%s\nA plugin takes its options from --set KEY=VALUE, or from a pipeline "
                "given in its place.\n",
                suite.outcome.reason);
        return EXIT_BAD_INPUT;
    }
    if (suite.status != GAMC_OK) {
        fprintf(stderr, "gamc-host: %s\n", suite.error.message);
        return EXIT_FAILURE;
    }
    if (faults + counts[GAMC_REQUIREMENT_PASSED] + counts[GAMC_REQUIREMENT_SKIPPED] == 0) {
        fputs("gamc-host: --only and --skip leave no check. Run without them to see the names.\n",
              stderr);
        return EXIT_BAD_INPUT;
    }
    printf("%u passed, %u failed, %u skipped\n", counts[GAMC_REQUIREMENT_PASSED], faults,
           counts[GAMC_REQUIREMENT_SKIPPED]);
    return failed || fflush(stdout) != 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        fputs("Run this as `gamc-host validate`.\n", stderr);
        return EXIT_BAD_INPUT;
    }
    static gamc_arena arena;
    static char home[PATH_MAX];
    const char *parent = getenv("TMPDIR");
    char *scratch = (char *)gamc_print_text(&arena, "%s/gamc-validate-XXXXXX",
                                            parent && parent[0] == '/' ? parent : "/tmp");
    const char **overrides = gamc_allocate(&arena, (size_t)argc, sizeof *overrides);
    if (arena.failed || CU_initialize_registry() != CUE_SUCCESS || !mkdtemp(scratch)) {
        fprintf(stderr, "gamc-host: cannot make %s: %s\n", scratch, strerror(errno));
        return EXIT_FAILURE;
    }
    suite.word_count = argc;
    suite.words = argv;
    suite.request = (gamc_validation){
        argv[1], overrides, 0, default_seconds, scratch, getcwd(home, sizeof home) ? home : "."};
    for (int i = 2; i + 1 < argc; i += 2) {
        if (strcmp(argv[i], "--set") == 0) {
            overrides[suite.request.override_count++] = argv[i + 1];
        } else if (strcmp(argv[i], "--seconds") == 0) {
            gamc_parse_number(argv[i + 1], &suite.request.seconds);
        }
    }
    gamc_blas_hold();
    const int status = run_suite();
    gamc_blas_release();
    CU_cleanup_registry();
    nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    gamc_arena_free(&arena);
    return status;
}
