/* The table reader as any model uses it, with no names that it expects. */
#include "sdk/table/details.h"
#include "support/fixture.h"
#include "support/text/characters.h"

#include <gamc/sdk/table.h>

#include <math.h>
#include <string.h>

static gamc_error error;

static gamc_status parse(const char *content, size_t size, gamc_table *table) {
    gamc_text_file file;
    GAMC_TRY(gamc_decode_text(test_arena(), "t.csv", content, size, &file, &error));
    return gamc_parse_table(test_arena(), &file, NULL, table, &error);
}

static gamc_table table_of(const char *content) {
    gamc_table table;
    REQUIRE_OK(parse(content, strlen(content), &table), &error);
    return table;
}

static void columns_are_found_by_name(void) {
    static const char *const forms[] = {"x,y\n1,0\n2,1\n",
                                        "Trial 7\n\nx;Y\n1,5;0\n2,5;1\n",
                                        "y\n0\n1\n",
                                        "# x y\n1 0\n2 1\n",
                                        ",y\n0,0\n1,1\n",
                                        "\"x\" \"y\"\n\"a\" 1.5 0\n\"b\" 2.5 1\n",
                                        "group,y,note\nnew york,0\nrome,1\n",
                                        "x (cm),y (s)\n1,0\n2,1\n",
                                        "x,y\ncm,s\n1,0\n2,1\n",
                                        "km,y\n1,0\n2,1\n",
                                        "N,y\n# a b\n1,0\n2,1\n",
                                        "data y\n1 0\n2 1\n"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const gamc_table table = table_of(forms[i]);
        size_t column = 0;
        double *y = NULL;
        const bool read = gamc_table_column(&table, "y", NULL, &column, &error) == GAMC_OK &&
                          gamc_table_numbers(&table, column, &y, &error) == GAMC_OK;
        CHECK(read && table.row_count == 2 && y[0] == 0.0 && y[1] == 1.0, "%s gave %s", forms[i],
              read ? "other values" : error.message);
    }
}

static void columns_have_kinds_and_units(void) {
    const gamc_table table = table_of(",x[1],mass [kg],day,who,spare\n"
                                      "5,1,2.5,2020-01-01,\"Lee, A\",\n3,2,NA,2020-01-02,Kim,\n");
    static const gamc_column expected[] = {
        {"", "", GAMC_COLUMN_INDEX},         {"x[1]", "", GAMC_COLUMN_NUMBERS},
        {"mass", "kg", GAMC_COLUMN_NUMBERS}, {"day", "", GAMC_COLUMN_DATES},
        {"who", "", GAMC_COLUMN_TEXT},       {"spare", "", GAMC_COLUMN_EMPTY}};
    REQUIRE(table.column_count == 6);
    for (size_t j = 0; j < table.column_count; j++) {
        const gamc_column *got = &table.columns[j];
        CHECK(strcmp(got->name, expected[j].name) == 0 &&
                  strcmp(got->unit, expected[j].unit) == 0 && got->kind == expected[j].kind,
              "column %zu is \"%s\" in \"%s\", of kind %d", j, got->name, got->unit, got->kind);
    }
    CHECK_CONTAINS(gamc_table_cell(&table, 0, 4), "Lee, A");
    double *values = NULL;
    REQUIRE(gamc_table_numbers(&table, 2, &values, &error) == GAMC_BAD_INPUT);
    CHECK_CONTAINS(error.where, "t.csv:3");
    CHECK_CONTAINS(error.message, "missing");
    REQUIRE(table_of("colour,size\nred,big\nblue,small\n").row_count == 2);
}

