/* Each density has a mass of 1, and the mean and variance that its parameters are said to give. */
#include "support/suite.h"

#include <gamc/sdk/densities.h>
#include <gamc/sdk/tape.h>

#include <math.h>

enum {
    NORMAL,
    NORMAL_BY_VARIANCE,
    LOGNORMAL,
    STUDENT_T,
    LAPLACE,
    UNIFORM,
    EXPONENTIAL,
    GAMMA,
    INVERSE_GAMMA,
    BETA,
    DIRICHLET,
    BINOMIAL,
    FIRST_DISCRETE = BINOMIAL,
    BERNOULLI,
    POISSON,
    NEGATIVE_BINOMIAL,
    COUNT
};

static const struct {
    double a, b, mean, variance;
} cases[COUNT] = {
    [NORMAL] = {1.0, 2.0, 1.0, 4.0},
    [NORMAL_BY_VARIANCE] = {1.0, 2.0, 1.0, 2.0},
    [LOGNORMAL] = {-0.125, 0.5, 1.0, 0.2840254166877414 /* e^(1/4) - 1 */},
    [STUDENT_T] = {10.0, 2.0, -1.0, 5.0},
    [LAPLACE] = {1.0, 1.5, 1.0, 4.5},
    [UNIFORM] = {-1.0, 5.0, 2.0, 3.0},
    [EXPONENTIAL] = {0.5, 0.0, 2.0, 4.0},
    [GAMMA] = {3.0, 2.0, 1.5, 0.75},
    [INVERSE_GAMMA] = {7.0, 12.0, 2.0, 0.8},
    [BETA] = {2.0, 3.0, 0.4, 0.04},
    [DIRICHLET] = {2.0, 3.0, 0.4, 0.04},
    [BINOMIAL] = {9.0, M_LN2, 6.0, 2.0},
    [BERNOULLI] = {M_LN2, 0.0, 2.0 / 3, 2.0 / 9},
    [POISSON] = {M_LN10, 0.0, 10.0, 10.0},
    [NEGATIVE_BINOMIAL] = {M_LN2, 4.0, 2.0, 3.0},
};

static ad_var density(gamc_tape *tape, int which, ad_var y, ad_var a, ad_var b) {
    const ad_var all[COUNT] = {
        ad_normal(y, a, b),
        ad_normal(y, a, ad_sqrt(b)),
        ad_lognormal(y, a, b),
        ad_student_t(y, a, -1, b),
        ad_laplace(y, a, b),
        ad_uniform(y, a, b),
        ad_exponential(y, a),
        ad_gamma(y, a, b),
        ad_inverse_gamma(y, a, b),
        ad_beta(y, a, b),
        ad_dirichlet(ad_join(tape, ad_at(y, 0), ad_sub(1, ad_at(y, 0))),
                     ad_join(tape, ad_at(a, 0), ad_at(b, 0))),
        ad_binomial_logit(y, a, b),
        ad_bernoulli_logit(y, a),
        ad_poisson_log(y, a),
        ad_negative_binomial_log(y, a, b),
    };
    return all[which];
}

/* One element; two that share their parameters; and two with a parameter each. */
static void record(gamc_tape *tape) {
    const int which = *(const int *)gamc_tape_context(tape);
    const ad_var y = gamc_tape_input(tape, 1);
    const ad_var a = gamc_tape_input(tape, 1);
    const ad_var b = gamc_tape_input(tape, 1);
    const ad_var pair = ad_join(tape, y, y);
    const ad_var forms[] = {density(tape, which, y, a, b), density(tape, which, pair, a, b),
                            density(tape, which, pair, ad_join(tape, a, a), ad_join(tape, b, b))};
    for (size_t k = 0; k < 3; k++) {
        gamc_tape_set_output(tape, k, ad_at(forms[k], ad_length(forms[k]) - 1));
    }
}

static void check_moments(int which, gamc_tape *tape, size_t form) {
    enum { REACH = 60 };
    const bool discrete = which >= FIRST_DISCRETE;
    const int steps = discrete ? 1 : 200;
    double moments[3] = {0};
    gamc_error error;
    for (int k = -REACH * steps; k < REACH * steps; k++) {
        const double x[] = {(k + (discrete ? 0.0 : 0.5)) / steps, cases[which].a, cases[which].b};
        double value = 0.0;
        REQUIRE_OK(gamc_tape_evaluate(tape, form, x, &value, &error), &error);
        const double mass = isfinite(value) ? exp(value) / steps : 0.0;
        moments[0] += mass;
        moments[1] += mass * x[0];
        moments[2] += mass * pow(x[0] - cases[which].mean, 2.0);
    }
    CHECK(fabs(moments[0] - 1.0) < 1e-4 && fabs(moments[1] - cases[which].mean) < 1e-4 &&
              fabs(moments[2] - cases[which].variance) < 1e-4,
          "density %d, form %zu: mass %.6f, mean %.6f, variance %.6f", which, form, moments[0],
          moments[1], moments[2]);
}

static void densities_have_their_moments(void) {
    for (int which = 0; which < COUNT; which++) {
        gamc_tape *tape = NULL;
        gamc_error error;
        REQUIRE_OK(gamc_tape_create(record, &which, &tape, &error), &error);
        for (size_t form = 0; form < 3; form++) {
            check_moments(which, tape, form);
        }
        gamc_delete(tape);
    }
}

static void constants_are_computed_at_once(void) {
    CHECK_NEAR(ad_value(ad_cauchy(3, 1, 2)), -log(4.0 * M_PI), 1e-14);
    CHECK_NEAR(ad_value(ad_bernoulli_logit(1, -800)), -800.0, 1e-12);
    CHECK_NEAR(ad_value(ad_log_add_exp(-INFINITY, 2)), 2.0, 0.0);
    CHECK(isnan(ad_value(ad_normal(0, 0, -1))), "a negative sd has a density");
}

int main(int argc, char **argv) {
    const test_case tests[] = {
        TEST(densities_have_their_moments), TEST(constants_are_computed_at_once), {0}};
    return run_suite(argc, argv, tests);
}
