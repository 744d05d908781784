/* run.start, and `optimize`. */
#include "host/chain/start.h"
#include "support/fixture.h"
#include "support/runs.h"

#include <math.h>
#include <string.h>

#define STAR "{use: radial-velocity, data: " SOURCE_DIR "/pipelines/data/one-planet.csv}"

static void write_pipeline(const char *model, const char *start) {
    write_file("p.yaml",
               TEXT("model: %s\nrun:\n  seed: 1\n  start: %s\n" DRAWS_AND_SUMMARY, model, start));
}

static json_t *optimize(const char *model, const char *start) {
    write_pipeline(model, start);
    write_file(
        "modes.json",
        REQUIRE_STATUS(RUN_HOST("optimize", "p.yaml", "--format", "json", "--set", "sampler=am"), 0)
            .out);
    CU_ASSERT_FALSE(file_exists("out"));
    return read_json("modes.json");
}

static const json_t *mode_near(const json_t *found, const char *name, double value) {
    const json_t *modes = json_object_get(found, "modes");
    for (size_t k = 0; k < json_array_size(modes); k++) {
        if (fabs(summary_value(json_array_get(modes, k), name, "value") - value) < 0.1) {
            return json_array_get(modes, k);
        }
    }
    abandon_at(__FILE__, __LINE__, TEXT("no mode has %s = %g", name, value));
}

static double weight_of(const json_t *mode) {
    return json_number_value(json_object_get(mode, "weight"));
}

static void chains_are_scattered_about_the_values_and_wider_than_the_posterior(void) {
    enum { COUNT = 200 };
    fixture *f =
        open_fixture("model: far-scale\nsampler: am\nrun: {start: {scale: 1000, place: 77}}");
    const double centre[] = {log(1000.0), 77.0};
    const double sds[] = {0.1, 0.001};
    double x[2];
    REQUIRE_OK(gamc_start_at(&f->chain.evaluator, f->plan.run.start, f->random, 1, x, &f->error),
               &f->error);
    CHECK_NEAR(x[0], centre[0], 1e-8);
    CHECK_NEAR(x[1], centre[1], 1e-8);
    double squares[2] = {0};
    for (int k = 0; k < COUNT; k++) {
        double log_density = 0.0;
        REQUIRE_OK(gamc_start_near(&f->chain.evaluator, f->plan.run.start, f->random, x,
                                   &log_density, &f->error),
                   &f->error);
        for (int i = 0; i < 2; i++) {
            squares[i] += pow((x[i] - centre[i]) / sds[i], 2.0) / COUNT;
        }
    }
    /* 1.4 to 2.8 sds, each known to 5%. */
    CHECK_NEAR(sqrt(squares[0]), 2.2, 1.1);
    CHECK_NEAR(sqrt(squares[1]), 2.2, 1.1);
    close_fixture(f);
}

static void the_search_climbs_from_the_start_and_finds_the_other_mode_too(void) {
    json_t *found = optimize("far-scale", "{place: 77}");
    const json_t *narrow = mode_near(found, "place", 77.0);
    CHECK_NEAR(weight_of(narrow), 0.5, 0.02);
    CHECK_NEAR(weight_of(mode_near(found, "place", 0.0)), 0.5, 0.02);
    CHECK_NEAR(summary_value(narrow, "scale", "value"), 1000.0, 5.0);
    CHECK_NEAR(summary_value(narrow, "scale", "error"), 100.0, 3.0);
    CHECK_NEAR(summary_value(narrow, "place", "error"), 0.001, 3e-5);
    json_decref(found);
    CHECK_CONTAINS(RUN_HOST("optimize", "p.yaml").out, "in the sampled coordinates");
    CHECK_CONTAINS(RUN_HOST("optimize", "p.yaml", "--format=csv").out, ",true,scale,km,");
}

