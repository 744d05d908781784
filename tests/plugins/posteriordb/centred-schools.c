/* The effect of coaching in eight schools, in the centred form, which is a funnel. */
#include <gamc/sdk/model.h>

static void centred_schools(gamc_tape *tape) {
    const ad_var y = ad_data(tape, "y");
    const ad_var theta = ad_parameters(tape, "theta", ad_length(y), ad_real());
    const ad_var mu = ad_parameter(tape, "mu", ad_real());
    const ad_var tau = ad_parameter(tape, "tau", ad_above(0));

    ad_prior(tape, ad_normal(theta, mu, tau));
    ad_prior(tape, ad_normal(mu, 0, 5));
    ad_prior(tape, ad_cauchy(tau, 0, 5));
    ad_likelihood(tape, ad_normal(y, theta, ad_bounded_data(tape, "sigma", ad_above(0))));
}

GAMC_MODEL("centred-schools", "A hierarchical mean, in the form that samplers find hard",
           centred_schools);
