/* Metropolis chains on the target that step together, so that each step is one batch. Their
 * proposals are reversible with respect to a mixture q, and are accepted by target / q. */
#ifndef GAMC_SHARED_WALKERS_H
#define GAMC_SHARED_WALKERS_H

#include "shared/mixture/mixture.h"

#include <gamc/ext/search.h>

enum { WALKERS_A_TASK = 2 * GAMC_MAX_LANES };

typedef struct walker {
    double *x, log_density, log_q, log_bias;
    double distances[MOST_COMPONENTS + 1], shares[MOST_COMPONENTS + 1];
} walker;

/* The logarithm of a factor on the target, at a point with these figures. The components' shares of
 * q are `stride` apart. */
typedef double walker_bias(const void *context, double log_density, double log_q,
                           const double *shares, size_t stride);

typedef struct walker_group {
    gamc_arena arena;
    const mixture *q;
    const gamc_task_tools *tools;
    /* Where it is set, they sample the target times its bias. */
    walker_bias *log_bias;
    const void *bias_context;
    walker walkers[WALKERS_A_TASK];
    double *proposals, *scratch;
    point_set set;
} walker_group;

/* NULL on failure; gamc_delete frees it. Place each walker before the first step. */
walker_group *walkers_create(const mixture *q, const gamc_task_tools *tools);
void walkers_place(walker_group *self, size_t k, const double *x, double log_density);

/* Each takes a Crank-Nicolson step, with a rho that is log-uniform between the two. */
gamc_status walkers_step_locally(walker_group *self, double least_rho, double most_rho,
                                 gamc_error *error);
/* Each is offered a draw from q. */
gamc_status walkers_step_independently(walker_group *self, gamc_error *error);

#endif
