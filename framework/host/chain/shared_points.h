/* A cheap model's log density at many points, on a pool of threads where that saves time. A clock
 * decides where a point is evaluated, which changes no result. */
#ifndef GAMC_SHARED_POINTS_H
#define GAMC_SHARED_POINTS_H

#include "host/chain/model.h"
#include "host/system/thread_pool.h"

/* A pool, and a workspace of one model for each worker that has needed it. All chains share it. */
typedef struct gamc_model_workers {
    gamc_arena arena;
    gamc_thread_pool *pool;
    const gamc_model *model;
    struct {
        void *workspace;
        bool ready;
    } * workspaces;
    pthread_mutex_t creating;
    atomic_bool lacks_workspace; /* so nothing more is shared */
} gamc_model_workers;

/* `workers` starts zeroed, and is closed whatever the outcome, before the model is. */
gamc_status gamc_model_workers_open(gamc_model_workers *workers, gamc_thread_pool *pool,
                                    const gamc_model *model, gamc_error *error);
void gamc_model_workers_close(gamc_model_workers *workers);

/* What one chain has learnt of its batches' cost. It starts zeroed. */
typedef struct gamc_batch_cost {
    double seconds_a_point;
    uint32_t slow_in_a_row; /* timings by which sharing would pay */
    uint32_t untimed;       /* batches to pass before the next timing */
} gamc_batch_cost;

typedef struct gamc_point_batch {
    const gamc_model *model;
    void *workspace; /* the calling thread's */
    uint32_t count;
    const double *points;
    double *values; /* as the model gives them, and minus infinity where it rejects a point */
} gamc_point_batch;

/* Whether it goes to the model's own `log_densities`, which takes only finite points. */
bool gamc_is_vectorised(const gamc_point_batch *batch);

/* An error is that of the first point that failed. `workers` may be NULL. */
gamc_status gamc_evaluate_batch(const gamc_point_batch *batch, gamc_model_workers *workers,
                                gamc_batch_cost *cost, gamc_error *error);

#endif
