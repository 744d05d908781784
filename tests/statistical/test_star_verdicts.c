/* Whole runs on simulated stars: a rival period that the chains miss is no convergence. */
#include "support/surveys.h"

#include <math.h>
#include <string.h>

static bool has_converged(const json_t *summary) {
    return json_is_true(json_object_get(summary, "converged"));
}

/* At a rate of 5%, 6 or more of 25 come once in 800 times. */
static void right_models_mostly_run_clean(void) {
    int warned = 0;
    for (int seed = 1; seed <= 25; seed++) {
        const gamc_random *random = test_random((uint64_t)seed);
        const survey_star star = random_star(random);
        observe_star(&star, random);
        json_t *summary = fit(TEXT("%srun: {seed: %d}", right_model(&star), seed));
        warned += json_array_size(json_object_get(summary, "warnings")) > 0;
        json_decref(summary);
    }
    CHECK(warned <= 5, "%d of 25 runs have a warning", warned);
}

static void no_count_of_orbits_is_wrong_and_converged(void) {
    int converged = 0;
    for (int seed = 1; seed <= 30; seed++) {
        double period = 0.0;
        const char *model = observe_distant_transit(test_random((uint64_t)seed), &period);
        json_t *summary = fit(TEXT("%srun: {seed: %d, draws: 1000}", model, seed));
        if (has_converged(summary)) {
            converged++;
            CHECK_NEAR(summary_value(summary, "P.1", "mean"), period,
                       4.5 * summary_value(summary, "P.1", "sd"));
        } else {
            CHECK_CONTAINS(failed_checks(summary), "rival_periods");
        }
        json_decref(summary);
    }
    /* About half of such stars have no rival, and this is 3 sd fewer. */
    CHECK(converged >= 7, "only %d of 30 converge", converged);
}

/* Neighbouring counts lie 0.027 d apart, and these data tell P to 0.003 d. */
static void any_distant_phase_gets_its_best_count(void) {
    static const char *const forms[][2] = {
        {"", "[{periastron: {normal: [2448000, 0.01]}}]"},
        {"", "[{conjunction: 2448000}]"},
        {", epoch: 2448000", "[{M0: {normal: [0, 1], unit: deg}, omega: 90 deg}]"}};
    const true_orbit path = {17.3, 60.0, 0.3, M_PI_2, 2448000.0 - SURVEY_START};
    for (int seed = 1; seed <= 4; seed++) {
        observe_star(&(survey_star){.count = 60, .span = 300.0, .planets = {path}},
                     test_random((uint64_t)seed));
        for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
            fixture *f =
                open_fixture(star_model_line(TEXT("data: star.csv%s", forms[i][0]), forms[i][1]));
            CHECK_NEAR(reported_at(f, f->chain.state.position)[0], path.period, 0.01);
            close_fixture(f);
        }
    }
}

/* Velocities at whole sidereal days fit f and 1 / sidereal day - f alike, so only the prior's
 * density in frequency, P^2 for a flat one on P, weighs the two. */
static void a_rival_counts_only_while_it_is_missed(void) {
    const double day = 0.9972696;
    const double period = 1.8;
    const double alias = 1.0 / (1.0 / day - 1.0 / period);
    const char *times = "0";
    for (int night = 1; night < 30; night++) {
        times = TEXT("%s, %.7f", times, day * (2 * night + night * night % 5 % 2));
    }
    simulate_star(TEXT("seed: 1, times: [%s], planets: [{period: %g, K: 8}]", times, period));
    const char *options = "data: star.csv, circular: true, jitter: false";
    const char *both = star_model_line(options, "[{period: {uniform: [1.5, 2.5]}}]");

    json_t *summary = fit(TEXT("%ssampler: nuts\nrun: {seed: 1, draws: 1000}", both));
    CHECK(!has_converged(summary), "one period passes for the posterior");
    CHECK_CONTAINS(failed_checks(summary), "rival_periods");
    json_decref(summary);

    summary = fit(TEXT("%ssampler: tempering\nrun: {seed: 1}", both));
    CHECK(has_converged(summary), "tempering fails %s", failed_checks(summary));
    CHECK_NEAR(summary_value(summary, "P.1", "mean"),
               (pow(period, 3.0) + pow(alias, 3.0)) / (period * period + alias * alias),
               0.01 + 4.0 * summary_value(summary, "P.1", "mcse_mean"));
    json_decref(summary);

    summary = fit(
        TEXT("%srun: {seed: 1}", star_model_line(options, "[{period: {uniform: [1.7, 1.9]}}]")));
    CHECK(*failed_checks(summary) == '\0', "one peak fails %s", failed_checks(summary));
    json_decref(summary);
}

/* The window holds two whole orbits, so each passage has half of the posterior. */
static void each_passage_within_a_prior_is_weighed(void) {
    const true_orbit path = {17.3, 60.0, 0.0, M_PI_2, 150.0};
    observe_star(&(survey_star){.count = 60, .span = 300.0, .planets = {path}}, test_random(1));
    const char *options = "data: star.csv, circular: true";
    const double first = SURVEY_START + 150.0;
    const char *two = TEXT("[{conjunction: {uniform: [%.2f, %.2f]}}]", first - 8.0, first + 26.0);
    json_t *summary = fit(TEXT("%srun: {seed: 1}", star_model_line(options, two)));
    CHECK(has_converged(summary), "it fails %s", failed_checks(summary));
    CHECK_NEAR(summary_value(summary, "Tc.1", "mean"), first + 0.5 * path.period,
               0.1 + 4.0 * summary_value(summary, "Tc.1", "mcse_mean"));
    json_decref(summary);

    const char *many =
        TEXT("[{conjunction: {uniform: [%.2f, %.2f]}}]", first - 150.0, first + 150.0);
    summary = fit(TEXT("%srun: {seed: 1}", star_model_line(options, many)));
    CHECK_CONTAINS(failed_checks(summary), "phase_prior");
    json_decref(summary);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(right_models_mostly_run_clean),
                               TEST(no_count_of_orbits_is_wrong_and_converged),
                               TEST(any_distant_phase_gets_its_best_count),
                               TEST(a_rival_counts_only_while_it_is_missed),
                               TEST(each_passage_within_a_prior_is_weighed),
                               {0}};
    return run_suite(argc, argv, cases);
}
