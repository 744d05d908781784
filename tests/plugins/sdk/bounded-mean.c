/* A mean of 30 +- 2 under a prior that ends at `upper`, beside values whose bounds are no fault: a
 * scale that presses against 0, and one that the data say nothing of. With `slip`, the density
 * takes the logarithm of a number that can be negative. */
#include <gamc/sdk/model.h>

static void bounded_mean(gamc_tape *tape) {
    const gamc_value *options = ad_options(tape);
    const ad_var mean = ad_parameter(tape, "mean", ad_between(-50, gamc_number(options, "upper")));
    const ad_var scale = ad_parameter(tape, "scale", ad_above(0));
    ad_parameter(tape, "unknown", ad_between(5, 7));
    ad_prior(tape, ad_normal(scale, 0, 1));
    ad_likelihood(tape, ad_normal(30, mean, 2));
    if (gamc_integer(options, "slip")) {
        ad_likelihood(tape, ad_mul(1e-9, ad_log(ad_sub(32, mean))));
    }
}

static const gamc_option options[] = {
    {.name = "upper", .type = GAMC_TYPE_NUMBER, .default_value = "100", .help = "of the mean"},
    {.name = "slip", .type = GAMC_TYPE_BOOLEAN, .help = "give NaN above 32"},
    {0}};

GAMC_MODEL_WITH_OPTIONS("bounded-mean", "A mean under a bounded prior", bounded_mean, options);
