/* ARMA(1,1): e[t] = y[t] - mu - phi y[t - 1] - theta e[t - 1], from y[0] = mu and e[0] = 0. Where
 * |theta| > 1 the errors explode, and the log density falls to -1e66 within the usual starts. */
#include <gamc/sdk/model.h>

static void arma(gamc_tape *tape) {
    const ad_var y = ad_data(tape, "y");

    const ad_var mu = ad_parameter(tape, "mu", ad_real());
    const ad_var phi = ad_parameter(tape, "phi", ad_real());
    const ad_var theta = ad_parameter(tape, "theta", ad_real());
    const ad_var sigma = ad_parameter(tape, "sigma", ad_above(0));

    ad_prior(tape, ad_normal(mu, 0, 10));
    ad_prior(tape, ad_normal(phi, 0, 2));
    ad_prior(tape, ad_normal(theta, 0, 2));
    ad_prior(tape, ad_cauchy(sigma, 0, 2.5));
    const ad_var before = ad_join(tape, mu, ad_slice(y, 0, ad_length(y) - 1));
    const ad_var surprises = ad_sub(y, ad_add(mu, ad_mul(phi, before)));
    ad_likelihood(tape, ad_normal(ad_recurrence(surprises, ad_neg(theta)), 0, sigma));
}

GAMC_MODEL("arma", "A series that follows its own past, and that of its errors", arma);
