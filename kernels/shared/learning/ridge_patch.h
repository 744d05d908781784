/* A Student-t component that fits a copy about one point of a ridge. */
#ifndef GAMC_SHARED_RIDGE_PATCH_H
#define GAMC_SHARED_RIDGE_PATCH_H

#include "sdk/dense/eigen.h"
#include "shared/copy/filter.h"

typedef struct patch_shaper {
    size_t n;
    double power;      /* that tempers the copy */
    candidates *block; /* borrowed, for predictions */
    double *heights, *matrix;
    gamc_eigen eigen;
} patch_shaper;

/* Check the arena afterwards. */
patch_shaper patch_shaper_create(gamc_arena *arena, candidates *block, size_t n, double power);

/* Sets all of `patch` but its weight. `log_copy` is the prediction at x. GAMC_REJECTED where the
 * copy has no curvature there. */
gamc_status shape_patch(patch_shaper *self, const copy *learnt, const double *x, double log_copy,
                        component *patch, gamc_error *error);

/* Laplace's estimate of the mass under a patch, from the log density at its centre. */
double patch_mass(const patch_shaper *self, const component *patch, double log_density);

#endif
