/* BFGS in product form, with differences along the axes of its own frame, where the curvature is
 * about 1. So a forward difference can be wide enough to step over noise, and its bias is known.
 * For a step s and a fall y of the slope, both in the frame (Brodlie, Gourlay and Greenstadt 1973),
 *
 *     S <- S (I + s v'),    v = s / sqrt(s'y s's) - y / s'y. */
#include "ascender.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>

enum {
    TRIALS = 3, /* the points of a line search */
    MOST_FAILED_LINES = 3,
    MOST_MEASURES = 12,
    FEWEST_LINES_ALLOWED = 40,
    LINES_A_DIMENSION = 4
};

/* In units of the starts' spread: the first differences, and the longest step. */
static const double first_probe = 0.25;
static const double longest_step = 0.5;
/* A line's middle trial, in Newton steps. Far from the peak a whole one is mostly too long. */
static const double usual_reach = 0.7;
static const double trial_ratio = 2.5; /* between one trial's length and the next */
/* Of the forward differences, in the frame. */
static const double first_width = 0.02;
/* Where a slope leads nowhere, it may be noise, and the differences widen by this, up to 1. */
static const double noise_widening = 7.0;
/* An axis is measured again unless its curvature was within this factor of 1. */
static const double settled_curvature = 10.0;
static const double most_rescaling = 100.0;
/* Far out the curvature is often greater than at the peak, and BFGS is slow to widen its frame. So
 * it is widened all round by up to this factor in a step (Al-Baali 1998). */
static const double most_widening = 2.0;
static const double convex_widening = 1.5;
/* The learning finds its own way from this close to the peak. */
static const double negligible_gain = 0.3;
/* Two line searches that together gain less than this share of that are as good as none. */
static const double stalled_share = 0.2;
/* The weight of the past in the running mean of the gains. */
static const double gain_memory = 0.6;
/* A second line search that gains less than this share of what the slope promised shows noise. */
static const double least_promise_kept = 0.1;
/* Far from the peak the slope is so steep that a wider difference does no harm. In first widths,
 * for each unit of the root of the gain a dimension. */
static const double width_a_steepness = 0.2;

ascender ascender_create(gamc_arena *arena, const learner *learning) {
    const size_t n = learning->n;
    ascender self = {.learning = learning,
                     .n = n,
                     .stage = ARRIVED,
                     .x = gamc_doubles(arena, n),
                     .frame = gamc_doubles(arena, n * n),
                     .slope = gamc_doubles(arena, n),
                     .direction = gamc_doubles(arena, n),
                     .former_slope = gamc_doubles(arena, n),
                     .scratch = gamc_doubles(arena, n)};
    if (learning->residuals) {
        self.residuals = gamc_doubles(arena, learning->residuals->count);
        self.matrix = gamc_doubles(arena, n * n);
        self.eigen = gamc_eigen_create(arena, n);
    }
    return self;
}

void ascender_start(ascender *self, const evaluation *start, const double *spreads) {
    const size_t n = self->n;
    gamc_copy(n, start->x, self->x);
    gamc_set_diagonal(n, 0.0, self->frame);
    for (size_t i = 0; i < n; i++) {
        self->frame[i * n + i] = first_probe * spreads[i];
    }
    self->spreads = spreads;
    self->log_density = start->log_density;
    self->measured_log_density = -INFINITY;
    self->stage = FINDING_CURVATURE;
    self->is_summit = false;
    self->lines = self->measures = 0;
    self->least_width = first_width;
    self->mean_gain = 0.0;
    self->gain = INFINITY;
}

static void place(const ascender *self, const double *from, double length, const double *direction,
                  double *point) {
    gamc_copy(self->n, from, point);
    gamc_add_scaled(self->n, length, direction, point);
}

static double trial_length(const ascender *self, size_t k) {
    return self->reach * pow(trial_ratio, (double)k - 1.0);
}

size_t ascender_ask(const ascender *self, double *points, bool *is_detailed) {
    const size_t n = self->n;
    if (self->stage == FINDING_CURVATURE) {
        for (size_t k = 0; k < 2 * n; k++) {
            place(self, self->x, k % 2 == 0 ? 1.0 : -1.0, self->frame + k / 2 * n, points + k * n);
        }
        return 2 * n;
    }
    if (self->stage == SEARCHING_LINE) {
        for (size_t k = 0; k < TRIALS; k++) {
            place(self, self->x, trial_length(self, k), self->direction, points + k * n);
        }
        return TRIALS;
    }
    place(self, self->x, self->step, self->direction, points);
    const size_t count = self->learning->uses_gradient ? 1 : n + 1;
    for (size_t k = 1; k < count; k++) {
        place(self, points, self->width, self->frame + (k - 1) * n, points + k * n);
    }
    for (size_t k = 0; k < count; k++) {
        is_detailed[k] = true;
    }
    return count;
}

