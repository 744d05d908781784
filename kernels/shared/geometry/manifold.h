/* What the geometric kernels share: the target's geometry at the chain's point and at a proposal,
 * and a tuned step size.
 *
 * A kernel's struct begins with a gamc_manifold, so that it can use gamc_delete, and the
 * `end_warmup` and `extension` given here. */
#ifndef GAMC_SHARED_MANIFOLD_H
#define GAMC_SHARED_MANIFOLD_H

#include "shared/geometry/softabs.h"
#include "shared/walk/running.h"

#include <gamc/sdk/kernel.h>
#include <gamc/sdk/tuning.h>

/* What the kernel does not need is NULL. */
typedef struct gamc_local_point {
    double *position, *gradient;
    double *curvature;   /* the target's metric */
    double *metric;      /* G, which is that made positive definite */
    double *factor;      /* of G. NULL is the identity. */
    double *derivatives; /* of G, in the order of ext/derivatives.h */
    double log_density;
    double log_determinant; /* of the factor */
} gamc_local_point;

typedef struct gamc_manifold {
    gamc_arena arena;
    const gamc_value *options;
    const gamc_target *target;
    const gamc_random *random;
    size_t n;

    gamc_local_point here, there;
    bool located; /* `here` has been evaluated */

    gamc_tuner tuner;
    bool tuning;

    bool softened; /* the target's metric needs SoftAbs */
    gamc_softabs softabs;
    bool learning_units;
    gamc_window mean_curvature;

    /* Free for a step to use: n numbers each, and n * n given the metric's derivatives. */
    double *noise, *drift, *inverse;
} gamc_manifold;

/* The options that gamc_manifold_create reads; the second set only if it needs the metric. */
#define GAMC_STEP_OPTIONS(acceptance)                                                              \
    {.name = "target_acceptance",                                                                  \
     .type = GAMC_TYPE_NUMBER,                                                                     \
     .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_BELOW,                                               \
     .default_value = (acceptance),                                                                \
     .maximum = 1,                                                                                 \
     .help = "the acceptance to tune the step size to"},                                           \
    {                                                                                              \
        .name = "step_size", .type = GAMC_TYPE_NUMBER, .flags = GAMC_OPTION_ABOVE,                 \
        .help = "a fixed step size, in place of tuning"                                            \
    }
#define GAMC_SOFTABS_OPTIONS                                                                       \
    {.name = "softabs_alpha",                                                                      \
     .type = GAMC_TYPE_NUMBER,                                                                     \
     .flags = GAMC_OPTION_ABOVE,                                                                   \
     .help = "holds the eigenvalues above about 1 / alpha; by default 1, or 1000 with "            \
             "handover: always"},                                                                  \
    {                                                                                              \
        .name = "softabs_units", .type = GAMC_TYPE_CHOICE, .choices = gamc_manifold_units_choices, \
        .help = "the units of those eigenvalues; by default learned in warm-up, or model with "    \
                "handover: always"                                                                 \
    }
extern const char *const gamc_manifold_units_choices[];

/* Makes a zeroed kernel of `size` bytes, and sets up the manifold at its start. `needs` is
 * GAMC_GRADIENT, with or without GAMC_METRIC, and then GAMC_METRIC_DERIVATIVES. */
gamc_status gamc_manifold_create(size_t size, uint32_t needs, const gamc_value *options,
                                 const gamc_kernel_setup *setup, void **kernel, gamc_error *error);
/* Gives a manifold that needs only the gradient a constant metric, which must outlive it.
 * GAMC_REJECTED if that is not positive definite. */
gamc_status gamc_manifold_fix_metric(gamc_manifold *manifold, double *metric, gamc_error *error);

/* A further point, which may need less than the kernel does. Check the arena afterwards. */
gamc_local_point gamc_manifold_point(gamc_manifold *manifold, uint32_t needs);
/* Fills in a point from its position. GAMC_REJECTED where it has no density or no metric. */
gamc_status gamc_manifold_evaluate(gamc_manifold *manifold, gamc_local_point *point,
                                   gamc_error *error);

/* Fills `there` from `here`, and gives the log of the Metropolis-Hastings ratio. GAMC_REJECTED
 * is a rejection. */
typedef gamc_status gamc_manifold_proposal(gamc_manifold *manifold, double *log_ratio,
                                           gamc_error *error);
/* One step with that proposal: evaluate `here` if the chain has moved, propose, decide, adapt. The
 * first statistic is the step size. */
gamc_status gamc_manifold_step(gamc_manifold *manifold, gamc_manifold_proposal *propose,
                               gamc_state *state, gamc_error *error);

gamc_status gamc_manifold_end_warmup(void *kernel, gamc_error *error);
/* Archive, facts, the published defaults, and giving the metric unless it is the identity. */
const void *gamc_manifold_extension(const void *kernel, const char *name);

#endif
