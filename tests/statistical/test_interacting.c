/* Fits of planets that pull on each other, as users run them. */
#include "support/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PAIR "use: transit-times, data: " SOURCE_DIR "/pipelines/data/transit-pair.csv, epoch: 350"
#define SHORT_RUN "run: {seed: 1, draws: 600}\n"

/* As in pipelines/transit-pair.yaml. */
static const char true_pair[] =
    "[{mass_ratio: 2.0e-5, period: 20, T0: 345, ecosw: 0.01, esinw: -0.02}, "
    "{mass_ratio: 3.0e-5, period: 30.6, T0: 358, ecosw: -0.01, esinw: 0.005}]";

static void simulate(const char *model, const char *path, const char *truth) {
    write_file("s.yaml", TEXT("model: {%s, data: %s}\nsimulate: {path: %s, seed: 2, %s}", model,
                              path, path, truth));
    REQUIRE_STATUS(RUN_HOST("simulate", "s.yaml", "--force"), 0);
}

/* The posterior is no wider than `widest`, and the truth is within it. */
static void check_recovered(const json_t *summary, const char *name, double truth, double widest) {
    const double mean = summary_value(summary, name, "mean");
    const double sd = summary_value(summary, name, "sd");
    CHECK(sd < widest && fabs(mean - truth) < 4.0 * sd, "%s is %.9g +- %g, and not %.9g", name,
          mean, sd, truth);
}

static void kepler_51_has_its_published_masses(void) {
    static const double published[] = {1.13e-5, 1.35e-5, 1.74e-5};
    static const double errors[] = {0.53e-5, 0.16e-5, 0.33e-5};
    require_shared();
    REQUIRE_STATUS(RUN_HOST((SHARED_DIR "/cases/stars/kepler51.yaml"), "--set", "run.seed=1",
                            "--set", "run.draws=1200", "--set",
                            "output={use: summary, path: s.json}"),
                   0);
    json_t *summary = read_json("s.json");
    CU_ASSERT(json_is_true(json_object_get(summary, "converged")));
    for (int j = 0; j < 3; j++) {
        const char *name = TEXT("mass_ratio.%d", j + 1);
        CU_ASSERT(summary_value(summary, name, "q05") < published[j]);
        CU_ASSERT(summary_value(summary, name, "q95") > published[j]);
        CHECK_NEAR(summary_value(summary, name, "sd"), errors[j], 0.25 * errors[j]);
    }
    json_decref(summary);
}

static void resonant_giants_give_their_inclination(void) {
    static const double inclinations[] = {35.0, 60.0};
    static const char model[] = "use: radial-velocity, planets: 2, interacting: true, "
                                "star_mass: 0.33, epoch: 400, angle_unit: deg";
    for (size_t i = 0; i < sizeof inclinations / sizeof *inclinations; i++) {
        simulate(model, "star.csv",
                 TEXT("count: 90, span: 800, uncertainty: 2, inclination: %g deg, planets: ["
                      "{period: 30.1, K: 88, e: 0.25, omega: 50 deg, M0: 0 deg}, "
                      "{period: 61.1, K: 214, e: 0.03, omega: 50 deg, M0: 5 deg}]",
                      inclinations[i]));
        json_t *summary = fit(TEXT("model: {%s, data: star.csv}\n" SHORT_RUN, model));
        check_recovered(summary, "inclination", inclinations[i], 3.0);
        /* From the mass function, with the inner planet's mass beside the star's. */
        check_recovered(summary, "mass.2", 1.992 / sin(inclinations[i] * M_PI / 180.0), 0.1);
        json_decref(summary);
    }
}

static void a_keplerian_fit_near_a_resonance_suggests_it(void) {
    static const char advice[] = "near the 2:1 resonance";
    write_file("p.yaml", "model: {use: radial-velocity, data: star.csv, planets: 2}");
    simulate("use: radial-velocity", "star.csv",
             "planets: [{period: 30, K: 80, e: 0.1}, {period: 61, K: 90}]");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).out, advice);
    simulate("use: radial-velocity", "star.csv",
             "planets: [{period: 30, K: 80, e: 0.1}, {period: 111, K: 90}]");
    CU_ASSERT_PTR_NULL(strstr(RUN_HOST("check", "p.yaml").out, "resonance"));
    simulate("use: radial-velocity", "star.csv",
             "uncertainty: 1, planets: [{period: 30, K: 3}, {period: 62, K: 3}]");
    CU_ASSERT_PTR_NULL(strstr(RUN_HOST("check", "p.yaml").out, "resonance"));
}

