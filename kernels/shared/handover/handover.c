#include "handover.h"

#include <gamc/ext/handover.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

gamc_modes modes_of_findings(const void *found) {
    return ((const findings *)found)->modes;
}

gamc_status give_covariance(const gamc_child *child, const findings *found, gamc_error *error) {
    const gamc_kernel_take_covariance *taker =
        gamc_child_extension(child, GAMC_KERNEL_TAKE_COVARIANCE);
    const double worth = 1000.0; /* the steps that a fit is taken to stand for */
    const gamc_status status = taker ? taker->take_covariance(child->kernel, found->covariance,
                                                              worth, GAMC_HANDOVER_SEED, error)
                                     : GAMC_OK;
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

gamc_status give_fit(const gamc_child *child, const findings *found, gamc_error *error) {
    const gamc_kernel_mixture *taker = gamc_child_extension(child, GAMC_KERNEL_MIXTURE);
    if (!taker) {
        return give_covariance(child, found, error);
    }
    gamc_mixture_component components[GAMC_MAX_MIXTURE_COMPONENTS];
    for (size_t k = 0; k <= found->q.count; k++) {
        const component *part = &found->q.parts[k];
        components[k] =
            (gamc_mixture_component){part->weight, part->degrees, part->centre, part->factor};
    }
    const gamc_mixture given = {(uint32_t)found->q.count + 1, components, found->typical_log_ratio,
                                found->log_evidence, found->acceptance};
    return taker->take_mixture(child->kernel, &given, error);
}

gamc_status take_start(const gamc_target *target, const double *starts, gamc_state *state,
                       gamc_error *error) {
    /* The middle digits of the chain's own start are random, whatever its scale. */
    const int skipped_bits = 40;
    int exponent = 0;
    const double key = ldexp(frexp(fabs(state->position[0]), &exponent), skipped_bits);
    const size_t index = isfinite(key) ? (size_t)fmod(key, SEARCH_STARTS) : 0;
    const double *start = starts + index * target->dimension;
    double log_density = 0.0;
    GAMC_TRY(gamc_proposal_density(target, start, &log_density, error));
    if (isfinite(log_density)) {
        gamc_copy(target->dimension, start, state->position);
        state->log_density = log_density;
    }
    return GAMC_OK;
}
