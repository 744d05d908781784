/* From a start to a peak of the density, and Laplace's approximation there. All of this runs within
 * one task. */
#ifndef GAMC_SHARED_PEAK_H
#define GAMC_SHARED_PEAK_H

#include "shared/mixture/mixture.h"

#include <gamc/target.h>

typedef struct peak {
    component shape; /* the centre, and the factor of the covariance */
    double log_density;
    double log_mass;
    bool is_summit;        /* the climb ended because it could gain no more */
    bool is_unconstrained; /* the density does not fall along `direction` */
    double *direction;
} peak;

typedef struct peak_list {
    peak *items;
    size_t count;
} peak_list;

/* Check the arena afterwards. */
peak peak_create(gamc_arena *arena, size_t n);
/* |L^-1 (x - centre)|^2. `scratch` has n numbers. */
static inline double peak_distance(size_t n, const peak *top, const double *x, double *scratch) {
    return component_distance(n, &top->shape, x, scratch);
}

/* One task's means of climbing. */
typedef struct climber {
    gamc_arena arena;
    const gamc_target *target;
    size_t n;
    double gradient_cost;
    const peak_list *known; /* a climb that arrives at one of these ends there */

    double *x, log_density;
    double *covariance; /* the inverse of minus the Hessian, as far as the climb has learnt it */
    bool knows_scales;

    double *gradient, *former_gradient, *step, *trial, *scratch;
    double *widths;          /* the steps of finite differences */
    double *points, *values; /* room for 2n points */
    /* The climb takes fewer steps, and is given up if it does not finish in them. */
    bool is_hasty;
} climber;

/* NULL where there is no memory. It is freed by gamc_delete. */
climber *climber_create(const gamc_target *target, double gradient_cost, const peak_list *known);

typedef enum climb_end {
    CLIMB_SUMMIT,
    CLIMB_UNFINISHED,
    CLIMB_HEAVIEST_PEAK, /* the first of those known */
    CLIMB_OTHER_PEAK,    /* another of them */
    CLIMB_HOPELESS       /* it levelled off far too low to matter */
} climb_end;

static inline bool is_new_place(climb_end end) {
    return end == CLIMB_SUMMIT || end == CLIMB_UNFINISHED;
}

/* slope.c. The gradient at self->x. Where the model has none, it comes from central differences
 * over which the log density bends by about `bend`. */
gamc_status find_slope(climber *self, double bend, gamc_error *error);
/* climb.c. Moves self->x uphill. */
gamc_status climb(climber *self, climb_end *end, gamc_error *error);
/* laplace.c. Fills `top` about self->x, and improves self->covariance. */
gamc_status measure_peak(climber *self, peak *top, gamc_error *error);
/* peak.c. Climbs and measures until the two agree. `top` is filled where it ends at a new place. */
gamc_status find_peak(climber *self, peak *top, climb_end *end, gamc_error *error);

#endif
