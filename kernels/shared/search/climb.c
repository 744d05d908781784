/* BFGS on the log density (Nocedal and Wright 2006, chapter 6). With s a step, y the fall of the
 * gradient over it, and C the estimate of the covariance:
 *
 *     C = (I - s y' / y's) C (I - y s' / y's) + s s' / y's
 *
 * A start may lie where the curvature is 1e60 times the peak's. So C is scaled up whenever a step
 * shows it to be too small, and a line search goes on for as long as the density rises. */
#include "peak.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum {
    USUAL_STEPS = 60,
    STEPS_A_DIMENSION = 6,
    MOST_HALVINGS = 30,
    MOST_DOUBLINGS = 60,
    HOPELESS_STEPS = 3
};

/* What is left to gain at a summit, in log density. */
static const double negligible_gain = 1e-3;
/* Armijo's share of the rise that the slope promises. */
static const double sufficient_rise = 1e-4;
/* The best step up a parabola gains half of what the slope promises. One that gains more than this
 * share is too short. */
static const double short_step_rise = 0.6;
/* Differences are first wide enough to step over noise, and then narrow enough to be exact. */
static const double coarse_bend = 0.3;
static const double fine_bend = 1e-5;
/* A step that rises too little is cut to the top of a parabola, but to a share between these. */
static const double least_cut = 0.1;
static const double most_cut = 0.5;
/* C is scaled up where a step shows it to be this many times too small. */
static const double too_small = 2.0;
/* A point is on a known peak if it is no higher than the first above it, and the normal predicts
 * its log density to within the second, plus the third for each unit of squared distance. */
static const double most_overshoot = 0.1;
static const double height_tolerance = 0.5;
static const double tolerance_a_distance = 0.1;

static gamc_status density_along(climber *self, double length, double *log_density,
                                 gamc_error *error) {
    gamc_copy(self->n, self->x, self->trial);
    gamc_add_scaled(self->n, length, self->step, self->trial);
    return gamc_proposal_density(self->target, self->trial, log_density, error);
}

/* Moves along self->step, and leaves there the step that it took. `moved` is false if none helps.
 */
static gamc_status search_line(climber *self, bool *moved, gamc_error *error) {
    const double slope = gamc_dot(self->n, self->gradient, self->step);
    double length = 1.0;
    double reached = 0.0;
    GAMC_TRY(density_along(self, length, &reached, error));
    int halvings = 0;
    while (!(reached > self->log_density + sufficient_rise * length * slope)) {
        if (++halvings > MOST_HALVINGS) {
            *moved = false;
            return GAMC_OK;
        }
        const double shortfall = self->log_density + length * slope - reached;
        length *= fmin(fmax(0.5 * length * slope / shortfall, least_cut), most_cut);
        GAMC_TRY(density_along(self, length, &reached, error));
    }
    bool rising = halvings == 0 && reached > self->log_density + short_step_rise * slope;
    for (int i = 0; rising && i < MOST_DOUBLINGS; i++) {
        double further = 0.0;
        GAMC_TRY(density_along(self, 2.0 * length, &further, error));
        rising = further > reached;
        if (rising) {
            length *= 2.0;
            reached = further;
        }
    }
    gamc_scale(self->n, length, self->step);
    gamc_add_scaled(self->n, 1.0, self->step, self->x);
    self->log_density = reached;
    *moved = true;
    return GAMC_OK;
}

static void learn_curvature(climber *self) {
    const size_t n = self->n;
    const double *s = self->step;
    double *y = self->former_gradient;
    double *cy = self->scratch;
    gamc_add_scaled(n, -1.0, self->gradient, y);
    gamc_multiply(n, n, self->covariance, y, cy);
    const double sy = gamc_dot(n, s, y);
    double ycy = gamc_dot(n, y, cy);
    if (!(sy > 0.0 && ycy > 0.0 && isfinite(ycy))) {
        return;
    }
    if (!self->knows_scales || sy > too_small * ycy) {
        gamc_scale(n * n, sy / ycy, self->covariance);
        gamc_scale(n, sy / ycy, cy);
        ycy = sy;
        self->knows_scales = true;
    }
    for (size_t i = 0; i < n; i++) {
        double *row = self->covariance + i * n;
        gamc_add_scaled(n, ((1.0 + ycy / sy) * s[i] - cy[i]) / sy, s, row);
        gamc_add_scaled(n, -s[i] / sy, cy, row);
    }
}

