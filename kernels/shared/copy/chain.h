/* A chain that proposes from a frozen copy, and corrects each proposal by the true density. */
#ifndef GAMC_SHARED_COPY_CHAIN_H
#define GAMC_SHARED_COPY_CHAIN_H

#include "filter.h"
#include "shared/mixture/renewal.h"

#include <gamc/ext/facts.h>
#include <gamc/kernel.h>

/* What the search hands to the chains. A ratio is log (target / q F). */
typedef struct learnt_copy {
    copy_set copies;
    filter_setting setting;
    double log_mean_ratio; /* of the proposals */
    double efficiency;     /* effective draws for each evaluation */
} learnt_copy;

typedef struct copy_chain {
    const gamc_target *target;
    const gamc_random *random;
    size_t n, batch;
    learnt_copy learnt;
    candidates block;

    /* The proposals that were evaluated together, of which `waiting` are still to be used. */
    double *points, *log_densities, *log_g;
    uint64_t waiting;

    renewal line;
    double *position, ratio; /* where the chain was last seen; the ratio is NaN before that */

    /* Over all proposals, with each w = target / q F in units of the expected mean. */
    factor_sums factors, weights;
    double largest_weight;
} copy_chain;

/* `batch` proposals are evaluated at once. Check the arena after either. */
copy_chain *copy_chain_create(gamc_arena *arena, const gamc_kernel_setup *setup, size_t batch);
void copy_chain_adopt(copy_chain *self, gamc_arena *arena, const learnt_copy *learnt);

gamc_status copy_chain_step(copy_chain *self, gamc_state *state, gamc_error *error);

/* Gives its facts and the check `proposal_tails`, and the evidence if the prior is normalised. */
void copy_chain_report(const copy_chain *self, bool is_normalised, const gamc_host *host,
                       const gamc_fact_sink *sink);
/* GAMC_REJECTED where what was restored makes no sense. */
gamc_status copy_chain_archive(copy_chain *self, gamc_arena *arena, const gamc_archive *archive,
                               gamc_error *error);

#endif
