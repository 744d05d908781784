/* The checks of the radial-velocity model, on the shared cases and real stars. */
#include "support/surveys.h"

#include <string.h>

#define CASE(name) "'" SHARED_DIR "/cases/silent/" name ".csv'"
#define STAR(name) "'" SHARED_DIR "/data/rv/" name "'"

typedef struct known_fault {
    const char *options, *planets;
    const char *check, *words;
} known_fault;

static const known_fault faults[] = {
    {"circular: true, data: " CASE("short-period"), "1", "short_period_alias",
     "far better fit at 0.4099"},
    {"data: " CASE("prior-wall"), "[{K: {uniform: [0, 20]}}]", "prior_bounds", "K.1 presses"},
    {"offset: {uniform: [-100, 100]}, data: " CASE("prior-wall"), "1", "prior_conflict",
     "the offset's prior excludes the data"},
    {"data: [" CASE("binary-primary") ", " CASE("binary-secondary") "]", "1",
     "instrument_agreement", "does not follow the orbit"},
    {"data: " STAR("hd164922.txt"), "1", "residual_planet", "at 75.7"},
    {"circular: true, data: " STAR("k2-131.txt"),
     "[{period: {normal: [0.3693038, 9.1e-6]}, conjunction: {normal: [2457582.936, 0.0011]}}]",
     "correlated_noise", "activity"},
    {"data: " STAR("51peg_lick.rv"), "1", "residual_trend", "`trend: linear`"}};

static void each_fault_is_named(void) {
    for (const known_fault *own = faults; own < faults + sizeof faults / sizeof *faults; own++) {
        json_t *summary =
            fit(TEXT("%srun: {seed: 1, draws: 1000}", star_model_line(own->options, own->planets)));
        CHECK_CONTAINS(failed_checks(summary), own->check);
        CHECK_CONTAINS(read_file("fit.json"), own->words);
        json_decref(summary);
    }
}

static void right_models_pass(void) {
    const char *const models[] = {
        star_model_line("trend: linear, data: " STAR("51peg_lick.rv"), "1"),
        star_model_line("circular: true, min_period: 0.33, data: " CASE("short-period"), "1"),
        star_model_line("data: " CASE("prior-wall"), "1"),
        star_model_line("data: " CASE("binary-primary"), "1"),
        star_model_line(known_stars[0].options, known_stars[0].count),
        star_model_line(known_stars[1].options, known_stars[1].count)};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        const char *failed = failed_at_set_up(models[i]);
        CHECK(*failed == '\0', "%s fails %s", models[i], failed);
    }
}

static void a_distant_transit_starts_at_its_best_count(void) {
    json_t *summary =
        fit(TEXT("%ssampler: nuts\nrun: {seed: 1, draws: 1000}",
                 star_model_line("circular: true, jitter: false, data: " CASE("distant-transit"),
                                 "[{conjunction: {normal: [2456200.25, 0.002]}}]")));
    CHECK_NEAR(summary_value(summary, "P.1", "q50"), 17.397, 0.001);
    CHECK_CONTAINS(read_file("fit.json"), "17.39726 d about 94%");
    CHECK_CONTAINS(failed_checks(summary), "rival_periods");
    json_decref(summary);
}

static void toi_141_does_not_converge_on_one_period(void) {
    const char *pipeline = SHARED_DIR "/cases/stars/toi141.yaml";
    const outcome run = RUN_HOST(pipeline, "--set", "sampler=nuts", "--set",
                                 "run={seed: 1, warmup: 200, draws: 200}");
    CHECK_CONTAINS(run.err,
                   "not converged: planet 2 has a rival period that the chains missed: 4.7");
}

int main(int argc, char **argv) {
    require_shared();
    const test_case cases[] = {TEST(each_fault_is_named),
                               TEST(right_models_pass),
                               TEST(a_distant_transit_starts_at_its_best_count),
                               TEST(toi_141_does_not_converge_on_one_period),
                               {0}};
    return run_suite(argc, argv, cases);
}
