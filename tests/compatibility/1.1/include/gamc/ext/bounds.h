/* Model extension: where the prior cuts a reported value off, so that the host can warn of a
 * posterior that presses against the cut. */
#ifndef GAMC_EXT_BOUNDS_H
#define GAMC_EXT_BOUNDS_H

#include <stdint.h>

#define GAMC_MODEL_BOUNDS "gamc.model.bounds/1"

/* In the quantity's reported unit. A natural bound, such as 0 for an eccentricity, is left out. */
typedef struct gamc_bounds {
    double lower, upper;
    /* NULL, or the pipeline's key that sets them, such as "model.planets.1.K". It lasts as long
     * as the model. */
    const char *key;
} gamc_bounds;

typedef struct gamc_model_bounds {
    /* [any thread] `bounds` arrives as minus and plus infinity with no key, and is left so for a
     * quantity that has none. */
    void (*bounds)(const void *model, uint32_t quantity, gamc_bounds *bounds);
} gamc_model_bounds;

#endif
