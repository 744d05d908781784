/* Model extension: what its derivatives cost, so that a sampler can choose its method without
 * reading a clock. The unit is one density, in a batch where the model offers those. */
#ifndef GAMC_EXT_COSTS_H
#define GAMC_EXT_COSTS_H

#define GAMC_MODEL_COSTS "gamc.model.costs/1"

/* The extension is this table. Zero leaves a cost to the host, which takes a gradient for 3
 * densities, and a metric for n gradients. */
typedef struct gamc_model_costs {
    double gradient, metric;
} gamc_model_costs;

/* An extension of a model, which the host passes on as one of the target. It is a constant, and
 * need be right only within a factor of a few. Kernels weigh their own work against it. */
#define GAMC_GRADIENT_TIME "gamc.gradient-time/1"

typedef struct gamc_gradient_time {
    double nanoseconds;
} gamc_gradient_time;

#endif
