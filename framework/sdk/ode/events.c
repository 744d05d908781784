/* An event at the time T(p) takes the state y to g(y, p). With the rates f before it and after, the
 * sensitivities s become
 *
 *     dg/dy (s + f_before dT/dp) + dg/dp - f_after dT/dp
 *
 * Between events the method gives dy/dp and dy/dy0 from the last, and s follows by the chain rule.
 */
#include "sdk/ode/sensitivities.h"

#include <gamc/sdk/arena.h>
#include <gamc/sdk/ode_events.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct timed_event {
    double time;
    size_t number;
} timed_event;

struct gamc_event_solver {
    gamc_arena arena;
    const gamc_ode_method *method;
    void *inner;
    gamc_ode ode;
    gamc_ode_events events;
    size_t size; /* of the sensitivities at one time */
    timed_event *order;
    double *state, *after, *rates, *time_gradient, *moved, *scratch;
    double *sensitivities, *spare;
    /* Of the stretch up to the next event. */
    size_t room;
    double *times, *states, *derivatives;
};

gamc_status gamc_event_solver_create(const gamc_ode_method *method, const gamc_ode *ode,
                                     const gamc_ode_events *events, gamc_event_solver **solver,
                                     gamc_error *error) {
    gamc_event_solver *self = *solver = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->method = method;
    self->ode = *ode;
    self->events = *events;
    if (events->count > 0 && !(events->time && events->apply)) {
        return GAMC_FAIL(error, "the model's gamc_ode_events needs its time and its apply");
    }
    GAMC_TRY(method->create(ode, &self->inner, error));
    gamc_arena *arena = &self->arena;
    self->size = (ode->parameter_count + ode->state_count) * ode->state_count;
    self->order = gamc_allocate(arena, events->count, sizeof *self->order);
    self->state = gamc_doubles(arena, ode->state_count);
    self->after = gamc_doubles(arena, ode->state_count);
    self->rates = gamc_doubles(arena, ode->state_count);
    self->time_gradient = gamc_doubles(arena, ode->parameter_count);
    self->moved = gamc_doubles(arena, ode->parameter_count);
    self->scratch = gamc_doubles(arena, gamc_ode_scratch_size(ode));
    self->sensitivities = gamc_doubles(arena, self->size);
    self->spare = gamc_doubles(arena, self->size);
    return gamc_arena_check(arena, error);
}

void gamc_event_solver_destroy(gamc_event_solver *solver) {
    if (solver) {
        solver->method->destroy(solver->inner);
        gamc_delete(solver);
    }
}

/* Times that differ only by rounding, such as 0.1 * 3 and 0.3, count as one. The user means them
 * so, and CVODES refuses to integrate over so short an interval. */
static bool is_later(double time, double than) {
    const double rounding = 8.0 * DBL_EPSILON;
    return time - than > rounding * fmax(fabs(time), fabs(than));
}

static int by_time(const void *left, const void *right) {
    const timed_event *a = left;
    const timed_event *b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->number < b->number ? -1 : 1;
}

static bool order_events(gamc_event_solver *self, const gamc_ode_problem *problem) {
    bool is_sorted = true;
    for (size_t k = 0; k < self->events.count; k++) {
        const double time = self->events.time(self->ode.context, k, problem->parameters);
        if (!isfinite(time) || is_later(problem->initial_time, time)) {
            return false;
        }
        self->order[k] = (timed_event){time, k};
        is_sorted = is_sorted && (k == 0 || self->order[k - 1].time <= time);
    }
    if (!is_sorted) {
        qsort(self->order, self->events.count, sizeof *self->order, by_time);
    }
    return true;
}

/* Sets dT/dp, the derivatives of the event's time, by central differences. */
static void find_time_gradient(gamc_event_solver *self, size_t event, const double *parameters,
                               double time) {
    const size_t m = self->ode.parameter_count;
    for (size_t k = 0; k < m; k++) {
        self->moved[k] = parameters[k];
    }
    for (size_t k = 0; k < m; k++) {
        /* A short lag on a late dose would otherwise be lost in the rounding of the time. */
        const double least = parameters[k] == 0.0 ? 0.0 : cbrt(DBL_EPSILON) * fabs(time);
        const double step = gamc_ode_difference_step(fmax(fabs(parameters[k]), least));
        self->moved[k] = parameters[k] + step;
        const double later = self->events.time(self->ode.context, event, self->moved);
        self->moved[k] = parameters[k] - step;
        const double earlier = self->events.time(self->ode.context, event, self->moved);
        self->moved[k] = parameters[k];
        self->time_gradient[k] = (later - earlier) / (2.0 * step);
    }
}

/* Adds sign f dT/dp, with the rates at `state`. */
static void add_time_shift(gamc_event_solver *self, double sign, double time, const double *state,
                           const double *parameters, double *sensitivities) {
    const size_t n = self->ode.state_count;
    self->ode.rates(self->ode.context, time, state, parameters, self->rates);
    for (size_t k = 0; k < self->ode.parameter_count; k++) {
        for (size_t i = 0; self->time_gradient[k] != 0.0 && i < n; i++) {
            sensitivities[k * n + i] += sign * self->rates[i] * self->time_gradient[k];
        }
    }
}

