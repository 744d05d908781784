#include "host/storage/store.h"

#include "host/system/disk.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/output.h>

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

enum { BLOCK_ROWS = GAMC_BLOCK_ROWS, DEFAULT_BUDGET = 8 << 20, GROWTH = 7 };

static size_t rows_in_block(size_t first, size_t count) {
    const size_t room = BLOCK_ROWS - first % BLOCK_ROWS;
    return count < room ? count : room;
}

static size_t block_bytes(const gamc_store *store) {
    return BLOCK_ROWS * store->columns * sizeof(double);
}

static const char *file_name(const gamc_store *store) {
    return store->path ? store->path : store->scratch_name;
}

void gamc_store_close(gamc_store *store) {
    if (store->scratch_name) {
        close(store->scratch);
    }
    gamc_arena_free(&store->arena);
    *store = (gamc_store){.columns = store->columns,
                          .budget = store->budget,
                          .path = store->path,
                          .scratch_folder = store->scratch_folder};
}

/* /tmp is often held in memory, and /var/tmp is not. */
static bool open_scratch(gamc_store *store) {
    const char *const folders[] = {store->scratch_folder, getenv("TMPDIR"), "/var/tmp", "/tmp"};
    for (size_t i = 0; !store->scratch_name && i < sizeof folders / sizeof *folders; i++) {
        if (folders[i] && *folders[i]) {
            char *name = (char *)gamc_print_text(&store->arena, "%s/gamc-draws-XXXXXX", folders[i]);
            store->scratch = *name ? mkostemp(name, O_CLOEXEC) : -1;
            if (store->scratch >= 0) {
                unlink(name);
                store->scratch_name = name;
            }
        }
    }
    return store->scratch_name != NULL;
}

static gamc_status write_blocks(gamc_store *store, int file, size_t end, gamc_error *error) {
    const size_t size = block_bytes(store);
    for (; store->filed < end; store->filed++) {
        const double *block =
            store->filed < store->kept ? store->blocks[store->filed] : store->tail;
        GAMC_TRY(gamc_write_at(file, file_name(store), store->filed * size, size, block, error));
        store->checksum = XXH3_64bits_withSeed(block, size, store->checksum);
    }
    return GAMC_OK;
}

