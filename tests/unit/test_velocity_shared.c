/* The published files, and the simulated ones with known faults, read as they are. */
#include "support/fixture.h"
#include "support/stars.h"
#include "support/velocities.h"

#include <string.h>

typedef struct published {
    const char *name;
    const char *options;
    size_t rows;
    uint32_t instruments;
    double first[3]; /* time, velocity and uncertainty */
    const char *system;
} published;

#define KILOMETRES "velocity_unit: km/s"

static const published files[] = {
    {"51peg_lick.rv", "", 256, 1, {50002.665695, -52.9, 4.1}, "days"},
    {"55cnc_elodie_ipac.tbl", "", 48, 1, {2450207.3325, 27267, 7}, "BJD"},
    {"corot7.txt", "", 177, 1, {54775.819119, 32.55, 2.2}, "days"},
    {"hd10180.kms.rv", KILOMETRES, 190, 1, {2452948.700543, 35540.06, 1.24}, "JD"},
    {"hd106252_elodie.txt", "", 40, 1, {2450509.5887, 15673, 9}, "BJD"},
    {"hd106252_het.txt", "", 43, 1, {2453351.0001, -86.7, 10.2}, "BJD"},
    {"hd106252_hjs.txt", "", 12, 1, {2452116.61921, 46.4, 11.5}, "BJD"},
    {"hd106252_lick.txt", "", 15, 1, {2450831.983877, 38, 16}, "BJD"},
    {"hd164922.txt", "", 401, 3, {2450275.9700771, 10.865898802, 1.14224851131}, "JD"},
    {"k2-24.csv", "", 32, 1, {2364.81958, 6.95906630745, 1.59372460842}, "days"},
    {"kepler16.rdb", KILOMETRES, 140, 1, {57578.42404, -22756.7, 12.6}, "days"},
    {"14her_cds.txt", "", 491, 3, {2450546.111759, 2.35, 1.122192}, "BJD"},
    {"k2-131.txt", "", 70, 2, {2457782.65615, -6682.78, 3.71}, "JD"},
    {"toi141.dat", "", 238, 4, {2454705.69424, 1.86, 3.59}, "JD"},
    {"one_planet.csv", "", 50, 1, {3.5129024659318193, 24.105668540767244, 2}, "days"},
    {"two_planets.csv", "", 50, 1, {14.954477143402869, -16.324235987522332, 2}, "days"}};

static reading read_published(const published *file, const char *options) {
    return read_with(TEXT("data: '%s/data/rv/%s', %s", SHARED_DIR, file->name, options));
}

static void each_file_is_read_whole(void) {
    for (const published *file = files; file < files + sizeof files / sizeof *files; file++) {
        const reading got = read_published(file, file->options);
        const observations *data = &got.data;
        CHECK(got.status == GAMC_OK && !strstr(got.said, "warning") && data->count == file->rows &&
                  data->instrument_count == file->instruments && data->time[0] == file->first[0] &&
                  data->velocity[0] == file->first[1] && data->sigma[0] == file->first[2] &&
                  strcmp(data->time_system, file->system) == 0,
              "%s: %s", file->name, got.said);
        if (*file->options) {
            CHECK_CONTAINS(read_published(file, "").said, "look like km/s");
        }
    }
}

#define CASES SHARED_DIR "/cases/silent/"

static void faulty_files_get_advice_that_works(void) {
    static const struct {
        const char *name;
        const char *cause;
        const char *cure;
        size_t rows;
        uint32_t instruments;
    } cases[] = {
        {"instrument-codes.dat", "column 5", "columns: {instrument: offset}", 60, 3},
        {"instrument-codes-no-header.dat", "column 5", "columns: {instrument: 5}", 50, 2},
        {"many-stars.csv", "\"star_id\") sorts", "select: {star_id: HD 1000}", 14, 1},
        {"reduced-twice.csv", "40 repeated times", "repeats: first", 40, 1},
        {"quality-flag.csv", ".csv:9: column 10 (\"drs_qc\")", "select: {drs_qc: True}", 39, 2},
        {"declared-null-cds.txt", "as the header declares", "missing: skip", 29, 1},
        {"declared-null.ipac", "as the header declares", "missing: skip", 29, 1},
        {"masked.ecsv", "as the header declares", "missing: skip", 29, 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *data = TEXT("data: '" CASES "%s'", cases[i].name);
        const char *said = read_with(data).said;
        CHECK_CONTAINS(said, cases[i].cause);
        CHECK_CONTAINS(said, cases[i].cure);
        const reading got = read_with(TEXT("%s, %s", data, cases[i].cure));
        CHECK(got.status == GAMC_OK && got.data.count == cases[i].rows &&
                  got.data.instrument_count == cases[i].instruments &&
                  (!strstr(got.said, "warning") || strstr(got.said, "left out")),
              "%s", got.said);
    }
}

static void files_that_describe_themselves_are_read(void) {
    const reading spaced = read_with("data: '" CASES "cds-spacing.txt'");
    CHECK(spaced.status == GAMC_OK && spaced.data.count == 30, "%s", spaced.said);

    write_file("reduced.csv", "BJD-2400000,rv,err\n57000.5,1,2\n");
    const reading both = read_with("data: [reduced.csv, '" CASES "time-mjd.ecsv']");
    REQUIRE(both.status == GAMC_OK);
    CHECK_NEAR(both.data.time[1] - both.data.time[0], 24.3032, 1e-8);

    static const char *const tables[] = {"ipac-blank-units.tbl", "ipac-odd-units.tbl"};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        fixture *f = open_fixture(
            TEXT("model: {use: logistic, data: '" CASES "%s', response: y}", tables[i]));
        CHECK_CONTAINS(journal_text(&f->journal), "12 rows on lines 5 to 16");
        CHECK_CONTAINS(journal_text(&f->journal),
                       "beta.2 is the coefficient of column 2 (\"vmag\")");
        close_fixture(f);
    }
}

static void omega_is_reported_in_the_given_turn(void) {
    fixture *f =
        open_fixture("model: {use: radial-velocity, data: '" CASES "whole-turn.csv', "
                     "angle_unit: deg, planets: [{omega: {uniform: [-180, 180], unit: deg}}]}");
    CHECK_NEAR(reported_at_centre(f, "omega.1"), -50.0, 5.0);
    close_fixture(f);
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(each_file_is_read_whole),
                               TEST(faulty_files_get_advice_that_works),
                               TEST(files_that_describe_themselves_are_read),
                               TEST(omega_is_reported_in_the_given_turn),
                               {0}};
    return run_suite(argc, argv, cases);
}
