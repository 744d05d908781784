/* Model and target extensions, for a density whose whole expense lies in predicting the data. The
 * predictions vary more simply than the density does, so a copy of them needs fewer evaluations. */
#ifndef GAMC_EXT_RESIDUALS_H
#define GAMC_EXT_RESIDUALS_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_RESIDUALS "gamc.model.residuals/1"

/* A residual is (datum - prediction) / uncertainty, with an uncertainty that does not depend on x.
 * A fitted noise, heavy tails and the prior belong in `log_density_given`. */
typedef struct gamc_model_residuals {
    /* [any thread] How many there are, at least 1. */
    uint32_t (*count)(const void *model);
    /* [chain] One evaluation, with the log density that `log_density` gives. */
    gamc_status (*residuals)(const void *model, void *workspace, const double *x,
                             double *log_density, double *residuals, gamc_error *error);
    /* [chain] The log density at x, if these were its residuals. It must be cheap, and counts as no
     * evaluation. */
    gamc_status (*log_density_given)(const void *model, void *workspace, const double *x,
                                     const double *residuals, double *log_density,
                                     gamc_error *error);
} gamc_model_residuals;

/* The same for a kernel, where the model offers it. `context` is the target's. A result that is not
 * finite becomes GAMC_REJECTED. */
#define GAMC_TARGET_RESIDUALS "gamc.target.residuals/1"

typedef struct gamc_target_residuals {
    uint32_t count;
    gamc_status (*residuals)(void *context, const double *x, double *log_density, double *residuals,
                             gamc_error *error);
    gamc_status (*log_density_given)(void *context, const double *x, const double *residuals,
                                     double *log_density, gamc_error *error);
} gamc_target_residuals;

#endif