/* The first two are the definitions of J2000 and of MJD 0. */
static void dates_follow_the_calendar(void) {
    const gamc_table table = table_of("when\n2000-01-01T12:00\n1858-11-17\n1900-03-01\n1900-02-28\n"
                                      "2000-03-01\n2000-02-28\n2000-01-01 12:00:43.2\n");
    double days[7];
    for (size_t row = 0; row < 7; row++) {
        REQUIRE_OK(gamc_table_date(&table, row, 0, &days[row], &error), &error);
    }
    CHECK_NEAR(days[0], 2451545.0, 0.0);
    CHECK_NEAR(days[1], 2400000.5, 0.0);
    CHECK_NEAR(days[2] - days[3], 1.0, 0.0);
    CHECK_NEAR(days[4] - days[5], 2.0, 0.0);
    CHECK_NEAR(days[6], 2451545.0005, 1e-9);
}

static char *repeated(const char *start, const char *piece, size_t count) {
    char *text = gamc_allocate(test_arena(), strlen(start) + count * strlen(piece) + 1, 1);
    REQUIRE(text);
    for (char *end = stpcpy(text, start); count > 0; count--) {
        end = stpcpy(end, piece);
    }
    return text;
}

static void logical_columns_are_ones_and_zeros(void) {
    const gamc_table table =
        table_of("x,r,pandas,asked,word\n1.5,TRUE,False,yes,yes\n2.5,FALSE,True,NA,maybe\n");
    double *values = NULL;
    for (size_t column = 1; column <= 2; column++) {
        REQUIRE_OK(gamc_table_numbers(&table, column, &values, &error), &error);
        CU_ASSERT(values[column - 1] == 1.0 && values[2 - column] == 0.0);
    }
    REQUIRE(gamc_table_numbers(&table, 3, &values, &error) == GAMC_BAD_INPUT);
    CHECK_CONTAINS(error.message, "missing");
    CU_ASSERT_FALSE(gamc_table_logical(&table, 4));
}

/* The first column is tried as a count of the rows. UndefinedBehaviorSanitizer sees the rest. */
static void whole_numbers_of_any_size_are_values(void) {
    const gamc_table table =
        table_of("n,x\n1,2\n-99999999999999999999,3\n99999999999999999999,4\n");
    double *values = NULL;
    REQUIRE_OK(gamc_table_numbers(&table, 0, &values, &error), &error);
    CU_ASSERT(table.columns[0].kind == GAMC_COLUMN_NUMBERS && values[1] == -1e20 &&
              values[2] == 1e20);
}

static void check_limit(const char *content, const char *cause) {
    gamc_table table;
    REQUIRE(parse(content, strlen(content), &table) == GAMC_BAD_INPUT);
    CHECK_CONTAINS(error.message, cause);
}

static void limits_are_named(void) {
    check_limit(repeated("1", ",1", 100000), "100000 columns");
    check_limit(repeated("1", "\n", 10000001), "10000000 lines");
    check_limit(repeated("", "1234567812345678", (1 << 20) + 1), "16 MiB");
    check_limit(repeated(TEXT("%s\n", repeated("a", ",b", 20000)), "1,2\n", 5001), "cells");
    REQUIRE(table_of(repeated("1", ",1", 99999)).column_count == 100000);
    REQUIRE(table_of(repeated("x y\n", "1.5 2.5\n", 100000)).row_count == 100000);
}