static double promised_gain(const ascender *self) {
    return 0.5 * gamc_dot(self->n, self->slope, self->slope);
}

static bool has_used_all_lines(const ascender *self) {
    return self->lines >= FEWEST_LINES_ALLOWED + LINES_A_DIMENSION * self->n;
}

/* The greatest share of its spread by which a coordinate moves. */
static double extent_of(const ascender *self, const double *move) {
    double extent = 0.0;
    for (size_t i = 0; i < self->n; i++) {
        extent = fmax(extent, fabs(move[i]) / self->spreads[i]);
    }
    return extent;
}

static void begin_line(ascender *self) {
    const int n = (int)self->n;
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, n, 1.0, self->frame, n, self->slope, 1, 0.0,
                self->direction, 1);
    self->stage = SEARCHING_LINE;
    self->reach = fmin(usual_reach, longest_step / extent_of(self, self->direction));
    self->failed_lines = 0;
}

/* Beside a wall the open side gives the slope, and a slope into the wall counts as none. It tells
 * whether the axis had about the right length. */
static bool measure_axis(ascender *self, size_t j, double ahead, double behind) {
    const double curvature = fabs(ahead + behind);
    double scale = 1.0 / settled_curvature;
    double slope = 0.0;
    bool is_settled = false;
    if (isfinite(curvature)) {
        scale = 1.0 / sqrt(curvature);
        slope = 0.5 * (ahead - behind);
        is_settled = curvature < settled_curvature && curvature > 1.0 / settled_curvature;
        /* Where the density is straight, a climb would leap too far for a line to come back. */
        const double extent = extent_of(self, self->frame + j * self->n);
        scale = fmin(scale, sqrt(longest_step / (extent * fabs(slope))));
    } else if (isfinite(ahead) || isfinite(behind)) {
        const double rise = fmax(ahead, behind);
        scale = 1.0 / fmax(1.0, sqrt(fabs(rise)));
        slope = fmax(rise, 0.0) * (isfinite(ahead) ? 1.0 : -1.0);
        is_settled = fabs(rise) < settled_curvature;
    }
    scale = fmin(fmax(scale, 1.0 / (most_rescaling * most_rescaling)), most_rescaling);
    gamc_scale(self->n, scale, self->frame + j * self->n);
    self->slope[j] = scale * slope;
    return is_settled;
}

static void take_measures(ascender *self, const evaluation *answers) {
    bool is_settled = true;
    for (size_t j = 0; j < self->n; j++) {
        is_settled &= measure_axis(self, j, answers[2 * j].log_density - self->log_density,
                                   answers[2 * j + 1].log_density - self->log_density);
    }
    const bool is_level = promised_gain(self) < negligible_gain ||
                          self->log_density < self->measured_log_density + negligible_gain;
    self->measured_log_density = self->log_density;
    self->is_summit = is_settled && is_level;
    if (self->is_summit || ++self->measures == MOST_MEASURES || has_used_all_lines(self)) {
        self->stage = ARRIVED;
    } else if (promised_gain(self) > 0.0) {
        begin_line(self);
    }
}

/* The top of the parabola through three points, of which the middle one is the highest. */
static double vertex(const double *t, const double *f) {
    const double before = (f[1] - f[0]) / (t[1] - t[0]);
    const double after = (f[2] - f[1]) / (t[2] - t[1]);
    const double top = 0.5 * (t[0] + t[1]) + 0.5 * (t[2] - t[0]) * before / (before - after);
    return isfinite(after) && isfinite(top) ? top : t[1];
}

