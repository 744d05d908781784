#include "run/store.h"

#include <gamc/sdk/dense.h>

/* Not a power of two, so that the columns of one row fall into different cache sets. */
enum { BLOCK_ROWS = 504 };

static size_t rows_in_block(size_t first, size_t count) {
    const size_t room = BLOCK_ROWS - first % BLOCK_ROWS;
    return count < room ? count : room;
}

static bool add_block(gamc_store *store) {
    const size_t index = store->count / BLOCK_ROWS;
    double **blocks = gamc_grow(&store->arena, store->blocks, index, sizeof *blocks);
    if (blocks) {
        store->blocks = blocks;
        blocks[index] = gamc_doubles(&store->arena, BLOCK_ROWS * store->columns);
    }
    return !store->arena.failed;
}

gamc_status gamc_store_append(gamc_store *store, size_t count, const double *draws,
                              gamc_error *error) {
    while (count > 0) {
        if (store->count % BLOCK_ROWS == 0 && !add_block(store)) {
            return GAMC_FAIL(error, "out of memory for the draws. Lower run.draws, and raise "
                                    "run.thin to keep the run as long.");
        }
        const size_t rows = rows_in_block(store->count, count);
        double *block = store->blocks[store->count / BLOCK_ROWS] + store->count % BLOCK_ROWS;
        for (size_t column = 0; column < store->columns; column++) {
            for (size_t row = 0; row < rows; row++) {
                block[column * BLOCK_ROWS + row] = draws[row * store->columns + column];
            }
        }
        draws += rows * store->columns;
        store->count += rows;
        count -= rows;
    }
    return GAMC_OK;
}

void gamc_store_read(const gamc_store *store, size_t column, size_t first, size_t count,
                     double *values) {
    while (count > 0) {
        const size_t rows = rows_in_block(first, count);
        const double *block = store->blocks[first / BLOCK_ROWS];
        gamc_copy(rows, block + column * BLOCK_ROWS + first % BLOCK_ROWS, values);
        values += rows;
        first += rows;
        count -= rows;
    }
}
