/* The coordinates of transit-times, held to the prior that they must stand for. */
#include "support/stars.h"

#include <gamc/ext/coordinates.h>
#include <gamc/ext/prior.h>
#include <gamc/sdk/dense.h>

#include <math.h>

/* One orbit is circular, so there is one plane, and its scale is the last coordinate. */
enum { VALUES = 9, E = 5, AXES = 8, DIMENSION = AXES + 1 };

static fixture *open_pair(void) {
    fixture *f = open_fixture("model: {use: transit-times, data: " SOURCE_DIR
                              "/pipelines/data/transit-pair.csv, nbody_starts: 3, planets: ["
                              "{period: {uniform: [19.9, 20.1]}, T0: {uniform: [344, 346]}}, "
                              "{period: {uniform: [30, 31]}, T0: {uniform: [357, 359]}, "
                              "circular: true, mass_ratio: {uniform: [0, 3e-5]}}]}");
    REQUIRE(f->target->dimension == DIMENSION && f->model.shape.quantity_count == VALUES);
    return f;
}

static void find_point(fixture *f, const double *values, double *x) {
    const gamc_model_coordinates *inverse =
        f->model.api->extension(f->model.instance, GAMC_MODEL_COORDINATES);
    REQUIRE_OK(
        inverse->coordinates(f->model.instance, f->chain.evaluator.workspace, values, x, &f->error),
        &f->error);
}

static void values_give_back_their_point(void) {
    fixture *f = open_pair();
    for (int trial = 0; trial < 20; trial++) {
        double x[DIMENSION];
        gamc_normals(f->random, DIMENSION, x);
        double found[DIMENSION] = {[AXES] = x[AXES]};
        find_point(f, reported_at(f, x), found);
        for (size_t i = 0; i < DIMENSION; i++) {
            CHECK_NEAR(found[i], x[i], 1e-4);
        }
    }
    close_fixture(f);
}

/* Of the eight parameters by the eight axes, from the factor of J J'. */
static double log_jacobian(fixture *f, double *x) {
    const double step = 1e-2;
    double rows[AXES][AXES];
    for (size_t i = 0; i < AXES; i++) {
        x[i] += step;
        const double *up = reported_at(f, x);
        x[i] -= 2.0 * step;
        const double *down = reported_at(f, x);
        x[i] += step;
        for (size_t k = 0; k < AXES; k++) {
            const size_t at = k < E ? k : k + 1;
            rows[k][i] = (up[at] - down[at]) / (2.0 * step);
        }
    }
    double products[AXES * AXES];
    for (size_t k = 0; k < (size_t)AXES * AXES; k++) {
        products[k] = gamc_dot(AXES, rows[k / AXES], rows[k % AXES]);
    }
    REQUIRE(gamc_cholesky(AXES, products, products));
    return gamc_factor_log_determinant(AXES, products);
}

/* Summed over the scale, the density of x must leave the prior of the values: flat in each mass,
 * period and time, and in e. */
static void the_scale_integrates_out_to_the_prior(void) {
    enum { NODES = 60 };
    const double reach = 6.0;
    const double ranges = 0.02 * 0.2 * 2.0 * 3e-5 * 1.0 * 2.0;
    fixture *f = open_pair();
    const gamc_model_prior *priors = f->model.api->extension(f->model.instance, GAMC_MODEL_PRIOR);
    for (int trial = 0; trial < 3; trial++) {
        double x[DIMENSION];
        gamc_normals(f->random, DIMENSION, x);
        const double *values = reported_at(f, x);
        double sum = 0.0;
        for (int node = 0; node < NODES; node++) {
            x[AXES] = reach * (2.0 * (node + 0.5) / NODES - 1.0);
            find_point(f, values, x);
            double log_prior = 0.0;
            if (priors->log_prior(f->model.instance, f->chain.evaluator.workspace, x, &log_prior,
                                  NULL, NULL, &f->error) == GAMC_OK) {
                sum += exp(log_prior - log_jacobian(f, x)) * 2.0 * reach / NODES;
            }
        }
        CHECK_NEAR(sum * ranges * 2.0 * M_PI * values[E], 1.0, 0.005);
    }
    close_fixture(f);
}

int main(int argc, char **argv) {
    const test_case cases[] = {
        TEST(values_give_back_their_point), TEST(the_scale_integrates_out_to_the_prior), {0}};
    return run_suite(argc, argv, cases);
}
