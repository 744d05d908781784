/* Every true evaluation of the learning is made here, in rounds that the host spreads out. */
#include "learner.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

typedef struct evaluation_job {
    const learner *learning;
    size_t count;
    const double *points;
    const bool *is_detailed;
} evaluation_job;

static gamc_status batch_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    (void)index;
    const evaluation_job *batch = job;
    return tools->target->log_densities(tools->target->context, (uint32_t)batch->count,
                                        batch->points, result, error);
}

/* Its result is the log density, and then the residuals or the gradient. */
static gamc_status point_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    const evaluation_job *batch = job;
    const gamc_target *target = tools->target;
    const double *x = batch->points + index * batch->learning->n;
    gamc_status status = GAMC_OK;
    if (!batch->is_detailed[index]) {
        status = target->log_density(target->context, x, result, error);
    } else if (batch->learning->residuals) {
        status = copied_residuals(target)->residuals(target->context, x, result, result + 1, error);
    } else {
        status = target->gradient(target->context, x, result, result + 1, error);
    }
    if (status == GAMC_REJECTED) {
        result[0] = -INFINITY;
        return GAMC_OK;
    }
    return status;
}

gamc_status record_evaluation(learner *self, evaluation made, gamc_error *error) {
    self->record = gamc_grow(self->arena, self->record, self->evaluation_count, sizeof made);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    self->record[self->evaluation_count++] = made;
    return GAMC_OK;
}

/* The numbers that a detailed point has beside its density. */
static size_t detail_count(const learner *self) {
    if (self->residuals) {
        return self->residuals->count;
    }
    return self->uses_gradient ? self->n : 0;
}

gamc_status evaluate_points(learner *self, size_t count, const double *points,
                            const bool *is_detailed, bool is_drawn, gamc_error *error) {
    const size_t n = self->n;
    if (count == 0) {
        return GAMC_OK;
    }
    size_t details = 0;
    for (size_t k = 0; is_detailed && k < count; k++) {
        if (is_detailed[k]) {
            details = detail_count(self);
        }
    }
    double *kept = gamc_doubles(self->arena, count * n);
    double *results = NULL;
    const evaluation_job job = {self, count, points, is_detailed};
    if (details > 0) {
        GAMC_TRY(run_tasks(self->host, self->arena, point_task, &job, count, 1 + details, &results,
                           error));
    } else {
        GAMC_TRY(run_tasks(self->host, self->arena, batch_task, &job, 1, count, &results, error));
    }
    gamc_copy(count * n, points, kept);
    for (size_t k = 0; k < count; k++) {
        const double *result = results + k * (1 + details);
        evaluation made = {.x = kept + k * n, .log_density = result[0], .is_drawn = is_drawn};
        if (details > 0 && is_detailed[k] && isfinite(result[0])) {
            made.residuals = self->residuals ? result + 1 : NULL;
            made.gradient = self->residuals ? NULL : result + 1;
        }
        GAMC_TRY(record_evaluation(self, made, error));
    }
    return GAMC_OK;
}
