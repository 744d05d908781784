/* A kernel: one Markov transition, and its adaptation. Each chain has its own instance, which
 * one thread uses at a time. The order of calls is
 *
 *     create, step (warm-up) ..., end_warmup, step (sampling) ..., destroy
 *
 * A kernel may drive child kernels in the same way. Its parent may then move the chain between
 * two steps, so whatever a kernel keeps about the current point is valid only while the state's
 * position and log density are those that it last saw. */
#ifndef GAMC_KERNEL_H
#define GAMC_KERNEL_H

#include <gamc/host.h>
#include <gamc/plugin.h>
#include <gamc/random.h>
#include <gamc/status.h>
#include <gamc/target.h>
#include <gamc/value.h>

#include <stdint.h>

/* What the pointers lead to outlives the kernel. The struct itself lasts for the call. */
typedef struct gamc_kernel_setup {
    const gamc_target *target;
    const gamc_random *random;
} gamc_kernel_setup;

/* Zeroed by the caller and filled by `create`, alike for every chain. */
typedef struct gamc_kernel_shape {
    /* The steps of warm-up and the draws that suit this kernel, where the pipeline gives none.
     * Zero leaves the choice to the host. */
    uint64_t warmup;
    uint64_t draws;
    /* The kernel's own columns in each draw, such as "stepsize__". They last until `destroy`. */
    uint32_t statistic_count;
    const char *const *statistic_names;
} gamc_kernel_shape;

typedef struct gamc_state {
    /* Read and updated by the kernel. The log density is finite, and is that of the position. */
    double *position;
    double log_density;

    /* Set by the host. A parent passes them on as they are, so a child may see gaps. The run's
     * length is not among them, so that a longer run begins with the same draws. */
    uint64_t iteration; /* from 0, warm-up included */
    uint64_t warmup;    /* this is a warm-up step while iteration < warmup */

    /* Written by the kernel in every step. */
    double acceptance;  /* the probability with which the step was accepted */
    double *statistics; /* room for statistic_count values */

    /* A kernel may set this to 1 once more warm-up would not help. The host then ends warm-up,
     * unless the pipeline fixes its length. */
    uint32_t warmed_up;
} gamc_state;

/* `end_warmup` and `extension` may be NULL. */
typedef struct gamc_kernel_api {
    /* [any thread] Evaluates nothing and uses no random numbers: `check` calls it too. */
    gamc_status (*create)(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error);
    void (*destroy)(void *kernel);
    /* Allocates nothing. A rejected proposal is an ordinary step, which ends in GAMC_OK. */
    gamc_status (*step)(void *kernel, gamc_state *state, gamc_error *error);
    /* Called once, also after a warm-up of no steps. Adaptation stops here. */
    gamc_status (*end_warmup)(void *kernel, gamc_error *error);
    /* [after `create`] An instance's answer never changes. */
    const void *(*extension)(const void *kernel, const char *name);
} gamc_kernel_api;

#endif
