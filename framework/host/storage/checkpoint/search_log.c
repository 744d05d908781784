#include "host/storage/checkpoint/search_log.h"

#include "host/storage/checkpoint/files.h"
#include "host/system/buffer.h"
#include "host/system/disk.h"
#include "host/system/machine.h"

#include <gamc/sdk/output.h>

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct logged_task {
    uint64_t checksum; /* of the rest, and of the result */
    uint64_t place;    /* the round, then the index, in 32 bits each */
    uint64_t size;
    gamc_task_effort effort;
    double result[];
} logged_task;

static uint64_t place_of(const gamc_search_round *round, uint32_t index) {
    return (uint64_t)round->number << 32U | index;
}

static int by_place(const void *left, const void *right) {
    const logged_task *a = *(const void *const *)left;
    const logged_task *b = *(const void *const *)right;
    return (a->place > b->place) - (a->place < b->place);
}

static const gamc_entry_layout layout = {.head_size = sizeof(logged_task),
                                         .count_offset = offsetof(logged_task, size),
                                         .compare = by_place};

gamc_status gamc_search_log_open(gamc_search_log *log, const char *path,
                                 const gamc_checkpointer *checkpointer, uint64_t seed,
                                 gamc_error *error) {
    *log = (gamc_search_log){.path = path,
                             .key = gamc_key_of(&checkpointer->identity, seed),
                             .seconds = checkpointer->seconds,
                             .opened = gamc_wall_seconds(),
                             .lock = PTHREAD_MUTEX_INITIALIZER};
    log->due = log->opened + log->seconds;
    void *bytes = NULL;
    size_t size = 0;
    const gamc_status status = gamc_load_file(&log->arena, path, &bytes, &size, error);
    if (status == GAMC_DAMAGED) {
        return GAMC_OK;
    }
    GAMC_TRY(status);
    log->file_size = gamc_index_entries(&log->earlier, &log->arena, &layout, log->key, bytes, size);
    return gamc_arena_check(&log->arena, error);
}

void gamc_search_log_close(gamc_search_log *log) {
    free(log->waiting);
    gamc_arena_free(&log->arena);
}

bool gamc_search_log_recall(const gamc_search_log *log, const gamc_search_round *round,
                            uint32_t index) {
    const logged_task wanted = {.place = place_of(round, index)};
    const logged_task *found = gamc_find_entry(&log->earlier, &layout, &wanted);
    if (!found || found->size != round->size) {
        return false;
    }
    round->efforts[index] = found->effort;
    memcpy(round->results + index * round->size, found->result, round->size * sizeof(double));
    return true;
}

static gamc_status write_waiting(gamc_search_log *log, gamc_error *error) {
    if (log->waiting_size == 0) {
        return GAMC_OK;
    }
    const int file = open(log->path, O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    if (file < 0) {
        return gamc_cannot_write(log->path, error);
    }
    const gamc_status status =
        gamc_write_at(file, log->path, log->file_size, log->waiting_size, log->waiting, error);
    GAMC_TRY(gamc_close_written(file, log->path, true, status, error));
    log->file_size += log->waiting_size;
    log->waiting_size = 0;
    log->due = gamc_wall_seconds() + log->seconds;
    return GAMC_OK;
}

static gamc_status add_entry(gamc_search_log *log, const gamc_search_round *round, uint32_t index,
                             gamc_error *error) {
    const size_t needed = log->waiting_size + sizeof(logged_task) + round->size * sizeof(double);
    GAMC_TRY(gamc_grow_buffer(&log->waiting, &log->capacity, needed, error));
    logged_task *task = (void *)(log->waiting + log->waiting_size);
    task->place = place_of(round, index);
    task->size = round->size;
    task->effort = round->efforts[index];
    memcpy(task->result, round->results + index * round->size, round->size * sizeof(double));
    gamc_seal_entry(&layout, log->key, task);
    log->waiting_size = needed;
    return gamc_wall_seconds() >= log->due ? write_waiting(log, error) : GAMC_OK;
}

gamc_status gamc_search_log_add(gamc_search_log *log, const gamc_search_round *round,
                                uint32_t index, gamc_error *error) {
    if (!log->path) {
        return GAMC_OK;
    }
    pthread_mutex_lock(&log->lock);
    const gamc_status status = add_entry(log, round, index, error);
    pthread_mutex_unlock(&log->lock);
    return status;
}

gamc_status gamc_search_log_finish(gamc_search_log *log, bool interrupted, gamc_error *error) {
    const bool is_brief = gamc_wall_seconds() - log->opened < GAMC_BRIEF_SECONDS;
    return interrupted || !is_brief ? write_waiting(log, error) : GAMC_OK;
}
