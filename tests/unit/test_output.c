/* What writers share: escapes, and the grouping of columns into variables. */
#include "support/results/variables.h"
#include "support/suite.h"
#include "support/text/characters.h"

#include <gamc/sdk/escape.h>

#include <string.h>

static char *escaped(void (*write)(FILE *, const char *), const char *text) {
    FILE *file = fopen("text", "w");
    REQUIRE(file);
    write(file, text);
    REQUIRE(fclose(file) == 0);
    return (char *)read_file("text");
}

static void check_escape(void (*write)(FILE *, const char *), const char *text,
                         const char *expected) {
    const char *actual = escaped(write, text);
    CHECK(strcmp(actual, expected) == 0, "got %s for %s", actual, expected);
}

static void csv_text_is_no_formula(void) {
    const char *const cases[][2] = {{"HARPS", "HARPS"},    {"a-b", "a-b"},
                                    {"=1+1", "'=1+1"},     {"-x", "'-x"},
                                    {"@a,b", "\"'@a,b\""}, {"\t+1", "' +1"},
                                    {"'=1", "''=1"},       {"say \"a\"", "\"say \"\"a\"\"\""},
                                    {"a;=b", "\"a;=b\""},  {"a\n=b", "a =b"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        check_escape(gamc_write_csv_text, cases[i][0], cases[i][1]);
    }
    CU_ASSERT_STRING_EQUAL(gamc_csv_original("''=1"), "'=1");
    CU_ASSERT_STRING_EQUAL(gamc_csv_original("'tis"), "'tis");
}

static void markup_is_escaped(void) {
    check_escape(gamc_write_xml_text, "<a b='c'>&\"\x01", "&#60;a b=&#39;c&#39;&#62;&#38;&#34; ");
    check_escape(gamc_write_latex_text, "[a_b] \\x{5%} ~Ω",
                 "{[}a\\_b] \\textbackslash{}x\\{5\\%\\} \\textasciitilde{}$\\Omega$");
    check_escape(gamc_write_plain_text, "a\x1b[2J\xc2\x9b", "a [2J ");
}

static void the_output_is_always_utf8(void) {
    check_escape(gamc_write_xml_text, "Obs\xe9rv ω 😀", "Obsérv ω 😀");
    /* Cut short, too long for its value, and half of a surrogate pair. */
    CU_ASSERT_STRING_EQUAL(gamc_plain_text(test_arena(), "\xe0\xa0|\xc0\xaf|\xed\xa1\xa1"),
                           "à\xc2\xa0|À¯|í¡¡");
    CU_ASSERT_EQUAL(gamc_text_length("ω😀\xff"), 3);
}

static void a_comment_reads_back(void) {
    const char *text = "a, =b;@c, -1 \"%41\"\nω\xff";
    char *comment = escaped(gamc_write_comment_text, text);
    CU_ASSERT_PTR_NULL(strpbrk(comment, ",;=\"\n\xff"));
    gamc_restore_comment_text(comment);
    CU_ASSERT_STRING_EQUAL(comment, text);
}

static void columns_become_variables(void) {
    const char *const names[] = {"lp__",  "P.1",   "K.1",   "P.2", "M.1.1", "M.1.2", "M.2.1",
                                 "M.2.2", "gap.1", "gap.3", "a.b", "z",     "z.1",   "w.0"};
    enum { COUNT = sizeof names / sizeof *names };
    gamc_quantity columns[COUNT] = {0};
    for (size_t i = 0; i < COUNT; i++) {
        columns[i].name = names[i];
    }
    const gamc_run run = {.column_count = COUNT, .statistic_count = 1, .columns = columns};
    const gamc_variables found = gamc_find_variables(test_arena(), &run);
    const char *listing = "";
    for (const gamc_variable *each = found.items; each < found.items + found.count; each++) {
        listing = TEXT("%s %s/%zu", listing, each->name, each->rank);
        for (size_t i = 0; i < each->size; i++) {
            listing = TEXT("%s,%u", listing, each->columns[i]);
        }
    }
    CHECK_CONTAINS(
        listing,
        " P/1,1,3 K/1,2 M/2,4,6,5,7 gap.1/0,8 gap.3/0,9 a.b/0,10 z/0,11 z.1/0,12 w.0/0,13");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(csv_text_is_no_formula),    TEST(markup_is_escaped),
                               TEST(the_output_is_always_utf8), TEST(a_comment_reads_back),
                               TEST(columns_become_variables),  {0}};
    return run_suite(argc, argv, cases);
}
