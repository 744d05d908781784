/* Stored draws whose columns are those of another release. */
#ifndef GAMC_COLUMNS_H
#define GAMC_COLUMNS_H

#include "host/storage/checkpoint/checkpoint.h"

#define GAMC_NEW_COLUMN SIZE_MAX

typedef struct gamc_column_map {
    size_t stored_count, count;
    size_t stored_first_value, first_value; /* where the model's begin */
    size_t *sources; /* for each column of the run, its place in the store, or GAMC_NEW_COLUMN */
    const char *dropped; /* the first stored column that the run lacks, or NULL */
    bool differs;
} gamc_column_map;

/* Matches the columns of a checkpoint that has a state to those of `chain`, by their names. */
gamc_status gamc_map_columns(gamc_column_map *map, gamc_arena *arena,
                             const gamc_checkpoint *checkpoint, const gamc_chain *chain,
                             gamc_error *error);

/* The model's values as they are now listed, from those `stored`. A new one is NaN. */
void gamc_map_values(const gamc_column_map *map, const double *stored, double *values);

/* Replaces the chain's store by one with the run's columns, whose file is `path`. The old file is
 * left as it is. A new statistic is NaN, and a new value is computed from the others. */
gamc_status gamc_convert_draws(gamc_chain_record *chain_record, const gamc_column_map *map,
                               const char *path, gamc_error *error);

#endif
