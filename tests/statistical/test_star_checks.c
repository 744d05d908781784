/* The radial-velocity model's checks that need no draws: each fault is named, its advice mends it,
 * and a star whose model is right is left alone. bench_star_checks.c measures the rates. */
#include "support/surveys.h"

#include <gamc/ext/bounds.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const true_orbit plain_orbit = {23.7, 30.0, 0.2, 1.0, 5.0};

static survey_star plain_star(void) {
    return (survey_star){
        .count = 80, .span = 600.0, .cadence = NIGHTLY, .jitter = 1.0, .planets = {plain_orbit}};
}

static const char *model_of(const char *options, const char *planets) {
    return star_model_line(TEXT("data: star.csv%s", options), planets);
}

static const char *said_about(const char *options, const char *planets) {
    fixture *f = open_fixture(model_of(options, planets));
    const char *text = journal_text(&f->journal);
    close_fixture(f);
    return text;
}

#define CHECK_FAILS(options, planets, names)                                                       \
    check_fails_at(__LINE__, failed_at_set_up(model_of((options), (planets))), (names))

static void check_fails_at(int line, const char *failed, const char *expected) {
    check_at(__FILE__, line, strcmp(failed, expected) == 0, "\"%s\" failed, and not \"%s\"", failed,
             expected);
}

static const char *const noises[] = {"", ", likelihood: student-t", ", jitter: {fixed: 1}"};
enum { NOISES = sizeof noises / sizeof *noises };

/* At a rate of 2%, 11 or more of 200 come once in 400 times. */
static void right_models_seldom_draw_a_warning(void) {
    int warned = 0;
    for (int seed = 1; seed <= 200; seed++) {
        const gamc_random *random = test_random((uint64_t)seed);
        const survey_star star = random_star(random);
        observe_star(&star, random);
        warned += *failed_at_set_up(right_model(&star)) != '\0';
    }
    CHECK(warned <= 10, "%d of 200 stars have a warning", warned);
}

static void a_few_velocities_raise_no_alarm_of_the_residuals(void) {
    int warned = 0;
    for (int count = 3; count <= 14; count++) {
        survey_star star = plain_star();
        star.count = count;
        star.instruments = 1 + count % 2;
        observe_star(&star, test_random((uint64_t)count));
        for (size_t i = 0; i < NOISES; i++) {
            const char *planet = "[{period: {fixed: 23.7}, e: 0.2}]";
            warned += *failed_at_set_up(model_of(noises[i], planet)) != '\0';
        }
    }
    CHECK(warned <= 3, "%d of 36 fits have a warning", warned);
}

static void another_planet_is_named_with_its_period(void) {
    survey_star star = plain_star();
    star.instruments = 2;
    star.planets[1] = (true_orbit){7.13, 5.0, 0.0, 0.0, 2.0};
    observe_star(&star, test_random(1));
    for (size_t i = 0; i < NOISES; i++) {
        CHECK_FAILS(noises[i], "1", "residual_planet ");
        CHECK_CONTAINS(said_about(noises[i], "1"), "signal, at 7.1");
        CHECK_FAILS(noises[i], "2", "");
    }
    CHECK_CONTAINS(said_about("", "1"), "`planets: 2`");
    CHECK_CONTAINS(said_about("", "[{period: 23.7}]"), "`{period: 7.1");
    CHECK_CONTAINS(said_about(", min_period: 10", "1"), "`min_period: 5.7`");
    CHECK_CONTAINS(said_about("", "0"), "signal, at 23.");
}

/* The survey works in chunks of frequencies and blocks of epochs. */
static void another_planet_is_found_at_any_period(void) {
    for (int i = 0; i < 12; i++) {
        survey_star star = plain_star();
        star.count = 60 + 13 * i;
        star.cadence = ANY_TIME;
        const double period = 0.52 * pow(1.8, i);
        star.planets[1] = (true_orbit){period, 8.0, 0.0, 0.0, 0.3};
        observe_star(&star, test_random((uint64_t)i));
        const char *found = strstr(said_about("", "1"), "signal, at ");
        REQUIRE(found);
        CHECK_NEAR(1.0 / strtod(found + strlen("signal, at "), NULL), 1.0 / period,
                   0.3 / star.span);
    }
}

