/* Summer temperatures at Kilpisjärvi against the year. The year is not centred, so the intercept
 * and the slope are almost perfectly correlated. */
#include <gamc/sdk/model.h>

static void kilpisjarvi(gamc_tape *tape) {
    const ad_var alpha = ad_parameter(tape, "alpha", ad_real());
    const ad_var beta = ad_parameter(tape, "beta", ad_real());
    const ad_var sigma = ad_parameter(tape, "sigma", ad_above(0));

    ad_prior(tape, ad_normal(alpha, ad_data(tape, "pmualpha"), ad_data(tape, "psalpha")));
    ad_prior(tape, ad_normal(beta, ad_data(tape, "pmubeta"), ad_data(tape, "psbeta")));

    const ad_var mean = ad_add(alpha, ad_mul(beta, ad_data(tape, "x")));
    ad_likelihood(tape, ad_normal(ad_data(tape, "y"), mean, sigma));
}

GAMC_MODEL("kilpisjarvi", "A straight line with normal errors", kilpisjarvi);
