/* The warm-up of a Hamiltonian kernel. */
#ifndef GAMC_SHARED_WARMUP_H
#define GAMC_SHARED_WARMUP_H

#include "shared/hamiltonian/hamiltonian.h"

/* The most draws that a window keeps. A longer one keeps every second, third, ... */
enum { GAMC_WINDOW_CAPACITY = 320 };

/* For the step size, after a fit. */
enum { GAMC_TUNING_STEPS = 40 };

/* A point of a trajectory with no larger error in the energy is nearly as good as a draw. */
#define GAMC_SOUND_ERROR 2.0

/* The best step size for a standard normal falls as this does (Beskos et al. 2013). */
static inline double gamc_natural_step(size_t n) {
    return 1.0 / sqrt(sqrt((double)n));
}

/* A first preconditioner, from the model's metric or else the gradient at kernel->current. */
gamc_status gamc_hamiltonian_seed(gamc_hamiltonian *kernel, gamc_error *error);
/* False, with nothing changed, where the covariance is not positive definite. */
bool gamc_hamiltonian_adopt(gamc_hamiltonian *kernel, const double *covariance);
/* The most halvings of a step now. Early in warm-up the step size is far out, and there are none.
 */
int gamc_hamiltonian_halving_limit(const gamc_hamiltonian *kernel);
/* Offers the metric's fit a point from within a trajectory, after `earlier` others from there. */
void gamc_hamiltonian_collect(gamc_hamiltonian *kernel, const gamc_point *point, size_t earlier);
void gamc_hamiltonian_adapt(gamc_hamiltonian *kernel, gamc_state *state,
                            const gamc_trajectory *trajectory);

#endif
