/* Logistic regression, for the benchmark of automatic differentiation. */
#include <gamc/sdk/model.h>

static void logistic(gamc_tape *tape) {
    const ad_var x = ad_data(tape, "x");
    const ad_var beta = ad_parameters(tape, "beta", ad_columns(x), ad_real());
    ad_prior(tape, ad_normal(beta, 0, 10));
    ad_likelihood(tape, ad_bernoulli_logit(ad_data(tape, "y"), ad_matvec(x, beta)));
}

GAMC_MODEL("recorded-logistic", "Logistic regression", logistic);
