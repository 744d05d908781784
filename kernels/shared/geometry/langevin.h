/* The Metropolis-adjusted Langevin step on a manifold. What the manifold knows of the target makes
 * it MALA, SMMALA or MMALA. */
#ifndef GAMC_SHARED_LANGEVIN_H
#define GAMC_SHARED_LANGEVIN_H

#include "shared/geometry/manifold.h"

/* A kernel's `create`, given what it needs. The kernel is a gamc_manifold. */
gamc_status gamc_langevin_create(uint32_t needs, const gamc_value *options,
                                 const gamc_kernel_setup *setup, void **kernel,
                                 gamc_kernel_shape *shape, gamc_error *error);
gamc_status gamc_langevin_step(void *kernel, gamc_state *state, gamc_error *error);

/* Sets manifold->drift to L' (G^-1 gradient / 2 + gamma) at an evaluated point, where G = L L'. */
void gamc_langevin_drift(gamc_manifold *manifold, const gamc_local_point *point);

#endif
