/* libabigail finds today's installed headers to hold all that each release's did, unchanged. */
#include "support/releases.h"

#include <string.h>

enum { ABIDIFF_ERROR = 3, ABIDIFF_CHANGE = 4 };

static void copy_headers(void) {
    REQUIRE_STATUS(RUN("rm", "-rf", "include"), 0);
    REQUIRE_STATUS(RUN("cp", "-r", (SOURCE_DIR "/framework/include"),
                       (SOURCE_DIR "/framework/sdk/include"), "."),
                   0);
}

static outcome compare_headers(void) {
    REQUIRE_STATUS(RUN((SOURCE_DIR "/tests/compatibility/describe-abi"), "now.xml", "include"), 0);
    return RUN((SOURCE_DIR "/tests/compatibility/compare-abi"), released("abi.xml"), "now.xml");
}

static outcome compare_edited(const char *header, const char *edit) {
    copy_headers();
    const char *path = TEXT("include/gamc/%s", header);
    const char *before = read_file(path);
    REQUIRE_STATUS(RUN("sed", "-i", "-E", edit, path), 0);
    REQUIRE(strcmp(before, read_file(path)) != 0);
    return compare_headers();
}

static void nothing_has_changed(void) {
    copy_headers();
    const outcome found = compare_headers();
    CHECK(found.status == 0, "%s%s", found.out, found.err);
}

typedef struct header_break {
    const char *header, *edit, *report;
} header_break;

static void check_found(const header_break *breaks) {
    for (const header_break *own = breaks; own->header; own++) {
        const outcome found = compare_edited(own->header, own->edit);
        CHECK((found.status & (ABIDIFF_ERROR | ABIDIFF_CHANGE)) == ABIDIFF_CHANGE,
              "abidiff gives %d after %s: %s", found.status, own->edit, found.err);
        CHECK_CONTAINS(found.out, own->report);
    }
}

/* Each is tried against the release that brought its header. */
static void the_guard_finds_each_kind_of_break(void) {
    static const header_break of_1_0[] = {
        /* Two fields of one type change places, which keeps every size. */
        {"fact.h", "s/double value;/double swap;/; s/double error;/double value;/; s/swap/error/",
         "'double value' offset changed"},
        {"run.h", "s/const void \\*model;/& uint64_t more;/", "'uint64_t more'"},
        {"results.h", "s/ess_geyer;/ess_paper;/", "ess_paper"},
        {"schedule.h", "s/uint64_t iteration/uint32_t iteration/", "gamc_schedule_api"},
        {"status.h", "s/GAMC_BAD_INPUT = 3/GAMC_BAD_INPUT = 4/", "constant_GAMC_BAD_INPUT"},
        /* The guard passes over what is inside a FILE, and not over the functions that take one. */
        {"sdk/escape.h", "s/(gamc_write_xml_text\\(FILE [^)]*)/\\1, int more/",
         "function_gamc_write_xml_text"},
        {"ext/start.h", "s|start/1|start/2|", "gamc_model_start_1"},
        {"sdk/variates.h", "/gamc_chi_squared/d", "function_gamc_chi_squared"},
        {"sdk/ode.h", "/^extern const/d", "variable_gamc_"},
        {0}};
    static const header_break of_1_1[] = {
        {"gamc.h", "s/const char \\*output, bool force/&, int more/", "function_gamc_fit_write"},
        {"gamc.h", "s/bool warming_up;/uint64_t more; &/", "gamc_progress"},
        {"ext/search.h", "s/uint32_t is_maximum;/& double more;/", "gamc_mode"},
        {"sdk/draws.h", "s/^    GAMC_AD_LAPLACE,/GAMC_AD_NEW, &/", "constant_GAMC_AD_LAPLACE"},
        {0}};
    if (is_release("1.0")) {
        check_found(of_1_0);
    } else if (is_release("1.1")) {
        check_found(of_1_1);
    }
}

static void the_guard_allows_what_is_new(void) {
    REQUIRE_STATUS(compare_edited("sdk/variates.h",
                                  "s/^double gamc_gamma/enum { GAMC_NEW = 1 };\\n"
                                  "typedef struct gamc_fresh {\\ndouble x;\\n} gamc_fresh;\\n"
                                  "double gamc_novel(gamc_fresh rate);\\n&/"),
                   0);
    CHECK_CONTAINS(read_file("now.xml"), "function_gamc_novel");
    if (is_release("1.1")) {
        REQUIRE_STATUS(compare_edited("gamc.h", "s/double seconds_left;/& double more;/"), 0);
        REQUIRE_STATUS(compare_edited("sdk/draws.h", "s/^\\} gamc_ad_family/, GAMC_AD_NEW\\n&/"),
                       0);
    }
}

int main(int argc, char **argv) {
    require_path("/usr/bin/abidiff");
    const test_case cases[] = {TEST(nothing_has_changed),
                               TEST(the_guard_finds_each_kind_of_break),
                               TEST(the_guard_allows_what_is_new),
                               {0}};
    return run_for_each_release(argc, argv, cases);
}
