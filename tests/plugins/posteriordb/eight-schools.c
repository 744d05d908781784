/* The effect of coaching in eight schools, in the non-centred form. */
#include <gamc/sdk/model.h>

static void eight_schools(gamc_tape *tape) {
    const ad_var y = ad_data(tape, "y");
    const ad_var sigma = ad_bounded_data(tape, "sigma", ad_above(0));

    const ad_var z = ad_parameters(tape, "z", ad_length(y), ad_real());
    const ad_var mu = ad_parameter(tape, "mu", ad_real());
    const ad_var tau = ad_parameter(tape, "tau", ad_above(0));
    const ad_var theta = ad_report(tape, "theta", ad_add(mu, ad_mul(tau, z)));

    ad_prior(tape, ad_normal(z, 0, 1));
    ad_prior(tape, ad_normal(mu, 0, 5));
    ad_prior(tape, ad_cauchy(tau, 0, 5));
    ad_likelihood(tape, ad_normal(y, theta, sigma));
}

GAMC_MODEL("eight-schools", "A hierarchical mean of estimates with known errors", eight_schools);
