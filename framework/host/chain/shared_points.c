#include "host/chain/shared_points.h"

#include "host/system/journal.h"
#include "host/system/machine.h"
#include "support/simd/vector.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    /* One timing may have met a cold cache, or lost the processor. */
    TIMINGS_BEFORE_SHARING = 2,
    /* Reading the clock costs as much as a few points of the cheapest models. */
    BATCHES_BETWEEN_TIMINGS = 256
};

/* Sharing a batch costs a few microseconds, and handing out a task a tenth of one. */
static const double least_shared_seconds = 30e-6;
static const double least_task_seconds = 2e-6;

typedef struct shared_batch {
    const gamc_point_batch *batch;
    bool vectorised; /* it goes to the model's own `log_densities` */
    gamc_model_workers *workers;
    gamc_batch_cost *cost;
    uint32_t first; /* the points before it are done */
    uint32_t points_a_task;
} shared_batch;

static inline gamc_status evaluate(const gamc_point_batch *batch, bool vectorised, void *workspace,
                                   uint32_t first, uint32_t count, gamc_error *error) {
    const gamc_model *model = batch->model;
    const size_t n = model->shape.dimension;
    if (vectorised) {
        return model->batch->log_densities(model->instance, workspace, count,
                                           batch->points + first * n, batch->values + first, error);
    }
    for (size_t k = first; k < first + count; k++) {
        const double *x = batch->points + k * n;
        gamc_status status = GAMC_REJECTED;
        batch->values[k] = NAN;
        if (gamc_all_finite(n, x)) {
            status =
                model->api->log_density(model->instance, workspace, x, &batch->values[k], error);
        }
        if (status == GAMC_REJECTED) {
            batch->values[k] = -INFINITY;
        } else {
            GAMC_TRY(status);
        }
    }
    return GAMC_OK;
}

/* On the calling thread. */
static gamc_status evaluate_timed(const shared_batch *shared, uint32_t first, uint32_t count,
                                  gamc_error *error) {
    const gamc_point_batch *batch = shared->batch;
    gamc_batch_cost *cost = shared->cost;
    const double start = gamc_wall_seconds();
    GAMC_TRY(evaluate(batch, shared->vectorised, batch->workspace, first, count, error));
    cost->seconds_a_point = (gamc_wall_seconds() - start) / count;
    if (cost->seconds_a_point * batch->count < least_shared_seconds) {
        cost->slow_in_a_row = 0;
        cost->untimed = BATCHES_BETWEEN_TIMINGS;
    } else if (cost->slow_in_a_row < TIMINGS_BEFORE_SHARING) {
        cost->slow_in_a_row++;
    }
    return GAMC_OK;
}

static gamc_status make_workspace(gamc_model_workers *workers, uint32_t worker, gamc_error *error) {
    const gamc_model *model = workers->model;
    if (workers->workspaces[worker].ready || !model->api->create_workspace) {
        return GAMC_OK;
    }
    gamc_status status = GAMC_FAILED;
    pthread_mutex_lock(&workers->creating);
    if (!atomic_load(&workers->lacks_workspace)) {
        status = model->api->create_workspace(model->instance,
                                              &workers->workspaces[worker].workspace, error);
    }
    workers->workspaces[worker].ready = status == GAMC_OK;
    atomic_store(&workers->lacks_workspace, status != GAMC_OK);
    pthread_mutex_unlock(&workers->creating);
    return status;
}

static uint32_t points_from(const shared_batch *shared, uint32_t first, uint32_t most) {
    const uint32_t left = shared->batch->count - first;
    return left < most ? left : most;
}

static gamc_status run_task(void *context, uint32_t index, uint32_t worker, gamc_error *error) {
    const shared_batch *shared = context;
    const uint32_t first = shared->first + index * shared->points_a_task;
    const uint32_t count = points_from(shared, first, shared->points_a_task);
    if (worker == 0) {
        return evaluate_timed(shared, first, count, error);
    }
    GAMC_TRY(make_workspace(shared->workers, worker, error));
    return evaluate(shared->batch, shared->vectorised,
                    shared->workers->workspaces[worker].workspace, first, count, error);
}

/* A vectorised model gets whole vectors, so each point keeps the lane that it has in one call. */
static gamc_status share(shared_batch *shared, uint32_t unit, gamc_error *error) {
    const gamc_point_batch *batch = shared->batch;
    const gamc_batch_cost *cost = shared->cost;
    while (shared->first < batch->count && cost->untimed == 0 &&
           cost->slow_in_a_row < TIMINGS_BEFORE_SHARING) {
        const uint32_t count = points_from(shared, shared->first, unit);
        GAMC_TRY(evaluate_timed(shared, shared->first, count, error));
        shared->first += count;
    }
    const uint32_t left = batch->count - shared->first;
    if (left == 0) {
        return GAMC_OK;
    }
    if (cost->untimed == 0) {
        const double units = ceil(least_task_seconds / (cost->seconds_a_point * unit));
        shared->points_a_task = (uint32_t)fmin(units * unit, left);
        const gamc_status status = gamc_parallel_for(
            shared->workers->pool, 1 + (left - 1) / shared->points_a_task, run_task, shared, error);
        /* If a worker could not get a workspace, this thread evaluates the points by itself. */
        if (status == GAMC_OK || !atomic_load(&shared->workers->lacks_workspace)) {
            return status;
        }
        gamc_clear_error(error);
    }
    return evaluate(batch, shared->vectorised, batch->workspace, shared->first, left, error);
}

bool gamc_is_vectorised(const gamc_point_batch *batch) {
    const gamc_model *model = batch->model;
    return model->batch &&
           gamc_all_finite((size_t)batch->count * model->shape.dimension, batch->points);
}

gamc_status gamc_evaluate_batch(const gamc_point_batch *batch, gamc_model_workers *workers,
                                gamc_batch_cost *cost, gamc_error *error) {
    const bool vectorised = gamc_is_vectorised(batch);
    const uint32_t unit = vectorised ? GAMC_MAX_LANES : 1;
    if (cost->untimed > 0) {
        cost->untimed--;
    } else if (workers && batch->count > unit && gamc_spare_threads(workers->pool) > 0 &&
               !atomic_load(&workers->lacks_workspace)) {
        shared_batch shared = {
            .batch = batch, .vectorised = vectorised, .workers = workers, .cost = cost};
        return share(&shared, unit, error);
    }
    return evaluate(batch, vectorised, batch->workspace, 0, batch->count, error);
}

gamc_status gamc_model_workers_open(gamc_model_workers *workers, gamc_thread_pool *pool,
                                    const gamc_model *model, gamc_error *error) {
    *workers =
        (gamc_model_workers){.pool = pool, .model = model, .creating = PTHREAD_MUTEX_INITIALIZER};
    workers->workspaces = gamc_allocate(&workers->arena, pool->size, sizeof *workers->workspaces);
    return gamc_arena_check(&workers->arena, error);
}

void gamc_model_workers_close(gamc_model_workers *workers) {
    for (uint32_t i = 0; workers->workspaces && i < workers->pool->size; i++) {
        if (workers->workspaces[i].workspace && workers->model->api->destroy_workspace) {
            workers->model->api->destroy_workspace(workers->workspaces[i].workspace);
        }
    }
    workers->workspaces = NULL;
    gamc_arena_free(&workers->arena);
}
