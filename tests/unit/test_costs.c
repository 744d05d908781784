/* The costs that models state follow their size and the vector width. tests/bench/bench_costs.c
 * sets them beside measurements. */
#include "support/program.h"
#include "support/simd/vector.h"
#include "support/stars.h"

#include <gamc/ext/costs.h>

#include <math.h>
#include <stdlib.h>

static gamc_model_costs costs_of(const char *pipeline) {
    fixture *f = open_fixture(pipeline);
    const gamc_model_costs *stated = f->model.api->extension(f->model.instance, GAMC_MODEL_COSTS);
    REQUIRE(stated);
    const gamc_model_costs costs = *stated;
    CHECK(costs.gradient >= 1.0 && costs.metric >= costs.gradient && isfinite(costs.metric),
          "%s states %g and %g", pipeline, costs.gradient, costs.metric);
    close_fixture(f);
    return costs;
}

static gamc_model_costs star_costs(int count) {
    simulate_star(TEXT("seed: 1, count: %d, planets: [{period: 50, K: 20}]", count));
    return costs_of(star_model_line("data: star.csv", "[{period: 50}]"));
}

static void a_gradient_of_a_star_is_dearer_with_few_data_and_wide_vectors(void) {
    const gamc_model_costs widest = star_costs(30);
    CHECK(widest.gradient > 1.2 * star_costs(1000).gradient, "30 velocities: %g", widest.gradient);
    const bool has_wider = gamc_vector_level() > GAMC_VECTOR_PORTABLE;
    setenv("GAMC_VECTOR", "portable", 1);
    CHECK((widest.gradient > star_costs(30).gradient) == has_wider, "widest: %g", widest.gradient);
    unsetenv("GAMC_VECTOR");
}

static gamc_model_costs recorded_costs(int columns) {
    const char *row = "1";
    for (int j = 1; j < columns; j++) {
        row = TEXT("%s, 0.5", row);
    }
    write_file("data.json", TEXT("{\"x\": [[%s], [%s]], \"y\": [0, 1]}", row, row));
    return costs_of("model: {use: recorded-logistic, data: data.json}");
}

static void a_metric_is_dearer_in_more_dimensions(void) {
    const double few = costs_of("model: {use: student-t, dimension: 4}").metric;
    CHECK(costs_of("model: {use: student-t, dimension: 64}").metric > 4.0 * few, "student-t");
    CHECK(recorded_costs(64).metric > 4.0 * recorded_costs(4).metric, "a recorded model");
    const char *data = "data: '" SOURCE_DIR "/pipelines/data/logistic.csv', response: y";
    CHECK(costs_of(TEXT("model: {use: logistic, %s}", data)).metric >
              costs_of(TEXT("model: {use: logistic, %s, intercept: false}", data)).metric,
          "logistic");
}

static void the_metric_of_an_ode_comes_with_its_gradient(void) {
    const gamc_model_costs costs = costs_of("model: {use: lotka-volterra, data: '" SOURCE_DIR
                                            "/pipelines/data/predators.csv'}");
    CHECK_NEAR(costs.metric, costs.gradient, 0.0);
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(a_gradient_of_a_star_is_dearer_with_few_data_and_wide_vectors),
                               TEST(a_metric_is_dearer_in_more_dimensions),
                               TEST(the_metric_of_an_ode_comes_with_its_gradient),
                               {0}};
    return run_suite(argc, argv, cases);
}
