/* Refitting a triangular map and the preconditioner that follows it. */
#ifndef GAMC_SHARED_REPARAMETERISATION_H
#define GAMC_SHARED_REPARAMETERISATION_H

#include "shared/hamiltonian/fisher.h"
#include "shared/hamiltonian/triangular_fit.h"

typedef struct gamc_reparameterisation {
    bool is_wanted; /* otherwise the map stays the identity */
    gamc_triangular map;
    gamc_triangular_fit fit;
    double *draws, *gradients;              /* the window's, under the map */
    double *variances, *gradient_variances; /* of each coordinate, after a fit */
} gamc_reparameterisation;

/* For windows of up to `capacity` draws. Check the arena afterwards. */
gamc_reparameterisation gamc_reparameterisation_create(gamc_arena *arena, size_t n, size_t capacity,
                                                       bool is_wanted);
/* As gamc_fisher_refit. A triangular map is fitted only to a chain that has reached the bulk, and
 * kept only where it pays. */
bool gamc_refit_geometry(gamc_fisher_fit *window, gamc_reparameterisation *reparam,
                         gamc_preconditioner *map, bool has_reached_bulk);
/* speeds.c. Straight after that, it widens the metric for coordinates that would set a trajectory's
 * length. It gives the time in which the slowest then moves by its sd. */
double gamc_balance_speeds(gamc_reparameterisation *reparam, gamc_preconditioner *map,
                           double *scratch);

#endif
