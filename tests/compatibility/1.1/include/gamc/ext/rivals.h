/* Model extension: points near the posterior's peaks, for a model that can find them better than a
 * blind search, as one that knows its aliases can. The search climbs from each. */
#ifndef GAMC_EXT_RIVALS_H
#define GAMC_EXT_RIVALS_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_RIVALS "gamc.model.rivals/1"

/* The model has looked wherever a blind search could, so none is made. */
enum { GAMC_RIVALS_COMPLETE = 1 << 0 };

typedef struct gamc_model_rivals {
    uint32_t flags;
    /* [any thread] */
    uint32_t (*count)(const void *model);
    /* [chain] Point `index`, the most promising first. GAMC_REJECTED passes it over. */
    gamc_status (*rival)(const void *model, void *workspace, uint32_t index, double *x,
                         gamc_error *error);
} gamc_model_rivals;

#endif
