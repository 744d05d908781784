/* Whether a proposal could ever fit a peak. Over an ellipsoid of the peak's normal, the log density
 * of any normal or Student-t is constant. If it has an sd of s there, so at least have the log
 * weights of such a proposal, and it is accepted about 2 Phi(-s / sqrt(2)) of the time. */
#include "searcher.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum { POINTS = 48 };

static gamc_status spread_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                               double *result, gamc_error *error) {
    (void)index;
    const component *shape = job;
    const size_t n = tools->target->dimension;
    double *x = result + POINTS;
    for (size_t k = 0; k < POINTS; k++) {
        gamc_normals(tools->random, n, x);
        gamc_scale(n, sqrt((double)n / gamc_dot(n, x, x)), x);
        component_place(n, shape, x);
        GAMC_TRY(gamc_proposal_density(tools->target, x, &result[k], error));
    }
    return GAMC_OK;
}

gamc_status measure_misfit(searcher *self, double *sd, gamc_error *error) {
    const peak *top = self->peaks.items;
    *sd = INFINITY;
    if (self->peaks.count == 0 || !top->is_summit) {
        return GAMC_OK;
    }
    double *heights = NULL;
    GAMC_TRY(run_tasks(self->host, &self->arena, spread_task, &top->shape, 1, POINTS + self->n,
                       &heights, error));
    double mean = 0.0;
    double variance = 0.0;
    for (size_t k = 0; k < POINTS; k++) {
        mean += heights[k] / POINTS;
    }
    for (size_t k = 0; k < POINTS; k++) {
        variance += (heights[k] - mean) * (heights[k] - mean) / POINTS;
    }
    if (isfinite(variance)) {
        *sd = sqrt(variance);
    }
    return GAMC_OK;
}
