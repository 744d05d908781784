/* Simulated stars, from the search to the default sampler's summary. */
#include "support/fixture.h"
#include "support/program.h"
#include "support/stars.h"

#include <math.h>

typedef struct truth {
    const char *name;
    double value;
} truth;

static const char *model_of(const char *options, const char *planets) {
    return star_model_line(TEXT("data: star.csv, angle_unit: deg%s", options), planets);
}

/* The caller releases the summary. */
static json_t *recover(const char *options, const char *planets, const truth *truths) {
    json_t *summary = fit(TEXT("%srun: {seed: 1}", model_of(options, planets)));
    CHECK(json_is_true(json_object_get(summary, "converged")), "%s has not converged", planets);
    for (const truth *own = truths; own->name; own++) {
        const double mean = summary_value(summary, own->name, "mean");
        const double sd = summary_value(summary, own->name, "sd");
        CHECK(fabs(mean - own->value) < 4.0 * sd, "%s is %g +- %g, not %g", own->name, mean, sd,
              own->value);
    }
    return summary;
}

static const char *said_about(const char *options, const char *planets) {
    fixture *f = open_fixture(model_of(options, planets));
    const char *text = journal_text(&f->journal);
    close_fixture(f);
    return text;
}

static void a_very_eccentric_orbit_is_found(void) {
    simulate_star("seed: 1, count: 300, span: 1500, uncertainty: 2, "
                  "planets: [{period: 111.4, K: 470, e: 0.95, omega: 300 deg, periastron: 760}]");
    const truth truths[] = {{"P.1", 111.4},   {"K.1", 470},  {"e.1", 0.95},
                            {"omega.1", 300}, {"Tp.1", 760}, {0}};
    json_t *summary = recover("", "1", truths);
    CHECK(summary_value(summary, "e.1", "sd") < 0.02, "e is well known");
    json_decref(summary);
}

static void omega_near_a_whole_turn_has_a_narrow_interval(void) {
    for (int tenths = 3; tenths <= 6; tenths += 3) { /* one for each form of the coordinates */
        simulate_star(TEXT("seed: 2, count: 80, planets: [{period: 31, K: 25, e: 0.%d, "
                           "omega: 359 deg, M0: 0 deg}]",
                           tenths));
        json_t *summary = recover("", "1", (const truth[]){{"P.1", 31}, {0}});
        const truth angles[] = {{"omega.1", 359}, {"M0.1", 0}};
        for (size_t i = 0; i < 2; i++) {
            const double sd = summary_value(summary, angles[i].name, "sd");
            const double mean = summary_value(summary, angles[i].name, "mean");
            CHECK(sd < 5.0, "%s has an sd of %g degrees", angles[i].name, sd);
            CHECK_NEAR(remainder(mean - angles[i].value, 360.0), 0.0, 4.0 * sd);
        }
        json_decref(summary);
    }
}

static void a_period_longer_than_the_data_is_flagged(void) {
    simulate_star("seed: 3, count: 80, span: 1000, planets: [{period: 2500, K: 60, e: 0.2}]");
    CHECK_CONTAINS(said_about("", "1"), "longer than the data's");
}

static void a_planet_that_is_not_there_is_flagged(void) {
    simulate_star("seed: 4, count: 60, planets: [{period: 17, K: 20}]");
    CHECK(!strstr(said_about("", "1"), "warning"), "one planet draws a warning");
    CHECK_CONTAINS(said_about("", "2"), "is not detected");
    CHECK_CONTAINS(said_about("", "[{period: 17}, {period: 90}]"), "planet 2 is not detected");
    CHECK_CONTAINS(said_about("", "[{period: 16}]"), "than at its rough period");
}

/* Velocities taken at the same sidereal time cannot tell f from f + 1 a day. */
static void an_alias_is_named_as_a_rival(void) {
    const char *times = "0";
    for (int night = 1; night < 60; night++) {
        times = TEXT("%s, %.7f", times, 0.9972696 * (3 * night + night * night % 5 % 3));
    }
    simulate_star(TEXT("seed: 5, times: [%s], planets: [{period: 1.7, K: 15}]", times));
    CHECK_CONTAINS(said_about("", "1"), "has a rival period");
    CHECK(!strstr(said_about("", "[{period: 1.7}]"), "warning"), "a rough period settles it");
}

