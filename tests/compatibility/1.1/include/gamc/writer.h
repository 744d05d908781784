/* A writer: stores or presents a run. The order of calls is
 *
 *     create, files, then for each chain (begin_chain, write ..., end_chain), finish, destroy
 *
 * Calls for different chains may overlap, on different threads. A run that fails or is only
 * checked goes straight to `destroy`. */
#ifndef GAMC_WRITER_H
#define GAMC_WRITER_H

#include <gamc/host.h>
#include <gamc/plugin.h>
#include <gamc/results.h>
#include <gamc/run.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdint.h>

typedef struct gamc_file_list {
    void *context;
    void (*add)(void *context, const char *path); /* copies the path */
} gamc_file_list;

/* Only `create` is required. */
typedef struct gamc_writer_api {
    /* [main thread] Changes nothing on disk: the plan may yet be refused. */
    gamc_status (*create)(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **writer, gamc_error *error);
    /* [main thread] */
    void (*destroy)(void *writer);

    /* [main thread] Names each file that this writer will make, and each leftover of an earlier
     * run that would be mistaken for part of this one. Where any exists, the host stops, or with
     * --force removes it. The host also makes the folders. */
    gamc_status (*files)(void *writer, const gamc_file_list *list, gamc_error *error);

    /* [the chain's thread, after its warm-up of `warmup` steps] `chain` counts from 0. */
    gamc_status (*begin_chain)(void *writer, uint32_t chain, uint64_t warmup, gamc_error *error);
    /* [the chain's thread] The next `count` draws, each of run->column_count values. */
    gamc_status (*write)(void *writer, uint32_t chain, uint64_t count, const double *draws,
                         gamc_error *error);
    /* [the chain's thread] */
    gamc_status (*end_chain)(void *writer, uint32_t chain, const gamc_chain_result *result,
                             gamc_error *error);

    /* [main thread] */
    gamc_status (*finish)(void *writer, const gamc_results *results, gamc_error *error);

    /* [any thread] */
    const void *(*extension)(const void *writer, const char *name);
} gamc_writer_api;

#endif