/* The added row is a day late. */
static void a_stray_time_spoils_neither_masses_nor_predictions(void) {
    simulate("use: transit-times, epoch: 350", "later.csv",
             TEXT("start: 1000, span: 40, uncertainty: 1e-9, planets: %s", true_pair));
    const char *later = strstr(read_file("later.csv"), "\n1,33,");
    REQUIRE(later);
    write_file("t.csv", TEXT("%s1,18,706.0,0.0004\n",
                             read_file(SOURCE_DIR "/pipelines/data/transit-pair.csv")));
    json_t *summary = fit("model: {use: transit-times, data: t.csv, epoch: 350, nbody_starts: 6, "
                          "likelihood: student-t, each_planet: {e: {rayleigh: 0.02}}, "
                          "predict: {after: 1000, count: 2}}\n" SHORT_RUN);
    check_recovered(summary, "mass_ratio.1", 2e-5, 4e-6);
    check_recovered(summary, "mass_ratio.2", 3e-5, 6e-6);
    check_recovered(summary, "transit_1.1", strtod(later + strlen("\n1,33,"), NULL), 0.002);
    json_decref(summary);
}

static void a_planet_that_does_not_transit_is_found(void) {
    simulate("use: transit-times, epoch: 300", "t.csv",
             "span: 600, uncertainty: 0.0002, planets: ["
             "{mass_ratio: 2e-5, period: 11, T0: 302, ecosw: 0.03}, "
             "{mass_ratio: 3e-4, period: 22.9, T0: 305, esinw: 0.04, transits: false}]");
    json_t *summary =
        fit("model: {use: transit-times, data: t.csv, epoch: 300, nbody_starts: 40, "
            "planets: [{mass_ratio: 2e-5}, {transits: false, period: 24}]}\n" SHORT_RUN);
    check_recovered(summary, "P.2", 22.9, 0.02);
    check_recovered(summary, "mass_ratio.2", 3e-4, 5e-5);
    json_decref(summary);
}

static void transits_and_velocities_are_fitted_together(void) {
    const double star_mass = 0.8;
    const char *planets = "";
    static const double orbits[][5] = {{2e-5, 20, 345, 0.01, -0.02},
                                       {3e-5, 30.6, 358, -0.01, 0.005}};
    for (size_t j = 0; j < 2; j++) {
        const double *own = orbits[j];
        const double speed = cbrt(2.0 * M_PI * 1.3271244e20 * star_mass / (86400.0 * own[1]));
        planets =
            TEXT("%s{period: %g, conjunction: %g, K: %.9g, e: %.9g, omega: %.9g rad},", planets,
                 own[1], own[2], own[0] * speed, hypot(own[3], own[4]), atan2(own[4], own[3]));
    }
    simulate("use: radial-velocity, interacting: true, star_mass: 0.8, epoch: 350", "v.csv",
             TEXT("count: 80, start: 200, span: 600, uncertainty: 0.3, offset: 7, planets: [%s]",
                  planets));
    json_t *summary =
        fit("model: {" PAIR ", nbody_starts: 6, star_mass: {normal: [0.8, 0.02]}, "
            "each_planet: {e: {rayleigh: 0.02}}, velocities: {data: v.csv}}\n" SHORT_RUN);
    check_recovered(summary, "C.1", 7.0, 0.06);
    check_recovered(summary, "mass.1", 2e-5 * star_mass * 332946.0, 0.25);
    check_recovered(summary, "mass.2", 3e-5 * star_mass * 332946.0, 0.3);
    json_decref(summary);
}

