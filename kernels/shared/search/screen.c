/* A climb costs many densities, and most lead to a peak that is already known. So many points are
 * scattered, and each is tested for a valley on the way to the known peak that best explains it
 * (Ursem 1999). Only those behind one are worth a climb, the highest first. */
#include "searcher.h"

#include <gamc/ext/prior.h>
#include <gamc/sdk/dense.h>

#include <math.h>

enum { POINTS_A_TASK = 48 };

/* Each task scatters its points in one way: in a box about the origin, as starts are drawn, or from
 * the normal of a peak made wider. Where there is a prior to draw from, that replaces the wide
 * boxes. A model that has its own starts gives the origin no meaning, so those replace the others.
 */
typedef enum { NEAR_BOX, WIDE_BOX, AROUND_PEAK, ON_LINE } spread_kind;
static const struct {
    spread_kind kind;
    double width;
} spreads[] = {{NEAR_BOX, 4.0},    {NEAR_BOX, 4.0},     {WIDE_BOX, 8.0},
               {WIDE_BOX, 20.0},   {ON_LINE, 4.0},      {AROUND_PEAK, 1.5},
               {AROUND_PEAK, 4.0}, {AROUND_PEAK, 12.0}, {AROUND_PEAK, 50.0}};
enum { TASK_COUNT = sizeof spreads / sizeof *spreads };

/* How far toward the peak the density is looked at. */
static const double on_the_way[] = {0.05, 0.4};
enum { LOOKS = sizeof on_the_way / sizeof *on_the_way };

/* A point that falls by less than this share of what a peak's normal predicts is unexplained. */
static const double explained_share = 0.8;

/* Each task gives its best few, each as a log density and a point. */
enum { KEPT_A_TASK = 2 };

typedef struct screening {
    const searcher *search;
    const gamc_task_tools *tools;
    double *points, *values;      /* those that were scattered */
    double *between, *way_values; /* LOOKS for each */
    double *scratch;
} screening;

/* In many dimensions no scattered point has all its signs turned over, as a mirrored mode has. So
 * these lie on the line through the origin and the heaviest peak, or on the main diagonal. */
static void scatter_on_line(const screening *self, double width, double *x) {
    const double diagonal_stretch = 4.0;
    const gamc_random *random = self->tools->random;
    const double *centre = self->search->peaks.items[0].shape.centre;
    const bool on_diagonal = gamc_uniform(random) < 0.5;
    const double place = width * (2.0 * gamc_uniform(random) - 1.0);
    for (size_t i = 0; i < self->search->n; i++) {
        x[i] = place * (on_diagonal ? diagonal_stretch : centre[i]);
    }
}

static gamc_status scatter_point(const screening *self, size_t task, double *x, gamc_error *error) {
    const size_t n = self->search->n;
    const gamc_target *target = self->tools->target;
    const gamc_random *random = self->tools->random;
    const gamc_target_prior *prior = target->extension(target->context, GAMC_TARGET_PRIOR);
    const double width = spreads[task].width;
    const bool has_own_starts = self->search->host->has_own_starts;
    const spread_kind kind = spreads[task].kind;
    if (kind != AROUND_PEAK && (kind == WIDE_BOX || has_own_starts) && prior && prior->draw) {
        const gamc_status status = prior->draw(target->context, random, x, error);
        return status == GAMC_REJECTED ? GAMC_OK : status;
    }
    if (kind != AROUND_PEAK && has_own_starts) {
        double ignored = 0.0;
        return self->tools->find_start(self->tools->context, x, &ignored, error);
    }
    if (kind == ON_LINE) {
        scatter_on_line(self, width, x);
        return GAMC_OK;
    }
    if (kind != AROUND_PEAK) {
        for (size_t i = 0; i < n; i++) {
            x[i] = width * (2.0 * gamc_uniform(random) - 1.0);
        }
        return GAMC_OK;
    }
    const peak_list *peaks = &self->search->peaks;
    const double heavy_first = pow(gamc_uniform(random), 3.0);
    const component *shape = &peaks->items[(size_t)(heavy_first * (double)peaks->count)].shape;
    gamc_normals(random, n, x);
    gamc_scale(n, width, x);
    component_place(n, shape, x);
    return GAMC_OK;
}

static const peak *likeliest_peak(const screening *self, const double *x) {
    const peak_list *peaks = &self->search->peaks;
    const peak *best = peaks->items;
    double highest = -INFINITY;
    for (size_t k = 0; peaks->count > 1 && k < peaks->count; k++) {
        const peak *top = &peaks->items[k];
        const double height =
            top->log_density - 0.5 * peak_distance(self->search->n, top, x, self->scratch);
        if (height > highest) {
            highest = height;
            best = top;
        }
    }
    return best;
}