/* A named file is open only while it is used, as there may be more chains than descriptors. */
gamc_status gamc_store_flush(gamc_store *store, bool sync, gamc_error *error) {
    const size_t end = store->count / BLOCK_ROWS;
    if (!store->path) {
        return write_blocks(store, store->scratch, end, error);
    }
    if (end == 0) {
        return GAMC_OK;
    }
    const int file = open(store->path, O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    if (file < 0) {
        return gamc_cannot_write(store->path, error);
    }
    return gamc_close_written(file, store->path, sync, write_blocks(store, file, end, error),
                              error);
}

/* How many more whole blocks the budget has room for. */
static size_t blocks_left(const gamc_store *store) {
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every draw has the column lp__. */
    const size_t most = (store->budget ? store->budget : DEFAULT_BUDGET) / block_bytes(store);
    return most > store->kept ? most - store->kept : 0;
}

/* Memory comes in ever larger pieces, which cost fewer page faults. */
static gamc_status need_tail(gamc_store *store, gamc_error *error) {
    const size_t size = BLOCK_ROWS * store->columns;
    if (!store->tail && store->spare_count == 0) {
        const size_t wanted = GROWTH * store->kept;
        const size_t count = 1 + (wanted < blocks_left(store) ? wanted : blocks_left(store));
        store->spare = gamc_doubles(&store->arena, count * size);
        GAMC_TRY(gamc_arena_check(&store->arena, error));
        store->spare_count = count;
    }
    if (!store->tail) {
        store->tail = store->spare;
        store->spare += size;
        store->spare_count--;
    }
    return GAMC_OK;
}

static gamc_status keep_tail(gamc_store *store, gamc_error *error) {
    double **blocks = gamc_grow(&store->arena, store->blocks, store->kept, sizeof *blocks);
    if (!blocks) {
        return gamc_out_of_memory(error);
    }
    blocks[store->kept++] = store->tail;
    store->blocks = blocks;
    store->tail = NULL;
    return GAMC_OK;
}

gamc_status gamc_store_append(gamc_store *store, size_t count, const double *draws,
                              gamc_error *error) {
    while (count > 0) {
        GAMC_TRY(need_tail(store, error));
        const size_t rows = rows_in_block(store->count, count);
        double *block = store->tail + store->count % BLOCK_ROWS;
        for (size_t column = 0; column < store->columns; column++) {
            for (size_t row = 0; row < rows; row++) {
                block[column * BLOCK_ROWS + row] = draws[row * store->columns + column];
            }
        }
        draws += rows * store->columns;
        store->count += rows;
        count -= rows;
        if (store->count % BLOCK_ROWS == 0) {
            /* Where no file can be made, memory is better than no run. */
            const bool kept = blocks_left(store) > 0 || !(store->path || open_scratch(store));
            GAMC_TRY(kept ? keep_tail(store, error) : gamc_store_flush(store, false, error));
        }
    }
    return GAMC_OK;
}

/* `file` is opened when it is first needed. */
static gamc_status read_values(const gamc_store *store, int *file, size_t column, size_t first,
                               size_t count, double *values, gamc_error *error) {
    while (count > 0) {
        const size_t rows = rows_in_block(first, count);
        const size_t index = first / BLOCK_ROWS;
        const size_t place = column * BLOCK_ROWS + first % BLOCK_ROWS;
        if (index < store->kept || index == store->count / BLOCK_ROWS) {
            gamc_copy(rows, (index < store->kept ? store->blocks[index] : store->tail) + place,
                      values);
        } else if (*file < 0 && (*file = open(store->path, O_RDONLY | O_CLOEXEC)) < 0) {
            return gamc_cannot_read(store->path, error);
        } else {
            const gamc_status status = gamc_read_at(
                *file, file_name(store), index * block_bytes(store) + place * sizeof *values,
                rows * sizeof *values, values, error);
            GAMC_TRY(status == GAMC_DAMAGED
                         ? GAMC_FAIL(error, "%s was cut short while in use", file_name(store))
                         : status);
        }
        values += rows;
        first += rows;
        count -= rows;
    }
    return GAMC_OK;
}

void gamc_store_detach(gamc_store *store) {
    if (store->path && !store->scratch_name && store->kept < store->count / BLOCK_ROWS) {
        store->scratch = open(store->path, O_RDONLY | O_CLOEXEC);
        store->scratch_name = store->scratch >= 0 ? store->path : NULL;
    }
}

static int reading_file(const gamc_store *store) {
    return store->scratch_name ? store->scratch : -1;
}

static gamc_status end_reading(const gamc_store *store, int file, gamc_status status) {
    if (file != reading_file(store)) {
        close(file);
    }
    return status;
}

gamc_status gamc_store_read(const gamc_store *store, size_t column, size_t first, size_t count,
                            double *values, gamc_error *error) {
    int file = reading_file(store);
    const gamc_status status = read_values(store, &file, column, first, count, values, error);
    return end_reading(store, file, status);
}

gamc_status gamc_store_read_rows(const gamc_store *store, size_t first, size_t count, double *draws,
                                 gamc_error *error) {
    int file = reading_file(store);
    gamc_status status = GAMC_OK;
    double values[BLOCK_ROWS] = {0};
    for (size_t done = 0, rows = 0; status == GAMC_OK && done < count; done += rows) {
        rows = rows_in_block(first + done, count - done);
        for (size_t column = 0; status == GAMC_OK && column < store->columns; column++) {
            status = read_values(store, &file, column, first + done, rows, values, error);
            for (size_t row = 0; status == GAMC_OK && row < rows; row++) {
                draws[(done + row) * store->columns + column] = values[row];
            }
        }
    }
    return end_reading(store, file, status);
}

double *gamc_store_tail(gamc_store *store, size_t column, size_t *count) {
    *count = store->count % BLOCK_ROWS;
    return *count > 0 ? store->tail + column * BLOCK_ROWS : NULL;
}

static gamc_status load_blocks(gamc_store *store, int file, size_t end, gamc_error *error) {
    const size_t size = block_bytes(store);
    for (; store->filed < end; store->filed++) {
        GAMC_TRY(need_tail(store, error));
        GAMC_TRY(gamc_read_at(file, store->path, store->filed * size, size, store->tail, error));
        store->checksum = XXH3_64bits_withSeed(store->tail, size, store->checksum);
        if (blocks_left(store) > 0) {
            GAMC_TRY(keep_tail(store, error));
        }
    }
    return GAMC_OK;
}

gamc_status gamc_store_load(gamc_store *store, size_t count, uint64_t checksum, gamc_error *error) {
    gamc_status status = GAMC_OK;
    if (count >= BLOCK_ROWS) {
        const int file = store->path ? open(store->path, O_RDONLY | O_CLOEXEC) : -1;
        if (file < 0) {
            return !store->path || errno == ENOENT ? GAMC_DAMAGED
                                                   : gamc_cannot_read(store->path, error);
        }
        status = load_blocks(store, file, count / BLOCK_ROWS, error);
        close(file);
    }
    if (status != GAMC_OK || store->checksum != checksum) {
        gamc_store_close(store);
        return status == GAMC_OK ? GAMC_DAMAGED : status;
    }
    store->count = count;
    return need_tail(store, error);
}
