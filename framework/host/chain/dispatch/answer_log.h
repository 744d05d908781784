/* The answers of an expensive model, each written as it comes. A resumed run asks for the same
 * points again, and takes their answers from here. docs/reference/checkpoint-format.md has the
 * bytes. */
#ifndef GAMC_ANSWER_LOG_H
#define GAMC_ANSWER_LOG_H

#include "host/chain/dispatch/query.h"
#include "host/system/log_entries.h"

#include <pthread.h>

/* It cannot be copied. */
typedef struct gamc_answer_log {
    gamc_arena arena;
    const gamc_model *model;
    gamc_entry_index earlier; /* by the hashes of their points */
    const double *best;       /* the row of the highest density among those, or NULL */

    pthread_mutex_t lock; /* for the rest */
    const char *path;     /* without one, the entries wait */
    uint64_t key;         /* of the run, with which each checksum is seeded */
    unsigned char *waiting;
    size_t waiting_size, capacity;
    bool is_open, has_new_entries;
    int file;
    size_t file_size;
} gamc_answer_log;

/* It touches no file. A zeroed log may be closed. */
void gamc_answer_log_open(gamc_answer_log *log, const gamc_model *model);
void gamc_answer_log_close(gamc_answer_log *log);

/* Takes in a file's entries, up to the first that is damaged or has another key. `bytes` must
 * outlast the log. Gives their size. Check the arena afterwards. */
size_t gamc_answer_log_read(gamc_answer_log *log, uint64_t key, const void *bytes, size_t size);
/* The time that a file's entries took, whatever their key. */
double gamc_seconds_in_log(const void *bytes, size_t size);
/* From now on entries go to this file, after its first `file_size` bytes. The first makes it. */
gamc_status gamc_answer_log_write_to(gamc_answer_log *log, const char *path, uint64_t key,
                                     gamc_error *error);

/* [any thread] The row of an earlier run, or NULL. */
const double *gamc_answer_log_find(const gamc_answer_log *log, gamc_query query, const double *x);
/* [any thread] Adds the rows that have an answer, or with `with_failures` any outcome. */
gamc_status gamc_answer_log_add(gamc_answer_log *log, gamc_query query, uint32_t count,
                                const double *points, const double *rows, bool with_failures,
                                gamc_error *error);

/* Empties a chain's log after its checkpoint. It does nothing until the chain has had a new answer,
 * since until then a resumed chain may still need the logged ones. */
void gamc_answer_log_forget(gamc_answer_log *log);
/* Closes the file until the next entry. */
void gamc_answer_log_close_file(gamc_answer_log *log);

#endif
