/* The results of a search's finished tasks. A resumed run goes through the search again, and takes
 * those from here. docs/reference/checkpoint-format.md has the bytes. */
#ifndef GAMC_SEARCH_LOG_H
#define GAMC_SEARCH_LOG_H

#include "host/chain/search.h"
#include "host/storage/checkpoint/checkpointer.h"
#include "host/system/log_entries.h"

#include <pthread.h>

/* All zero keeps and recalls nothing. It cannot be copied. */
typedef struct gamc_search_log {
    gamc_arena arena;
    const char *path;
    uint64_t key;             /* of the run's identity, with which each checksum is seeded */
    double seconds;           /* between two writes */
    double opened;            /* by the wall clock */
    gamc_entry_index earlier; /* by round and index */

    pthread_mutex_t lock; /* for the rest */
    unsigned char *waiting;
    size_t waiting_size, capacity;
    uint64_t file_size;
    double due;
} gamc_search_log;

/* Reads what the file has for this run, if anything. It is closed whatever the outcome. */
gamc_status gamc_search_log_open(gamc_search_log *log, const char *path,
                                 const gamc_checkpointer *checkpointer, uint64_t seed,
                                 gamc_error *error);
void gamc_search_log_close(gamc_search_log *log);

/* [any thread] Fills in the task's result and effort, if an earlier run finished it. */
bool gamc_search_log_recall(const gamc_search_log *log, const gamc_search_round *round,
                            uint32_t index);
/* [any thread] Keeps a finished task, and writes what waits if a checkpoint is due. */
gamc_status gamc_search_log_add(gamc_search_log *log, const gamc_search_round *round,
                                uint32_t index, gamc_error *error);
/* Writes what waits, unless the search ran to its end and could be done again in a moment. */
gamc_status gamc_search_log_finish(gamc_search_log *log, bool interrupted, gamc_error *error);

#endif
