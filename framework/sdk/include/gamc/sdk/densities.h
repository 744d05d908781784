/* Log densities, element by element, with every constant and with Stan's parameters. A value
 * outside the support, or a parameter outside its range, gives a result that is not finite. */
#ifndef GAMC_SDK_DENSITIES_H
#define GAMC_SDK_DENSITIES_H

#include <gamc/sdk/autodiff.h>

#ifdef __cplusplus
extern "C" {
#endif

ad_var gamc_ad_normal(ad_var y, ad_var mean, ad_var sd);
/* The mean and sd are those of log y. */
ad_var gamc_ad_lognormal(ad_var y, ad_var mean, ad_var sd);
ad_var gamc_ad_student_t(ad_var y, ad_var dof, ad_var location, ad_var scale);
ad_var gamc_ad_laplace(ad_var y, ad_var location, ad_var scale);
ad_var gamc_ad_uniform(ad_var y, ad_var lower, ad_var upper);
ad_var gamc_ad_exponential(ad_var y, ad_var rate);
ad_var gamc_ad_gamma(ad_var y, ad_var shape, ad_var rate);
ad_var gamc_ad_inverse_gamma(ad_var y, ad_var shape, ad_var scale);
ad_var gamc_ad_beta(ad_var y, ad_var a, ad_var b);
/* One number for the whole simplex. One concentration serves for all its elements. */
ad_var gamc_ad_dirichlet(ad_var y, ad_var concentration);
ad_var gamc_ad_binomial_logit(ad_var successes, ad_var trials, ad_var log_odds);
ad_var gamc_ad_poisson_log(ad_var count, ad_var log_rate);
/* The variance is mean + mean^2 / precision. */
ad_var gamc_ad_negative_binomial_log(ad_var count, ad_var log_mean, ad_var precision);

#ifdef __cplusplus
}
#endif

#define ad_normal(y, mean, sd) gamc_ad_normal(ad_of(y), ad_of(mean), ad_of(sd))
#define ad_lognormal(y, mean, sd) gamc_ad_lognormal(ad_of(y), ad_of(mean), ad_of(sd))
#define ad_student_t(y, dof, location, scale)                                                      \
    gamc_ad_student_t(ad_of(y), ad_of(dof), ad_of(location), ad_of(scale))
#define ad_cauchy(y, location, scale) ad_student_t(y, 1, location, scale)
#define ad_laplace(y, location, scale) gamc_ad_laplace(ad_of(y), ad_of(location), ad_of(scale))
#define ad_uniform(y, lower, upper) gamc_ad_uniform(ad_of(y), ad_of(lower), ad_of(upper))
#define ad_exponential(y, rate) gamc_ad_exponential(ad_of(y), ad_of(rate))
#define ad_gamma(y, shape, rate) gamc_ad_gamma(ad_of(y), ad_of(shape), ad_of(rate))
#define ad_inverse_gamma(y, shape, scale)                                                          \
    gamc_ad_inverse_gamma(ad_of(y), ad_of(shape), ad_of(scale))
#define ad_beta(y, a, b) gamc_ad_beta(ad_of(y), ad_of(a), ad_of(b))
#define ad_dirichlet(y, concentration) gamc_ad_dirichlet(ad_of(y), ad_of(concentration))
#define ad_binomial_logit(successes, trials, log_odds)                                             \
    gamc_ad_binomial_logit(ad_of(successes), ad_of(trials), ad_of(log_odds))
#define ad_bernoulli_logit(y, log_odds) ad_binomial_logit(y, 1, log_odds)
#define ad_poisson_log(count, log_rate) gamc_ad_poisson_log(ad_of(count), ad_of(log_rate))
#define ad_negative_binomial_log(count, log_mean, precision)                                       \
    gamc_ad_negative_binomial_log(ad_of(count), ad_of(log_mean), ad_of(precision))

#endif
