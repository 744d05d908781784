/* GARCH(1,1) with flat priors:
 * sigma[t]^2 = alpha0 + alpha1 (y[t - 1] - mu)^2 + beta1 sigma[t - 1]^2. */
#include <gamc/sdk/model.h>

static void garch(gamc_tape *tape) {
    const ad_var y = ad_data(tape, "y");
    const ad_var sigma1 = ad_bounded_data(tape, "sigma1", ad_above(0));

    const ad_var mu = ad_parameter(tape, "mu", ad_real());
    const ad_var alpha0 = ad_parameter(tape, "alpha0", ad_above(0));
    const ad_var alpha1 = ad_parameter(tape, "alpha1", ad_between(0, 1));
    const ad_var beta1 = ad_parameter(tape, "beta1", ad_between(0, ad_sub(1, alpha1)));

    const ad_var shocks = ad_square(ad_sub(ad_slice(y, 0, ad_length(y) - 1), mu));
    const ad_var terms = ad_join(tape, ad_square(sigma1), ad_add(alpha0, ad_mul(alpha1, shocks)));
    ad_likelihood(tape, ad_normal(y, mu, ad_sqrt(ad_recurrence(terms, beta1))));
}

GAMC_MODEL("garch", "A series whose variance follows its own past", garch);