typedef struct jump {
    const gamc_event_solver *solver;
    size_t event;
} jump;

/* g, in the form of rates, so that it is differentiated as they are. */
static void jump_from(const void *context, double time, const double *state,
                      const double *parameters, double *after) {
    (void)time;
    const jump *own = context;
    const gamc_event_solver *self = own->solver;
    memcpy(after, state, self->ode.state_count * sizeof *after);
    self->events.apply(self->ode.context, own->event, parameters, after);
}

static void apply_event(gamc_event_solver *self, timed_event event, const double *parameters,
                        bool is_sensitive) {
    const jump own = {self, event.number};
    jump_from(&own, event.time, self->state, parameters, self->after);
    if (is_sensitive) {
        gamc_ode map = self->ode;
        map.context = &own;
        map.rates = jump_from;
        gamc_ode_difference_jacobian(&map, event.time, self->state, parameters, self->after,
                                     self->scratch);
        find_time_gradient(self, event.number, parameters, event.time);
        add_time_shift(self, 1.0, event.time, self->state, parameters, self->sensitivities);
        gamc_ode_chain(&self->ode, self->scratch, self->sensitivities, self->spare);
        add_time_shift(self, -1.0, event.time, self->after, parameters, self->spare);
        memcpy(self->sensitivities, self->spare, self->size * sizeof *self->spare);
    }
    memcpy(self->state, self->after, self->ode.state_count * sizeof *self->state);
}

static gamc_status make_room(gamc_event_solver *self, size_t time_count, gamc_error *error) {
    if (time_count >= self->room) {
        const size_t room = time_count + 1 + self->room;
        self->times = gamc_doubles(&self->arena, room);
        self->states = gamc_doubles(&self->arena, room * self->ode.state_count);
        self->derivatives = gamc_doubles(&self->arena, room * self->size);
        GAMC_TRY(gamc_arena_check(&self->arena, error));
        self->room = room;
    }
    return GAMC_OK;
}

/* Gives the results at the stretch's first `wanted` times, and moves the state on to its last. */
static gamc_status solve_stretch(gamc_event_solver *self, const gamc_ode_problem *stretch,
                                 size_t wanted, double *states, double *sensitivities) {
    const size_t n = self->ode.state_count;
    const size_t last = stretch->time_count - 1;
    for (size_t t = 0; t <= last; t++) {
        if (!is_later(self->times[t], stretch->initial_time)) {
            self->times[t] = stretch->initial_time;
        }
    }
    GAMC_TRY(self->method->solve(self->inner, stretch, self->states,
                                 sensitivities ? self->derivatives : NULL));
    memcpy(states, self->states, wanted * n * sizeof *states);
    memcpy(self->state, self->states + last * n, n * sizeof *states);
    if (sensitivities) {
        for (size_t t = 0; t < wanted; t++) {
            gamc_ode_chain(&self->ode, self->derivatives + t * self->size, self->sensitivities,
                           sensitivities + t * self->size);
        }
        gamc_ode_chain(&self->ode, self->derivatives + last * self->size, self->sensitivities,
                       self->spare);
        memcpy(self->sensitivities, self->spare, self->size * sizeof *self->spare);
    }
    return GAMC_OK;
}

gamc_status gamc_solve_with_events(gamc_event_solver *solver, const gamc_ode_problem *problem,
                                   double *states, double *sensitivities, gamc_error *error) {
    const size_t n = solver->ode.state_count;
    GAMC_TRY(make_room(solver, problem->time_count, error));
    if (!order_events(solver, problem)) {
        return GAMC_REJECTED;
    }
    memcpy(solver->state, problem->initial_state, n * sizeof *states);
    gamc_ode_initial_sensitivities(&solver->ode, solver->sensitivities);
    gamc_ode_problem stretch = {problem->parameters, solver->state, problem->initial_time, 0,
                                solver->times};
    for (size_t next = 0, done = 0; done < problem->time_count; next++) {
        const bool has_event = next < solver->events.count;
        const double end = has_event ? solver->order[next].time : HUGE_VAL;
        size_t wanted = 0;
        while (done + wanted < problem->time_count &&
               !(has_event && is_later(problem->times[done + wanted], end))) {
            solver->times[wanted] = fmin(problem->times[done + wanted], end);
            wanted++;
        }
        const bool goes_on = done + wanted < problem->time_count;
        solver->times[wanted] = end;
        stretch.time_count = wanted + goes_on;
        GAMC_TRY(solve_stretch(solver, &stretch, wanted, states + done * n,
                               sensitivities ? sensitivities + done * solver->size : NULL));
        done += wanted;
        if (goes_on) {
            apply_event(solver, solver->order[next], problem->parameters, sensitivities);
            stretch.initial_time = end;
        }
    }
    return GAMC_OK;
}
