/* How the suite counts a skip, in C and in Python. This program is its own specimen. */
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

enum { SKIPPED = 77 };

static void passes(void) {
    CU_ASSERT_PTR_NOT_NULL(getenv("SPECIMEN"));
}

static void ends_as_told(void) {
    const char *told = getenv("SPECIMEN");
    REQUIRE(told);
    CU_ASSERT_PTR_NULL(strstr(told, "fail"));
    if (strstr(told, "processor")) {
        skip_for_processor("as told");
    }
    if (strstr(told, "skip")) {
        skip("as told");
    }
}

static int specimen(const char *ci, const char *told) {
    const outcome ended =
        RUN("env", TEXT("CI=%s", ci), TEXT("SPECIMEN=%s", told), (BUILD_DIR "/tests/unit-skips"));
    CHECK_CONTAINS(ended.out, "passes ...passed");
    return ended.status;
}

static void a_skipped_case_is_no_pass(void) {
    CU_ASSERT_EQUAL(specimen("", "pass"), EXIT_SUCCESS);
    CU_ASSERT_EQUAL(specimen("", "skip"), SKIPPED);
    CU_ASSERT_EQUAL(specimen("", "fail, then skip"), EXIT_FAILURE);
    CU_ASSERT_EQUAL(specimen("true", "pass"), EXIT_SUCCESS);
    CU_ASSERT_EQUAL(specimen("true", "skip"), EXIT_FAILURE);
    CU_ASSERT_EQUAL(specimen("true", "processor"), SKIPPED);
}

static int python_specimen(const char *ci, const char *statement) {
    write_file("test_it.py",
               TEXT("import unittest\nclass Case(unittest.TestCase):\n"
                    "    def test_passes(self): pass\n    def test_it(self): %s\nunittest.main()\n",
                    statement));
    return RUN("env", TEXT("CI=%s", ci), "GAMC_BUILD_DIR=.", "GAMC_SHARED_DIR=.", "python3", "-B",
               (SOURCE_DIR "/tests/support/run_test.py"), "test_it.py")
        .status;
}

static void nor_is_one_in_python(void) {
    require_path("/usr/bin/python3");
    CU_ASSERT_EQUAL(python_specimen("true", "pass"), EXIT_SUCCESS);
    CU_ASSERT_EQUAL(python_specimen("", "self.fail()"), EXIT_FAILURE);
    CU_ASSERT_EQUAL(python_specimen("", "self.skipTest('as told')"), SKIPPED);
    CU_ASSERT_EQUAL(python_specimen("true", "self.skipTest('as told')"), EXIT_FAILURE);
}

int main(int argc, char **argv) {
    const test_case specimens[] = {TEST(ends_as_told), TEST(passes), {0}};
    const test_case cases[] = {TEST(a_skipped_case_is_no_pass), TEST(nor_is_one_in_python), {0}};
    return run_suite(argc, argv, getenv("SPECIMEN") ? specimens : cases);
}
