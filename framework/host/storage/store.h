/* One chain's draws, in blocks that are stored column by column. The first blocks stay in memory,
 * up to a budget. The rest are read from a file, which holds whole blocks and only ever grows. */
#ifndef GAMC_STORE_H
#define GAMC_STORE_H

#include "host/system/status.h"

#include <gamc/sdk/arena.h>

/* Not a power of two, so that the columns of one row fall into different cache sets. */
enum { GAMC_BLOCK_ROWS = 504 };

/* All zero but for `columns` is an empty store. */
typedef struct gamc_store {
    gamc_arena arena;
    size_t columns;
    /* These may be set before the first draw. */
    size_t budget;              /* bytes; 0 for the default */
    const char *path;           /* NULL for a file without a name, which ends with the store */
    const char *scratch_folder; /* for such a file; NULL for TMPDIR */

    size_t count;
    double **blocks;
    size_t kept;   /* whole blocks in memory */
    double *tail;  /* the block that is being filled */
    double *spare; /* room for the next `spare_count` blocks */
    size_t spare_count;
    size_t filed;             /* whole blocks in the file */
    uint64_t checksum;        /* of those */
    const char *scratch_name; /* for messages; set once `scratch` is open */
    int scratch;
} gamc_store;

void gamc_store_close(gamc_store *store);

/* `draws` holds `count` rows. After a failure the store can only be closed. */
gamc_status gamc_store_append(gamc_store *store, size_t count, const double *draws,
                              gamc_error *error);
/* The range must lie within the store. Any number of threads may read at once. */
gamc_status gamc_store_read(const gamc_store *store, size_t column, size_t first, size_t count,
                            double *values, gamc_error *error);
/* The same for whole draws, one after another. */
gamc_status gamc_store_read_rows(const gamc_store *store, size_t first, size_t count, double *draws,
                                 gamc_error *error);

/* After the last draw: holds the file open, so that it can be read whatever becomes of its path. */
void gamc_store_detach(gamc_store *store);

/* Puts every whole block into the file at `path`. */
gamc_status gamc_store_flush(gamc_store *store, bool sync, gamc_error *error);
/* One column of the draws after the last whole block, which are in no file. */
double *gamc_store_tail(gamc_store *store, size_t column, size_t *count);
/* Makes an empty store one of `count` draws from the file at `path`. The caller fills in the tail.
 * GAMC_DAMAGED, with the store still empty, where the file is short or has another checksum. */
gamc_status gamc_store_load(gamc_store *store, size_t count, uint64_t checksum, gamc_error *error);

#endif
