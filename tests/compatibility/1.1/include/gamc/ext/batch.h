/* Model extensions: the log density, or the reported values, at several points in one call, for a
 * model that can spread them over vector lanes or share work between them. */
#ifndef GAMC_EXT_BATCH_H
#define GAMC_EXT_BATCH_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_BATCH "gamc.model.batch/1"

typedef struct gamc_model_batch {
    /* [chain] Point k is the n values from points[k * n]. A point without a density gets
     * -INFINITY, and the call is OK. NaN and +infinity count as they do from `log_density`. Results
     * match `log_density` up to rounding, and none depends on the other points. */
    gamc_status (*log_densities)(const void *model, void *workspace, uint32_t count,
                                 const double *points, double *log_densities, gamc_error *error);
} gamc_model_batch;

#define GAMC_MODEL_BATCH_REPORT "gamc.model.batch-report/1"

/* It is ignored for a model without `report`, or with GAMC_MODEL_RANDOM_REPORT. */
typedef struct gamc_model_batch_report {
    /* [chain] As `report`, for points that have a density. Point k's values start at
     * values[k * quantity_count], and are NaN where `report` would reject. They match its values
     * up to rounding, and none depends on the other points. */
    gamc_status (*reports)(const void *model, void *workspace, uint32_t count, const double *points,
                           double *values, gamc_error *error);
} gamc_model_batch_report;

#endif
