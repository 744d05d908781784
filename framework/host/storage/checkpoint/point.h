/* A stored point under a model whose code may have changed since. Calls to the model are made
 * here on the chain's evaluator, and the caller takes them off its counts. */
#ifndef GAMC_POINT_H
#define GAMC_POINT_H

#include "host/storage/checkpoint/columns.h"

typedef enum {
    GAMC_POINT_SAME,          /* it has the same values and the same density */
    GAMC_POINT_SHIFTED,       /* the log density differs by a constant */
    GAMC_POINT_MAPPED,        /* the coordinates differ, and it was found by its values */
    GAMC_POINT_LOST,          /* it cannot be found, and no draw rests on it */
    GAMC_POINT_OF_OTHER_MODEL /* the stored draws are of another posterior, or may be */
} gamc_point_outcome;

typedef struct gamc_point_finding {
    gamc_point_outcome outcome;
    double log_density;      /* at the stored position, now; NaN if it has another dimension */
    const char *other_value; /* NULL, or a value that the mapped point reports otherwise */
    /* A mapped point is far less probable than the chain's new start, so the draws before it are
     * of another posterior or of a minor mode. */
    bool is_improbable;
} gamc_point_finding;

/* Puts the chain at the checkpoint's point, or with the last two outcomes leaves it at its start.
 * The store still has the stored columns. */
gamc_status gamc_restore_point(gamc_chain_record *chain_record, const gamc_checkpoint *checkpoint,
                               const gamc_column_map *map, gamc_point_finding *finding,
                               gamc_error *error);

/* Whether the model would report a sample of the stored draws as they are. */
gamc_status gamc_reports_stored_draws(gamc_chain_record *chain_record, const gamc_column_map *map,
                                      bool *alike, gamc_error *error);

#endif
