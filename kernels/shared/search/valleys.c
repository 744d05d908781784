/* Regions count as one mode where no valley lies between their peaks, as on a flat or a noisy top,
 * or where they overlap. This decides only how the modes are reported. */
#include "searcher.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* The valley beside a narrow peak is close to it. */
static const double on_the_way[] = {0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99};
enum { LOOKS = sizeof on_the_way / sizeof *on_the_way };

static const double least_depth = 0.3;

/* Task k gives the lowest density between region k and each one before it. */
static gamc_status valley_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                               double *result, gamc_error *error) {
    const searcher *self = job;
    const size_t n = self->n;
    const double *from = self->regions[index].top.shape.centre;
    gamc_arena arena = {0};
    double *points = gamc_doubles(&arena, LOOKS * n);
    gamc_status status = gamc_arena_check(&arena, error);
    for (size_t other = 0; status == GAMC_OK && other < index; other++) {
        const double *to = self->regions[other].top.shape.centre;
        for (size_t k = 0; k < LOOKS * n; k++) {
            points[k] = from[k % n] + on_the_way[k / n] * (to[k % n] - from[k % n]);
        }
        double values[LOOKS] = {0};
        status = tools->target->log_densities(tools->target->context, LOOKS, points, values, error);
        result[other] = INFINITY;
        for (size_t k = 0; k < LOOKS; k++) {
            result[other] = fmin(result[other], values[k]);
        }
    }
    gamc_arena_free(&arena);
    return status;
}

/* Among the regions up to `last`. The earlier mode takes in the later. */
static void join_modes(searcher *self, size_t last, size_t one, size_t other) {
    const size_t kept = one < other ? one : other;
    for (size_t k = 0; k <= last; k++) {
        if (self->regions[k].mode == one || self->regions[k].mode == other) {
            self->regions[k].mode = kept;
        }
    }
}

gamc_status group_regions(searcher *self, gamc_error *error) {
    const size_t count = self->region_count;
    double lowest[MOST_MODES * MOST_MODES];
    if (count > 1) {
        GAMC_TRY(self->host->run_tasks(self->host->context, valley_task, self, (uint32_t)count,
                                       MOST_MODES, lowest, error));
    }
    for (size_t k = 0; k < count; k++) {
        const region *part = &self->regions[k];
        self->regions[k].mode = k;
        for (size_t other = 0; other < k; other++) {
            const region *earlier = &self->regions[other];
            const double lower_peak = fmin(part->top.log_density, earlier->top.log_density);
            if (lowest[k * MOST_MODES + other] > lower_peak - least_depth ||
                part->overlaps & earlier->name || earlier->overlaps & part->name) {
                join_modes(self, k, part->mode, earlier->mode);
            }
        }
    }
    return GAMC_OK;
}
