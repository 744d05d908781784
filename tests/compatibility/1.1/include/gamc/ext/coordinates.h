/* Model extension: the inverse of `report`. With it, a stored run goes on after the model's
 * coordinates have changed. A model without `report` needs none. */
#ifndef GAMC_EXT_COORDINATES_H
#define GAMC_EXT_COORDINATES_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_COORDINATES "gamc.model.coordinates/1"

/* The model's input files alone decide its coordinates, so no release can change them, and the
 * host need not call `report` for a checkpoint. */
enum { GAMC_COORDINATES_FIXED = 1 << 0 };

typedef struct gamc_model_coordinates {
    uint32_t flags;
    /* [chain] `x` arrives as some point, and becomes the one that reports `values`. A parameter
     * whose value is NaN is taken from the point that arrived. A value that follows from others
     * which are given, or is drawn at random, is passed over. GAMC_REJECTED, with `x` undefined,
     * where no point has these values. The point found need not have a density. */
    gamc_status (*coordinates)(const void *model, void *workspace, const double *values, double *x,
                               gamc_error *error);
} gamc_model_coordinates;

#endif
