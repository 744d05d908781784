/* The Dormand-Prince 5(4) pair: seven stages k_s = f(t + c_s h, y + h sum a_sj k_j), the last of
 * which is taken at the new point and opens the next step. The error is h sum e_j k_j.
 *
 * The states alone choose the steps, and the sensitivities take the same ones. Each step is the
 * way to the next time divided by a whole number, so a small change in the parameters changes no
 * step, and the sensitivities are the exact derivatives of the computed solution. */
#include "sdk/ode/sensitivities.h"

#include <gamc/sdk/arena.h>
#include <gamc/sdk/ode.h>

#include <math.h>
#include <string.h>

enum { STAGES = 7 };

static const double nodes[STAGES] = {0.0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1.0, 1.0};
static const double weights[STAGES][STAGES - 1] = {
    {0.0},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0.0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}};
static const double error_weights[STAGES] = {
    71.0 / 57600, 0.0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};

/* The usual limits on how a step follows from the last. */
static const double safety = 0.9;
static const double least_change = 0.2;
static const double most_change = 5.0;

typedef struct solver {
    gamc_arena arena;
    gamc_ode ode;
    double *current; /* the states, then their sensitivities */
    double *trial;
    double *slopes[STAGES];
    double *scratch;

    /* Of the solve in hand. */
    const double *parameters;
    size_t size;
    double time;
    double step;
} solver;

static size_t full_size(const gamc_ode *ode) {
    return ode->state_count * (1 + ode->parameter_count + ode->state_count);
}

static gamc_status create(const gamc_ode *ode, void **instance, gamc_error *error) {
    GAMC_TRY(gamc_ode_check(ode, error));
    solver *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->ode = *ode;
    self->current = gamc_doubles(&self->arena, full_size(ode));
    self->trial = gamc_doubles(&self->arena, full_size(ode));
    self->scratch = gamc_doubles(&self->arena, gamc_ode_scratch_size(ode));
    for (size_t stage = 0; stage < STAGES; stage++) {
        self->slopes[stage] = gamc_doubles(&self->arena, full_size(ode));
    }
    return gamc_arena_check(&self->arena, error);
}

static inline void find_slope(const solver *self, double time, const double *y, double *slope) {
    const size_t n = self->ode.state_count;
    self->ode.rates(self->ode.context, time, y, self->parameters, slope);
    if (self->size > n) {
        gamc_ode_sensitivity_rates(&self->ode, time, y, self->parameters, y + n, self->scratch,
                                   slope + n);
    }
}

/* Leaves the new point in `trial`, and gives its largest error, as a share of the tolerance. */
static double try_step(const solver *self, double step) {
#pragma GCC unroll 6
    for (size_t stage = 1; stage < STAGES; stage++) {
        for (size_t i = 0; i < self->size; i++) {
            double y = self->current[i];
#pragma GCC unroll 6
            for (size_t j = 0; j < stage; j++) {
                y += step * weights[stage][j] * self->slopes[j][i];
            }
            self->trial[i] = y;
        }
        find_slope(self, self->time + nodes[stage] * step, self->trial, self->slopes[stage]);
    }
    double largest = 0.0;
    for (size_t i = 0; i < self->ode.state_count; i++) {
        double error = 0.0;
        for (size_t j = 0; j < STAGES; j++) {
            error += error_weights[j] * self->slopes[j][i];
        }
        const double allowed =
            self->ode.absolute_tolerance + self->ode.relative_tolerance * fabs(self->trial[i]);
        const double share = fabs(step * error) / allowed;
        if (!isfinite(share) || !isfinite(allowed)) {
            return HUGE_VAL;
        }
        largest = share > largest ? share : largest;
    }
    return largest;
}

static void swap(double **a, double **b) {
    double *held = *a;
    *a = *b;
    *b = held;
}

static bool advance(solver *self, double end) {
    for (size_t tries = 0; self->time < end; tries++) {
        const double pieces = fmax(1.0, ceil((end - self->time) / self->step));
        const double step = (end - self->time) / pieces;
        if (tries == self->ode.max_steps || !(self->time + step > self->time)) {
            return false;
        }
        const double error = try_step(self, step);
        const double change = safety * pow(error, -1.0 / 5);
        self->step = step * (change < least_change  ? least_change
                             : change > most_change ? most_change
                                                    : change);
        if (error <= 1.0) {
            self->time = pieces == 1.0 ? end : self->time + step;
            swap(&self->current, &self->trial);
            swap(&self->slopes[0], &self->slopes[STAGES - 1]);
        }
    }
    return true;
}

static gamc_status solve(void *instance, const gamc_ode_problem *problem, double *states,
                         double *sensitivities) {
    solver *self = instance;
    const size_t n = self->ode.state_count;
    self->parameters = problem->parameters;
    self->size = sensitivities ? full_size(&self->ode) : n;
    self->time = problem->initial_time;
    self->step = HUGE_VAL; /* the first try goes all the way to the first time */
    memcpy(self->current, problem->initial_state, n * sizeof *states);
    gamc_ode_initial_sensitivities(&self->ode, self->current + n);
    find_slope(self, self->time, self->current, self->slopes[0]);
    for (size_t t = 0; t < problem->time_count; t++) {
        if (!advance(self, problem->times[t])) {
            return GAMC_REJECTED;
        }
        memcpy(states + t * n, self->current, n * sizeof *states);
        if (sensitivities) {
            const size_t count = self->size - n;
            memcpy(sensitivities + t * count, self->current + n, count * sizeof *states);
        }
    }
    return GAMC_OK;
}

const gamc_ode_method gamc_dormand_prince = {create, gamc_delete, solve};
