/* What a file declares of itself: nulls, masks, units, and the format and scale of its times. */
#include "support/velocities.h"

#include <math.h>
#include <string.h>

#define ECSV "# %ECSV 1.0\n# ---\n# datatype:\n"
#define OBJECTS "# meta: !!omap\n# - __serialized_columns__:\n"
#define COLUMN "!astropy.table.SerializedColumn"
#define RV_AND_ERROR                                                                               \
    "# - {name: rv, unit: m / s, datatype: float64}\n# - {name: err, datatype: float64}\n"

static const char *cds_table(const char *title, const char *time, const char *velocity,
                             const char *second) {
    return TEXT("Title: T\n-----\n%s\n-----\n   1-  8 F8.2  d    Time  %s\n"
                "  10- 15 F6.3  m/s  RV    %s\n  17- 19 F3.1  m/s  e_RV  Error\n-----\n"
                "55001.25  4.500 1.5\n55002.25 %6s 1.5\n55003.25 -3.500 1.5\n",
                title, time, velocity, second);
}

static const char usual_title[] = "   Bytes Format Units Label Explanations";

/* The second of three rows is missing. */
static void check_missing(const char *content) {
    const reading refused = read_content(content, "");
    CHECK(refused.status == GAMC_BAD_INPUT && strstr(refused.said, "as the header declares"),
          "%s\ngave %s", content, refused.said);
    const reading got = read_content(content, "missing: skip");
    CHECK(got.status == GAMC_OK && got.data.count == 2 && got.data.velocity[0] == 4.5 &&
              got.data.velocity[1] == -3.5,
          "%s\ngave %s", content, got.said);
}

static void nulls_of_the_cds_are_missing(void) {
    static const char *const cases[][2] = {{"?=-9.999 Velocity", "-9.999"},
                                           {"?=0 Velocity", "0.000"},
                                           {"[-5/5]?=1. Velocity", "1.000"},
                                           {"*]-5,5[?=1+ Velocity", "1.000"},
                                           {"\n                      ?=1 Velocity", "1.000"},
                                           {"?=INDEF Velocity", "INDEF"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        check_missing(cds_table(usual_title, "Date", cases[i][0], cases[i][1]));
    }
    check_missing("#---Details of Columns:\n  BJD (d) (F4.1) Date\n  RV (m/s) (F4.1) ?=0 Velocity\n"
                  "  e_RV (F3.1) Error\n---- ---- ---\nBJD  RV   e_R\n---- ---- ---\n"
                  "11.5  4.5 1.5\n12.5  0.0 1.5\n13.5 -3.5 1.5\n");
    check_missing("#Column\tRV\t(F4.1)\t?=0 Velocity\t[ucd=spect]\nBJD\tRV\te_RV\nd\tm/s\tm/s\n"
                  "---\t--\t--\n11.5\t4.5\t1.5\n12.5\t0.0\t1.5\n13.5\t-3.5\t1.5\n");
    /* A null belongs to its own column, and must open the explanation. */
    REQUIRE(read_content(cds_table(usual_title, "?=1 Date", "Is it?=1", "1.000"), "").data.count ==
            3);
}

static void titles_of_the_cds_have_any_spacing(void) {
    static const char *const titles[] = {"   Bytes Format  Units   Label     Explanations",
                                         "Bytes\tFormat\tUnits\tLabel\tExplanations",
                                         " bytes  format unit label explanation"};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) {
        const reading got = read_content(cds_table(titles[i], "Date", "Velocity", "1.000"), "");
        CHECK(got.status == GAMC_OK && got.data.count == 3 && got.data.velocity[1] == 1.0, "%s",
              got.said);
    }
}

static void other_nulls_and_masks_are_missing(void) {
    static const char rows[] = " 11.5  4.5  1.5\n 12.5 -1.0  1.5\n 13.5 -3.5  1.5\n";
    static const char *const headers[] = {
        "| bjd|  rv| err|\n|real|real|real|\n|   d| m/s| m/s|\n|null|  -1|null|\n",
        "| bjd|  rv| err|\n|   d|   d|   d|\n|    |    |    |\n|-1.0|-1.0|-1.0|\n",
        "\\a = 1\n|-bjd|--rv|-err|\n|doub|doub|doub|\n| ---| ---| ---|\n|  -1|  -1|  -1|\n",
        "# missing_value = -1\nbjd rv err\n", "# Null: -1.00\n"};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        check_missing(TEXT("%s%s", headers[i], rows));
    }
    REQUIRE(read_content("# missing values: 1\n1.5 1 1\n2.5 2 1\n", "").data.count == 2);

    static const char *const objects[] = {"#     rv:\n#       data: " COLUMN
                                          " {name: rv}\n#       mask: " COLUMN " {name: rv.mask}\n",
                                          "#     rv:\n#       value: " COLUMN
                                          "\n#         data: {name: rv}\n"
                                          "#         mask: {name: rv.mask}\n"};
    for (size_t i = 0; i < sizeof objects / sizeof *objects; i++) {
        check_missing(TEXT("%s%sbjd,rv,rv.mask,err\n11.5,4.5,False,1.5\n12.5,1.0,True,1.5\n"
                           "13.5,-3.5,False,1.5\n",
                           ECSV "# - {name: bjd}\n# - {name: rv}\n# - {name: rv.mask}\n"
                                "# - {name: err}\n# delimiter: ','\n" OBJECTS,
                           objects[i]));
    }
}

