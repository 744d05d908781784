/* One chain's draws in memory, in blocks that are stored column by column. */
#ifndef GAMC_STORE_H
#define GAMC_STORE_H

#include <gamc/sdk/arena.h>

/* All zero but for `columns` is an empty store. */
typedef struct gamc_store {
    gamc_arena arena;
    size_t columns;
    size_t count;
    double **blocks;
} gamc_store;

/* `draws` holds `count` rows. */
gamc_status gamc_store_append(gamc_store *store, size_t count, const double *draws,
                              gamc_error *error);
/* The range must lie within the store. */
void gamc_store_read(const gamc_store *store, size_t column, size_t first, size_t count,
                     double *values);

#endif
