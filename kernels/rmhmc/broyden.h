/* Finds a fixed point u = f(u), where the elements of u are of order 1. */
#ifndef RMHMC_BROYDEN_H
#define RMHMC_BROYDEN_H

#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>

typedef struct broyden {
    size_t n;
    double *inverse, *residual, *direction, *step, *row;
} broyden;

typedef gamc_status broyden_map(void *context, const double *u, double *image, gamc_error *error);

/* Check the arena afterwards. */
broyden broyden_create(gamc_arena *arena, size_t n);
/* Starts from `u`. The map's last call is at the solution. GAMC_REJECTED where none is found. */
gamc_status broyden_solve(const broyden *solver, broyden_map *map, void *context, double *u,
                          gamc_error *error);

#endif
