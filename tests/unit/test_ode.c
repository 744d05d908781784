/* Each method against a solution in closed form: y' = -a y + b z, z' = -b y - a z, a spiral. */
#include "support/suite.h"

#include <gamc/sdk/cvodes.h>

#include <math.h>

enum { TIMES = 5, COLUMNS = 4 };

static const gamc_ode_method *const methods[] = {&gamc_dormand_prince,
#ifdef GAMC_HAS_CVODES
                                                 &gamc_cvodes_adams, &gamc_cvodes_bdf,
#endif
                                                 NULL};

static void spiral(const void *context, double time, const double *y, const double *p,
                   double *rates) {
    (void)context, (void)time;
    rates[0] = -p[0] * y[0] + p[1] * y[1];
    rates[1] = -p[1] * y[0] - p[0] * y[1];
}

static void spiral_jacobian(const void *context, double time, const double *y, const double *p,
                            double *jacobian) {
    (void)context, (void)time;
    const double entries[] = {-y[0], -y[1], y[1], -y[0], -p[0], -p[1], p[1], -p[0]};
    for (size_t k = 0; k < sizeof entries / sizeof *entries; k++) {
        jacobian[k] = entries[k];
    }
}

static void *open_solver(const gamc_ode_method *method, gamc_ode ode) {
    void *solver = NULL;
    gamc_error error;
    ode.relative_tolerance = ode.absolute_tolerance = 1e-10;
    ode.max_steps = 2000;
    REQUIRE_OK(method->create(&ode, &solver, &error), &error);
    return solver;
}

static void check_spiral(const gamc_ode_method *method, bool with_jacobian) {
    const double p[] = {0.3, 2.0};
    const double initial[] = {1.5, -0.5};
    const double times[TIMES] = {1.0, 1.25, 3.0, 3.0, 6.0};
    const gamc_ode_problem problem = {p, initial, 1.0, TIMES, times};
    void *solver =
        open_solver(method, (gamc_ode){.state_count = 2,
                                       .parameter_count = 2,
                                       .rates = spiral,
                                       .jacobian = with_jacobian ? spiral_jacobian : NULL});
    double alone[TIMES][2];
    double states[TIMES][2];
    double sensitivities[TIMES][COLUMNS][2];
    REQUIRE(method->solve(solver, &problem, alone[0], NULL) == GAMC_OK);
    REQUIRE(method->solve(solver, &problem, states[0], sensitivities[0][0]) == GAMC_OK);
    for (size_t k = 0; k < TIMES; k++) {
        const double t = times[k] - 1.0;
        const double c = exp(-p[0] * t) * cos(p[1] * t);
        const double s = exp(-p[0] * t) * sin(p[1] * t);
        const double y[] = {c * initial[0] + s * initial[1], c * initial[1] - s * initial[0]};
        const double expected[COLUMNS][2] = {
            {-t * y[0], -t * y[1]}, {t * y[1], -t * y[0]}, {c, -s}, {s, c}};
        for (size_t i = 0; i < 2; i++) {
            CHECK_NEAR(states[k][i], y[i], 1e-7);
            CHECK_NEAR(alone[k][i], states[k][i], 0.0);
            for (size_t column = 0; column < COLUMNS; column++) {
                CHECK_NEAR(sensitivities[k][column][i], expected[column][i], 1e-6);
            }
        }
    }
    method->destroy(solver);
}

static void states_and_sensitivities_match_the_closed_form(void) {
    for (const gamc_ode_method *const *method = methods; *method; method++) {
        check_spiral(*method, true);
        check_spiral(*method, false);
    }
}

/* From y(0) = 1, y = 1 / (1 - t^2). */
static void explosion(const void *context, double time, const double *y, const double *p,
                      double *rates) {
    (void)context, (void)p;
    rates[0] = 2.0 * time * y[0] * y[0];
}

static void a_solution_that_explodes_is_rejected_and_the_solver_recovers(void) {
    for (const gamc_ode_method *const *method = methods; *method; method++) {
        void *solver = open_solver(*method, (gamc_ode){.state_count = 1, .rates = explosion});
        double time = 2.0;
        double state = 0.0;
        const gamc_ode_problem problem = {NULL, (double[]){1.0}, 0.0, 1, &time};
        CHECK((*method)->solve(solver, &problem, &state, NULL) == GAMC_REJECTED, "it gave %g",
              state);
        time = 0.5;
        REQUIRE((*method)->solve(solver, &problem, &state, NULL) == GAMC_OK);
        CHECK_NEAR(state, 4.0 / 3.0, 1e-7);
        (*method)->destroy(solver);
    }
}

static void a_member_left_at_zero_is_named(void) {
    const struct {
        gamc_ode ode;
        const char *named;
    } faults[] = {{{0, 2, NULL, spiral, NULL, 1e-6, 1e-6, 100}, "state_count"},
                  {{2, 2, NULL, NULL, NULL, 1e-6, 1e-6, 100}, "rates"},
                  {{2, 2, NULL, spiral, NULL, 0.0, 1e-6, 100}, "relative_tolerance"},
                  {{2, 2, NULL, spiral, NULL, 1e-6, 0.0, 100}, "absolute_tolerance"},
                  {{2, 2, NULL, spiral, NULL, 1e-6, 1e-6, 0}, "max_steps"}};
    for (const gamc_ode_method *const *method = methods; *method; method++) {
        for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
            void *solver = NULL;
            gamc_error error;
            REQUIRE((*method)->create(&faults[i].ode, &solver, &error) == GAMC_FAILED);
            CHECK_CONTAINS(error.message, faults[i].named);
            (*method)->destroy(solver);
        }
    }
}

#ifdef GAMC_HAS_CVODES
/* It clings to cos t. */
static void stiff(const void *context, double time, const double *y, const double *p,
                  double *rates) {
    (void)context, (void)p;
    rates[0] = -1e7 * (y[0] - cos(time)) - sin(time);
}

static void bdf_solves_a_stiff_equation_on_which_rk45_gives_up(void) {
    const gamc_ode ode = {.state_count = 1, .rates = stiff};
    const gamc_ode_problem problem = {NULL, (double[]){1.0}, 0.0, 1, (double[]){2.0}};
    void *bdf = open_solver(&gamc_cvodes_bdf, ode);
    void *rk45 = open_solver(&gamc_dormand_prince, ode);
    double state = 0.0;
    CHECK(gamc_dormand_prince.solve(rk45, &problem, &state, NULL) == GAMC_REJECTED, "rk45 went on");
    REQUIRE(gamc_cvodes_bdf.solve(bdf, &problem, &state, NULL) == GAMC_OK);
    CHECK_NEAR(state, cos(2.0), 1e-8);
    gamc_cvodes_bdf.destroy(bdf);
    gamc_dormand_prince.destroy(rk45);
}
#else
static void bdf_solves_a_stiff_equation_on_which_rk45_gives_up(void) {
    skip("the build has no SUNDIALS");
}
#endif

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(states_and_sensitivities_match_the_closed_form),
                               TEST(a_solution_that_explodes_is_rejected_and_the_solver_recovers),
                               TEST(a_member_left_at_zero_is_named),
                               TEST(bdf_solves_a_stiff_equation_on_which_rk45_gives_up),
                               {0}};
    return run_suite(argc, argv, cases);
}