/* Each leaves a block of the chart empty. */
static void whole_kinds_of_parameters_may_be_fixed(void) {
    static const char *const options[] = {
        "each_planet: {circular: true}", "each_planet: {circular: true, mass_ratio: 2e-5}",
        "planets: [{period: {fixed: 20}, T0: 345}, {period: {fixed: 30.6}, T0: 358}]",
        "each_planet: {e: 0.02}", "each_planet: {omega: {normal: [0, 1], unit: rad}}"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        write_file("p.yaml", TEXT("model: {" PAIR ", nbody_starts: 2, %s}", options[i]));
        CU_ASSERT_PTR_NULL(strstr(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).out, "illegal"));
    }
}

static void doubtful_fits_are_named(void) {
    write_file("p.yaml", "model: {" PAIR ", nbody_starts: 1, error_scale: 0.4}");
    const outcome checked = REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0);
    CHECK_CONTAINS(checked.err, "only 1 of 1 starts reached the best fit");
    CHECK_CONTAINS(checked.err, "the errors of the results are too small");
    simulate("use: transit-times", "t.csv",
             "span: 300, planets: [{mass_ratio: 1e-7, period: 12, T0: 3}, {mass_ratio: 1e-7, "
             "period: 21.1, T0: 5}]");
    write_file("p.yaml", "model: {use: transit-times, data: t.csv, nbody_starts: 3}");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 0).err, "only upper limits");
    write_file("p.yaml", "model: {" PAIR
                         ", nbody_starts: 3, nbody_step: 2.9, each_planet: {circular: true}}\n"
                         "run: {seed: 1, draws: 100}");
    CHECK_CONTAINS(RUN_HOST("p.yaml").err, "the integrator's error shapes the posterior");
}

static void bad_options_are_refused(void) {
#define GIANTS "use: radial-velocity, data: " SOURCE_DIR "/pipelines/data/resonant-giants.csv"
    static const char *const faults[][2] = {
        {PAIR ", planets: {name: b}", "no planet \"b\""},
        {PAIR ", planets: [{}, {}, {}]", "only 2 planets"},
        {PAIR ", planets: [{}, {name: 1}]", "already has the entry"},
        {PAIR ", planets: {period: 30}", "have the period 20"},
        {PAIR ", planets: {transits: false}", "needs a rough `period`"},
        {PAIR ", planets: {transits: false, period: 31}", "include planet 2's"},
        {PAIR ", select: {planet: 1}", "it takes another"},
        {PAIR ", nbody_step: 9", "too long"},
        {PAIR ", nbody_step: 1e-7", "steps of"},
        {PAIR ", dof: 4", "needs `likelihood: student-t`"},
        {PAIR ", predict: {after: 2460000e3}, nbody_starts: 1", "same zero"},
        {PAIR ", velocities: {data: p.yaml}", "need `star_mass`"},
        {PAIR ", each_planet: {mass_ratio: 0.5}", "close encounter"},
        {GIANTS ", planets: 2, interacting: true", "need `star_mass`"},
        {GIANTS ", planets: 1, interacting: true, star_mass: 1", "from 2 to 12"},
        {GIANTS ", planets: 2, inclination: 50 deg", "needs `interacting: true`"},
        {GIANTS ", planets: {up_to: 2}, interacting: true, star_mass: 1", "cannot interact"},
        {GIANTS ", planets: 2, interacting: true, star_mass: 1, activity: sho", "cannot be used"}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        write_file("p.yaml", TEXT("model: {%s}", faults[i][0]));
        const outcome refused = RUN_HOST("check", "p.yaml");
        CHECK(refused.status == 2 && strstr(refused.err, faults[i][1]), "%s gave %s", faults[i][0],
              refused.err);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(kepler_51_has_its_published_masses),
                               TEST(resonant_giants_give_their_inclination),
                               TEST(a_keplerian_fit_near_a_resonance_suggests_it),
                               TEST(a_stray_time_spoils_neither_masses_nor_predictions),
                               TEST(a_planet_that_does_not_transit_is_found),
                               TEST(transits_and_velocities_are_fitted_together),
                               TEST(whole_kinds_of_parameters_may_be_fixed),
                               TEST(doubtful_fits_are_named),
                               TEST(bad_options_are_refused),
                               {0}};
    return run_suite(argc, argv, cases);
}