static void a_trend_is_named_with_its_degree(void) {
    survey_star star = plain_star();
    star.slope = 0.02;
    observe_star(&star, test_random(2));
    for (size_t i = 0; i < NOISES; i++) {
        CHECK_FAILS(noises[i], "1", "residual_trend ");
        CHECK_CONTAINS(said_about(noises[i], "1"), "`trend: linear`");
    }
    CHECK_FAILS(", trend: linear", "1", "");
    star.curvature = 1.5e-4;
    observe_star(&star, test_random(3));
    CHECK_CONTAINS(said_about("", "1"), "`trend: quadratic`");
    CHECK_CONTAINS(said_about(", trend: linear", "1"), "`trend: quadratic`");
    CHECK_FAILS(", trend: quadratic", "1", "");
}

static void activity_is_named(void) {
    survey_star star = plain_star();
    star.count = 120;
    star.cadence = SEVERAL_A_NIGHT;
    star.activity = 6.0;
    star.activity_time = 3.0;
    observe_star(&star, test_random(4));
    for (size_t i = 0; i < NOISES; i++) {
        CHECK_CONTAINS(failed_at_set_up(model_of(noises[i], "1")), "correlated_noise");
    }
}

static void uncertainties_that_are_too_small_are_no_planet(void) {
    survey_star star = plain_star();
    star.jitter = 6.0;
    observe_star(&star, test_random(5));
    CHECK_FAILS(", jitter: false", "1", "residual_scatter ");
    CHECK_FAILS(", jitter: {uniform: [0, 2]}", "1", "residual_scatter ");
    CHECK_FAILS("", "1", "");
}

static void an_instrument_that_goes_its_own_way_is_named(void) {
    /* The other star of a binary, a reversed sign, a constant star, and km/s read as m/s. */
    const double scales[] = {-1.3, -1.0, 0.0, 1000.0};
    survey_star star = plain_star();
    for (star.instruments = 2; star.instruments <= 3; star.instruments++) {
        for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
            star.scale_error = scales[i] - 1.0;
            observe_star(&star, test_random(6));
            CHECK_CONTAINS(said_about(noises[i % NOISES], "1"), "does not follow the orbit");
        }
    }
    star.instruments = 3;
    star.scale_error = 0.0;
    star.clock_error = 0.5; /* as between MJD and JD - 2400000 */
    star.planets[0].period = 6.1;
    observe_star(&star, test_random(7));
    CHECK_FAILS("", "1", "instrument_agreement ");
    CHECK_CONTAINS(said_about("", "1"), "\"C\", does not follow");
    CHECK_CONTAINS(said_about("", "1"), "d behind it");
}

static void a_period_below_the_least_is_named(void) {
    survey_star star = plain_star();
    star.planets[0] = (true_orbit){0.31, 15.0, 0.0, 0.0, 0.0};
    for (star.cadence = ANY_TIME; star.cadence < CADENCES; star.cadence++) {
        observe_star(&star, test_random(8));
        CHECK_CONTAINS(said_about("", "1"), "not converged: planet 1 has a far better fit at 0.3");
        CHECK_CONTAINS(said_about("", "1"), "`min_period: 0.25`");
        CHECK_FAILS(", min_period: 0.25", "1", "");
    }
}

static void an_offset_that_excludes_the_data_makes_no_planet(void) {
    survey_star star = plain_star();
    star.offset = 31000.0;
    observe_star(&star, test_random(9));
    const char *const options[] = {", offset: {uniform: [-100, 100]}", ", offset: 0",
                                   ", instruments: {A: {offset: {normal: [0, 10]}}}"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        CHECK_FAILS(options[i], "1", "prior_conflict ");
        CHECK_CONTAINS(said_about(options[i], "1"), "the offset's prior excludes the data");
        CHECK(!strstr(said_about(options[i], "1"), "the best fit"), "a planet is announced");
    }
    CHECK_CONTAINS(said_about(options[2], "1"), "`model.instruments.A.offset`");
    CHECK_FAILS(", offset: {uniform: [-1e9, 1e9]}", "1", "");
}

static void any_prior_that_excludes_the_data_is_named(void) {
    survey_star star = plain_star();
    star.planets[0].omega = M_PI_2; /* so that periastron is conjunction */
    observe_star(&star, test_random(10));
    static const char *const wrong[][2] = {
        {"K: {uniform: [0, 20]}", "planets.1.K"},
        {"K: {normal: [15, 0.5]}", "planets.1.K"},
        {"circular: true", "planets.1.circular"},
        {"e: {uniform: [0.5, 1]}", "planets.1.e"},
        {"period: {fixed: 23.6}", "planets.1.period"},
        {"period: {fixed: 23.7}, conjunction: 2459007", "planets.1.conjunction"},
        {"period: {fixed: 23.7}, conjunction: 2459016.85, e: 0.2", "planets.1.conjunction"}};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        const char *planets = TEXT("[{%s}]", wrong[i][0]);
        CHECK_FAILS("", planets, "prior_conflict ");
        CHECK_CONTAINS(said_about("", planets), TEXT("`model.%s` excludes", wrong[i][1]));
    }
    CHECK_CONTAINS(said_about(", slope: 0.03", "1"), "`model.slope` excludes");
    CHECK_FAILS("", "[{period: {fixed: 23.7}, conjunction: 2459005, K: {uniform: [0, 1e6]}}]", "");
}

