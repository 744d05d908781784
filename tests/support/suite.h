/* A CUnit program. Each test starts in an empty scratch folder.
 *
 *     int main(int argc, char **argv) {
 *         const test_case cases[] = {TEST(adds), TEST(subtracts), {0}};
 *         return run_suite(argc, argv, cases);
 *     }
 *
 * An argument runs only the tests whose names contain it. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <CUnit/CUnit.h>
#include <stdbool.h>

typedef struct test_case {
    const char *name;
    void (*run)(void);
} test_case;

#define TEST(function)                                                                             \
    { #function, (function) }

int run_suite(int argc, char **argv, const test_case *cases);

/* Leaves the present case, or in main the program. Unless a case fails, the program then counts as
 * skipped. With CI=true in the environment it counts as failed, as everything is installed there.
 */
_Noreturn void skip(const char *reason);
/* The one skip that CI allows: the processor lacks the instructions that the case is about. */
_Noreturn void skip_for_processor(const char *reason);
/* Skip, unless a file or the shared data are there. */
void require_path(const char *path);
void require_shared(void);

/* Memory that lasts until the test ends, and text printed into it. */
gamc_arena *test_arena(void);
#define TEXT(...) gamc_print_text(test_arena(), __VA_ARGS__)

/* Assertions that show the values when they fail. */
GAMC_PRINTF(4, 5) bool check_at(const char *file, int line, bool holds, const char *format, ...);
bool check_near_at(const char *file, int line, const char *name, double actual, double expected,
                   double tolerance);
bool check_contains_at(const char *file, int line, const char *text, const char *part);
/* Fails the test, and leaves it. */
_Noreturn void abandon_at(const char *file, int line, const char *reason);

#define CHECK(holds, ...) check_at(__FILE__, __LINE__, (holds), __VA_ARGS__)
#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    check_near_at(__FILE__, __LINE__, #actual, (actual), (expected), (tolerance))
#define CHECK_CONTAINS(text, part) check_contains_at(__FILE__, __LINE__, (text), (part))
#define REQUIRE(holds) ((holds) ? (void)0 : abandon_at(__FILE__, __LINE__, #holds))
#define REQUIRE_OK(call, error)                                                                    \
    ((call) == GAMC_OK ? (void)0 : abandon_at(__FILE__, __LINE__, (error)->message))

/* Files in the scratch folder, or anywhere. `write_file` makes missing folders. */
void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);
const char *read_file(const char *path);
bool file_exists(const char *path);

#endif
