/* Each iteration tries one damping in each lane. The valleys are narrow and curved, so each step is
 * then corrected, with the same matrix, for how far its residuals fell from the linear prediction
 * (a second-order correction). */
#include "descent.h"
#include "solve_factored.h"

#include <gamc/sdk/dense.h>

enum { TRIALS = GAMC_MAX_LANES };
/* The prior's 1 / e is taken as 1 / hypot(e, this). */
static const double softening = 0.03;
/* Of the forward differences, in strides. Rounding moves a transit by some 1e-11 days. */
static const double difference_step = 2e-5;

typedef struct descent_trials {
    double *y, *values, *residuals, *factors;
    double heights[TRIALS];
    double *each, *gradient, *matrix, *change;
    double *from, *from_residuals; /* where the steps began */
} descent_trials;

descent *new_descent(const dynamical_system *system, const axis_list *axes) {
    descent *self = gamc_new(sizeof *self);
    if (!self) {
        return NULL;
    }
    gamc_arena *arena = &self->arena;
    const size_t n = axes->count;
    const size_t count = system->count;
    self->system = system;
    self->axes = axes;
    self->y = gamc_doubles(arena, n);
    self->values = gamc_doubles(arena, system->parameters.count);
    self->residuals = gamc_doubles(arena, count);
    self->weights = gamc_doubles(arena, count);
    self->jacobian = gamc_doubles(arena, n * count);
    self->gradient = gamc_doubles(arena, n);
    self->curvature = gamc_doubles(arena, n * n);
    const descent_trials trials = {.y = gamc_doubles(arena, TRIALS * n),
                                   .values = gamc_doubles(arena, TRIALS * system->parameters.count),
                                   .residuals = gamc_doubles(arena, TRIALS * count),
                                   .factors = gamc_doubles(arena, TRIALS * n * n),
                                   .each = gamc_doubles(arena, count),
                                   .gradient = gamc_doubles(arena, n),
                                   .matrix = gamc_doubles(arena, n * n),
                                   .change = gamc_doubles(arena, n),
                                   .from = gamc_doubles(arena, n),
                                   .from_residuals = gamc_doubles(arena, count)};
    self->trials = gamc_allocate(arena, 1, sizeof trials);
    if (arena->failed) {
        gamc_delete(self);
        return NULL;
    }
    *self->trials = trials;
    return self;
}

descent_goal full_goal(int iterations) {
    return (descent_goal){
        .window = INFINITY, .coupling = 1.0, .iterations = iterations, .to_beat = -INFINITY};
}

static bool moves(const descent *self, size_t i) {
    return self->goal.timing_only ? i < self->axes->timing
                                  : !(self->goal.least_squares && self->axes->items[i].of_noise);
}

static double softened_square(const double *u) {
    return u[0] * u[0] + u[1] * u[1] + softening * softening;
}

static double fit_of(const descent *self, const double *values, const double *residuals) {
    if (!self->goal.least_squares) {
        return log_likelihood_given(self->system, values, residuals, self->trials->each);
    }
    double sum = 0.0;
    for (size_t i = 0; i < self->system->count; i++) {
        sum += self->weights[i] * residuals[i] * residuals[i];
    }
    return -0.5 * sum;
}

/* The residuals and heights of the first `count` trials. */
static void try_points(descent *self, size_t count) {
    const dynamical_system *system = self->system;
    const axis_list *axes = self->axes;
    descent_trials *trials = self->trials;
    const size_t size = system->parameters.count;
    for (size_t k = 0; k < count; k++) {
        const double *y = trials->y + k * axes->count;
        trials->heights[k] = values_along(system, axes, softening, y, trials->values + k * size);
        for (size_t i = first_plane(axes); i < axes->count; i += 2) {
            trials->heights[k] -= 0.5 * log(softened_square(y + i));
        }
        if (!isfinite(trials->heights[k])) {
            gamc_copy(size, self->values, trials->values + k * size);
        }
    }
    residuals_of(system, &system->plan, self->goal.coupling, count, trials->values,
                 trials->residuals);
    self->evaluations += count;
    for (size_t k = 0; k < count; k++) {
        trials->heights[k] +=
            fit_of(self, trials->values + k * size, trials->residuals + k * system->count);
    }
}

static void take_trial(descent *self, size_t k) {
    const descent_trials *trials = self->trials;
    const size_t size = self->system->parameters.count;
    gamc_copy(self->axes->count, trials->y + k * self->axes->count, self->y);
    gamc_copy(size, trials->values + k * size, self->values);
    gamc_copy(self->system->count, trials->residuals + k * self->system->count, self->residuals);
    self->height = trials->heights[k];
}