static void a_transiting_planet_that_is_too_light_is_no_fault(void) {
    survey_star star = plain_star();
    star.planets[0].period = 0.0;
    observe_star(&star, test_random(11));
    const char *planets = "[{period: {fixed: 5.1}, conjunction: 2459000, circular: true}]";
    CHECK_FAILS("", planets, "");
    CHECK_CONTAINS(said_about("", planets), "upper limit");
}

static gamc_bounds bounds_of(const fixture *f, const char *name) {
    const gamc_model_bounds *source = f->model.api->extension(f->model.instance, GAMC_MODEL_BOUNDS);
    for (uint32_t i = 0; i < f->model.shape.quantity_count; i++) {
        if (strcmp(f->model.shape.quantities[i].name, name) == 0) {
            gamc_bounds bounds = {-INFINITY, INFINITY, NULL};
            source->bounds(f->model.instance, i, &bounds);
            return bounds;
        }
    }
    abandon_at(__FILE__, __LINE__, name);
}

static void bounds_come_in_reported_units_without_the_natural_ones(void) {
    survey_star star = plain_star();
    star.instruments = 2;
    observe_star(&star, test_random(12));
    fixture *f = open_fixture(
        model_of(", angle_unit: deg, likelihood: student-t, max_period: 900, jitter: {log_uniform: "
                 "[0.001, 50]}, "
                 "instruments: {B: {jitter: {uniform: [1, 9]}}}, star_mass: {uniform: [1, 2]}",
                 "[{K: {uniform: [0, 40]}, omega: {uniform: [10, 100], unit: deg}, "
                 "periastron: {uniform: [2459000, 2459010]}}]"));
    static const struct {
        const char *name;
        gamc_bounds bounds;
    } expected[] = {{"P.1", {0.5, 900.0, "model.max_period"}},
                    {"K.1", {-INFINITY, 40.0, "model.planets.1.K"}},
                    {"omega.1", {10.0, 100.0, "model.planets.1.omega"}},
                    {"Tp.1", {2459000.0, 2459010.0, "model.planets.1.periastron"}},
                    {"jitter.1", {-INFINITY, 50.0, "model.jitter"}},
                    {"jitter.2", {1.0, 9.0, "model.instruments.B.jitter"}}};
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        const gamc_bounds got = bounds_of(f, expected[i].name);
        const gamc_bounds *own = &expected[i].bounds;
        CHECK(got.lower == own->lower || fabs(got.lower - own->lower) < 1e-6, "%s starts at %g",
              expected[i].name, got.lower);
        CHECK_NEAR(got.upper, own->upper, 1e-6);
        CHECK_CONTAINS(got.key ? got.key : "", own->key);
    }
    static const char *const unbounded[] = {"e.1", "M0.1", "Tc.1", "dof", "star_mass", "Msini.1"};
    for (size_t i = 0; i < sizeof unbounded / sizeof *unbounded; i++) {
        const gamc_bounds got = bounds_of(f, unbounded[i]);
        CHECK(isinf(got.lower) && isinf(got.upper) && !got.key, "%s has a bound", unbounded[i]);
    }
    close_fixture(f);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(right_models_seldom_draw_a_warning),
                               TEST(a_few_velocities_raise_no_alarm_of_the_residuals),
                               TEST(another_planet_is_named_with_its_period),
                               TEST(another_planet_is_found_at_any_period),
                               TEST(a_trend_is_named_with_its_degree),
                               TEST(activity_is_named),
                               TEST(uncertainties_that_are_too_small_are_no_planet),
                               TEST(an_instrument_that_goes_its_own_way_is_named),
                               TEST(a_period_below_the_least_is_named),
                               TEST(an_offset_that_excludes_the_data_makes_no_planet),
                               TEST(any_prior_that_excludes_the_data_is_named),
                               TEST(a_transiting_planet_that_is_too_light_is_no_fault),
                               TEST(bounds_come_in_reported_units_without_the_natural_ones),
                               {0}};
    return run_suite(argc, argv, cases);
}
