/* A model: a log density on unconstrained R^n, and the values reported for each point.
 *
 * An instance never changes after `create`, and all chains share it. Whatever a call writes to
 * lives in a workspace, of which each chain has its own. A function marked [chain] may run on
 * several threads at once, with a different workspace on each. Its result depends on its
 * arguments alone, and it allocates nothing after its first call. */
#ifndef GAMC_MODEL_H
#define GAMC_MODEL_H

#include <gamc/host.h>
#include <gamc/plugin.h>
#include <gamc/random.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdint.h>

typedef struct gamc_quantity {
    const char *name; /* "mu"; or "P.1", "P.2" for the elements of a vector */
    const char *unit; /* or NULL */
} gamc_quantity;

enum {
    /* `report` uses random numbers, so it must be called for every draw, also a repeated one. */
    GAMC_MODEL_RANDOM_REPORT = 1 << 0,
    /* Calls write to state outside the workspace, as Fortran's SAVE and COMMON do. The density and
     * its derivatives are then evaluated in worker processes, each a copy of the host's as it was
     * after `create`. The other functions are called in the host's own, one at a time. */
    GAMC_MODEL_NOT_THREAD_SAFE = 1 << 1,
    /* A call to `log_densities` (ext/batch.h) costs much whatever its size, or spreads its points
     * over processors by itself. The host then gathers the points that all chains or tasks wait
     * for, and asks for every density by that function, one call at a time. */
    GAMC_MODEL_WHOLE_BATCHES = 1 << 2,
    /* `log_densities` takes about as long for up to 8 points as for one, as it gives each a vector
     * lane. The host then splits no batch more finely, however dear the model is. */
    GAMC_MODEL_VECTOR_BATCHES = 1 << 3
};

/* Zeroed by the host and filled by `create`. What it points to lasts until `destroy`. */
typedef struct gamc_model_shape {
    uint32_t dimension; /* n, at least 1 */
    uint32_t flags;
    /* The reported values. Left empty, they are the n coordinates, named x.1 to x.n. */
    uint32_t quantity_count;
    const gamc_quantity *quantities;
} gamc_model_shape;

/* Only `create` and `log_density` are required. Any other member may be NULL. */
typedef struct gamc_model_api {
    /* [main thread] Reads the data. */
    gamc_status (*create)(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error);
    /* [main thread, after every workspace is destroyed] */
    void (*destroy)(void *model);

    /* [any thread] The rule for a failing `create` holds here too. */
    gamc_status (*create_workspace)(const void *model, void **workspace, gamc_error *error);
    void (*destroy_workspace)(void *workspace);

    /* [chain] log p(x), up to a constant, with the Jacobian of any transform. `x` is finite. A
     * result that is not finite counts as GAMC_REJECTED. NaN or +infinity next to the posterior
     * also earns a warning. */
    gamc_status (*log_density)(const void *model, void *workspace, const double *x,
                               double *log_density, gamc_error *error);
    /* [chain] The quantities at a point that has a density. NULL reports x itself. */
    gamc_status (*report)(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error);

    /* [any thread] An instance's answer never changes. The host also asks with a NULL model, for
     * the extensions that need no instance (ext/simulate.h). */
    const void *(*extension)(const void *model, const char *name);
} gamc_model_api;

#endif
