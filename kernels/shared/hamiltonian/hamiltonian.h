/* What the Hamiltonian kernels share: the dynamics, their warm-up, and the kernel's extensions.
 *
 * The momentum p is a standard normal in the coordinates of a preconditioner T, so
 *
 *     H = |p|^2 / 2 - log p(y),    dy/dt = T p,    dp/dt = T' grad log p(y)
 *
 * Here y is the model's x, or its image under a triangular map. */
#ifndef GAMC_SHARED_HAMILTONIAN_H
#define GAMC_SHARED_HAMILTONIAN_H

#include "shared/hamiltonian/reparameterisation.h"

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
    double *mapped;         /* y, where there is a triangular map */
    double log_determinant; /* of dx/dy */
    double *momentum;       /* with room for one entry more than the position */
    double *force;          /* T' gradient */
    double energy;          /* infinite where the point has no density */
} gamc_particle;

/* Sums over the present window of warm-up. */
typedef struct gamc_window_tally {
    double steps, log_density, log_density_squares, leapfrogs, divergences;
} gamc_window_tally;

typedef struct gamc_hamiltonian gamc_hamiltonian;

/* One step of a reversible integrator. `step` is negative for a step back in time. */
typedef gamc_status gamc_integrator(gamc_hamiltonian *kernel, double step, gamc_particle *particle,
                                    gamc_error *error);

/* How a step is halved where its error is large. See refine.c. */
typedef struct gamc_refinement {
    int most_halvings; /* 0 where it never is */
    double tolerance;
    gamc_particle spare;
    uint64_t steps, shortened_steps; /* after warm-up */
} gamc_refinement;

/* It is the first member of a kernel's struct. */
struct gamc_hamiltonian {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_target *target;
    const gamc_random *random;
    const char *name;
    size_t n;
    gamc_preconditioner map;
    gamc_reparameterisation reparam;
    gamc_integrator *integrator;
    gamc_refinement refinement;
    uint64_t gradients; /* a running count, of which only differences matter */
    gamc_tuner tuner;
    gamc_point current; /* its log density is NaN before the first step */
    double *velocity;
    double *matrix; /* n * n, where the model's metric is used or the form is dense */

    uint64_t tuning_steps; /* after the last fit */
    bool balances_speeds;  /* see speeds.c */
    double slowest;        /* as gamc_balance_speeds last gave it */
    bool adapting;
    bool seeded;        /* it has a first preconditioner */
    bool raises_target; /* after divergences, as the user set none */
    gamc_fisher_fit fit;
    uint64_t window; /* the number of windows that have ended */
    uint64_t settled_windows;
    gamc_window_tally tally, last_tally;
    /* The log density's changes in this window, with their signs and without. */
    double rise, travel, last_log_density;
    bool has_reached_bulk; /* the log density did not mostly rise in the last window */
    uint64_t draws, divergences, saturations; /* after warm-up */
    uint64_t wall_hits; /* the divergences that only met a point without a density */
    bool met_wall;      /* in the last leapfrog */

    const uint32_t *statistic_flags; /* one for each statistic; the kernel's `create` sets them */
};

extern const char *const gamc_metric_forms[];

#define GAMC_HAMILTONIAN_OPTIONS                                                                   \
    {.name = "metric",                                                                             \
     .type = GAMC_TYPE_CHOICE,                                                                     \
     .default_value = "auto",                                                                      \
     .choices = gamc_metric_forms,                                                                 \
     .help = "the form of the metric (mass matrix); auto chooses by the dimension and the "        \
             "predicted cost"},                                                                    \
    {                                                                                              \
        .name = "target_acceptance", .type = GAMC_TYPE_NUMBER,                                     \
        .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_BELOW, .maximum = 1,                              \
        .help = "the acceptance rate to tune to; by default 0.8, or 0.9 for mams, raised if "      \
                "steps diverge"                                                                    \
    }