static const char *ecsv_times(const char *format, const char *scale, const char *cell) {
    return TEXT("%s#     when:\n#       __class__: astropy.time.core.Time\n#       format: %s\n"
                "#       scale: %s\n#       value: " COLUMN " {name: when}\nwhen rv err\n%s 2 1\n",
                ECSV "# - {name: when, datatype: float64}\n" RV_AND_ERROR OBJECTS, format, scale,
                cell);
}

/* Beside a file in BJD - 2400000, it gives this Julian date. */
static void check_time(const char *content, double expected) {
    write_file("first.csv", "BJD-2400000,rv,err\n56000.5,1,1\n");
    write_file("second.txt", content);
    const reading got = read_with("data: [first.csv, second.txt]");
    CHECK(got.status == GAMC_OK && !strstr(got.said, "warning") &&
              fabs(got.data.time[1] - expected) < 1e-8,
          "%s\ngave %s", content, got.said);
}

/* Each cell is astropy's for JD 2457000.25 in UTC. TAI was then 35 s ahead, and TT 67.184 s. */
static void declared_times_are_honoured(void) {
    static const struct {
        const char *format;
        const char *cell;
        double seconds;
    } cases[] = {{"jd", "2457000.25", 0},
                 {"mjd", "56999.75", 0},
                 {"isot", "2014-12-08T18:00:00.000", 0},
                 {"iso", "\"2014-12-08 18:00:00.000\"", 0},
                 {"unix", "1418061600.0", 0},
                 {"plot_date", "16412.75", 0},
                 {"decimalyear", "2014.936301369863", 0},
                 {"jyear", "2014.9356605065025", 0},
                 {"byear", "2014.937257031385", 0},
                 {"unix_tai", "1418061635.0", 35},
                 {"gps", "1102096816.0", 35},
                 {"cxcsec", "534448867.184", 67.184}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        check_time(ecsv_times(cases[i].format, "utc", cases[i].cell),
                   2457000.25 + cases[i].seconds / 86400.0);
    }
    check_time(ECSV "# - {name: t.jd1}\n# - {name: t.jd2}\n" RV_AND_ERROR OBJECTS
                    "#     t: {__class__: astropy.time.core.Time, format: mjd,\n"
                    "#       jd1: {name: t.jd1}, jd2: {name: t.jd2}}\n"
                    "t.jd1 t.jd2 rv err\n2457001.0 -0.75 2 1\n",
               2457000.25);
    check_time("\\TIME_REFERENCE_FRAME = \"MJD\"\n|    time|rv|err|\n|  double| d|  d|\n"
               " 56999.75  2   1\n",
               2457000.25);
    CHECK_CONTAINS(read_content(ecsv_times("stardate", "utc", "-278747.9"), "").said,
                   "format \"stardate\"");

    static const struct {
        const char *explanation;
        double zero;
    } explained[] = {{"Modified Julian Date", 2400000.5},
                     {"Middle of the exposure (MJD)", 2400000.5},
                     {"Date of the\n                     exposure (BJD_TDB-2400000)", 2400000.0}};
    for (size_t i = 0; i < sizeof explained / sizeof *explained; i++) {
        const char *content = cds_table(usual_title, explained[i].explanation, "Velocity", "1.000");
        CHECK_NEAR(read_content(content, "").data.time_zero, explained[i].zero, 0.0);
    }
}

static void mixed_scales_are_a_warning_where_they_matter(void) {
    write_file("a.csv", "bjd_tdb,rv,err\n2457000.5,1,1\n");
    write_file("b.csv", "mjd_utc,rv,err\n57001.25,9000,1\n57002.25,-9000,1\n");
    CHECK_CONTAINS(read_with("data: [a.csv, b.csv]").said,
                   "warning: b.csv:1: the times are in UTC");
    CHECK_CONTAINS(read_with("data: [a.csv, b.csv]").said, "`time_offset: [0, 2400000.50080]`");
    const reading cured = read_with("data: [a.csv, b.csv], time_offset: [0, 2400000.50080]");
    CHECK(!strstr(cured.said, "warning"), "%s", cured.said);
    CHECK_NEAR(cured.data.time[1], 2457001.75 + 69.184 / 86400.0, 1e-5);
    write_file("b.csv", "mjd_utc,rv,err\n57001.25,9,1\n57002.25,-9,1\n");
    REQUIRE(!strstr(read_with("data: [a.csv, b.csv]").said, "warning"));
}

static void declared_units_are_read_or_refused(void) {
    static const char *const unknown[] = {"1000 m / s", "10-3km.s-1", "AU.d-1", "kg", "d"};
    static const char form[] = "%s# - {name: t}\n# - {name: rv, description: 'its unit: none',\n"
                               "#   unit: %s}\n# - {name: err}\nt rv err\n1.5 2 1\n";
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++) {
        CHECK_CONTAINS(read_content(TEXT(form, ECSV, unknown[i]), "").said, "is not known");
    }
    CHECK_NEAR(read_content(TEXT(form, ECSV, "km / s"), "").data.velocity[0], 2000.0, 0.0);
    CHECK_CONTAINS(read_content(TEXT(form, ECSV, "]"), "").said, "star.txt:6: the ECSV header");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(nulls_of_the_cds_are_missing),
                               TEST(titles_of_the_cds_have_any_spacing),
                               TEST(other_nulls_and_masks_are_missing),
                               TEST(declared_times_are_honoured),
                               TEST(mixed_scales_are_a_warning_where_they_matter),
                               TEST(declared_units_are_read_or_refused),
                               {0}};
    return run_suite(argc, argv, cases);
}
