/* From reported values back to coordinates, and a model's own stored state. */
#include "host/chain/coordinates.h"
#include "host/storage/checkpoint/record.h"
#include "support/fixture.h"

#include <gamc/ext/model_archive.h>
#include <gamc/sdk/dense.h>

#include <math.h>
#include <string.h>

#define DATA SOURCE_DIR "/pipelines/data/"
#define STAR(options) "model: {use: radial-velocity, data: " DATA options "}"

enum { MOST = 32, POINTS = 20 };

static const char *const models[] = {
    "model: constraints",
    "model: funnel",
    "model: {use: lotka-volterra, data: " DATA "predators.csv}",
    STAR("two-planets.csv, planets: 2, trend: quadratic, angle_unit: deg"),
    STAR("one-planet.csv, planets: 1, likelihood: student-t, star_mass: 1"),
    STAR("one-planet.csv, planets: [{period: 50, e: 0}]"),
    STAR("one-planet.csv, planets: [{period: 50, M0: {uniform: [-7, -1], unit: rad}, "
         "omega: {uniform: [-4, 2], unit: rad}}]"),
    STAR("one-planet.csv, planets: [{period: 50, conjunction: {uniform: [1000, 1050]}}]")};

static gamc_status find(fixture *f, const double *values, double *x) {
    gamc_copy(f->target->dimension, f->chain.state.position, x);
    return gamc_find_coordinates(&f->chain.evaluator, values, x, &f->error);
}

static const double *values_at(fixture *f, const double *x) {
    double *values = gamc_doubles(test_arena(), f->model.shape.quantity_count);
    REQUIRE_OK(gamc_report_aside(&f->chain.evaluator, x, values, &f->error), &f->error);
    return values;
}

static void every_point_is_found_again(void) {
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        fixture *f = open_fixture(models[i]);
        const size_t n = f->target->dimension;
        double x[MOST];
        double found[MOST];
        REQUIRE(n <= MOST && gamc_finds_coordinates(&f->model));
        for (int point = 0; point < POINTS; point++) {
            gamc_normals(f->random, n, x);
            gamc_scale(n, 2.0, x);
            REQUIRE_OK(find(f, values_at(f, x), found), &f->error);
            for (size_t k = 0; k < n; k++) {
                CHECK(fabs(found[k] - x[k]) < 1e-6, "%s: coordinate %zu is %.9g for %.9g",
                      models[i], k, found[k], x[k]);
            }
        }
        close_fixture(f);
    }
}

static size_t place_of(const fixture *f, const char *name) {
    size_t place = 0;
    while (place < f->model.shape.quantity_count &&
           strcmp(f->model.shape.quantities[place].name, name) != 0) {
        place++;
    }
    REQUIRE(place < f->model.shape.quantity_count);
    return place;
}

/* Gives one value alone. `kept` is another that must then stay as it is at the chain's start. */
static gamc_status find_one(const char *model, const char *name, double shift, const char *kept) {
    fixture *f = open_fixture(model);
    const double *before = values_at(f, f->chain.state.position);
    double values[MOST];
    double x[MOST];
    for (size_t i = 0; i < MOST; i++) {
        values[i] = NAN;
    }
    const size_t place = place_of(f, name);
    values[place] = before[place] + shift;
    const gamc_status status = find(f, values, x);
    if (status == GAMC_OK) {
        const double *after = values_at(f, x);
        CHECK(fabs(after[place] - values[place]) < 1e-8, "%s is %g for %g", name, after[place],
              values[place]);
        CHECK_NEAR(after[place_of(f, kept)], before[place_of(f, kept)], 1e-8);
    }
    close_fixture(f);
    return status;
}

static void values_may_be_left_out(void) {
    CU_ASSERT_EQUAL(find_one(models[0], "low", 5.0, "high.1"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[0], "inside.2", 0.01, "low"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[0], "rising.2", 3.0, "rising.1"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[0], "shares.4", 0.01, "rising.3"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[1], "v", 1.0, "x.1"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[2], "theta.1", 0.1, "theta.2"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[3], "K.2", 3.0, "P.2"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[3], "omega.1", 20.0, "e.1"), GAMC_OK);
    /* A phase can be given in any of its forms. */
    CU_ASSERT_EQUAL(find_one(models[3], "Tc.1", 2.0, "omega.1"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[3], "Tp.2", 2.0, "M0.1"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(models[7], "M0.1", 0.01, "P.1"), GAMC_OK);
}

static void values_outside_the_support_are_rejected(void) {
    CU_ASSERT_EQUAL(find_one(models[0], "low", -100.0, "low"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[0], "inside.1", 100.0, "low"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[0], "rising.3", -100.0, "low"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[0], "shares.1", 1.0, "low"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[1], "v", INFINITY, "v"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[2], "theta.1", -100.0, "theta.2"), GAMC_REJECTED);
    CU_ASSERT_EQUAL(find_one(models[3], "e.1", 1.0, "P.1"), GAMC_REJECTED);
}

static void stan_finds_its_own(void) {
    static const char model[] =
        "model: {use: stan, data: d.json, library: " BUILD_DIR "/tests/plugins/bridge-plain.so}";
    write_file("d.json", "{\"shape\": 3}");
    CU_ASSERT_EQUAL(find_one(model, "s", 2.0, "m"), GAMC_OK);
    CU_ASSERT_EQUAL(find_one(model, "s", -100.0, "m"), GAMC_REJECTED);
}

/* Another likelihood gives another fit, with the same parameters and priors. */
static void a_star_takes_the_chart_that_was_stored(void) {
    fixture *saved = open_fixture(STAR("two-planets.csv, planets: 2"));
    fixture *f = open_fixture(STAR("two-planets.csv, planets: 2, likelihood: student-t, dof: 3"));
    const gamc_model_archive *archive =
        f->model.api->extension(f->model.instance, GAMC_MODEL_ARCHIVE);
    const size_t count = f->model.shape.quantity_count;
    const double *x = saved->chain.state.position;
    REQUIRE(archive && count == saved->model.shape.quantity_count);
    CU_ASSERT_FALSE(gamc_equal(count, values_at(f, x), values_at(saved, x)));
    gamc_plugin_state state;
    REQUIRE_OK(
        gamc_save_plugin(test_arena(), archive->archive, saved->model.instance, &state, &f->error),
        &f->error);
    REQUIRE_OK(gamc_restore_plugin(&state, archive->archive, f->model.instance, &f->error),
               &f->error);
    CU_ASSERT(gamc_equal(count, values_at(f, x), values_at(saved, x)));
    close_fixture(f);
    close_fixture(saved);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(every_point_is_found_again),
                               TEST(values_may_be_left_out),
                               TEST(values_outside_the_support_are_rejected),
                               TEST(stan_finds_its_own),
                               TEST(a_star_takes_the_chart_that_was_stored),
                               {0}};
    return run_suite(argc, argv, cases);
}