static void take_line(ascender *self, const evaluation *answers) {
    double lengths[TRIALS + 1] = {0.0};
    double heights[TRIALS + 1] = {self->log_density};
    size_t best = 0;
    for (size_t k = 1; k <= TRIALS; k++) {
        lengths[k] = trial_length(self, k - 1);
        heights[k] = answers[k - 1].log_density;
        best = heights[k] > heights[best] ? k : best;
    }
    const bool is_poor_direction =
        self->failed_lines == 1 &&
        (best == 0 ||
         heights[best] - heights[0] < least_promise_kept * lengths[best] * promised_gain(self));
    if (is_poor_direction && isfinite(heights[1])) {
        self->least_width = fmin(noise_widening * self->least_width, 1.0);
    }
    if (best == 0) {
        self->reach /= pow(trial_ratio, TRIALS);
        self->stage = ++self->failed_lines < MOST_FAILED_LINES ? SEARCHING_LINE : FINDING_CURVATURE;
        return;
    }
    self->trial_step = lengths[best];
    self->trial_log_density = heights[best];
    self->step = best < TRIALS ? vertex(lengths + best - 1, heights + best - 1) : lengths[best];

    const double steepness = sqrt((heights[best] - heights[0]) / (double)self->n);
    self->width = fmax(self->least_width, first_width * width_a_steepness * steepness);
    self->stage = FINDING_GRADIENT;
}

static void update_frame(ascender *self) {
    const size_t n = self->n;
    double *s = self->former_slope;
    double *v = self->scratch;
    place(self, s, -1.0, self->slope, v);
    gamc_scale(n, self->step, s);
    const double length = gamc_dot(n, s, s);
    const double curvature = gamc_dot(n, s, v);
    double widening = convex_widening;
    if (curvature > 0.0) {
        widening = fmin(fmax(sqrt(length / curvature), 1.0), most_widening);
    }
    const double least_curvature = 1e-3;
    if (curvature > least_curvature * length) {
        gamc_scale(n, -1.0 / curvature, v);
        gamc_add_scaled(n, 1.0 / (widening * sqrt(curvature * length)), s, v);
        cblas_dger(CblasColMajor, (int)n, (int)n, self->step, self->direction, 1, v, 1, self->frame,
                   (int)n);
        gamc_add_scaled(n, gamc_dot(n, s, self->slope), v, self->slope);
    }
    gamc_scale(n * n, widening, self->frame);
    gamc_scale(n, widening, self->slope);
}

static gamc_status take_slope(ascender *self, const evaluation *answers, gamc_error *error) {
    const size_t n = self->n;
    const double height = answers[0].log_density;
    /* Where the parabola's top is poor, the best trial is taken; and if that was it, the density is
     * noisy, and the curvature is measured again. */
    if (!(height > 0.5 * (self->log_density + self->trial_log_density))) {
        self->stage = self->step == self->trial_step ? FINDING_CURVATURE : FINDING_GRADIENT;
        self->step = self->trial_step;
        return GAMC_OK;
    }
    const double former_gain = self->gain;
    self->gain = height - self->log_density;
    self->mean_gain = gain_memory * self->mean_gain + (1.0 - gain_memory) * self->gain;
    self->log_density = height;
    self->lines++;
    gamc_copy(n, answers[0].x, self->x);
    gamc_copy(n, self->slope, self->former_slope);
    if (self->learning->uses_gradient) {
        gamc_multiply(n, n, self->frame, answers[0].gradient, self->slope);
    }
    /* At a curvature of 1, a forward difference is too low by half its width. */
    for (size_t j = 0; !self->learning->uses_gradient && j < n; j++) {
        const double rise = answers[j + 1].log_density - height;
        self->slope[j] = isfinite(rise) ? rise / self->width + 0.5 * self->width : 0.0;
    }
    const gamc_status status =
        self->learning->residuals ? follow_residuals(self, answers, error) : GAMC_REJECTED;
    if (status == GAMC_REJECTED) {
        update_frame(self);
    } else {
        GAMC_TRY(status);
    }
    const bool is_slow = fmax(promised_gain(self), self->gain) < negligible_gain ||
                         self->gain + former_gain < stalled_share * negligible_gain;
    if (is_slow || has_used_all_lines(self)) {
        self->stage = FINDING_CURVATURE;
    } else {
        begin_line(self);
    }
    return GAMC_OK;
}

gamc_status ascender_tell(ascender *self, const evaluation *answers, gamc_error *error) {
    if (self->stage == FINDING_GRADIENT) {
        return take_slope(self, answers, error);
    }
    if (self->stage == FINDING_CURVATURE) {
        take_measures(self, answers);
    } else {
        take_line(self, answers);
    }
    return GAMC_OK;
}
