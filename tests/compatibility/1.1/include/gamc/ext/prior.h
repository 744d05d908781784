/* Model and target extensions: the prior apart from the likelihood, for tempering and evidence.
 * The log likelihood is the log density minus the log prior. */
#ifndef GAMC_EXT_PRIOR_H
#define GAMC_EXT_PRIOR_H

#include <gamc/random.h>
#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_PRIOR "gamc.model.prior/1"

/* The prior integrates to 1 over R^n, and the log density keeps every constant of the prior and
 * the likelihood. The density's integral is then the evidence. */
enum { GAMC_PRIOR_NORMALISED = 1 << 0 };

typedef struct gamc_model_prior {
    uint32_t flags;
    /* [chain] The log prior of x, with the Jacobian. `gradient` and `metric` are NULL unless
     * wanted, and are wanted only of a model that offers the same for its density. */
    gamc_status (*log_prior)(const void *model, void *workspace, const double *x, double *log_prior,
                             double *gradient, double *metric, gamc_error *error);
    /* [chain] An exact draw from the prior. May be NULL. */
    gamc_status (*draw)(const void *model, void *workspace, const gamc_random *random, double *x,
                        gamc_error *error);
} gamc_model_prior;

/* The same for a kernel, where the model offers it. `context` is the target's. Derivatives that
 * the model lacks come from finite differences. */
#define GAMC_TARGET_PRIOR "gamc.target.prior/1"

typedef struct gamc_target_prior {
    uint32_t flags;
    gamc_status (*log_prior)(void *context, const double *x, double *log_prior, double *gradient,
                             double *metric, gamc_error *error);
    /* NULL where the model's is. */
    gamc_status (*draw)(void *context, const gamc_random *random, double *x, gamc_error *error);
} gamc_target_prior;

#endif
