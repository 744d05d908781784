/* The statistics of a draw: which seat took the step, then those of both children. Where the two
 * use one name, they share the column. */
#ifndef GAMC_COLUMNS_H
#define GAMC_COLUMNS_H

#include "seat.h"

#include <gamc/sdk/child.h>

typedef struct column_map {
    uint32_t count;
    const char **names;
    uint32_t *flags;              /* as in gamc/ext/statistics.h */
    double *idle;                 /* a column's value where the step's kernel does not have it */
    uint32_t *places[SEAT_COUNT]; /* the column of each of a child's statistics */
} column_map;

gamc_status columns_create(column_map *columns, gamc_arena *arena, const gamc_child *children,
                           gamc_error *error);
void columns_fill(const column_map *columns, const gamc_child *children, seat taken,
                  double *statistics);

#endif