/* False if any of them is rejected. */
static bool difference_rows(descent *self, size_t count, const size_t *rows, double *signs) {
    const size_t n = self->axes->count;
    const size_t data = self->system->count;
    descent_trials *trials = self->trials;
    double steps[TRIALS];
    for (size_t k = 0; k < count; k++) {
        steps[k] = signs[k] * difference_step * self->axes->items[rows[k]].stride;
        gamc_copy(n, self->y, trials->y + k * n);
        trials->y[k * n + rows[k]] += steps[k];
    }
    try_points(self, count);
    bool sound = true;
    for (size_t k = 0; k < count; k++) {
        double *row = self->jacobian + rows[k] * data;
        for (size_t i = 0; i < data; i++) {
            row[i] = (trials->residuals[k * data + i] - self->residuals[i]) / steps[k];
        }
        if (!isfinite(trials->heights[k])) {
            signs[k] = -signs[k];
            sound = false;
        }
    }
    return sound;
}

static bool find_jacobian(descent *self) {
    const size_t n = self->axes->count;
    size_t rows[TRIALS];
    double signs[TRIALS];
    size_t count = 0;
    for (size_t i = 0; i < n; i++) {
        gamc_scale(self->system->count, 0.0, self->jacobian + i * self->system->count);
        if (moves(self, i) && !self->axes->items[i].of_noise) {
            signs[count] = 1.0;
            rows[count++] = i;
        }
        if (count == TRIALS || (count > 0 && i + 1 == n)) {
            /* The second try steps the other way where the first was rejected. */
            bool sound = false;
            for (int tries = 0; tries < 2 && !sound; tries++) {
                sound = difference_rows(self, count, rows, signs);
            }
            if (!sound) {
                memset(self->jacobian, 0, n * self->system->count * sizeof *self->jacobian);
                return false;
            }
            count = 0;
        }
    }
    return true;
}

/* What of the height changes along axis i while the residuals stay. */
static double direct_height(descent *self, size_t i, double change) {
    descent_trials *trials = self->trials;
    gamc_copy(self->axes->count, self->y, trials->y);
    trials->y[i] += change;
    const double log_prior =
        values_along(self->system, self->axes, softening, trials->y, trials->values);
    const bool of_noise = self->axes->items[i].of_noise;
    return log_prior + (of_noise ? fit_of(self, trials->values, self->residuals) : 0.0);
}

static void add_direct_terms(descent *self, size_t i) {
    const double step_a_knee = 0.02;
    /* No direction is taken as flatter than this many strides, or than its prior's range. */
    const double widest_plane = 10.0;
    const axis *own = &self->axes->items[i];
    const double step = step_a_knee * own->knee;
    const double up = direct_height(self, i, step);
    const double down = direct_height(self, i, -step);
    const double bend = (2.0 * direct_height(self, i, 0.0) - up - down) / (step * step);
    const prior *range = prior_at(self->system, own->at);
    double width = 0.5 * (range->upper - range->lower);
    if (i >= first_plane(self->axes)) {
        width = widest_plane * own->stride;
    }
    double *diagonal = &self->curvature[i * self->axes->count + i];
    *diagonal += 1.0 / (width * width);
    if (isfinite(bend)) {
        self->gradient[i] += 0.5 * (up - down) / step;
        *diagonal += fmax(bend, 0.0);
    }
}

bool linearise(descent *self) {
    if (!find_jacobian(self)) {
        return false;
    }
    const size_t n = self->axes->count;
    const size_t count = self->system->count;
    if (!self->goal.least_squares) {
        residual_weights(self->system, self->values, self->residuals, self->weights);
    }
    const double information =
        self->goal.for_widths ? expected_information(self->system, self->values) : 1.0;
    double *weighted = self->trials->residuals;
    for (size_t i = 0; i < n; i++) {
        for (size_t d = 0; d < count; d++) {
            weighted[d] = self->weights[d] * self->jacobian[i * count + d];
        }
        self->gradient[i] = -gamc_dot(count, weighted, self->residuals);
        for (size_t k = 0; k <= i; k++) {
            self->curvature[i * n + k] = self->curvature[k * n + i] =
                information * gamc_dot(count, weighted, self->jacobian + k * count);
        }
        if (moves(self, i)) {
            add_direct_terms(self, i);
        } else {
            self->curvature[i * n + i] = 1.0;
        }
    }
    return true;
}

/* `gradient` may be NULL. */
static void add_rounded_peaks(const descent *self, double *gradient, double *matrix) {
    const size_t n = self->axes->count;
    const size_t first = first_plane(self->axes);
    gamc_copy(n * n, self->curvature, matrix);
    for (size_t i = first; i < n && moves(self, i); i++) {
        const double precision = 1.0 / softened_square(self->y + i - (i - first) % 2);
        matrix[i * n + i] += precision;
        if (gradient) {
            gradient[i] -= precision * self->y[i];
        }
    }
}

bool factor_curvature(const descent *self, double *factor) {
    add_rounded_peaks(self, NULL, factor);
    return gamc_cholesky(self->axes->count, factor, factor);
}

