/* Most climbs lead to a peak that is already known. So the next starts are those that lie much
 * higher than the known peaks would have them: first by a peak's normal, which costs nothing, and
 * then by the density halfway to it, which needs no normal to hold. */
#include "starts.h"

#include <gamc/ext/rivals.h>
#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    USUAL_SCATTERED = 96,
    /* Up to this many dimensions, scattered points stand a fair chance of hitting a narrow mode. */
    LARGEST_FILLED = 4,
    SCATTERED_TO_FILL = 3 * USUAL_SCATTERED,
    TESTED_A_KIND = 32,
    URGENT_STARTS = 3,
    /* One point in so many lies on a line through the origin, and one in a box about it. */
    KINDS = 6
};

/* Beyond the bulk, in the peak's sds. */
static const double nearest = 4.0;
static const double farthest = 50.0;
/* The half-width of the box; and that of the line, in units of the peak's position. */
static const double box_radius = 4.0;
static const double line_length = 4.0;

typedef struct screening_job {
    const learner *learning;
    const peak *top;
    size_t count;
} screening_job;

static double signed_uniform(const gamc_random *random) {
    return 2.0 * gamc_uniform(random) - 1.0;
}

/* In many dimensions no scattered point has all its signs turned over, as a mirrored mode has. */
static gamc_status scatter_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                                double *result, gamc_error *error) {
    (void)index, (void)error;
    const screening_job *given = job;
    const component *shape = &given->top->shape;
    const size_t n = given->learning->n;
    for (size_t k = 0; k < given->count; k++) {
        double *x = result + k * n;
        if (k % KINDS == 0) {
            const double place = k == 0 ? -1.0 : line_length * signed_uniform(tools->random);
            gamc_add_scaled(n, place, shape->centre, x);
        } else if (k % KINDS == 1 && !given->learning->host->has_own_starts) {
            for (size_t i = 0; i < n; i++) {
                x[i] = box_radius * signed_uniform(tools->random);
            }
        } else {
            const double radius =
                sqrt((double)n) + nearest * pow(farthest / nearest, gamc_uniform(tools->random));
            gamc_normals(tools->random, n, x);
            gamc_scale(n, radius / sqrt(gamc_dot(n, x, x)), x);
            component_place(n, shape, x);
        }
    }
    return GAMC_OK;
}

static gamc_status scatter(learner *self, const peak *top, start_pool *pool, gamc_error *error) {
    const screening_job job = {self, top,
                               self->n <= LARGEST_FILLED ? SCATTERED_TO_FILL : USUAL_SCATTERED};
    if (pool->count + job.count > pool->first_scattered + MOST_SCATTERED ||
        self->host->rival_flags & GAMC_RIVALS_COMPLETE) {
        return GAMC_OK;
    }
    const size_t first = self->evaluation_count;
    double *points = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, scatter_task, &job, 1, job.count * self->n, &points,
                       error));
    GAMC_TRY(evaluate_points(self, job.count, points, NULL, false, error));
    pool_evaluations(self, first, pool);
    return GAMC_OK;
}

typedef struct explained_start {
    start *item;
    const peak *top;
    double ratio; /* of its depth to what the peak's normal would give */
} explained_start;

static explained_start explain_start(const learner *self, start *item) {
    double scratch[LARGEST_COPIED];
    explained_start best = {item, self->peaks, INFINITY};
    double highest = -INFINITY;
    for (const peak *top = self->peaks; top < self->peaks + self->peak_count; top++) {
        const double fall = 0.5 * peak_distance(self->n, top, item->point.x, scratch);
        if (top->log_density - fall > highest) {
            highest = top->log_density - fall;
            best.top = top;
            /* A point in the bulk is explained, whatever its ratio. */
            const double bulk = (double)self->n;
            best.ratio = (top->log_density - item->point.log_density + bulk) / (fall + bulk);
        }
    }
    return best;
}

/* The least explained of some starts that have not been tested against their likeliest peak. */
static size_t list_least_explained(const learner *self, start *first, const start *end,
                                   explained_start *listed) {
    size_t count = 0;
    for (start *item = first; item < end; item++) {
        const explained_start found = explain_start(self, item);
        if (item->is_used || item->summit == found.top->shape.centre) {
            continue;
        }
        item->depth_ratio = INFINITY;
        if (count == TESTED_A_KIND && !(found.ratio < listed[count - 1].ratio)) {
            continue;
        }
        count += count < TESTED_A_KIND;
        size_t k = count - 1;
        for (; k > 0 && listed[k - 1].ratio > found.ratio; k--) {
            listed[k] = listed[k - 1];
        }
        listed[k] = found;
    }
    return count;
}

gamc_status screen_pool(learner *self, const peak *newest, start_pool *pool, gamc_error *error) {
    const size_t n = self->n;
    GAMC_TRY(scatter(self, newest, pool, error));
    explained_start tested[2 * TESTED_A_KIND];
    start *scattered = pool->items + pool->first_scattered;
    size_t count = list_least_explained(self, pool->items, scattered, tested);
    count += list_least_explained(self, scattered, pool->items + pool->count, tested + count);
    double *points = gamc_doubles(self->arena, count * n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (size_t k = 0; k < count; k++) {
        tested[k].item->summit = tested[k].top->shape.centre;
        gamc_add_scaled(n, 0.5, tested[k].item->point.x, points + k * n);
        gamc_add_scaled(n, 0.5, tested[k].item->summit, points + k * n);
    }
    const size_t first = self->evaluation_count;
    GAMC_TRY(evaluate_points(self, count, points, NULL, false, error));
    for (size_t k = 0; k < count; k++) {
        const double height = tested[k].top->log_density;
        const double depth = height - tested[k].item->point.log_density;
        const double middle_depth = height - self->record[first + k].log_density;
        /* A normal is four times as deep at a point as halfway to it. */
        tested[k].item->depth_ratio = (depth + 1.0) / (4.0 * fmax(middle_depth, 0.0) + 1.0);
    }
    pool->urgent = URGENT_STARTS;
    return GAMC_OK;
}
