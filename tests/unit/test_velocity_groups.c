/* Unused columns that sort the rows, and rows that repeat: what gets a warning, and what does not.
 */
#include "support/velocities.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 60, STARS = 40 };

static const double sigma = 2.0;

typedef struct star {
    double time[ROWS];
    double velocity[ROWS];
} star;

static double noise(unsigned short *state) {
    const double radius = sqrt(-2.0 * log(1.0 - erand48(state)));
    return sigma * radius * cos(2.0 * M_PI * erand48(state));
}

/* A planet of 2 to 2,000 days and 5 to 100 m/s, with a first harmonic, seen on separate nights. */
static star make_star(unsigned short seed) {
    unsigned short state[] = {seed, (unsigned short)(seed * 7919U), 1};
    const double period = 2.0 * pow(1000.0, erand48(state));
    const double amplitude = 5.0 * pow(20.0, erand48(state));
    const double harmonic = 0.3 * erand48(state);
    star made;
    double night = 2458000.0;
    for (size_t i = 0; i < ROWS; i++) {
        night += 1.0 + floor(25.0 * erand48(state));
        made.time[i] = night + 0.5 + 0.3 * erand48(state);
        const double phase = 2.0 * M_PI * made.time[i] / period;
        made.velocity[i] = amplitude * (cos(phase) + harmonic * sin(2.0 * phase)) + noise(state);
    }
    return made;
}

typedef size_t group_rule(size_t row);

static size_t in_turn(size_t row) {
    return row % 2;
}

static size_t in_eras(size_t row) {
    return row >= ROWS / 3;
}

static size_t one_row(size_t row) {
    return row == 7;
}

/* A fourth column has one of two labels. The rows with the second are off by `offset`. */
typedef struct extra {
    const char *name;
    const char *labels[2];
    group_rule *rule;
    double offset;
} extra;

static const char *table_of(const star *data, const extra *column) {
    const char *text = column->name ? TEXT("%s,bjd,rv,err\n", column->name) : "";
    for (size_t i = 0; i < ROWS; i++) {
        const size_t group = column->rule(i);
        const char *row = TEXT("%.5f,%.2f,%g", data->time[i],
                               data->velocity[i] + (double)group * column->offset, sigma);
        text = column->name ? TEXT("%s%s,%s\n", text, column->labels[group], row)
                            : TEXT("%s%s,0,%s\n", text, row, column->labels[group]);
    }
    return text;
}

static size_t count_warned(const extra *column) {
    size_t count = 0;
    for (unsigned short seed = 1; seed <= (unsigned short)STARS; seed++) {
        const star data = make_star(seed);
        const reading got = read_content(table_of(&data, column), "");
        REQUIRE(got.status == GAMC_OK);
        count += strstr(got.said, "warning") != NULL;
    }
    return count;
}

static void check_quiet(const char *content, const char *options, size_t rows) {
    const reading got = read_content(content, options);
    CHECK(got.status == GAMC_OK && !strstr(got.said, "warning") && got.data.count == rows,
          "with %s: %s", options, got.said);
}

/* An offset of 4 sigma, which is less than most of the planets. */
static void groups_that_differ_are_noticed(void) {
    static const extra columns[] = {
        {NULL, {"0", "1"}, in_turn, 8.0},         {NULL, {"0", "1"}, in_eras, 8.0},
        {"fibre", {"old", "new"}, in_eras, 8.0},  {"jitter", {"1.0", "2.0"}, in_turn, 8.0},
        {"code", {"310", "4077"}, in_turn, 8.0},  {"code", {"310", "4077"}, in_eras, 8.0},
        {"exptime", {"600", "900"}, in_turn, 8.0}};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const size_t count = count_warned(&columns[i]);
        CHECK(count >= STARS - 2, "column %zu was noticed in %zu of %d stars", i, count, STARS);
    }
}

static void groups_that_agree_raise_no_alarm(void) {
    static const extra columns[] = {
        {"exptime", {"600", "900"}, in_turn, 0.0}, {"exptime", {"600", "900"}, in_eras, 0.0},
        {NULL, {"600", "900"}, in_eras, 0.0},      {"S/N", {"8", "12"}, in_turn, 0.0},
        {"season", {"1", "2"}, in_eras, 0.0},      {"sky", {"clear", "cirrus"}, in_turn, 0.0}};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const size_t count = count_warned(&columns[i]);
        CHECK(count <= 2, "column %zu raised an alarm in %zu of %d stars", i, count, STARS);
    }
    const star data = make_star(1);
    const char *nights = "";
    for (size_t i = 0; i < ROWS; i++) {
        const size_t night = i / 6;
        nights = TEXT("%s%.5f %.2f 2 %zu\n", nights, data.time[night] + 0.01 * (double)(i % 6),
                      data.velocity[night] + 2.0 * sin((double)i), night);
    }
    check_quiet(nights, "", ROWS);
}

static void the_advice_on_instruments_works(void) {
    const star data = make_star(2);
    const char *content = table_of(&data, &(extra){NULL, {"0", "1"}, in_turn, 4000.0});
    const char *said = read_content(content, "").said;
    CHECK_CONTAINS(said, "`columns: {instrument: 5}`");
    CHECK_CONTAINS(said, "`select: {5: 0}`");
    CHECK_CONTAINS(said, "`columns: {ignore: 5}`");
    REQUIRE(read_content(content, "columns: {instrument: 5}").data.instrument_count == 2);
    check_quiet(content, "columns: {instrument: 5}", ROWS);
    check_quiet(content, "select: {5: 0}", ROWS / 2);
    check_quiet(content, "columns: {ignore: 5}", ROWS);
    check_quiet(content, "columns: {instrument: none}", ROWS);

    write_file("other.txt", "2457000.5 1 1\n");
    CHECK_CONTAINS(read_with("data: [other.txt, star.txt]").said, "`columns: [{}, {ignore: 5}]`");
    REQUIRE(!strstr(read_with("data: [other.txt, star.txt], columns: [{}, {ignore: 5}]").said,
                    "warning"));
}

