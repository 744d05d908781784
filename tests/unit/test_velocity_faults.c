/* Files that are faulty or ambiguous, and what is said about them. */
#include "support/velocities.h"

#include <math.h>
#include <string.h>

#define HEADER "time,rv,err\n"
#define GOOD "11.5,4.5,1.5\n12.5,-3.5,1.5\n13.5,9.5,2.5\n"
#define SMALL "1.5 35.541 0.001\n2.5 35.528 0.002\n3.5 35.533 0.001\n"

typedef struct fault {
    const char *content;
    const char *options;
    const char *place;
    const char *cause;
} fault;

static void check_faults(const fault *cases, gamc_status status) {
    for (; cases->content; cases++) {
        const reading got = read_content(cases->content, cases->options);
        const char *place = TEXT("%s%s: ", status == GAMC_OK ? "warning: " : "", cases->place);
        const char *found = strstr(got.said, place);
        CHECK(got.status == status && found && strstr(found, cases->cause), "%s\ngave %s",
              cases->content, got.said);
    }
}

#define CHECK_REFUSED(...) check_faults((const fault[]){__VA_ARGS__, {0}}, GAMC_BAD_INPUT)
#define CHECK_WARNED(...) check_faults((const fault[]){__VA_ARGS__, {0}}, GAMC_OK)

static void files_without_rows(void) {
    CHECK_REFUSED({"", "", "star.txt:1", "empty"}, {"\n \n,,\n", "", "star.txt:1", "empty"},
                  {"# t rv err\n", "", "star.txt:1", "empty"}, {HEADER, "", "star.txt:1", "empty"},
                  {"<?xml version=\"1.0\"?>\n", "", "star.txt:1", "XML"},
                  {"{\"t\": [1, 2, 3]}\n", "", "star.txt:1", "JSON"});
}

/* In the first row it could pass for a header, and in the last for a footer. */
static void a_bad_cell_is_refused_wherever_it_stands(void) {
    static const char *const bad[] = {"abc", "1.2.3", "4.5x", "inf", "1e999", "0x10", "<3", "1O.5"};
    for (size_t kind = 0; kind < sizeof bad / sizeof *bad; kind++) {
        for (int place = 0; place < 4 * 3 * 6; place++) {
            const int cell = place % 12;
            const bool headed = place / 12 % 2;
            const char separator = ", \t"[place / 24];
            const char *content = headed ? TEXT("time%crv%cerr\n", separator, separator) : "";
            for (int i = 0; i < 12; i++) {
                content = TEXT("%s%s%c", content, i == cell ? bad[kind] : TEXT("%d.5", i),
                               i % 3 == 2 ? '\n' : separator);
            }
            CHECK_REFUSED({content, "", TEXT("star.txt:%d", 1 + headed + cell / 3), bad[kind]});
        }
    }
    CHECK_REFUSED({HEADER "a,b,c\n" GOOD, "", "star.txt:2", "not a number"},
                  {HEADER GOOD "a,b,c\n", "", "star.txt:5", "not a number"},
                  {HEADER "1.5,abc,1\n", "", "star.txt:2", "abc"},
                  {GOOD "see the log\n" GOOD, "", "star.txt:4", "too few cells"},
                  {GOOD "14.5,2.5,0\n", "", "star.txt:4", "not positive"},
                  {HEADER "14.5,2.5,-1.5\n" GOOD, "", "star.txt:2", "not positive"});
}

static void missing_values_are_reported_by_line(void) {
    static const char *const rows[] = {"5.5,,1",      "5.5,NaN,1",  "5.5,2,",        ",2.5,1",
                                       "5.5,2",       "#N/A,2.5,1", "5.5,--,1",      "NA,NA,NA",
                                       "5.5,-9999,1", "5.5,2,-999", "5.5,\\nodata,1"};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const char *content =
            TEXT("%s\n" GOOD "%s\n21.5,1,1\n22.5,2,1\n%s", rows[i], rows[i], rows[i]);
        CHECK_REFUSED({content, "", "star.txt:1", "lines 5, 8"});
        CHECK_WARNED({content, "missing: skip", "star.txt:1", "lines 5, 8"});
        CHECK(read_content(content, "missing: skip").data.count == 5, "%s", content);
    }
    CHECK_REFUSED({HEADER "1.5,,1\n", "missing: skip", "star.txt:2", "no row is complete"},
                  {"1.5 2.5 3.5 4.5\n2.5 3.5 4.5\n3.5 2.5 3.5 4.5\n", "", "star.txt:2", "too few"},
                  {"1.5\t2.5\t3.5\t4.5\n2.5\t\t3.5\t4.5\n3.5\t2.5\t3.5\t4.5\n", "", "star.txt:2",
                   "column 2 is missing"},
                  {"1.5,NaN,2,3\n2.5,NaN,2,3\n", "", "star.txt:1", "column 2 is missing"},
                  {"t,rv,err,tel\n1.5,2,1,a\n2.5,2,1,\n", "", "star.txt:3", "\"tel\""});
    const reading within = read_content("1,-999,1\n2,-1200,1\n3,500,1\n4,0,1\n5,9,1\n6,7,1\n", "");
    REQUIRE(within.status == GAMC_OK && within.data.velocity[0] == -999);
}

