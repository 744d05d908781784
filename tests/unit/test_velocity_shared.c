/* The published files, read as they are. */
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

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(each_file_is_read_whole), {0}};
    return run_suite(argc, argv, cases);
}
