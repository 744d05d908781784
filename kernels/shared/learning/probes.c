/* A wide halo, or a narrow spike, has no peak of its own for a climb to find, and the draws of a
 * round seldom reach it. So points are placed where each would have its mass: at several scales of
 * the region's shape, in all directions at once and along each axis alone. */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* In units of the region's shape. A negative scale goes the other way along its axis. */
static const double isotropic_scales[] = {0.02, 0.05, 0.12, 0.3, 2.2, 4.0, 7.0, 13.0, 25.0, 50.0};
static const double axis_scales[] = {7.0, -20.0, 60.0};
enum {
    ISOTROPIC_SCALES = sizeof isotropic_scales / sizeof *isotropic_scales,
    AXIS_SCALES = sizeof axis_scales / sizeof *axis_scales,
    DIRECTIONS = 3,
    ISOTROPIC_PROBES = ISOTROPIC_SCALES * DIRECTIONS,
    MOST_PROBED = 3
};

/* A probe tells of new mass if the chains' proposal is this many times too low there, and a normal
 * of the probe's scale through it would have this share of the posterior. Their logarithms. */
static const double least_log_excess = 3.5;
static const double least_log_share = -6.0;

static size_t probes_of(size_t n) {
    return ISOTROPIC_PROBES + AXIS_SCALES * n;
}

static double scale_of(size_t probe) {
    return probe < ISOTROPIC_PROBES ? isotropic_scales[probe % ISOTROPIC_SCALES]
                                    : axis_scales[(probe - ISOTROPIC_PROBES) % AXIS_SCALES];
}

/* A spike is sought about the highest point. */
static const double *centre_of(const copy_region *part, size_t probe) {
    return fabs(scale_of(probe)) < 1.0 ? part->top.shape.centre : whole_of(part)->centre;
}

static gamc_status place_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    (void)error;
    const learner *self = job;
    const size_t n = self->n;
    const copy_region *part = &self->regions[index];
    for (size_t probe = 0; probe < probes_of(n); probe++) {
        double *x = result + probe * n;
        if (probe < ISOTROPIC_PROBES) {
            gamc_normals(tools->random, n, x);
            gamc_scale(n, sqrt((double)n / gamc_dot(n, x, x)), x);
        } else {
            x[(probe - ISOTROPIC_PROBES) / AXIS_SCALES] = 1.0;
        }
        gamc_scale(n, scale_of(probe), x);
        gamc_factor_multiply(n, whole_of(part)->factor, x);
        gamc_add_scaled(n, 1.0, centre_of(part, probe), x);
    }
    return GAMC_OK;
}

/* Of the normal that has the probe as a typical point: its height above the probe, and its mass. */
static double rise_of(size_t n, size_t probe) {
    return probe < ISOTROPIC_PROBES ? 0.5 * (double)n : 0.5;
}

static double log_mass_of(size_t n, const copy_region *part, size_t probe, double log_density) {
    const double widened = probe < ISOTROPIC_PROBES ? (double)n : 1.0;
    return log_density + rise_of(n, probe) + whole_of(part)->log_determinant +
           widened * log(fabs(scale_of(probe))) + 0.5 * (double)n * log(2.0 * M_PI);
}

/* At a point of self->block. */
static bool is_unexplained(const learner *self, size_t at, double log_density) {
    const filter_setting setting = sampling_setting(self);
    const double log_g =
        self->block.set.log_q[at] + candidate_factor(&self->block, &self->joint, &setting, at);
    return log_density - self->log_evidence - log_g > least_log_excess;
}

static gamc_status open_halo(learner *self, const copy_region *core, size_t probe,
                             double log_density, gamc_error *error) {
    const size_t n = self->n;
    peak halo = peak_create(self->arena, n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    component_copy(n, whole_of(core), &halo.shape);
    gamc_copy(n, centre_of(core, probe), halo.shape.centre);
    if (probe < ISOTROPIC_PROBES) {
        gamc_scale(n * n, scale_of(probe), halo.shape.factor);
    } else {
        const size_t axis = (probe - ISOTROPIC_PROBES) / AXIS_SCALES;
        gamc_scale(n, fabs(scale_of(probe)), halo.shape.factor + axis * n);
    }
    component_update(n, &halo.shape);
    halo.log_density = log_density + rise_of(n, probe);
    halo.log_mass = log_mass_of(n, core, probe, log_density);
    return open_copy_region(self, &halo, core->mode, true, error);
}

static gamc_status probe_for_halo(learner *self, bool *has_opened, gamc_error *error) {
    const size_t n = self->n;
    const size_t probed = self->region_count < MOST_PROBED ? self->region_count : MOST_PROBED;
    const size_t count = probed * probes_of(n);
    const size_t first = self->evaluation_count;
    double *points = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, place_task, self, probed, probes_of(n) * n, &points,
                       error));
    GAMC_TRY(evaluate_points(self, count, points, NULL, false, error));
    size_t best = count;
    double heaviest = self->log_evidence + least_log_share;
    for (size_t k = 0; k < count; k++) {
        const size_t at = k % COPY_BLOCK;
        if (at == 0) {
            candidates_place(&self->block, &self->joint.q, count - k, points + k * n);
            GAMC_TRY(candidates_predict(&self->block, &self->joint, error));
        }
        const double log_density = self->record[first + k].log_density;
        const double log_mass =
            log_mass_of(n, &self->regions[k / probes_of(n)], k % probes_of(n), log_density);
        if (is_unexplained(self, at, log_density) && log_mass > heaviest) {
            heaviest = log_mass;
            best = k;
        }
    }
    *has_opened = best < count;
    if (!*has_opened) {
        return GAMC_OK;
    }
    if (self->region_count == MOST_COPIES) {
        return GAMC_REJECTED;
    }
    return open_halo(self, &self->regions[best / probes_of(n)], best % probes_of(n),
                     self->record[first + best].log_density, error);
}

gamc_status probe_for_mass(learner *self, bool *has_opened, gamc_error *error) {
    _Static_assert((int)MOST_LEARNT_PEAKS <= (int)COPY_BLOCK, "the peaks are one block");
    double *points = gamc_doubles(self->arena, self->peak_count * self->n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (size_t k = 0; k < self->peak_count; k++) {
        gamc_copy(self->n, self->peaks[k].shape.centre, points + k * self->n);
    }
    candidates_place(&self->block, &self->joint.q, self->peak_count, points);
    GAMC_TRY(candidates_predict(&self->block, &self->joint, error));
    size_t missed[MOST_LEARNT_PEAKS];
    size_t count = 0;
    for (size_t k = 0; k < self->peak_count; k++) {
        const peak *top = &self->peaks[k];
        if (top->log_mass > self->log_evidence + least_log_share &&
            is_unexplained(self, k, top->log_density)) {
            missed[count++] = k;
        }
    }
    if (count > 0 && self->region_count == MOST_COPIES) {
        return GAMC_REJECTED;
    }
    for (size_t k = 0; k < count && self->region_count < MOST_COPIES; k++) {
        GAMC_TRY(open_copy_region(self, &self->peaks[missed[k]], missed[k], false, error));
    }
    *has_opened = count > 0;
    return *has_opened ? GAMC_OK : probe_for_halo(self, has_opened, error);
}
