/* The radial-velocity model's own moves. On a few velocities, draws from the prior that are
 * weighted by the likelihood give the evidence and the posterior with no help from the moves. */
#include "support/surveys.h"

#include <math.h>

#define COMMON "data: star.csv, offset: {uniform: [-6, 6]}, jitter: {modified_jeffreys: [1, 6]}, "
#define BLIND "each_planet: {period: {log_uniform: [3, 300]}, K: {modified_jeffreys: [1, 12]}"

enum { PRIOR_DRAWS = 100000, MOST_QUANTITIES = 24 };

static void observe_weak_signal(void) {
    observe_star(&(survey_star){.count = 14, .span = 60.0, .planets = {{11.0, 2.5, 0.2, 1.0, 4.0}}},
                 test_random(3));
}

/* Weighted sums over draws from the prior. */
typedef struct prior_sums {
    double weights, squares;
    /* For each quantity, of the draws that lie below the run's median. */
    double below[MOST_QUANTITIES];
} prior_sums;

static prior_sums weigh_prior(const char *model, const json_t *summary, double shift) {
    fixture *f = open_fixture(model);
    const gamc_model_prior *prior = f->model.prior;
    const uint32_t count = f->model.shape.quantity_count;
    void *work = f->chain.evaluator.workspace;
    REQUIRE(count <= MOST_QUANTITIES);
    double medians[MOST_QUANTITIES];
    for (uint32_t i = 0; i < count; i++) {
        medians[i] = summary_value(summary, f->model.shape.quantities[i].name, "q50");
    }
    prior_sums sums = {0};
    for (int k = 0; k < PRIOR_DRAWS; k++) {
        double x[MOST_QUANTITIES];
        double values[MOST_QUANTITIES];
        double log_prior = 0.0;
        double log_density = 0.0;
        const void *instance = f->model.instance;
        prior->draw(instance, work, f->random, x, &f->error);
        if (prior->log_prior(instance, work, x, &log_prior, NULL, NULL, &f->error) != GAMC_OK ||
            f->model.api->log_density(instance, work, x, &log_density, &f->error) != GAMC_OK) {
            continue;
        }
        const double weight = exp(log_density - log_prior - shift);
        sums.weights += weight;
        sums.squares += weight * weight;
        const double negligible = 1e-3; /* beside a mean of 1 */
        if (weight > negligible) {
            f->model.api->report(instance, work, x, f->random, values, &f->error);
            for (uint32_t i = 0; i < count; i++) {
                sums.below[i] += values[i] < medians[i] ? weight : 0.0;
            }
        }
    }
    close_fixture(f);
    return sums;
}

static void check_against_prior_draws(const char *options) {
    const double sigmas = 4.5;
    observe_weak_signal();
    const char *model =
        TEXT("model: {use: radial-velocity, moves: always, " COMMON "%s}\n", options);
    json_t *summary = fit(TEXT("%srun: {seed: 1, chains: 2, draws: 1500}", model));
    CHECK_CONTAINS(chosen_sampler(summary), "own moves");
    const double log_evidence = evidence_in(summary, "value");
    const prior_sums sums = weigh_prior(model, summary, log_evidence);
    const double effective = sums.weights * sums.weights / sums.squares;
    CHECK(effective > 50.0, "the prior's draws are worth only %g", effective);
    CHECK_NEAR(log(sums.weights / PRIOR_DRAWS), 0.0,
               sigmas * hypot(evidence_in(summary, "error"), 1.0 / sqrt(effective)));
    const json_t *parameters = json_object_get(summary, "parameters");
    for (size_t i = 0; i < json_array_size(parameters); i++) {
        const char *name =
            json_string_value(json_object_get(json_array_get(parameters, i), "name"));
        const double error =
            0.5 * sqrt(1.0 / effective + 1.0 / summary_value(summary, name, "ess_bulk"));
        CHECK(fabs(sums.below[i] / sums.weights - 0.5) < sigmas * error,
              "%.3f of the posterior lies below the median of %s, to within %.3f",
              sums.below[i] / sums.weights, name, error);
    }
    json_decref(summary);
}

static void two_planets_as_a_set(void) {
    check_against_prior_draws("planets: 2, " BLIND ", e: {rayleigh: 0.3}}");
}

static void planets_of_unlike_priors_in_order(void) {
    check_against_prior_draws("planets: [{circular: true}, {e: 0.3, K: {uniform: [0, 5]}}], " BLIND
                              "}");
}

static void an_ephemeris_and_a_trend(void) {
    check_against_prior_draws(
        "slope: {normal: [0, 0.03]}, planets: [{period: {normal: [11, 0.4]}, conjunction: {normal: "
        "[2459027, 2]}, K: {modified_jeffreys: [1, 12]}}, {period: {fixed: 4.1}, conjunction: "
        "2459001, K: {uniform: [-4, 4]}, circular: true}]");
}

static void a_fixed_amplitude(void) {
    check_against_prior_draws("planets: [{period: {log_uniform: [5, 50]}, K: 2.5}]");
}

static void a_prior_that_rules_out_a_small_amplitude(void) {
    check_against_prior_draws("planets: 2, each_planet: {period: {log_uniform: [3, 300]}, K: "
                              "{log_uniform: [2, 12]}, e: {uniform: [0, 0.4]}}");
}

static void a_student_t_likelihood(void) {
    check_against_prior_draws("likelihood: student-t, planets: 1, " BLIND "}");
}

static void a_gaussian_process(void) {
    check_against_prior_draws(
        "planets: 1, " BLIND "}, activity: {kernel: quasi-periodic, amplitude: "
        "{uniform: [0, 4]}, decay: 30, rotation: {uniform: [8, 20]}, smoothness: 0.6}");
}

