/* Every constraint, with no density but the Jacobian. */
#include <gamc/sdk/model.h>

static void constraints(gamc_tape *tape) {
    const ad_var low = ad_parameter(tape, "low", ad_above(2));
    const ad_var high = ad_parameters(tape, "high", 2, ad_below(-1));
    ad_parameters(tape, "inside", 2, ad_between(high, low));
    ad_parameters(tape, "rising", 3, ad_ordered());
    ad_parameters(tape, "shares", 4, ad_simplex());
}

GAMC_MODEL("constraints", "Every constraint", constraints);