static void planets_are_found_and_numbered_by_period(void) {
    simulate_star(
        "seed: 6, count: 120, start: 2455000, span: 2000, uncertainty: [1, 2], jitter: [2, 1], "
        "offset: [-20000, 40], planets: [{period: 610, K: 40, e: 0.3}, "
        "{period: 61, K: 20, e: 0.1}, {period: 30.3, K: 9}]");
    const truth truths[] = {{"P.1", 30.3},   {"P.2", 61}, {"P.3", 610},    {"K.1", 9},
                            {"C.1", -20000}, {"C.2", 40}, {"jitter.1", 2}, {0}};
    json_decref(recover("", "3", truths));
}

static void a_transit_ephemeris_gives_a_weak_planets_mass(void) {
    simulate_star("seed: 7, count: 60, start: 2459000, span: 200, uncertainty: 3, "
                  "planets: [{period: 3.21, K: 3, conjunction: 2457000.5}]");
    static const char *const planets[] = {
        "[{period: {fixed: 3.21}, conjunction: 2457000.5, circular: true}]",
        "[{period: {normal: [3.21, 1e-5]}, conjunction: {normal: [2457000.5, 0.001]}, "
        "e: {beta: [1.5, 15]}}]"};
    for (size_t i = 0; i < 2; i++) {
        json_t *summary = recover("", planets[i], (const truth[]){{"K.1", 3}, {0}});
        CHECK(summary_value(summary, "K.1", "sd") < 0.8, "K is well known");
        json_decref(summary);
    }
}

static void a_fixed_omega_leaves_e_free(void) {
    simulate_star("seed: 8, planets: [{period: 44, K: 20, e: 0.35, omega: 120 deg}]");
    const truth truths[] = {{"P.1", 44}, {"e.1", 0.35}, {"K.1", 20}, {0}};
    json_decref(recover("", "[{omega: 120 deg}]", truths));
}

static void a_trend_is_fitted_beside_a_planet(void) {
    simulate_star("seed: 9, count: 70, slope: 0.2, curvature: -3e-4, offset: 5, "
                  "planets: [{period: 12, K: 10}]");
    const truth truths[] = {{"P.1", 12}, {"slope", 0.2}, {"curvature", -3e-4}, {"C.1", 5}, {0}};
    json_decref(recover(", trend: quadratic", "1", truths));
}

static void the_student_t_sees_through_outliers(void) {
    simulate_star("seed: 10, count: 150, dof: 1.5, planets: [{period: 23, K: 12, e: 0.2}]");
    const truth truths[] = {{"P.1", 23}, {"K.1", 12}, {"dof", 1.5}, {0}};
    json_t *robust = recover(", likelihood: student-t, jitter: false", "1", truths);
    json_t *plain = fit(TEXT("%srun: {seed: 1}", model_of("", "[{period: 23}]")));
    CHECK(summary_value(robust, "K.1", "sd") < 0.7 * summary_value(plain, "K.1", "sd"),
          "K is better known than under a normal likelihood");
    json_decref(robust);
    json_decref(plain);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_very_eccentric_orbit_is_found),
                               TEST(omega_near_a_whole_turn_has_a_narrow_interval),
                               TEST(a_period_longer_than_the_data_is_flagged),
                               TEST(a_planet_that_is_not_there_is_flagged),
                               TEST(an_alias_is_named_as_a_rival),
                               TEST(planets_are_found_and_numbered_by_period),
                               TEST(a_transit_ephemeris_gives_a_weak_planets_mass),
                               TEST(a_fixed_omega_leaves_e_free),
                               TEST(a_trend_is_fitted_beside_a_planet),
                               TEST(the_student_t_sees_through_outliers),
                               {0}};
    return run_suite(argc, argv, cases);
}
