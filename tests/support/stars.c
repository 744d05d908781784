#include "support/stars.h"

#include "support/program.h"

#define FILE_OF(name) "'" SHARED_DIR "/data/rv/" name "'"
#define HD106252(name) FILE_OF("hd106252_" name ".txt")

const known_star known_stars[KNOWN_STAR_COUNT] = {
    {"one_planet", "jitter: false, data: " FILE_OF("one_planet.csv"), "[{period: 50}]", "1"},
    {"two_planets", "jitter: false, data: " FILE_OF("two_planets.csv"),
     "[{period: 40}, {period: 80.8}]", "2"},
    {"51peg", "data: " FILE_OF("51peg_lick.rv"), "[{period: 4.23}]", "1"},
    {"hd106252",
     "data: [" HD106252("elodie") ", " HD106252("het") ", " HD106252("hjs") ", " HD106252(
         "lick") "]",
     "[{period: 1530}]", "1"},
    {"hd164922", "data: " FILE_OF("hd164922.txt"), "[{period: 1200}, {period: 75.7}]", "2"}};

const char *star_model_line(const char *options, const char *planets) {
    return TEXT("model: {use: radial-velocity, %s, planets: %s}\n", options, planets);
}

void simulate_star(const char *truth) {
    write_file("truth.yaml", TEXT("%ssimulate: {path: star.csv, %s}\n",
                                  star_model_line("data: star.csv", "1"), truth));
    REQUIRE_STATUS(RUN_HOST("simulate", "truth.yaml", "--force"), 0);
}

const double *reported_at(fixture *f, const double *x) {
    double *values = gamc_doubles(test_arena(), f->model.shape.quantity_count);
    REQUIRE_OK(f->model.api->report(f->model.instance, f->chain.evaluator.workspace, x, f->random,
                                    values, &f->error),
               &f->error);
    return values;
}

double reported_at_centre(fixture *f, const char *name) {
    const double *values = reported_at(f, gamc_doubles(test_arena(), f->target->dimension));
    size_t q = 0;
    while (q < f->model.shape.quantity_count &&
           strcmp(f->model.shape.quantities[q].name, name) != 0) {
        q++;
    }
    REQUIRE(q < f->model.shape.quantity_count);
    return values[q];
}
