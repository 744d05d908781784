/* A straight line with normal errors. Put your own parameters and densities in its place. */
#include <gamc/sdk/model.h>

static void model(gamc_tape *tape) {
    ad_var x = ad_data(tape, "x");
    ad_var y = ad_data(tape, "y");

    ad_var intercept = ad_parameter(tape, "intercept", ad_real());
    ad_var slope = ad_parameter(tape, "slope", ad_real());
    ad_var sigma = ad_parameter(tape, "sigma", ad_above(0));

    ad_prior(tape, ad_normal(intercept, 0, 10));
    ad_prior(tape, ad_normal(slope, 0, 10));
    ad_prior(tape, ad_exponential(sigma, 1));
    ad_likelihood(tape, ad_normal(y, ad_add(intercept, ad_mul(slope, x)), sigma));
}

GAMC_MODEL("@NAME@", "A straight line with normal errors", model);
