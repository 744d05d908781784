#include "host/chain/dispatch/answer_log.h"

#include "host/system/buffer.h"
#include "host/system/disk.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/output.h>

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* A resumed run holds the whole file in memory. This is over four million densities. */
enum { LARGEST_FILE = 1 << 28 };

/* A write outlasts a kill as it is. To outlast a loss of power it needs a sync, of milliseconds. */
static const double least_synced_seconds = 1.0;

typedef struct logged_answer {
    uint64_t checksum;   /* of the rest, and of the row */
    XXH128_hash_t point; /* seeded with the query */
    uint64_t width;
    double row[];
} logged_answer;

static XXH128_hash_t hash_of(const gamc_answer_log *log, gamc_query query, const double *x) {
    return XXH3_128bits_withSeed(x, log->model->shape.dimension * sizeof *x, query);
}

static int by_point(const void *left, const void *right) {
    const logged_answer *a = *(const void *const *)left;
    const logged_answer *b = *(const void *const *)right;
    return XXH128_cmp(&a->point, &b->point);
}

static const gamc_entry_layout layout = {.head_size = sizeof(logged_answer),
                                         .count_offset = offsetof(logged_answer, width),
                                         .least_count = GAMC_ANSWER_VECTOR,
                                         .compare = by_point};

void gamc_answer_log_open(gamc_answer_log *log, const gamc_model *model) {
    *log = (gamc_answer_log){.model = model, .lock = PTHREAD_MUTEX_INITIALIZER};
}

void gamc_answer_log_close_file(gamc_answer_log *log) {
    if (log->is_open) {
        close(log->file);
    }
    log->is_open = false;
}

void gamc_answer_log_close(gamc_answer_log *log) {
    gamc_answer_log_close_file(log);
    free(log->waiting);
    gamc_arena_free(&log->arena);
    *log = (gamc_answer_log){0};
}

double gamc_seconds_in_log(const void *bytes, size_t size) {
    double seconds = 0.0;
    size_t used = 0;
    for (const logged_answer *entry = NULL; (entry = gamc_entry_at(&layout, bytes, size, used));) {
        seconds += fmax(entry->row[GAMC_ANSWER_SECONDS], 0.0);
        used += gamc_entry_size(&layout, entry);
    }
    return seconds;
}

size_t gamc_answer_log_read(gamc_answer_log *log, uint64_t key, const void *bytes, size_t size) {
    const size_t used = gamc_index_entries(&log->earlier, &log->arena, &layout, key, bytes, size);
    double highest = -HUGE_VAL;
    for (size_t i = 0; i < log->earlier.count; i++) {
        const double *row = ((const logged_answer *)log->earlier.entries[i])->row;
        if (row[GAMC_ANSWER_OUTCOME] == GAMC_ANSWERED && row[GAMC_ANSWER_VALUE] > highest) {
            highest = row[GAMC_ANSWER_VALUE];
            log->best = row;
        }
    }
    return used;
}

const double *gamc_answer_log_find(const gamc_answer_log *log, gamc_query query, const double *x) {
    if (log->earlier.count == 0) {
        return NULL;
    }
    const logged_answer wanted = {.point = hash_of(log, query, x)};
    const logged_answer *found = gamc_find_entry(&log->earlier, &layout, &wanted);
    if (!found || found->width != gamc_answer_width(log->model, query)) {
        return NULL;
    }
    const double outcome = found->row[GAMC_ANSWER_OUTCOME];
    return outcome >= GAMC_ANSWERED && outcome <= GAMC_TIMED_OUT ? found->row : NULL;
}

static gamc_status write_waiting(gamc_answer_log *log, gamc_error *error) {
    const size_t size = log->waiting_size;
    if (!log->path || size == 0) {
        return GAMC_OK;
    }
    log->waiting_size = 0;
    if (!log->is_open) {
        log->file = open(log->path, O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE);
        log->is_open = log->file >= 0;
    }
    if (!log->is_open) {
        return gamc_cannot_write(log->path, error);
    }
    double seconds = 0.0;
    for (size_t at = 0; at < size;) {
        logged_answer *entry = (void *)(log->waiting + at);
        gamc_seal_entry(&layout, log->key, entry);
        seconds += entry->row[GAMC_ANSWER_SECONDS];
        at += gamc_entry_size(&layout, entry);
    }
    GAMC_TRY(gamc_write_at(log->file, log->path, log->file_size, size, log->waiting, error));
    log->file_size += size;
    if (seconds >= least_synced_seconds) {
        fdatasync(log->file);
    }
    return GAMC_OK;
}

gamc_status gamc_answer_log_write_to(gamc_answer_log *log, const char *path, uint64_t key,
                                     gamc_error *error) {
    log->path = path;
    log->key = key;
    return write_waiting(log, error);
}

static gamc_status add_entry(gamc_answer_log *log, gamc_query query, const double *x,
                             const double *row, gamc_error *error) {
    const size_t width = gamc_answer_width(log->model, query);
    const size_t needed = log->waiting_size + sizeof(logged_answer) + width * sizeof(double);
    log->has_new_entries = true;
    if (log->file_size + needed > LARGEST_FILE) {
        return GAMC_OK;
    }
    GAMC_TRY(gamc_grow_buffer(&log->waiting, &log->capacity, needed, error));
    logged_answer *entry = (void *)(log->waiting + log->waiting_size);
    entry->point = hash_of(log, query, x);
    entry->width = width;
    gamc_copy(width, row, entry->row);
    log->waiting_size = needed;
    return GAMC_OK;
}

gamc_status gamc_answer_log_add(gamc_answer_log *log, gamc_query query, uint32_t count,
                                const double *points, const double *rows, bool with_failures,
                                gamc_error *error) {
    const size_t width = gamc_answer_width(log->model, query);
    gamc_status status = GAMC_OK;
    pthread_mutex_lock(&log->lock);
    for (size_t k = 0; status == GAMC_OK && k < count; k++) {
        const double *row = rows + k * width;
        if (with_failures || !gamc_is_failure(row)) {
            status = add_entry(log, query, points + k * log->model->shape.dimension, row, error);
        }
    }
    if (status == GAMC_OK) {
        status = write_waiting(log, error);
    }
    pthread_mutex_unlock(&log->lock);
    return status;
}

/* A file that cannot be removed is overwritten from its start. */
void gamc_answer_log_forget(gamc_answer_log *log) {
    if (log->path && log->has_new_entries && log->file_size > 0) {
        gamc_answer_log_close_file(log);
        unlink(log->path);
        log->file_size = 0;
        log->earlier = (gamc_entry_index){0};
        log->best = NULL;
        gamc_arena_free(&log->arena);
    }
}