static void a_start_serves_where_no_ordinary_one_has_a_density(void) {
    write_pipeline("{use: far-scale, walled: true}", "{}");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml"), 1).err, "run.start");
    static const char *const samplers[] = {"auto", "nuts"};
    for (size_t i = 0; i < 2; i++) {
        json_t *summary = fit(TEXT("model: {use: far-scale, walled: true}\nsampler: %s\nrun: "
                                   "{seed: 1, draws: 1000, start: {place: 77}}\n",
                                   samplers[i]));
        CHECK_NEAR(summary_value(summary, "place", "mean"), 77.0, 2e-4);
        json_decref(summary);
    }
}

static void bad_values_are_refused_with_their_line(void) {
    static const char *const cases[][3] = {
        {"far-scale", "{scael: 1}", "did you mean 'scale'"},
        {"far-scale", "{scale: -1, place: 0}", "'scale' to -1 km"},
        {"far-scale", "{one: 2}", "'one' to 2"},
        {"far-scale", "{place: [1, 2]}", "reports 1 of 'place'"},
        {"{use: known-target, shape: cliff}", "{x: [2, 0]}",
         "'x.1' to 2: the model has no density"},
        {"{use: known-target, shape: cliff}", "{x: [0, 0], x.2: 1}", "'x.2' twice"},
        {STAR, "{P: 50, e: 1.5}", "'e.1' to 1.5"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_pipeline(cases[i][0], cases[i][1]);
        const char *message = REQUIRE_STATUS(RUN_HOST("check", "p.yaml"), 2).err;
        CHECK_CONTAINS(message, "p.yaml:4:");
        CHECK_CONTAINS(message, cases[i][2]);
    }
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("p.yaml", "--set", "run.init=1"), 2).err,
                   "did you mean 'start'");
}

static void the_start_is_in_the_plan_and_the_checkpoints(void) {
    write_pipeline("{use: known-target, shape: skewed}", "{x: [0.5, 1]}");
    CHECK_CONTAINS(RUN_HOST("check", "p.yaml", "--set", "run.start.x.2=3").out, "x: [0.5, 3]");
    CHECK_CONTAINS(
        RUN_HOST("check", "p.yaml", "--set", "run.start.x=", "--set", "run.start.x.2=3").out,
        "start: {x.2: 3}");
    REQUIRE_STATUS(RUN_HOST("p.yaml"), 0);
    CHECK_CONTAINS(
        REQUIRE_STATUS(RUN_HOST("p.yaml", "--resume", "--set", "run.start.x.2=3"), 2).err,
        "run.start.x.2 has changed");
}

static void optimize_weighs_modes_and_refuses_too_many_parameters(void) {
    json_t *found = optimize("{use: known-target, shape: narrow-mode}", "{}");
    CHECK_NEAR(weight_of(mode_near(found, "x.1", -3.0)), 0.2, 0.01);
    CHECK_NEAR(summary_value(mode_near(found, "x.1", -3.0), "x.2", "error"), 0.2, 0.005);
    json_decref(found);
    write_pipeline("{use: funnel, dimension: 257}", "{}");
    CHECK_CONTAINS(REQUIRE_STATUS(RUN_HOST("optimize", "p.yaml"), 2).err, "at most 256");
}

static void optimize_flags_a_funnel(void) {
    write_file("d.json", "{\"y\": [3, -1, 2, 0, 5], \"sigma\": [4, 4, 5, 3, 6]}");
    write_pipeline("{use: centred-schools, data: d.json}", "{}");
    const outcome result = REQUIRE_STATUS(RUN_HOST("optimize", "p.yaml"), 0);
    CHECK_CONTAINS(result.out, "NOT A MAXIMUM");
    CHECK_CONTAINS(result.err, "did not end at a maximum");
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(chains_are_scattered_about_the_values_and_wider_than_the_posterior),
        TEST(the_search_climbs_from_the_start_and_finds_the_other_mode_too),
        TEST(a_start_serves_where_no_ordinary_one_has_a_density),
        TEST(bad_values_are_refused_with_their_line),
        TEST(the_start_is_in_the_plan_and_the_checkpoints),
        TEST(optimize_flags_a_funnel),
        TEST(optimize_weighs_modes_and_refuses_too_many_parameters),
        {0}};
    return run_suite(argc, argv, cases);
}
