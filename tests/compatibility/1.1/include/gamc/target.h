/* The density as a kernel sees it: one chain's view of the model.
 *
 * The host counts each call, turns a point or result that is not finite into GAMC_REJECTED, and
 * supplies by finite differences any derivative that the model lacks. A kernel may hand its
 * children a target of its own making, such as a tempered one. */
#ifndef GAMC_TARGET_H
#define GAMC_TARGET_H

#include <gamc/status.h>

#include <stdint.h>

enum {
    GAMC_GRADIENT = 1 << 0,
    GAMC_METRIC = 1 << 1,
    GAMC_METRIC_DERIVATIVES = 1 << 2,
    /* In `native` only: the metric is positive definite everywhere, so it needs no SoftAbs. */
    GAMC_NATIVE_DEFINITE = 1 << 3,
    /* In `native` only: `log_densities` takes about as long for up to 8 points as for one. */
    GAMC_NATIVE_VECTOR_BATCHES = 1 << 4
};

/* Every member is set. All calls are made on the chain's thread. The conventions for the
 * derivatives are those of ext/derivatives.h. */
typedef struct gamc_target {
    void *context;
    uint32_t dimension;
    uint32_t native; /* what the model computes itself, with no finite differences */

    /* [from a kernel's `create`] Announces the derivatives that `kernel_name` may ask for. The
     * host makes room for them, and tells the user what the model lacks. */
    gamc_status (*require)(void *context, uint32_t derivatives, const char *kernel_name,
                           gamc_error *error);

    gamc_status (*log_density)(void *context, const double *x, double *log_density,
                               gamc_error *error);
    /* `count` points, one after another. A rejected point gets -INFINITY, and the call is OK. */
    gamc_status (*log_densities)(void *context, uint32_t count, const double *points,
                                 double *log_densities, gamc_error *error);
    gamc_status (*gradient)(void *context, const double *x, double *log_density, double *gradient,
                            gamc_error *error);
    gamc_status (*metric)(void *context, const double *x, double *log_density, double *gradient,
                          double *metric, gamc_error *error);
    gamc_status (*metric_derivatives)(void *context, const double *x, double *derivatives,
                                      gamc_error *error);

    const void *(*extension)(void *context, const char *name);
} gamc_target;

#endif