/* A mass may change by its own size. */
static double stride_here(const descent *self, size_t i) {
    const axis *own = &self->axes->items[i];
    const parameter *meaning = &self->system->parameters.items[own->at];
    const bool is_mass = meaning->block == BLOCK_PLANET && !self->system->by_semi_amplitude &&
                         own->at == self->system->planets[meaning->owner].at.amplitude;
    return is_mass ? fmax(own->stride, 0.5 * self->values[own->at]) : own->stride;
}

static void propose_steps(descent *self, const double *dampings) {
    const size_t n = self->axes->count;
    descent_trials *trials = self->trials;
    gamc_copy(n, self->gradient, trials->gradient);
    add_rounded_peaks(self, trials->gradient, trials->matrix);
    for (size_t k = 0; k < TRIALS; k++) {
        double *factor = trials->factors + k * n * n;
        double *y = trials->y + k * n;
        gamc_copy(n * n, trials->matrix, factor);
        for (size_t i = 0; i < n; i++) {
            factor[i * n + i] += dampings[k] / pow(stride_here(self, i), 2.0);
        }
        gamc_copy(n, trials->gradient, y);
        if (!gamc_cholesky(n, factor, factor)) {
            gamc_set_diagonal(n, INFINITY, factor); /* so no step */
        }
        solve_factored(n, factor, y);
        gamc_add_scaled(n, 1.0, self->y, y);
    }
}

static void correct_steps(descent *self) {
    const size_t n = self->axes->count;
    const size_t count = self->system->count;
    descent_trials *trials = self->trials;
    for (size_t k = 0; k < TRIALS; k++) {
        double *y = trials->y + k * n;
        double *miss = trials->residuals + k * count;
        if (!isfinite(trials->heights[k])) {
            continue;
        }
        for (size_t i = 0; i < n; i++) {
            gamc_add_scaled(count, trials->from[i] - y[i], self->jacobian + i * count, miss);
        }
        for (size_t d = 0; d < count; d++) {
            miss[d] = self->weights[d] * (trials->from_residuals[d] - miss[d]);
        }
        gamc_multiply(n, count, self->jacobian, miss, trials->change);
        solve_factored(n, trials->factors + k * n * n, trials->change);
        gamc_add_scaled(n, 1.0, trials->change, y);
    }
}

/* Takes the best trial if it is higher, and then centres the dampings on its own. */
static void take_best(descent *self, const double *dampings, double *damping) {
    for (size_t k = 0; k < TRIALS; k++) {
        if (self->trials->heights[k] > self->height) {
            take_trial(self, k);
            *damping = dampings[k];
        }
    }
}

static void iterate(descent *self, double *damping) {
    const double ratio = 5.0; /* between the lanes' dampings */
    const double least_damping = 1e-2;
    descent_trials *trials = self->trials;
    double dampings[TRIALS];
    for (size_t k = 0; k < TRIALS; k++) {
        dampings[k] = fmax(*damping, least_damping) * pow(ratio, (double)k - 0.5 * TRIALS);
    }
    *damping = dampings[TRIALS - 1] * pow(ratio, 0.5 * TRIALS); /* if none is higher */
    gamc_copy(self->axes->count, self->y, trials->from);
    gamc_copy(self->system->count, self->residuals, trials->from_residuals);
    propose_steps(self, dampings);
    try_points(self, TRIALS);
    take_best(self, dampings, damping);
    correct_steps(self);
    try_points(self, TRIALS);
    take_best(self, dampings, damping);
}

static void fix_weights(descent *self) {
    const dynamical_system *system = self->system;
    const nbody_plan *plan = &system->plan;
    for (const nbody_stop *stop = plan->stops; stop < plan->stops + plan->count; stop++) {
        const double away = stop->request.time / self->goal.window;
        self->weights[stop->index] =
            exp(-pow(away, 4.0)) / variance_of(system, self->values, stop->index);
    }
}

double descend(descent *self, descent_goal goal, double *values) {
    const double first_damping = 300.0;
    const double settled_gain = 0.01;
    /* A descent is given up if it would fall short even after so many gains like its last. */
    const double patience = 30.0;
    enum { SLOW_ITERATIONS = 2 };
    const size_t size = self->system->parameters.count;
    self->goal = goal;
    gamc_copy(size, values, self->values);
    if (goal.least_squares) {
        fix_weights(self);
    }
    place_on_axes(self->system, self->axes, values, self->trials->y);
    try_points(self, 1);
    if (!isfinite(self->trials->heights[0])) {
        return -INFINITY;
    }
    take_trial(self, 0);
    double damping = first_damping;
    int slow = 0;
    for (int i = 0; i < goal.iterations && slow < SLOW_ITERATIONS && linearise(self); i++) {
        const double before = self->height;
        iterate(self, &damping);
        const double gain = self->height - before;
        const bool is_slow = gain < settled_gain || self->height + patience * gain < goal.to_beat;
        slow = is_slow ? slow + 1 : 0;
    }
    gamc_copy(size, self->values, values);
    return self->height;
}
