/* The search for an expensive density. It finds the modes with few evaluations, and learns a copy
 * of the density about each. The method is in docs/methods/surrogate.md. */
#ifndef GAMC_SHARED_LEARN_H
#define GAMC_SHARED_LEARN_H

#include "shared/copy/chain.h"
#include "shared/search/search.h"

typedef struct learning_request {
    /* The searching kernel's. It is asked only for what counts as no evaluation. */
    const gamc_target *target;
    double seconds; /* that one density is stated to take */
    size_t batch;   /* the fewest points to evaluate at once in a round of learning */
} learning_request;

/* As search_posterior, but the findings have a copy. Where none can be learnt they have none, and
 * come from search_posterior itself, with the `fallback` request. */
gamc_status learn_posterior(const learning_request *request, const search_request *fallback,
                            const gamc_search_host *host, findings **found, gamc_error *error);

#endif