static void ambiguous_numbers_and_dates(void) {
    CHECK_REFUSED(
        {"t & rv & err \\\\\n1.5 & 4 & 1 \\\\\n2.5 & 19\\mark{1} & 1 \\\\\n3.5 & 7 & 1 \\\\\n", "",
         "star.txt:3", "19?1"});
    CHECK_REFUSED({"1.5\t15,673\t2.5\n2.5\t15,665\t2.5\n", "", "star.txt:1", "thousands"},
                  {"1,5;15.673;2,5\n2,5;15.665;2,5\n", "", "star.txt:1", "thousands"},
                  {HEADER "1,5,2,5,3,5\n2,5,3,5,4,5\n", "", "star.txt:2", "decimal comma"},
                  {"1,5,2,5,3,5\n2,5,3,5,4,5\n", "", "star.txt:1", "decimal commas"},
                  {GOOD "14.5,2,5,1.5\n", "", "star.txt:4", "4 cells"},
                  {"01/02/2024 10:00,1,1\n03/04/2024 10:00,2,1\n", "", "star.txt:1", "month"},
                  {"2023-02-28T10:00,1,1\n2023-02-29T10:00,2,1\n", "", "star.txt:2", "calendar"},
                  {"t (s),rv,err\n" GOOD, "", "star.txt:1", "days"});
    CHECK_WARNED({"2024-02-29,1,1\n2024-03-01,2,1\n", "", "star.txt:1", "no time of day"},
                 {"2.455198e+06,1,1\n2.455231e+06,2,1\n", "", "star.txt:1", "rounded"},
                 {GOOD "2.5e6,1,1\n", "", "star.txt:3", "slip"});
}

static void ambiguous_units(void) {
    const char *bare_errors = "t,RV (km/s),err\n1.5,0.48,2\n2.5,-0.14,2\n3.5,-0.45,2\n";
    CHECK_WARNED({bare_errors, "", "star.txt:2", "uncertainty_unit"});
    REQUIRE(!strstr(read_content(bare_errors, "uncertainty_unit: km/s").said, "warning"));
    const char *mixed = "1 35.541 1\n2 35.528 2\n3 35.533 1\n4 35.53 1\n5 35.54 1\n";
    CHECK_REFUSED(
        {SMALL, "", "star.txt:1", "velocity_unit: km/s"},
        {"# RV of a star with vsini = 2 km/s\n" SMALL, "", "star.txt:2", "look like km/s"},
        {mixed, "", "star.txt:1", "uncertainty_unit"},
        {"t,rv (au/d),err\n" GOOD, "", "star.txt:1", "au/d"},
        {SMALL, "velocity_unit: [km/s, m/s]", "test.yaml:1", "one for each"});
    CHECK_WARNED({"t,rv (m/s),err\n" GOOD, "velocity_unit: km/s", "star.txt:1", "file says m/s"},
                 {"# RVs, and FWHM in km/s\n" GOOD, "", "star.txt:2", "look like m/s"},
                 {"1,5,0.15\n2,6,0.15\n", "", "star.txt:1", "also suit km/s"});
    CHECK_NEAR(read_content(SMALL, "velocity_unit: m/s").data.velocity[0], 35.541, 0.0);
}

