/* A wide, low part of the posterior around a peak has no peak of its own, so no climb finds it. It
 * shows along rays from the peak. With r the distance in the peak's sds, a normal halo that is s
 * times as wide has log p = c - r^2 / 2s^2, and two neighbouring points on a ray give c and s. Its
 * mass is then e^c s^n times that of the peak's normal at a height of 1. */
#include "searcher.h"

#include "support/statistics/sort.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* Each point on a ray is twice as far out as the one before. */
enum { RAYS = 6, RADII = 12 };

/* The tails of the peak's own fit reach a halo that is less wide. */
static const double least_scale = 3.0;

typedef struct halo_job {
    size_t n;
    const peak *top;
    const peak_list *peaks;
} halo_job;

static double radius_at(size_t n, size_t k) {
    return ldexp(sqrt((double)n), (int)k + 1);
}

/* A ray that runs into another peak shows no halo there. */
static void hide_other_peaks(const halo_job *job, const double *points, double *scratch,
                             double *heights) {
    const double margin = 3.0;
    for (const peak *other = job->peaks->items; other < job->peaks->items + job->peaks->count;
         other++) {
        for (size_t k = 0; other->shape.centre != job->top->shape.centre && k < RADII; k++) {
            const double distance = peak_distance(job->n, other, points + k * job->n, scratch);
            if (heights[k] < other->log_density - 0.5 * distance + margin) {
                heights[k] = -INFINITY;
            }
        }
    }
}

static gamc_status ray_task(const void *context, uint32_t index, const gamc_task_tools *tools,
                            double *result, gamc_error *error) {
    (void)index;
    const halo_job *job = context;
    const size_t n = job->n;
    gamc_arena arena = {0};
    double *points = gamc_doubles(&arena, (RADII + 1) * n);
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        double *ray = points + RADII * n;
        gamc_normals(tools->random, n, ray);
        gamc_scale(n, 1.0 / sqrt(gamc_dot(n, ray, ray)), ray);
        gamc_factor_multiply(n, job->top->shape.factor, ray);
        for (size_t k = 0; k < RADII; k++) {
            gamc_copy(n, job->top->shape.centre, points + k * n);
            gamc_add_scaled(n, radius_at(n, k), ray, points + k * n);
        }
        status = tools->target->log_densities(tools->target->context, RADII, points, result, error);
        hide_other_peaks(job, points, ray, result);
    }
    gamc_arena_free(&arena);
    return status;
}

static void read_rays(const halo_job *job, const double *heights, double *scale, double *log_mass) {
    const size_t n = job->n;
    double medians[RADII];
    for (size_t k = 0; k < RADII; k++) {
        double values[RAYS];
        for (size_t ray = 0; ray < RAYS; ray++) {
            values[ray] = heights[ray * RADII + k];
        }
        gamc_sort_values(RAYS, values);
        medians[k] = values[RAYS / 2] - job->top->log_density;
    }
    *scale = 0.0;
    *log_mass = -INFINITY;
    for (size_t k = 0; k + 1 < RADII; k++) {
        const double inner = radius_at(n, k);
        /* The outer point is twice as far out. */
        const double variance = 1.5 * inner * inner / (medians[k] - medians[k + 1]);
        const double mass = job->top->log_mass + medians[k] + 0.5 * inner * inner / variance +
                            0.5 * (double)n * log(variance);
        /* The two points must lie about the shell that holds such a halo's mass. */
        const bool is_seen = variance * (double)n < 8.0 * inner * inner;
        if (isfinite(mass) && variance > least_scale * least_scale && is_seen && mass > *log_mass) {
            *scale = sqrt(variance);
            *log_mass = mass;
        }
    }
}

gamc_status find_halo(const searcher *self, const peak *top, double *scale, double *log_mass,
                      gamc_error *error) {
    const halo_job job = {self->n, top, &self->peaks};
    double heights[RAYS * RADII];
    GAMC_TRY(
        self->host->run_tasks(self->host->context, ray_task, &job, RAYS, RADII, heights, error));
    read_rays(&job, heights, scale, log_mass);
    return GAMC_OK;
}
