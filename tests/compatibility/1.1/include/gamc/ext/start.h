/* Model extension: where chains start. Without it, each coordinate starts uniform on (-2, 2). */
#ifndef GAMC_EXT_START_H
#define GAMC_EXT_START_H

#include <gamc/random.h>
#include <gamc/status.h>

#define GAMC_MODEL_START "gamc.model.start/1"

typedef struct gamc_model_start {
    /* [chain] Draws a point, dispersed more widely than the posterior so that R-hat means
     * something. The host asks again while the point is rejected. */
    gamc_status (*start)(const void *model, void *workspace, const gamc_random *random, double *x,
                         gamc_error *error);
} gamc_model_start;

#endif