/* Under the sanitizers this looks for faults of memory too. */
static void damaged_files_are_read_or_refused_by_line(void) {
    static const char *const seeds[] = {
        "# t rv\n1.5 2.5 a\n2010-01-01 06:00 3 \"b c\"\n4 5\n",
        "title,,\n\"a\",b (m / s),c\nd,km/s,\n1,\"2,5\",\"x\ny\"\n,3,4\n",
        "\\K = 1\n|  a |  b |\n| int| int|\n   1    2\n        3\n",
        "Bytes Format Units Label\n---\n 1- 3 F3.1 d t x\n 5 I1 --- n y\n---\n1.5 2\n",
        "\\begin{t}\na & $b_{\\rm c}$ \\\\\n1 & $2 \\pm 3$ \\\\[1pt]\n",
        "#---Details of Columns:\n t (d) (F3.1) x\n n (I1)\n--- -\nt   n\n--- -\n1.5 2\n",
        "# %ECSV\n# datatype:\n# - {name: a, unit: m}\na;b\n1,234;5\n"};
    static const char marks[] = " \t\n,;|\"'#-.:()[]/\\&0159eT=\xE2\xFF";
    const gamc_random *random = test_random(1);
    size_t read = 0;
    for (size_t trial = 0; trial < 20000; trial++) {
        char text[128];
        const size_t size =
            (size_t)(stpcpy(text, seeds[trial % (sizeof seeds / sizeof *seeds)]) - text);
        for (size_t change = 0; change <= trial % 7; change++) {
            text[(size_t)(gamc_uniform(random) * (double)size)] =
                marks[(size_t)(gamc_uniform(random) * (sizeof marks - 1))];
        }
        gamc_table table;
        if (parse(text, size, &table) != GAMC_OK) {
            REQUIRE(strncmp(error.where, "t.csv:", strlen("t.csv:")) == 0);
            continue;
        }
        read++;
        for (size_t cell = 0; cell < table.row_count * table.column_count; cell++) {
            const size_t row = cell / table.column_count;
            const size_t column = cell % table.column_count;
            double value = 0.0;
            const bool has_value =
                gamc_table_number(&table, row, column, 0, &value, &error) == GAMC_OK ||
                gamc_table_date(&table, row, column, &value, &error) == GAMC_OK;
            REQUIRE(!has_value || isfinite(value));
        }
    }
    CHECK(read > 10000, "only %zu were read", read);
}

static void ipac_lines_are_read_by_position(void) {
    static const char *const units[][2] = {
        {"|     K|    |\n", "K"}, {"|solMas|  pc|\n", "solMas"}, {"|      |    |\n", ""}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        const gamc_table table = table_of(TEXT("|  teff|   y|\n|double|long|\n%s|     0|null|\n"
                                               " 5065.9    0\n    0.0    1\n",
                                               units[i][0]));
        REQUIRE(table.row_count == 2 && table.column_count == 2);
        CU_ASSERT_STRING_EQUAL(table.columns[1].name, "y");
        CU_ASSERT_STRING_EQUAL(table.columns[0].unit, units[i][1]);
        REQUIRE(gamc_table_missing(&table, 1, 0) && !gamc_table_missing(&table, 0, 1));
    }
}

/* A first row with one must not pass for a line of units. */
static void marked_numbers_are_refused_by_line(void) {
    static const char *const cells[] = {"(0.81)", "(12)", "[0.5]", "45%", "$3", "<0.5", "1.2(3)"};
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
        const gamc_table table = table_of(TEXT("x,y\n%s,1\n%s,0\n2.5,1\n", cells[i], cells[i]));
        double *values = NULL;
        CHECK(table.row_count == 3 && gamc_table_meant_as_numbers(&table, 0), "%s", cells[i]);
        REQUIRE(gamc_table_numbers(&table, 0, &values, &error) == GAMC_BAD_INPUT);
        CHECK_CONTAINS(error.where, "t.csv:2");
    }
    const gamc_table labels = table_of("a,b,c,y\n1st,18-25,A12,1\n2nd,26-40,B7,0\n");
    for (size_t j = 0; j < 3; j++) {
        CHECK(!gamc_table_meant_as_numbers(&labels, j), "column %zu", j + 1);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(columns_are_found_by_name),
                               TEST(columns_have_kinds_and_units),
                               TEST(dates_follow_the_calendar),
                               TEST(logical_columns_are_ones_and_zeros),
                               TEST(whole_numbers_of_any_size_are_values),
                               TEST(ipac_lines_are_read_by_position),
                               TEST(marked_numbers_are_refused_by_line),
                               TEST(limits_are_named),
                               TEST(damaged_files_are_read_or_refused_by_line),
                               {0}};
    return run_suite(argc, argv, cases);
}