static void ambiguous_columns(void) {
    CHECK_REFUSED({"t,RV_obs,Vbary,err\n1.5,6,-17,2\n2.5,-9,-15,2\n", "", "star.txt:1", "Vbary"});
    REQUIRE(read_content("t,Vbary,err\n" GOOD, "").status == GAMC_OK);
    CHECK_REFUSED(
        {"1.5,2.5\n2.5,3.5\n", "", "star.txt:1", "uncertainty"},
        {"t,rv,fwhm\n" GOOD, "", "star.txt:1", "holds the uncertainty"},
        {"a,b,c,d\n1.5,2,3,4\n", "", "star.txt:1", "4 \"d\""},
        {"t,rv1,e_rv1,rv2,e_rv2\n1.5,2,3,4,5\n", "", "star.txt:1", "could be the velocity"},
        {"3.5 2450000.5 1.5\n", "", "star.txt:1", "holds dates"},
        {"time RV error S index\n1.5 2.5 1.5 0.5\n", "", "star.txt:1", "5 names"},
        {HEADER GOOD, "columns: {time: tiem}", "test.yaml:1", "did you mean \"time\""},
        {GOOD, "columns: {time: 4}", "test.yaml:1", "1 to 3"},
        {GOOD, "columns: {time: 1, velocity: 1}", "test.yaml:1", "twice"},
        {HEADER GOOD, "select: {rv: 7}", "test.yaml:1", "no row"});
    const char *numbered = "1.5 2 1 1\n2.5 3 1 2\n3.5 4 1 1\n4.5 2 1 2\n";
    CHECK_WARNED(
        {"Zeit,Wert,Fehler\n" GOOD, "", "star.txt:1", "by their order"},
        {numbered, "", "star.txt:1", "instrument: 4"},
        {"t,rv,err,tel\n1,2,1,\n2,3,1,\n", "", "star.txt:1", "is empty"},
        {"t,rv,err,tel\n1,2,1,HARPS\n2,3,1,HAPRS\n3,3,1,HARPS\n", "", "star.txt:3", "misspelt"},
        {"t,rv,err,tel\n1,2,1,HARPS\n2,3,1,harps\n", "", "star.txt:3", "two instruments"},
        {"t,rv,err,tel\n1,2,1,HARPS-N\n2,3,1,HARPS N.\n", "", "star.txt:3", "two instruments"},
        {"t,rv,err,tel\n1,2,9,a\n2,3,9,a\n3,3,9,a\n4,3,0.002,b\n", "", "star.txt:5", "km/s"},
        {"t,rv,err,star\n1,2,1,A\n2,3,1,B\n", "", "star.txt:3", "select: {star: A}"});
    REQUIRE(read_content(numbered, "columns: {instrument: 4}").data.instrument_count == 2);
}

static void nothing_is_passed_over_in_silence(void) {
    CHECK_WARNED({GOOD "Source: our log\n", "", "star.txt:4", "passed over"},
                 {HEADER "first night\n" GOOD, "", "star.txt:2", "passed over"},
                 {HEADER GOOD HEADER "20.5,1,1\n", "", "star.txt:5", "passed over"},
                 {"0,1,2\n" GOOD, "", "star.txt:1", "passed over"},
                 {GOOD GOOD, "", "star.txt:4", "counts twice"});
}

static reading read_pair(const char *first, const char *second, const char *options) {
    write_file("a.txt", first);
    write_file("b.dat", second);
    return read_with(TEXT("data: [a.txt, b.dat], %s", options));
}

static void files_share_one_count_of_days(void) {
    const char *full = "bjd rv err\n2455000.25 1 1\n";
    const char *reduced = "bjd rv err\n55001.25 2 1\n";
    const char *modified = "mjd rv err\n55001.25 2 1\n";
    CHECK_CONTAINS(read_pair(full, reduced, "").said, "b.dat:2: the time here is 55001.25");
    CHECK_CONTAINS(read_pair(reduced, full, "").said, "2,400,000");
    CHECK_CONTAINS(read_pair(full, "5001.25 2 1", "").said, "2,450,000");
    CHECK_CONTAINS(read_pair(reduced, "5001.25 2 1", "").said, "different zeros");
    CHECK_CONTAINS(read_pair(reduced, modified, "").said, "half a day");
    CHECK_CONTAINS(read_content("2455000.25 1 1\n55001.25 2 1\n", "").said, "one system");

    const struct {
        const char *second;
        const char *options;
        double time;
    } cases[] = {{reduced, "time_offset: [0, 2400000]", 2455001.25},
                 {modified, "", 2455001.75},
                 {modified, "time_offset: [0, 0.0625]", 2455001.8125},
                 {"MJD-50000 rv err\n5001.25 2 1\n", "", 2455001.75},
                 {"# mJD is JD-2400000.0 here\nmJD rv err\n55001.25 2 1\n", "", 2455001.25},
                 {"rjd rv err\n55001.25 2 1\n", "", 2455001.25},
                 {"BJD - 2450000 rv err\n5001.25 2 1\n", "", 2455001.25},
                 {"Time (JD-2,454,833);rv;err\n168.25;2;1\n", "", 2455001.25},
                 {"2009-06-18T18:00:00 2 1\n", "", 2455001.25}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const reading got = read_pair(full, cases[i].second, cases[i].options);
        CHECK(got.status == GAMC_OK && got.data.time[1] == cases[i].time &&
                  got.data.time_zero == 0.0 && strcmp(got.data.time_system, "BJD") == 0,
              "%s gave %s", cases[i].second, got.said);
    }
    const observations alone = read_content(modified, "").data;
    REQUIRE(alone.time[0] == 55001.25 && alone.time_zero == 2400000.5);
    CHECK_CONTAINS(alone.time_system, "MJD");
    REQUIRE(isnan(read_content(reduced, "").data.time_zero));
}

