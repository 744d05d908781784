/* Kernel extension: one search of the posterior for the whole run, before any chain takes a step.
 *
 * The host asks one chain's kernel to search, and hands what it found to every chain's. A kernel
 * that has another for a parent, or an older host, may never be asked, and must work all the same.
 */
#ifndef GAMC_EXT_SEARCH_H
#define GAMC_EXT_SEARCH_H

#include <gamc/random.h>
#include <gamc/status.h>
#include <gamc/target.h>

#include <stdint.h>

/* What one task may use, for as long as it runs. */
typedef struct gamc_task_tools {
    void *context;
    const gamc_target *target;
    /* Keyed by the seed, the round and the task's index. */
    const gamc_random *random;
    /* A point with a density, found as a chain's start is. A task that creates a kernel on `target`
     * calls this afterwards, as it also sets the scale of any finite differences. */
    gamc_status (*find_start)(void *context, double *x, double *log_density, gamc_error *error);
    /* What the task's calls to `target` have cost so far, in densities (ext/costs.h). */
    double (*cost)(void *context);
} gamc_task_tools;

/* [any thread, any rank] Fills `result`, which arrives zeroed, and changes nothing else. The result
 * depends on the arguments alone. It may allocate. */
typedef gamc_status gamc_search_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                                     double *result, gamc_error *error);

typedef struct gamc_search_host {
    void *context;
    /* One round. Task k's result is the `size` numbers from results[k * size]. The host spreads the
     * tasks over its threads and ranks, and on a resume supplies those that had finished. */
    gamc_status (*run_tasks)(void *context, gamc_search_task *task, const void *job, uint32_t count,
                             uint64_t size, double *results, gamc_error *error);
    /* For a direction from x in which the density never falls. It fails with a message that names
     * the reported values which nothing constrains, and is OK where there are none. */
    gamc_status (*refuse_direction)(void *context, const double *x, const double *direction,
                                    gamc_error *error);
    /* In densities, by finite differences where the model has none; infinite if the run forbids
     * those. */
    double gradient_cost;
    uint32_t has_own_starts; /* 1 if the model says where to start, and 0 if that is a guess */
    /* The model's (ext/rivals.h), one point after another. */
    uint32_t rival_flags;
    uint32_t rival_count;
    const double *rivals;
    /* 1 where only `modes` will be asked of the findings, so nothing need be fitted. */
    uint32_t wants_modes_only;
} gamc_search_host;

typedef struct gamc_mode {
    double weight; /* its share of the posterior, as far as the search could tell */
    /* Laplace's approximation: a normal about the highest point. */
    double log_density, log_mass;
    const double *peak;
    const double *factor; /* of the covariance: lower triangular, stored column by column */
    uint32_t is_maximum;  /* 0 where the climb ended while the density still rose */
} gamc_mode;

/* The heaviest first. */
typedef struct gamc_modes {
    uint64_t count;
    const gamc_mode *items;
    uint32_t is_complete; /* 0 where the search was still meeting new modes, or left some out */
} gamc_modes;

/* A kernel that moves between several modes gives the weight of mode k, from 1, as a fact with an
 * error, whose name is this with the number after it. */
#define GAMC_MODE_WEIGHT_FACT "mode_weight."

#define GAMC_KERNEL_SEARCH "gamc.kernel.search/1"

/* All come before the kernel's first step, and all but `adopt` on the main thread. */
typedef struct gamc_kernel_search {
    /* Every rank runs it alike, and so does each task of a job array, so it takes its random
     * numbers and densities from tasks alone. It leaves the kernel as it was. It stores `findings`
     * as soon as they exist, and the caller destroys them, also after a failure. */
    gamc_status (*search)(const void *kernel, const gamc_search_host *host, void **findings,
                          gamc_error *error);
    void (*destroy_findings)(void *findings);
    /* They last as long as the findings. */
    gamc_modes (*modes)(const void *findings);
    /* [any thread] Copies what the kernel needs. Its archive then holds that too. */
    gamc_status (*adopt)(void *kernel, const void *findings, gamc_error *error);
} gamc_kernel_search;

#endif
