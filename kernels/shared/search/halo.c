/* What the density does along rays from a peak, further out than its normal can tell. With r the
 * distance in the peak's sds, a normal that is s times as wide in d directions has
 * log p = c - r^2 / 2s^2, and two neighbouring points on a ray give c and s. Its mass is e^c s^d
 * times that of the peak's normal at a height of 1.
 *
 * The innermost such normal is the bulk, which in many dimensions can be far wider than the peak.
 * One further out is a halo: a wide, low part that has no peak of its own, so that no climb finds
 * it. */
#include "searcher.h"

#include "support/statistics/sort.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* Each point on a ray is twice as far out as the one before. */
enum { RANDOM_RAYS = 6, RADII = 13 };

/* The tails of the bulk's own fit reach a halo that is less wide. */
static const double least_halo_scale = 3.0;
/* Along one axis the normal's own tail would pass for a halo any nearer. */
static const double first_axis_radius = 6.0;
/* A ray ends where no halo with this share of the peak's mass could be as low. */
static const double least_log_share = -8.0;
/* A shell holds a normal's mass if its squared radius is at least the mean one over this. */
static const double widest_shell = 5.0;
/* A normal falls by n / 2 to the first point of a ray. A peak that falls by this for each dimension
 * is taken for one. */
static const double normal_fall = 0.45;

typedef struct ray_job {
    size_t n;
    const peak *top;
    const peak_list *peaks;
    bool along_axes; /* ray 2j goes out along column j of the factor, and ray 2j + 1 back */
} ray_job;

static double directions_of(const ray_job *job) {
    return job->along_axes ? 1.0 : (double)job->n;
}

static double radius_at(const ray_job *job, size_t k) {
    return ldexp(job->along_axes ? first_axis_radius : sqrt((double)job->n), (int)k);
}

/* A ray that runs into another peak shows no halo there. */
static bool is_on_other_peak(const ray_job *job, const double *x, double height, double *scratch) {
    const double margin = 3.0;
    bool found = false;
    for (const peak *other = job->peaks->items; other < job->peaks->items + job->peaks->count;
         other++) {
        found |=
            other->shape.centre != job->top->shape.centre &&
            height < other->log_density - 0.5 * peak_distance(job->n, other, x, scratch) + margin;
    }
    return found;
}

/* `heights` are relative to the peak. `vectors` has room for three. */
static gamc_status follow_ray(const ray_job *job, uint32_t index, const gamc_task_tools *tools,
                              double *vectors, double *heights, gamc_error *error) {
    const size_t n = job->n;
    double *ray = vectors;
    double *x = vectors + n;
    if (job->along_axes) {
        ray[index / 2] = index % 2 == 0 ? 1.0 : -1.0;
    } else {
        gamc_normals(tools->random, n, ray);
        gamc_scale(n, 1.0 / sqrt(gamc_dot(n, ray, ray)), ray);
    }
    gamc_factor_multiply(n, job->top->shape.factor, ray);
    const double lowest = least_log_share - directions_of(job) * (1.0 + (RADII - 1) * M_LN2);
    bool goes_on = true;
    for (size_t k = 0; k < RADII; k++) {
        heights[k] = -INFINITY;
        if (goes_on) {
            double log_density = 0.0;
            gamc_copy(n, job->top->shape.centre, x);
            gamc_add_scaled(n, radius_at(job, k), ray, x);
            GAMC_TRY(gamc_proposal_density(tools->target, x, &log_density, error));
            goes_on = log_density - job->top->log_density > lowest;
            if (!is_on_other_peak(job, x, log_density, vectors + 2 * n)) {
                heights[k] = log_density - job->top->log_density;
            }
        }
    }
    return GAMC_OK;
}

static gamc_status ray_task(const void *context, uint32_t index, const gamc_task_tools *tools,
                            double *result, gamc_error *error) {
    const ray_job *job = context;
    gamc_arena arena = {0};
    double *vectors = gamc_doubles(&arena, 3 * job->n);
    const gamc_status status =
        vectors ? follow_ray(job, index, tools, vectors, result, error) : gamc_out_of_memory(error);
    gamc_arena_free(&arena);
    return status;
}

/* The normal through points k and k + 1. Its scale is 0 unless they lie about the shell that would
 * hold its mass. */
static widening normal_through(const ray_job *job, const double *heights, size_t k) {
    const double inner = radius_at(job, k);
    /* A normal falls by ((2r)^2 - r^2) / 2s^2 from one to the other. */
    const double variance = 1.5 * inner * inner / (heights[k] - heights[k + 1]);
    const double directions = directions_of(job);
    if (!(variance > 0.0 && variance * directions < widest_shell * inner * inner)) {
        return (widening){.log_mass = -INFINITY};
    }
    return (widening){.scale = sqrt(variance),
                      .log_mass = job->top->log_mass + heights[k] + 0.5 * inner * inner / variance +
                                  0.5 * directions * log(variance)};
}

static widening heaviest_normal(const ray_job *job, const double *heights, double least_scale) {
    widening best = {.log_mass = -INFINITY};
    for (size_t k = 0; k + 1 < RADII; k++) {
        const widening found = normal_through(job, heights, k);
        if (found.scale > least_scale && found.log_mass > best.log_mass) {
            best = found;
        }
    }
    return best;
}

gamc_status find_bulk_and_halo(const searcher *self, const peak *top, widening *bulk,
                               widening *halo, gamc_error *error) {
    const ray_job job = {self->n, top, &self->peaks, false};
    double heights[RANDOM_RAYS * RADII];
    GAMC_TRY(self->host->run_tasks(self->host->context, ray_task, &job, RANDOM_RAYS, RADII, heights,
                                   error));
    double medians[RADII];
    for (size_t k = 0; k < RADII; k++) {
        double values[RANDOM_RAYS];
        for (size_t ray = 0; ray < RANDOM_RAYS; ray++) {
            values[ray] = heights[ray * RADII + k];
        }
        gamc_sort_values(RANDOM_RAYS, values);
        medians[k] = values[RANDOM_RAYS / 2];
    }
    /* A bulk falls away from its peak, and a halo comes after a fall that is as steep as a
     * normal's. */
    const bool peak_is_normal =
        medians[0] < -normal_fall * (double)self->n || medians[0] - medians[1] > (double)self->n;
    *bulk = (widening){0};
    for (size_t k = 0; !peak_is_normal && k + 1 < RADII && bulk->scale == 0.0; k++) {
        *bulk = normal_through(&job, medians, k);
    }
    *halo = heaviest_normal(&job, medians, least_halo_scale * fmax(bulk->scale, 1.0));
    return GAMC_OK;
}

gamc_status find_axis_halos(const searcher *self, const peak *top, widening *halos,
                            gamc_error *error) {
    const ray_job job = {self->n, top, &self->peaks, true};
    gamc_arena arena = {0};
    double *heights = NULL;
    const gamc_status status =
        run_tasks(self->host, &arena, ray_task, &job, 2 * self->n, RADII, &heights, error);
    for (size_t j = 0; status == GAMC_OK && j < self->n; j++) {
        const widening ahead = heaviest_normal(&job, heights + 2 * j * RADII, least_halo_scale);
        const widening behind =
            heaviest_normal(&job, heights + (2 * j + 1) * RADII, least_halo_scale);
        halos[j] = ahead.log_mass > behind.log_mass ? ahead : behind;
    }
    gamc_arena_free(&arena);
    return status;
}
