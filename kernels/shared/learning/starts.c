/* The first pool has the model's rivals, its own starts, and draws from the prior or from boxes.
 * Climbs take the rivals first, and then in turn the most isolated start and the least explained.
 */
#include "starts.h"

#include <gamc/ext/prior.h>
#include <gamc/ext/rivals.h>
#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum {
    OWN_STARTS = 32,
    MOST_RIVALS_CLIMBED = 32,
    /* The most isolated start is sought among the highest one in this many, and two more for each
     * that has been taken. */
    STARTS_A_CONSIDERED = 8
};

/* Without a prior to draw from: the half-widths of boxes about the origin, or about a start. */
static const double box_radii[] = {2.0, 2.0, 6.0, 20.0};

typedef struct scatter_job {
    size_t n, count;
    const double *centre; /* of the boxes, or NULL */
} scatter_job;

static const gamc_target_prior *drawable_prior(const gamc_target *target) {
    const gamc_target_prior *prior = target->extension(target->context, GAMC_TARGET_PRIOR);
    return prior && prior->draw ? prior : NULL;
}

static gamc_status scatter_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                                double *result, gamc_error *error) {
    (void)index;
    const scatter_job *scatter = job;
    const gamc_target_prior *prior = drawable_prior(tools->target);
    for (size_t k = 0; k < scatter->count; k++) {
        double *x = result + k * scatter->n;
        const gamc_status status =
            prior ? prior->draw(tools->target->context, tools->random, x, error) : GAMC_REJECTED;
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        const double radius = box_radii[k % (sizeof box_radii / sizeof *box_radii)];
        for (size_t i = 0; status == GAMC_REJECTED && i < scatter->n; i++) {
            x[i] = (scatter->centre ? scatter->centre[i] : 0.0) +
                   radius * (2.0 * gamc_uniform(tools->random) - 1.0);
        }
    }
    return GAMC_OK;
}

/* The host tries again until each has a density. */
static gamc_status add_own_starts(learner *self, gamc_error *error) {
    const size_t size = 1 + self->n;
    double *results = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, find_start_task, NULL, OWN_STARTS, size, &results,
                       error));
    for (const double *result = results; result < results + OWN_STARTS * size; result += size) {
        GAMC_TRY(
            record_evaluation(self, (evaluation){.x = result + 1, .log_density = *result}, error));
    }
    return GAMC_OK;
}

static size_t count_finite(const learner *self, size_t first, size_t end) {
    size_t count = 0;
    for (size_t k = first; k < end; k++) {
        count += isfinite(self->record[k].log_density) != 0;
    }
    return count;
}

static gamc_status evaluate_starts(learner *self, size_t count, size_t rivals, gamc_error *error) {
    const gamc_search_host *host = self->host;
    const bool has_prior = drawable_prior(self->request->target) != NULL;
    GAMC_TRY(evaluate_points(self, rivals, host->rivals, NULL, false, error));
    if (host->rival_flags & GAMC_RIVALS_COMPLETE && count_finite(self, 0, rivals) > 0) {
        return GAMC_OK;
    }
    GAMC_TRY(host->has_own_starts ? add_own_starts(self, error) : GAMC_OK);
    const scatter_job job = {self->n, count - (host->has_own_starts ? OWN_STARTS : 0),
                             host->has_own_starts && !has_prior ? self->record[rivals].x : NULL};
    double *points = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, scatter_task, &job, 1, job.count * job.n, &points,
                       error));
    GAMC_TRY(evaluate_points(self, job.count, points, NULL, false, error));
    const bool has_few = count_finite(self, rivals, self->evaluation_count) < OWN_STARTS / 2;
    return has_few ? add_own_starts(self, error) : GAMC_OK;
}

static int by_height(const void *left, const void *right) {
    const double a = ((const start *)left)->point.log_density;
    const double b = ((const start *)right)->point.log_density;
    return (a < b) - (a > b);
}

static void measure_spreads(size_t n, start_pool *pool) {
    for (size_t i = 0; i < n; i++) {
        double sum = 0.0;
        for (size_t k = 1; k < pool->count; k++) {
            sum += fabs(pool->items[k].point.x[i] - pool->items[k - 1].point.x[i]);
        }
        pool->spreads[i] = sum > 0.0 && isfinite(sum) ? sum / (double)pool->count : 1.0;
    }
}

void pool_evaluations(const learner *self, size_t first, start_pool *pool) {
    for (size_t k = first; k < self->evaluation_count; k++) {
        if (isfinite(self->record[k].log_density)) {
            pool->items[pool->count++] = (start){.point = self->record[k], .depth_ratio = INFINITY};
        }
    }
}

gamc_status gather_starts(learner *self, size_t count, start_pool *pool, gamc_error *error) {
    const size_t offered = self->host->rival_count;
    const size_t rivals = offered < MOST_RIVALS_CLIMBED ? offered : MOST_RIVALS_CLIMBED;
    GAMC_TRY(evaluate_starts(self, count, rivals, error));
    *pool =
        (start_pool){.items = gamc_allocate(self->arena, self->evaluation_count + MOST_SCATTERED,
                                            sizeof *pool->items),
                     .rival_count = count_finite(self, 0, rivals),
                     .spreads = gamc_doubles(self->arena, self->n)};
    GAMC_TRY(gamc_arena_check(self->arena, error));
    pool_evaluations(self, 0, pool);
    qsort(pool->items + pool->rival_count, pool->count - pool->rival_count, sizeof *pool->items,
          by_height);
    pool->first_scattered = pool->count;
    measure_spreads(self->n, pool);
    return GAMC_OK;
}

double spread_distance(size_t n, const start_pool *pool, const double *a, const double *b) {
    double sum = 0.0;
    for (size_t i = 0; i < n; i++) {
        const double offset = (a[i] - b[i]) / pool->spreads[i];
        sum += offset * offset;
    }
    return sum;
}

/* Of the higher points, the one that lies farthest from any that is higher still, as the best of
 * another hill does (nearest-better clustering; Preuss 2010). */
static start *most_isolated(size_t n, const start_pool *pool) {
    start *first = pool->items + pool->rival_count;
    const start *end = pool->items + pool->first_scattered;
    const size_t considered = (size_t)(end - first) / STARTS_A_CONSIDERED + 2 * pool->taken + 1;
    start *chosen = NULL;
    double farthest = -1.0;
    for (start *item = first; item < end && item < first + considered; item++) {
        double nearest = INFINITY;
        for (const start *higher = first; higher < item; higher++) {
            nearest = fmin(nearest, spread_distance(n, pool, item->point.x, higher->point.x));
        }
        if (!item->is_used && nearest > farthest) {
            farthest = nearest;
            chosen = item;
        }
    }
    return chosen;
}

static start *least_explained(const start_pool *pool) {
    start *chosen = NULL;
    for (start *item = pool->items; item < pool->items + pool->count; item++) {
        if (!item->is_used && item->depth_ratio < (chosen ? chosen->depth_ratio : HUGE_VAL)) {
            chosen = item;
        }
    }
    return chosen;
}

const evaluation *next_start(size_t n, start_pool *pool) {
    const size_t turns = 3;
    start *chosen = NULL;
    if (pool->taken < pool->rival_count) {
        chosen = &pool->items[pool->taken];
    } else if (pool->urgent > 0 || pool->taken % turns != 0) {
        pool->urgent -= pool->urgent > 0;
        chosen = least_explained(pool);
    }
    if (!chosen) {
        chosen = most_isolated(n, pool);
    }
    if (!chosen) {
        return NULL;
    }
    pool->taken++;
    chosen->is_used = true;
    return &chosen->point;
}