/* A kernel that lists these has a triangular map, and halves its steps. */
#define GAMC_REFINING_OPTIONS                                                                      \
    {.name = "reparameterise",                                                                     \
     .type = GAMC_TYPE_BOOLEAN,                                                                    \
     .default_value = "true",                                                                      \
     .help = "whether to learn a sparse reparameterisation that removes funnels and local "        \
             "correlation"},                                                                       \
        {.name = "tolerance",                                                                      \
         .type = GAMC_TYPE_NUMBER,                                                                 \
         .flags = GAMC_OPTION_ABOVE,                                                               \
         .default_value = "3",                                                                     \
         .help = "the error in the energy above which a step is divided in two"},                  \
    {                                                                                              \
        .name = "max_halvings", .type = GAMC_TYPE_INTEGER,                                         \
        .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, .default_value = "10", .maximum = 20, \
        .help = "the most times that a step is halved"                                             \
    }

/* Makes a kernel of `size` bytes, to be destroyed by gamc_delete. */
gamc_status gamc_hamiltonian_create(size_t size, const gamc_host *host, const gamc_value *options,
                                    const gamc_kernel_setup *setup, void **kernel,
                                    gamc_kernel_shape *shape, gamc_error *error);
gamc_status gamc_hamiltonian_end_warmup(void *kernel, gamc_error *error);
gamc_status gamc_hamiltonian_archive(void *kernel, const gamc_archive *archive, gamc_error *error);
void gamc_hamiltonian_facts(const void *kernel, const gamc_fact_sink *sink);
const void *gamc_hamiltonian_extension(const void *kernel, const char *name);

/* Check the arena afterwards. */
gamc_point gamc_point_create(gamc_arena *arena, size_t n);
gamc_particle gamc_particle_create(gamc_arena *arena, size_t n);
void gamc_point_copy(size_t n, const gamc_point *from, gamc_point *to);
void gamc_particle_copy(size_t n, const gamc_particle *from, gamc_particle *to);

/* Puts `particle` at the chain's position, with a fresh momentum. */
gamc_status gamc_hamiltonian_begin_step(gamc_hamiltonian *kernel, const gamc_state *state,
                                        gamc_particle *particle, gamc_error *error);
/* Moves it at its momentum for a time, and finds the force there. The caller sets its energy,
 * which is left infinite where the point has no density. */
gamc_status gamc_drift(gamc_hamiltonian *kernel, double time, gamc_particle *particle,
                       gamc_error *error);
gamc_integrator gamc_leapfrog;

static inline double gamc_potential(const gamc_particle *particle) {
    return -particle->point.log_density - particle->log_determinant;
}

/* An error in the energy that no accurate trajectory has. It is Stan's threshold. */
#define GAMC_DIVERGENT_ERROR 1000.0

static inline bool gamc_diverged(double energy_error) {
    return !(energy_error < GAMC_DIVERGENT_ERROR);
}

/* The most leapfrogs worth taking now. Early in warm-up, many short trajectories teach more than
 * a few long ones. */
uint64_t gamc_hamiltonian_leapfrog_limit(const gamc_hamiltonian *kernel);

typedef struct gamc_trajectory {
    uint64_t steps, shortened_steps;
    uint64_t leapfrogs; /* the gradients that they took */
    int depth;          /* of a tree */
    double energy;      /* at a tree's chosen point */
    double acceptance;
    bool diverged;
    bool irreversible; /* the way back from its last step would take other steps */
    bool saturated;    /* it was cut short by a limit on its length */
} gamc_trajectory;

/* A part of a trajectory whose steps are all halved together, if any is. */
typedef struct gamc_segment {
    double time; /* negative for one back in time */
    uint64_t steps;
    /* In warm-up, the metric's fit is offered the point after each so many steps. Or 0. */
    uint64_t collect_every;
} gamc_segment;

/* Follows the segment, and counts it as one of the trajectory's steps. */
gamc_status gamc_advance(gamc_hamiltonian *kernel, const gamc_segment *segment,
                         gamc_particle *particle, gamc_trajectory *trajectory, gamc_error *error);

/* Moves the chain to kernel->current, which the kernel has set, and adapts. */
void gamc_hamiltonian_end_step(gamc_hamiltonian *kernel, gamc_state *state,
                               const gamc_trajectory *trajectory);

#endif
