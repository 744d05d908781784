/* The search, and how a chain's kernels are given what it found. */
#include "shared/handover/handover.h"
#include "auto.h"

#include <gamc/ext/rivals.h>
#include <gamc/sdk/dense.h>

#include <math.h>

static gamc_status search(const void *instance, const gamc_search_host *host, void **found,
                          gamc_error *error) {
    const chooser *kernel = instance;
    const gamc_child *fitted = &kernel->children[FITTED];
    /* A model that lists its peaks expects several modes, and needs the whole search. */
    const bool knows_its_peaks = host->rival_count > 1 || host->rival_flags & GAMC_RIVALS_COMPLETE;
    const bool keeps_usual_kernel = knows_its_peaks || kernel->learning.is_wanted;
    const search_request request = {
        .n = kernel->n,
        .native = kernel->target->native,
        .components_per_mode =
            kernel->mixture ? kernel->mixture->components_per_mode(fitted->kernel) : 0,
        .geometric = kernel->usual_geometric,
        .hierarchical = keeps_usual_kernel ? NULL : kernel->hierarchical,
        .gives_evidence = auto_is_normalised(kernel),
        .gradient_free = fitted->options,
        .host = kernel->host};
    findings *result = NULL;
    const gamc_status status =
        kernel->learning.is_wanted && !host->wants_modes_only
            ? learn_posterior(&kernel->learning.request, &request, host, &result, error)
            : search_posterior(&request, host, &result, error);
    *found = result;
    return status;
}

static gamc_status adopt(void *instance, const void *result, gamc_error *error) {
    chooser *kernel = instance;
    const findings *found = result;
    if (found->is_abandoned) {
        kernel->made = choose_unsearched(NO_FIT, GEOMETRIC);
        return GAMC_OK;
    }
    if (!isnan(found->geometric.cost_a_step)) {
        auto_seat_geometric(kernel, found->is_hierarchical);
    }
    kernel->searched = true;
    tally_adopt(&kernel->measured, &kernel->arena, found);
    GAMC_TRY(gamc_arena_check(&kernel->arena, error));
    gamc_copy(SEARCH_STARTS * kernel->n, found->starts, kernel->starts);
    if (found->copy) {
        return learning_adopt(kernel, found->copy, error);
    }
    kernel->made = choose(found);
    if (uses(kernel, GEOMETRIC)) {
        GAMC_TRY(auto_create_child(kernel, GEOMETRIC, error));
        GAMC_TRY(give_covariance(&kernel->children[GEOMETRIC], found, error));
    }
    return give_fit(&kernel->children[FITTED], found, error);
}

const gamc_kernel_search auto_search = {search, gamc_delete, modes_of_findings, adopt};
