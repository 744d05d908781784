/* What `hmc` and `nuts` share: the dynamics, their warm-up, and the kernel's extensions.
 *
 * The momentum p is a standard normal in the coordinates of a preconditioner T, so
 *
 *     H = |p|^2 / 2 - log p(x),    dx/dt = T p,    dp/dt = T' grad log p(x)
 */
#ifndef GAMC_SHARED_HAMILTONIAN_H
#define GAMC_SHARED_HAMILTONIAN_H

#include "shared/hamiltonian/preconditioner.h"

#include <gamc/ext/statistics.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/tuning.h>

typedef struct gamc_point {
    double *position, *gradient;
    double log_density;
} gamc_point;

/* A point on a trajectory. */
typedef struct gamc_particle {
    gamc_point point;
    double *momentum;
    double *force; /* T' gradient */
    double energy; /* infinite where the point has no density */
} gamc_particle;

/* Sums over the present window of warm-up. */
typedef struct gamc_window_tally {
    double steps, log_density, log_density_squares, leapfrogs, divergences;
} gamc_window_tally;

/* It is the first member of a kernel's struct. */
typedef struct gamc_hamiltonian {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_target *target;
    const gamc_random *random;
    const char *name;
    size_t n;
    gamc_preconditioner map;
    gamc_tuner tuner;
    gamc_point current; /* its log density is NaN before the first step */
    double *velocity;
    double *matrix; /* n * n, where the model's metric is used or the form is dense */

    bool adapting, seeded, raises_target;
    gamc_fisher_fit fit;
    uint64_t window; /* the number of windows that have ended */
    uint64_t settled_windows;
    gamc_window_tally tally, last_tally;
    uint64_t draws, divergences, saturations; /* after warm-up */
    uint64_t wall_hits; /* the divergences that only met a point without a density */
    bool met_wall;      /* in the last leapfrog */

    const uint32_t *statistic_flags; /* one for each statistic; the kernel's `create` sets them */
} gamc_hamiltonian;

extern const char *const gamc_metric_forms[];

#define GAMC_HAMILTONIAN_OPTIONS                                                                   \
    {.name = "metric",                                                                             \
     .type = GAMC_TYPE_CHOICE,                                                                     \
     .default_value = "auto",                                                                      \
     .choices = gamc_metric_forms,                                                                 \
     .help = "the form of the fitted metric; auto is dense up to 200 dimensions, then low-rank"},  \
    {                                                                                              \
        .name = "target_acceptance", .type = GAMC_TYPE_NUMBER,                                     \
        .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_BELOW, .maximum = 1,                              \
        .help = "the acceptance to tune to; by default 0.8, and more where steps diverge"          \
    }

/* Makes a kernel of `size` bytes, to be destroyed by gamc_delete. */
gamc_status gamc_hamiltonian_create(size_t size, const gamc_host *host, const gamc_value *options,
                                    const gamc_kernel_setup *setup, void **kernel,
                                    gamc_kernel_shape *shape, gamc_error *error);
gamc_status gamc_hamiltonian_end_warmup(void *kernel, gamc_error *error);
const void *gamc_hamiltonian_extension(const void *kernel, const char *name);

/* Check the arena afterwards. */
gamc_point gamc_point_create(gamc_arena *arena, size_t n);
gamc_particle gamc_particle_create(gamc_arena *arena, size_t n);
void gamc_point_copy(size_t n, const gamc_point *from, gamc_point *to);
void gamc_particle_copy(size_t n, const gamc_particle *from, gamc_particle *to);

/* Puts `particle` at the chain's position, with a fresh momentum. */
gamc_status gamc_hamiltonian_launch(gamc_hamiltonian *kernel, const gamc_state *state,
                                    gamc_particle *particle, gamc_error *error);
/* `step` is negative for a step back in time. */
gamc_status gamc_leapfrog(gamc_hamiltonian *kernel, double step, gamc_particle *particle,
                          gamc_error *error);

/* An error in the energy that no accurate trajectory has. It is Stan's threshold. */
static inline bool gamc_diverged(double energy_error) {
    return !(energy_error < 1000.0);
}

/* The most leapfrogs worth taking now. Early in warm-up, many short trajectories teach more than
 * a few long ones. */
uint64_t gamc_hamiltonian_leapfrog_limit(const gamc_hamiltonian *kernel);

typedef struct gamc_trajectory {
    uint64_t leapfrogs;
    double acceptance;
    bool diverged;
    bool saturated; /* it was cut short by a limit on its length */
} gamc_trajectory;

/* Moves the chain to kernel->current, which the kernel has set, and adapts. */
void gamc_hamiltonian_land(gamc_hamiltonian *kernel, gamc_state *state,
                           const gamc_trajectory *trajectory);

#endif