static gamc_status evaluate(const screening *self, size_t task, gamc_error *error) {
    const size_t n = self->search->n;
    const gamc_target *target = self->tools->target;
    for (size_t k = 0; k < POINTS_A_TASK; k++) {
        double *x = self->points + k * n;
        GAMC_TRY(scatter_point(self, task, x, error));
        const double *centre = likeliest_peak(self, x)->shape.centre;
        for (size_t look = 0; look < LOOKS; look++) {
            double *y = self->between + (k * LOOKS + look) * n;
            for (size_t i = 0; i < n; i++) {
                y[i] = x[i] + on_the_way[look] * (centre[i] - x[i]);
            }
        }
    }
    GAMC_TRY(
        target->log_densities(target->context, POINTS_A_TASK, self->points, self->values, error));
    return target->log_densities(target->context, POINTS_A_TASK * LOOKS, self->between,
                                 self->way_values, error);
}

static bool has_valley(const screening *self, size_t k) {
    bool found = false;
    for (size_t look = 0; look < LOOKS; look++) {
        found |= self->way_values[k * LOOKS + look] < self->values[k];
    }
    return found;
}

/* From far enough out the slope of a wider mode hides the valley. The point then lies much higher
 * than the known peak's normal would have it. */
static bool is_unexplained(const screening *self, size_t k) {
    const double *x = self->points + k * self->search->n;
    const peak *top = likeliest_peak(self, x);
    const double expected_fall = 0.5 * peak_distance(self->search->n, top, x, self->scratch);
    return top->log_density - self->values[k] < explained_share * expected_fall;
}

/* Of the points that are merely unexplained, the widest scatter offers one. */
static void drop_unpromising(const screening *self, bool is_widest) {
    bool wants_unexplained = is_widest;
    for (size_t k = 0; k < POINTS_A_TASK; k++) {
        if (wants_unexplained && is_unexplained(self, k)) {
            wants_unexplained = false;
        } else if (!has_valley(self, k)) {
            self->values[k] = -INFINITY;
        }
    }
}

static void keep_best(const screening *self, double *result) {
    const size_t n = self->search->n;
    for (size_t kept = 0; kept < KEPT_A_TASK; kept++) {
        size_t best = 0;
        for (size_t k = 1; k < POINTS_A_TASK; k++) {
            best = self->values[k] > self->values[best] ? k : best;
        }
        result[kept * (n + 1)] = self->values[best];
        gamc_copy(n, self->points + best * n, result + kept * (n + 1) + 1);
        self->values[best] = -INFINITY;
    }
}

static gamc_status screen_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                               double *result, gamc_error *error) {
    const searcher *search = job;
    const size_t n = search->n;
    gamc_arena arena = {0};
    const screening self = {search,
                            tools,
                            gamc_doubles(&arena, POINTS_A_TASK * n),
                            gamc_doubles(&arena, POINTS_A_TASK),
                            gamc_doubles(&arena, n * POINTS_A_TASK * LOOKS),
                            gamc_doubles(&arena, (size_t)POINTS_A_TASK * LOOKS),
                            gamc_doubles(&arena, n)};
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        status = evaluate(&self, index, error);
    }
    if (status == GAMC_OK) {
        drop_unpromising(&self, index == TASK_COUNT - 1);
        keep_best(&self, result);
    }
    gamc_arena_free(&arena);
    return status;
}

/* Each way of scattering has its best point tried before any has its second. */
gamc_status screen_starts(const searcher *self, gamc_arena *arena, size_t most, double **starts,
                          size_t *count, gamc_error *error) {
    const size_t n = self->n;
    double *results = NULL;
    *starts = gamc_doubles(arena, most * n);
    GAMC_TRY(run_tasks(self->host, arena, screen_task, self, TASK_COUNT, KEPT_A_TASK * (n + 1),
                       &results, error));
    *count = 0;
    for (size_t kept = 0; kept < KEPT_A_TASK; kept++) {
        for (size_t task = 0; task < TASK_COUNT && *count < most; task++) {
            const double *entry = results + (task * KEPT_A_TASK + kept) * (n + 1);
            if (isfinite(entry[0])) {
                gamc_copy(n, entry + 1, *starts + (*count)++ * n);
            }
        }
    }
    return GAMC_OK;
}
