/* The search, and how a chain's kernels are given what it found. */
#include "auto.h"

#include <gamc/ext/handover.h>
#include <gamc/sdk/dense.h>

static gamc_status search(const void *instance, const gamc_search_host *host, void **found,
                          gamc_error *error) {
    const chooser *kernel = instance;
    const gamc_child *fitted = &kernel->children[FITTED];
    const search_request request = {
        .n = kernel->n,
        .native = kernel->target->native,
        .components_a_mode =
            kernel->mixture ? kernel->mixture->components_a_mode(fitted->kernel) : 0,
        .geometric = kernel->options[GEOMETRIC],
        .gradient_free = fitted->options,
        .host = kernel->host};
    findings *result = NULL;
    const gamc_status status = search_posterior(&request, host, &result, error);
    *found = result;
    return status;
}

static gamc_modes modes(const void *found) {
    return ((const findings *)found)->modes;
}

static gamc_status give_covariance(const gamc_child *child, const findings *found,
                                   gamc_error *error) {
    const gamc_kernel_take_covariance *taker =
        gamc_child_extension(child, GAMC_KERNEL_TAKE_COVARIANCE);
    const double worth = 1000.0; /* the steps that a fit is taken to stand for */
    const gamc_status status = taker ? taker->take_covariance(child->kernel, found->covariance,
                                                              worth, GAMC_HANDOVER_SEED, error)
                                     : GAMC_OK;
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

static gamc_status give_mixture(const chooser *kernel, const findings *found, gamc_error *error) {
    gamc_mixture_component components[GAMC_MOST_MIXTURE_COMPONENTS];
    for (size_t k = 0; k <= found->q.count; k++) {
        const component *part = &found->q.parts[k];
        components[k] =
            (gamc_mixture_component){part->weight, part->degrees, part->centre, part->factor};
    }
    const gamc_mixture given = {(uint32_t)found->q.count + 1, components, found->typical_log_ratio,
                                found->acceptance};
    return kernel->mixture->take_mixture(kernel->children[FITTED].kernel, &given, error);
}

static gamc_status adopt(void *instance, const void *result, gamc_error *error) {
    chooser *kernel = instance;
    const findings *found = result;
    kernel->searched = true;
    kernel->made = choose(found);
    tally_adopt(&kernel->measured, &kernel->arena, found);
    GAMC_TRY(gamc_arena_check(&kernel->arena, error));
    gamc_copy(SEARCH_STARTS * kernel->n, found->starts, kernel->starts);
    if (uses(kernel, GEOMETRIC)) {
        GAMC_TRY(auto_create_child(kernel, GEOMETRIC, error));
        GAMC_TRY(give_covariance(&kernel->children[GEOMETRIC], found, error));
    }
    return kernel->mixture ? give_mixture(kernel, found, error)
                           : give_covariance(&kernel->children[FITTED], found, error);
}

const gamc_kernel_search auto_search = {search, gamc_delete, modes, adopt};
