#include "support/suite.h"

#include <CUnit/Basic.h>
#include <ftw.h>
#include <math.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_SKIPPED = 77, OPEN_FOLDERS = 16 };

static gamc_arena arena;
static const char *scratch; /* NULL outside a case */
static int skip_status = EXIT_SUCCESS;

gamc_arena *test_arena(void) {
    return &arena;
}

static void enter_scratch(void) {
    const char *parent = getenv("TMPDIR");
    char *folder = (char *)TEXT("%s/gamc-test-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        perror(folder);
        exit(EXIT_FAILURE);
    }
    scratch = folder;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *walk) {
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static void leave_scratch(void) {
    if (chdir("/") != 0 || nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) != 0) {
        perror(scratch);
    }
    scratch = NULL;
    gamc_arena_free(&arena);
}

int run_suite(int argc, char **argv, const test_case *cases) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    setenv("GAMC_PLUGIN_PATH", BUILD_DIR "/tests/plugins:" BUILD_DIR "/lib/gamc", 1);
    /* A test that calls plugins directly has no hold on OpenBLAS, whose threads would only spin. */
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    if (CU_initialize_registry() != CUE_SUCCESS) {
        return EXIT_FAILURE;
    }
    CU_pSuite suite =
        CU_add_suite_with_setup_and_teardown(argv[0], NULL, NULL, enter_scratch, leave_scratch);
    for (; cases->name; cases++) {
        if (argc < 2 || strstr(cases->name, argv[1])) {
            CU_add_test(suite, cases->name, cases->run);
        }
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_failure_records() == 0 &&
                        (CU_get_number_of_asserts() > 0 || skip_status != EXIT_SUCCESS);
    CU_cleanup_registry();
    return passed ? skip_status : EXIT_FAILURE;
}

static _Noreturn void leave_skipped(const char *reason, int status) {
    printf("SKIPPED%s: %s\n", status == EXIT_FAILURE ? ", which is a failure in CI" : "", reason);
    if (skip_status != EXIT_FAILURE) {
        skip_status = status;
    }
    if (scratch) {
        longjmp(*CU_get_current_test()->pJumpBuf, 1);
    }
    exit(skip_status);
}

void skip(const char *reason) {
    const char *ci = getenv("CI");
    leave_skipped(reason, ci && strcmp(ci, "true") == 0 ? EXIT_FAILURE : EXIT_SKIPPED);
}

void skip_for_processor(const char *reason) {
    leave_skipped(reason, EXIT_SKIPPED);
}

void require_path(const char *path) {
    if (!file_exists(path)) {
        skip(TEXT("%s is not present", path));
    }
}

void require_shared(void) {
    require_path(SHARED_DIR "/data");
}

bool check_at(const char *file, int line, bool holds, const char *format, ...) {
    char text[2 * GAMC_ERROR_TEXT_SIZE] = "";
    if (!holds) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
    }
    CU_assertImplementation(holds, (unsigned)line, text, file, "", CU_FALSE);
    return holds;
}

bool check_near_at(const char *file, int line, const char *name, double actual, double expected,
                   double tolerance) {
    return check_at(file, line, fabs(actual - expected) <= tolerance,
                    "%s is %.17g, and should be within %g of %.17g", name, actual, tolerance,
                    expected);
}

bool check_contains_at(const char *file, int line, const char *text, const char *part) {
    return check_at(file, line, strstr(text, part) != NULL, "\"%s\" is not in:\n%s", part, text);
}

void abandon_at(const char *file, int line, const char *reason) {
    CU_assertImplementation(CU_FALSE, (unsigned)line, reason, file, "", CU_TRUE);
    abort(); /* CUnit has jumped out of the test, unless none was running */
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(TEXT("%.*s", (int)(slash - path), path), ACCESSPERMS);
    }
    FILE *file = fopen(path, "wb");
    REQUIRE(file);
    const size_t written = fwrite(bytes, 1, size, file);
    REQUIRE(fclose(file) == 0 && written == size);
}

void write_file(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path) {
    struct stat info;
    FILE *file = stat(path, &info) == 0 ? fopen(path, "rb") : NULL;
    if (!file) {
        abandon_at(__FILE__, __LINE__, TEXT("cannot read %s", path));
    }
    const size_t size = (size_t)info.st_size;
    char *text = gamc_allocate(&arena, size + 1, 1);
    const bool whole = text && fread(text, 1, size, file) == size;
    REQUIRE(fclose(file) == 0 && whole);
    return text;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}
