#include "describe_prior.h"

void gamc_describe_prior(const prior *distribution, double zero, double scale,
                         gamc_description *description) {
    gamc_described_prior told = {.lower = zero + scale * distribution->lower,
                                 .upper = zero + scale * distribution->upper};
    const double a = distribution->a;
    const double b = distribution->b;
    switch (distribution->kind) {
    case PRIOR_FIXED:
        description->flags |= GAMC_DESCRIPTION_FIXED;
        description->value = told.lower;
        return;
    case PRIOR_UNIFORM:
        told.family = "uniform";
        break;
    case PRIOR_CIRCLE: /* wherever the fit has moved it */
        told = (gamc_described_prior){"uniform", scale * a, .upper = scale * (a + 2.0 * M_PI)};
        break;
    case PRIOR_JEFFREYS:
        told.numbers[0] = scale * a - zero;
        told.count = told.numbers[0] != 0.0;
        told.family = told.count > 0 ? "modified_jeffreys" : "log_uniform";
        break;
    case PRIOR_NORMAL:
        told = (gamc_described_prior){"normal", told.lower, told.upper, 2,
                                      .numbers = {zero + scale * a, scale * b}};
        break;
    case PRIOR_RAYLEIGH:
        told =
            (gamc_described_prior){"rayleigh", told.lower, told.upper, 1, .numbers = {scale * a}};
        break;
    case PRIOR_BETA:
        told = (gamc_described_prior){"beta", told.lower, told.upper, 2, .numbers = {a, b}};
    }
    description->prior = told;
}

void gamc_describe_mapped_prior(const gamc_mapped_prior *mapped, gamc_description *description) {
    gamc_describe_prior(&mapped->basic, 0.0, 1.0, description);
    if (mapped->family) {
        description->prior.family = mapped->family->name;
        description->prior.count = (uint32_t)mapped->family->count;
        for (size_t i = 0; i < mapped->family->count; i++) {
            description->prior.numbers[i] = mapped->numbers[i];
        }
    }
}