static bool covers(const json_t *summary, const char *name, double truth) {
    const double lower = summary_value(summary, name, "q05");
    const double upper = summary_value(summary, name, "q95");
    return truth > 2.0 * lower - upper && truth < 2.0 * upper - lower;
}

static void long_orbits_converge_with_the_default_priors(void) {
    const double span = 2000.0;
    const true_orbit orbits[] = {{2.0 * span, 40.0, 0.5, 1.0, 0.4 * span},
                                 {2.0 * span, 40.0, 0.3, 4.0, 1.5 * span},
                                 {10.0 * span, 150.0, 0.8, 2.0, 0.7 * span},
                                 {10.0 * span, 400.0, 0.4, 5.0, -1.5 * span}};
    for (size_t i = 0; i < sizeof orbits / sizeof *orbits; i++) {
        observe_star(&(survey_star){.count = 60,
                                    .span = span,
                                    .cadence = NIGHTLY,
                                    .instruments = 2,
                                    .jitter = 2.0,
                                    .planets = {orbits[i]}},
                     test_random(i + 1));
        json_t *summary = fit("model: {use: radial-velocity, data: star.csv}\nrun: {seed: 1}");
        CHECK(json_is_true(json_object_get(summary, "converged")), "orbit %zu fails %s", i + 1,
              failed_checks(summary));
        CHECK(covers(summary, "P.1", orbits[i].period) &&
                  covers(summary, "K.1", orbits[i].amplitude),
              "orbit %zu is missed", i + 1);
        json_decref(summary);
    }
}

static void a_needless_planet_leaves_the_real_one_its_number(void) {
    observe_star(
        &(survey_star){.count = 40, .span = 300.0, .planets = {{23.4, 15.0, 0.2, 1.0, 4.0}}},
        test_random(2));
    json_t *summary =
        fit("model: {use: radial-velocity, data: star.csv, planets: 2}\nrun: {seed: 1}");
    CHECK(json_is_true(json_object_get(summary, "converged")), "it fails %s",
          failed_checks(summary));
    const bool is_first = summary_value(summary, "P.1", "sd") < summary_value(summary, "P.2", "sd");
    const char *real = is_first ? "P.1" : "P.2";
    const char *needless = is_first ? "P.2" : "P.1";
    CHECK_NEAR(summary_value(summary, real, "q05"), 23.4, 0.2);
    CHECK_NEAR(summary_value(summary, real, "q95"), 23.4, 0.2);
    CHECK(summary_value(summary, needless, "q05") < 10.0 &&
              summary_value(summary, needless, "q95") > 1000.0,
          "the needless planet's period is not wide");
    json_decref(summary);
}

/* Velocities at whole days fit the frequencies f, 1 - f and 1 + f alike, so the prior alone weighs
 * them. Each alias is narrow and holds 1.2%, which the pilots' own draws are too few to keep. */
static void light_aliases_of_a_strong_signal_keep_their_share(void) {
    const double period = 83.1;
    const double modes[] = {period, 1.0 / (1.0 - 1.0 / period), 1.0 / (1.0 + 1.0 / period)};
    double total = 0.0;
    double squares = 0.0;
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        total += modes[i]; /* the density of a log-uniform prior, in frequency */
        squares += modes[i] * modes[i];
    }
    const char *times = "0";
    for (int night = 1; night < 40; night++) {
        times = TEXT("%s, %d", times, 10 * night + night * night % 7);
    }
    for (int seed = 1; seed <= 3; seed++) {
        simulate_star(TEXT("seed: %d, times: [%s], planets: [{period: %g, K: 60, e: 0.4}]", seed,
                           times, period));
        json_t *summary = fit(TEXT("model: {use: radial-velocity, data: star.csv, moves: always, "
                                   "each_planet: {period: {log_uniform: [0.7, 200]}}}\n"
                                   "run: {seed: %d}",
                                   seed));
        CHECK(json_is_true(json_object_get(summary, "converged")), "it fails %s",
              failed_checks(summary));
        /* The loss of one alias would raise the mean by 0.95 d. */
        const double error = summary_value(summary, "P.1", "mcse_mean");
        CHECK(error < 0.25, "the chains seldom pass between the aliases");
        CHECK_NEAR(summary_value(summary, "P.1", "mean"), squares / total, 4.5 * error);
        json_decref(summary);
    }
}

static void a_clear_signal_keeps_the_general_sampler(void) {
    observe_star(
        &(survey_star){.count = 40, .span = 300.0, .planets = {{23.4, 15.0, 0.2, 1.0, 4.0}}},
        test_random(2));
    json_t *summary =
        fit("model: {use: radial-velocity, data: star.csv}\nrun: {seed: 1, draws: 200}");
    CHECK_CONTAINS(chosen_sampler(summary), "pcn");
    json_decref(summary);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(two_planets_as_a_set),
                               TEST(planets_of_unlike_priors_in_order),
                               TEST(an_ephemeris_and_a_trend),
                               TEST(a_fixed_amplitude),
                               TEST(a_prior_that_rules_out_a_small_amplitude),
                               TEST(a_student_t_likelihood),
                               TEST(a_gaussian_process),
                               TEST(long_orbits_converge_with_the_default_priors),
                               TEST(a_needless_planet_leaves_the_real_one_its_number),
                               TEST(light_aliases_of_a_strong_signal_keep_their_share),
                               TEST(a_clear_signal_keeps_the_general_sampler),
                               {0}};
    return run_suite(argc, argv, cases);
}
