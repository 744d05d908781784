/* A regression with an offset for each group. It reads a count, indices and a matrix. */
#include <gamc/sdk/model.h>

static void groups(gamc_tape *tape) {
    const ad_var x = ad_data(tape, "x");
    const ad_var offset = ad_parameters(tape, "offset", ad_count(tape, "groups"), ad_real());
    const ad_var slope = ad_parameters(tape, "slope", ad_columns(x), ad_real());
    const double width = gamc_number(ad_options(tape), "width");
    ad_prior(tape, ad_normal(ad_join(tape, offset, slope), 0, width));
    ad_normalised(tape);
    const ad_var mean =
        ad_add(ad_gather(tape, offset, ad_data(tape, "group")), ad_matvec(x, slope));
    ad_likelihood(tape, ad_normal(ad_data(tape, "y"), mean, 1));
}

static const gamc_option options[] = {
    GAMC_DATA_OPTION,
    {"width", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE, "1", .help = "of the prior"},
    {0}};

GAMC_MODEL_WITH_OPTIONS("groups", "A regression with an offset for each group", groups, options);