/* Within the peak's bulk, and at the height that its normal predicts. */
static bool is_on_known_peak(const climber *self, climb_end *end) {
    const double bulk = 1.0 + 0.5 * (double)self->n;
    for (size_t k = 0; k < self->known->count; k++) {
        const peak *top = &self->known->items[k];
        const double drop = top->log_density - self->log_density;
        if (top->is_summit && drop > -most_overshoot && drop < bulk) {
            const double distance = peak_distance(self->n, top, self->x, self->scratch);
            if (distance < bulk &&
                fabs(drop - 0.5 * distance) < height_tolerance + tolerance_a_distance * distance) {
                *end = k == 0 ? CLIMB_HEAVIEST_PEAK : CLIMB_OTHER_PEAK;
                return true;
            }
        }
    }
    return false;
}

/* Whether a peak far above what the last step gained and the next one promises would still have a
 * negligible mass. */
static bool looks_hopeless(const climber *self, double gain) {
    const size_t n = self->n;
    const double gain_multiple = 30.0;
    const double margin = 30.0 + 2.0 * (double)n;
    if (self->known->count == 0) {
        return false;
    }
    const peak *heaviest = &self->known->items[0];
    const double height = self->log_density + gain_multiple * gain + margin;
    return height < heaviest->log_density && gamc_cholesky(n, self->covariance, self->points) &&
           height + 0.5 * (double)n * log(2.0 * M_PI) +
                   gamc_factor_log_determinant(n, self->points) <
               heaviest->log_mass;
}

static gamc_status climb_with(climber *self, double bend, climb_end *end, gamc_error *error) {
    const size_t n = self->n;
    GAMC_TRY(find_slope(self, bend, error));
    *end = CLIMB_SUMMIT;
    size_t slow_steps = 0;
    const size_t most_steps = USUAL_STEPS + (self->is_hasty ? 1 : STEPS_A_DIMENSION) * n;
    for (size_t steps = 0; steps < most_steps; steps++) {
        gamc_multiply(n, n, self->covariance, self->gradient, self->step);
        if (!self->knows_scales) {
            double steepest = 0.0;
            for (size_t i = 0; i < n; i++) {
                steepest = fmax(steepest, fabs(self->step[i]));
            }
            gamc_scale(n, 1.0 / steepest, self->step);
        }
        const double promised = 0.5 * gamc_dot(n, self->gradient, self->step);
        if (!(promised > (self->knows_scales ? negligible_gain : 0.0))) {
            return GAMC_OK;
        }
        bool moved = false;
        const double before = self->log_density;
        GAMC_TRY(search_line(self, &moved, error));
        if (!moved) {
            return GAMC_OK;
        }
        if (is_on_known_peak(self, end)) {
            return GAMC_OK;
        }
        slow_steps =
            looks_hopeless(self, fmax(promised, self->log_density - before)) ? slow_steps + 1 : 0;
        if (slow_steps == HOPELESS_STEPS + n / 2) {
            *end = CLIMB_HOPELESS;
            return GAMC_OK;
        }
        gamc_copy(n, self->gradient, self->former_gradient);
        GAMC_TRY(find_slope(self, bend, error));
        learn_curvature(self);
    }
    *end = CLIMB_UNFINISHED;
    return GAMC_OK;
}

gamc_status climb(climber *self, climb_end *end, gamc_error *error) {
    if (!(self->target->native & GAMC_GRADIENT)) {
        GAMC_TRY(climb_with(self, coarse_bend, end, error));
        if (!is_new_place(*end)) {
            return GAMC_OK;
        }
        gamc_scale(self->n, sqrt(fine_bend / coarse_bend), self->widths);
    }
    GAMC_TRY(climb_with(self, fine_bend, end, error));
    gamc_scale(self->n, sqrt(coarse_bend / fine_bend), self->widths);
    if (*end == CLIMB_SUMMIT) {
        is_on_known_peak(self, end);
    }
    return GAMC_OK;
}