static void instruments_are_numbered_by_first_appearance(void) {
    const reading got =
        read_pair("t rv err tel\n4 1 1 HIRES post\n1 2 1 HIRES pre\n3 3 1 HIRES post\n",
                  "t rv[km/s] err\n2 0.004 0.001\n", "velocity_unit: m/s");
    REQUIRE(got.status == GAMC_OK && got.data.count == 4 && got.data.instrument_count == 3);
    static const uint32_t instruments[] = {1, 2, 0, 0};
    static const double velocities[] = {2, 4, 3, 1};
    for (size_t i = 0; i < 4; i++) {
        REQUIRE(got.data.instrument[i] == instruments[i] && got.data.velocity[i] == velocities[i]);
    }
    CHECK_CONTAINS(got.said, "1 \"HIRES post\" (2), 2 \"HIRES pre\" (1), 3 \"b\" (1)");

    const char *labelled = "1.5 2 1 k\n2.5 3 1 j\n3.5 4 1 k\n4.5 2 1 j\n";
    REQUIRE(read_content(labelled, "").data.instrument_count == 2);
    REQUIRE(read_content(labelled, "columns: {instrument: none}").data.instrument_count == 1);
    REQUIRE(read_pair(labelled, labelled, "").data.instrument_count == 2);
}

static void lines_that_count_or_sum_up_the_rows(void) {
    CHECK_WARNED({"3\n" GOOD, "", "star.txt:1", "passed over"},
                 {"date,rv,err\n2021-03-04 01:00,4.5,1.5\n2021-03-15 02:00,-3.5,1.5\nTotal,1,3\n",
                  "", "star.txt:4", "passed over"});
    CHECK_REFUSED({"4\n" GOOD, "", "star.txt:1", "too few cells"});
}

static void years_do_not_pass_for_days(void) {
    CHECK_REFUSED({"Year,rv,err\n" GOOD, "", "star.txt:1", "must be days"});
    CHECK_WARNED(
        {"2009.46 4.5 1.5\n2010.02 -3.5 1.5\n2012.7 9.5 2.5\n", "", "star.txt:1", "like years"});
}

static void instruments_are_not_merged_in_silence(void) {
    CHECK_WARNED(
        {"# HARPS\n" GOOD "# HIRES\n21.5,104.5,1.5\n", "", "star.txt:5", "\"HIRES\" parts"},
        {"1.5 2 1 HARPS N\n2.5 3 1 HARPS N\n3.5 90 1 HARPS S\n4.5 91 1 HARPS S\n", "", "star.txt:3",
         "next word differs"});
    const reading aside = read_content(GOOD "# 14.5,99.5,1.5\n21.5,4.5,1.5\n", "");
    CHECK(aside.data.count == 4 && !strstr(aside.said, "warning"), "%s", aside.said);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(files_without_rows),
                               TEST(lines_that_count_or_sum_up_the_rows),
                               TEST(years_do_not_pass_for_days),
                               TEST(instruments_are_not_merged_in_silence),
                               TEST(a_bad_cell_is_refused_wherever_it_stands),
                               TEST(missing_values_are_reported_by_line),
                               TEST(ambiguous_numbers_and_dates),
                               TEST(ambiguous_units),
                               TEST(ambiguous_columns),
                               TEST(nothing_is_passed_over_in_silence),
                               TEST(files_share_one_count_of_days),
                               TEST(instruments_are_numbered_by_first_appearance),
                               {0}};
    return run_suite(argc, argv, cases);
}
