/* A run as writers see it before it starts. It belongs to the host and outlives the writers. */
#ifndef GAMC_RUN_H
#define GAMC_RUN_H

#include <gamc/model.h>

#include <stdint.h>

/* A seed or a count of evaluations that stored draws do not record. */
#define GAMC_UNKNOWN_COUNT UINT64_MAX

typedef struct gamc_run {
    const char *host_version; /* "1.0.0"; for another program's draws, its name and version */
    const char *model_name;
    const char *sampler_name;
    const char *pipeline; /* YAML that repeats the run, with the seed and all defaults */
    /* The same as values; NULL where the draws came from files. A later host may add keys, and
     * types that this header lacks. */
    const gamc_value *plan;

    uint64_t seed;
    uint64_t warmup; /* steps a chain, at most */
    uint64_t draws;  /* kept a chain, at most */
    uint64_t thin;   /* steps a draw */

    uint32_t chain_count;
    uint32_t first_chain; /* the number shown for the chain with index 0; usually 1 */

    /* The columns of a draw: `statistic_count` of the sampler's, from "lp__" and
     * "accept_stat__" on, then the model's quantities. Stored draws may lack any of the sampler's,
     * so find those by name. */
    uint32_t column_count;
    uint32_t statistic_count;
    const gamc_quantity *columns;

    /* For the model's extensions. `model_api` is NULL where no model is at hand. */
    const gamc_model_api *model_api;
    const void *model;
} gamc_run;

#endif
