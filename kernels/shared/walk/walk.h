/* What the adaptive random walks share: a proposal x + h S^(1/2) z, and the ways in which it
 * first learns the target's scales, from another kernel or by scouting.
 *
 * A kernel's struct begins with a gamc_walk, so that it can use gamc_delete, and the
 * `end_warmup` and `extension` given here. */
#ifndef GAMC_SHARED_WALK_H
#define GAMC_SHARED_WALK_H

#include "shared/walk/running.h"

#include <gamc/sdk/kernel.h>
#include <gamc/sdk/tuning.h>

typedef struct gamc_walk {
    gamc_arena arena;
    const gamc_target *target;
    const gamc_random *random;
    size_t n;

    gamc_covariance covariance; /* S */
    gamc_tuner tuner;           /* h */
    double *scales;             /* roughly, each coordinate's sd given the others */
    bool warming, adapt_always;
    bool seeded; /* another kernel has given a covariance */

    bool scouting;
    uint64_t scout_steps;
    gamc_tuner *scouts; /* one for each coordinate */

    /* Free for a step to use: n numbers each, and n * n. */
    double *noise, *proposal, *second_noise, *scratch;
} gamc_walk;

/* The options that gamc_walk_create reads. */
#define GAMC_WALK_OPTIONS                                                                          \
    {.name = "adapt",                                                                              \
     .type = GAMC_TYPE_CHOICE,                                                                     \
     .default_value = "warmup",                                                                    \
     .choices = gamc_walk_adapt_choices,                                                           \
     .help = "when the proposal adapts; with always, the draws are right only asymptotically"},    \
    {                                                                                              \
        .name = "target_acceptance", .type = GAMC_TYPE_NUMBER,                                     \
        .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_BELOW, .maximum = 1,                              \
        .help = "the acceptance to tune to; by default 0.234 + 0.206 / n in n dimensions"          \
    }
extern const char *const gamc_walk_adapt_choices[];

/* Makes a zeroed kernel of `size` bytes, and sets up the walk at its start. */
gamc_status gamc_walk_create(size_t size, const gamc_value *options, const gamc_kernel_setup *setup,
                             void **kernel, gamc_kernel_shape *shape, gamc_error *error);

/* Warm-up begins with moves of one coordinate at a time, which find scales however unequal. While
 * this is true, a kernel's step is gamc_walk_scout. */
bool gamc_walk_scouting(gamc_walk *walk, const gamc_state *state);
gamc_status gamc_walk_scout(gamc_walk *walk, gamc_state *state, gamc_error *error);

static inline bool gamc_walk_adapting(const gamc_walk *walk) {
    return walk->warming || walk->adapt_always;
}

/* proposal = x + length h S^(1/2) noise */
void gamc_walk_propose(gamc_walk *walk, const double *x, double length, const double *noise);
/* Evaluates a symmetric proposal, and accepts or rejects it. */
gamc_status gamc_walk_decide(gamc_walk *walk, gamc_state *state, gamc_error *error);
/* Adds the chain's position to the covariance. */
void gamc_walk_learn(gamc_walk *walk, const gamc_state *state);
/* Makes the covariance diagonal, with the squares of `scales`. */
void gamc_walk_use_scales(gamc_walk *walk);

gamc_status gamc_walk_end_warmup(void *kernel, gamc_error *error);
/* Archive, facts, and taking a covariance. */
const void *gamc_walk_extension(const void *kernel, const char *name);

#endif