static void several_stars_are_noticed(void) {
    static const char *const forms[][3] = {{"star_id", "", "select: {star_id: 1000}"},
                                           {"what", "HD ", "select: {what: HD 1000}"},
                                           {"who", "s", "select: {who: s1000}"},
                                           {"key", "", "select: {key: 1000}"}};
    enum { SURVEYED = 15, VISITS = 12 };
    for (size_t form = 0; form < sizeof forms / sizeof *forms; form++) {
        const char *content = TEXT("%s,bjd,rv,err\n", forms[form][0]);
        for (int k = 0; k < SURVEYED; k++) {
            const star data = make_star((unsigned short)(k + 1));
            for (size_t i = 0; i < VISITS; i++) {
                content = TEXT("%s%s%d,%.5f,%.2f,2\n", content, forms[form][1], 1000 + 37 * k,
                               data.time[i], data.velocity[i]);
            }
        }
        CHECK_CONTAINS(read_content(content, "").said, forms[form][2]);
        check_quiet(content, forms[form][2], VISITS);
    }
}

static void flagged_rows_are_named(void) {
    static const struct {
        extra column;
        const char *cure;
    } cases[] = {{{"drs_qc", {"True", "False"}, one_row, 0.0}, "select: {drs_qc: True}"},
                 {{"FLAG", {"0", "64"}, one_row, 0.0}, "select: {FLAG: 0}"},
                 {{"f_RV", {"", "*"}, one_row, 0.0}, "select: {f_RV: ''}"},
                 {{"rv.mask", {"False", "True"}, one_row, 0.0}, "select: {rv.mask: False}"},
                 {{"state", {"fine", "rejected"}, one_row, 0.0}, "select: {state: fine}"},
                 {{"remark", {"", "Moon"}, one_row, 900.0}, "select: {remark: ''}"}};
    const star data = make_star(3);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *content = table_of(&data, &cases[i].column);
        const char *said = read_content(content, "").said;
        CHECK_CONTAINS(said, TEXT("warning: star.txt:9: column 1 (\"%s\")", cases[i].column.name));
        CHECK_CONTAINS(said, cases[i].cure);
        check_quiet(content, cases[i].cure, ROWS - 1);
        check_quiet(content, TEXT("columns: {ignore: %s}", cases[i].column.name), ROWS);
    }
    /* The bad rows may be the more. */
    CHECK_CONTAINS(
        read_content(table_of(&data, &(extra){"use", {"1", "0"}, in_eras, 0.0}), "").said,
        "select: {use: 1}");
}

/* The same spectra, `lag` days later and with this much noise of their own. */
static const char *rows_again(const star *data, double lag, double fresh_noise) {
    unsigned short state[] = {1, 2, 3};
    const char *text = "";
    for (size_t i = 0; i < ROWS; i++) {
        text = TEXT("%s%.6f %.3f 2\n", text, data->time[i] + lag,
                    data->velocity[i] + fresh_noise * noise(state));
    }
    return text;
}

static void repeated_times_are_noticed(void) {
    const star data = make_star(4);
    const char *once = rows_again(&data, 0.0, 0.0);
    static const double lags[] = {0.0, 4e-5, 69.0 / 86400.0, -0.004};
    for (size_t i = 0; i < sizeof lags / sizeof *lags; i++) {
        const char *twice = TEXT("%s%s", once, rows_again(&data, lags[i], 0.2));
        CHECK_CONTAINS(read_content(twice, "").said, "warning: star.txt:61: the row repeats the");
        check_quiet(twice, "repeats: keep", (size_t)2 * ROWS);
        check_quiet(twice, "repeats: first", ROWS);
        CHECK_NEAR(read_content(twice, "repeats: first").data.velocity[0], data.velocity[0], 1e-3);
        CHECK_NEAR(read_content(twice, "repeats: last").data.time[0], data.time[0] + lags[i], 1e-6);
    }
    /* Two exposures in a row have noise of their own. */
    check_quiet(TEXT("%s%s", once, rows_again(&data, 0.002, M_SQRT2)), "", (size_t)2 * ROWS);

    write_file("a.txt", once);
    write_file("b.txt", rows_again(&data, 0.003, 1.0));
    CHECK_CONTAINS(read_with("data: [a.txt, b.txt]").said, "warning: b.txt:1: the row repeats");
    CHECK_CONTAINS(read_with("data: [a.txt, a.txt]").said, "`data` lists this file twice");
    const observations last = read_with("data: [a.txt, b.txt], repeats: last").data;
    REQUIRE(last.count == ROWS && last.instrument_count == 1 && last.instrument[0] == 0);
    CHECK_CONTAINS(last.instrument_names[0], "b");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(groups_that_differ_are_noticed),
                               TEST(groups_that_agree_raise_no_alarm),
                               TEST(the_advice_on_instruments_works),
                               TEST(several_stars_are_noticed),
                               TEST(flagged_rows_are_named),
                               TEST(repeated_times_are_noticed),
                               {0}};
    return run_suite(argc, argv, cases);
}
