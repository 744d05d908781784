/* A kernel that another kernel drives, on the parent's thread. */
#ifndef GAMC_SDK_CHILD_H
#define GAMC_SDK_CHILD_H

#include <gamc/ext/adaptation.h>
#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/ext/statistics.h>
#include <gamc/kernel.h>
#include <gamc/sdk/arena.h>

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All zero is a child not yet created. The parent reads the members, and writes none. */
typedef struct gamc_child {
    const gamc_value *options; /* options->plugin->name is the kernel's name */
    const gamc_kernel_api *api;
    void *kernel;
    gamc_kernel_shape shape;
    double *statistics; /* those of its last step */
    bool warmed_up;     /* whether it has said so */
} gamc_child;

/* `options` is the value of a GAMC_TYPE_KERNEL option. The arena is the parent's. */
gamc_status gamc_child_create(gamc_child *child, gamc_arena *arena, const gamc_host *host,
                              const gamc_value *options, const gamc_kernel_setup *setup,
                              gamc_error *error);
/* Call it also where creation failed or never came. */
void gamc_child_destroy(gamc_child *child);

/* Updates the state's position, log density and acceptance. The child's statistics and
 * `warmed_up` stay with the child, for the parent to pass on as it sees fit. */
gamc_status gamc_child_step(gamc_child *child, gamc_state *state, gamc_error *error);
gamc_status gamc_child_end_warmup(gamc_child *child, gamc_error *error);

const void *gamc_child_extension(const gamc_child *child, const char *name);
/* Lists the child's state as a group with its option's name. Fails where the child has no archive.
 * A parent should then not offer one itself. */
gamc_status gamc_child_archive(gamc_child *child, const gamc_archive *archive, gamc_error *error);
/* The next two ask the child's extensions. One that offers none is taken at its names, as in
 * release 1.0: the columns "divergent__" and "energy__", and the option `adapt: always`. */
uint32_t gamc_child_statistic_flags(const gamc_child *child, uint32_t index);
bool gamc_child_adapts_after_warmup(const gamc_child *child);
/* Whether its last step diverged, by its statistics. */
bool gamc_child_diverged(const gamc_child *child);
/* Passes on the child's facts as "seat.name". */
void gamc_child_facts(const gamc_child *child, const char *seat, const gamc_fact_sink *sink);

#ifdef __cplusplus
}
#endif

#endif
