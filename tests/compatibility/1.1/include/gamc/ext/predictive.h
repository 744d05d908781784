/* Model extension: data drawn from the model at one draw, to set beside the observed data. And the
 * extension of the results that lends a writer the random numbers for it. */
#ifndef GAMC_EXT_PREDICTIVE_H
#define GAMC_EXT_PREDICTIVE_H

#include <gamc/random.h>
#include <gamc/status.h>

#include <stdint.h>

/* It is offered only with GAMC_MODEL_OBSERVED (observed.h). */
#define GAMC_MODEL_PREDICTIVE "gamc.model.predictive/1"

typedef struct gamc_model_predictive {
    /* [chain] A new value for each observation. `values` holds the quantities of one draw. */
    gamc_status (*predict)(const void *model, void *workspace, const double *values,
                           const gamc_random *random, double *predictions, gamc_error *error);
} gamc_model_predictive;

#define GAMC_RESULTS_RANDOM "gamc.results.random/1"

typedef gamc_status gamc_random_callback(void *user, const gamc_random *random, gamc_error *error);

typedef struct gamc_results_random {
    /* [any thread] Calls `use` with a stream that depends on the seed and the chain's number alone,
     * and that no chain has drawn from. */
    gamc_status (*with_stream)(uint64_t seed, uint32_t chain_number, gamc_random_callback *use,
                               void *user, gamc_error *error);
} gamc_results_random;

#endif
