/* One climb, which asks for points and is told their evaluations, so that many climbs can share
 * each round. */
#ifndef GAMC_SHARED_ASCENDER_H
#define GAMC_SHARED_ASCENDER_H

#include "learner.h"

#include "sdk/dense/eigen.h"

typedef enum ascent_stage {
    FINDING_CURVATURE, /* along each axis of the frame */
    FINDING_GRADIENT,  /* at the point that the last line search led to */
    SEARCHING_LINE,
    ARRIVED
} ascent_stage;

typedef struct ascender {
    const learner *learning;
    size_t n;
    ascent_stage stage;
    bool is_summit; /* once it has arrived: it could gain no more */
    double *x, log_density;
    /* S, column after column. S S' is the inverse of minus the Hessian, as far as it is known. */
    double *frame;
    const double *spreads; /* of the starts, in each coordinate */
    double *slope;         /* S' times the gradient */

    size_t lines, failed_lines; /* line searches: in all, and in a row without a gain */
    size_t measures;            /* of the curvature */
    double reach;               /* the middle trial of the next line, in Newton steps */
    double step, trial_step;    /* the one taken, and the best that was evaluated; likewise */
    double trial_log_density;   /* at the latter */
    double least_width;         /* it grows where the density proves noisy */
    double width;               /* of the forward differences */
    double gain, mean_gain;     /* of the last line, and a running mean */
    double measured_log_density;

    double *direction, *former_slope, *scratch;
    double *residuals, *matrix; /* these three only where the model has residuals */
    gamc_eigen eigen;
} ascender;

/* The most that one asks for. */
static inline size_t most_asked(size_t n) {
    return 2 * n + 3;
}

/* Check the arena afterwards. */
ascender ascender_create(gamc_arena *arena, const learner *learning);
void ascender_start(ascender *self, const evaluation *start, const double *spreads);
/* Gives the number of points. `is_detailed` arrives false. */
size_t ascender_ask(const ascender *self, double *points, bool *is_detailed);
gamc_status ascender_tell(ascender *self, const evaluation *answers, gamc_error *error);

/* gauss_newton.c. Sets the frame and the slope from the residuals at x, and at a step of
 * self->width along each axis. */
gamc_status follow_residuals(ascender *self, const evaluation *answers, gamc_error *error);

#endif
