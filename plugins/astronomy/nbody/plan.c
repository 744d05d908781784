/* Where an integration stops, and the corrector's weights there.
 *
 * The map replaces the planets' pull g(t) by kicks h g(kh). To first order in the masses, the true
 * state at the time tau differs from the map's, just before its kick at 0, by the integral of g up
 * to tau less the sum of the earlier kicks. By Euler and Maclaurin, kicks of the weights w_i at the
 * times t_i make up that difference if, with B the Bernoulli numbers,
 *
 *     sum_i w_i t_i^k = (tau^(k+1) - B_(k+1) h^(k+1)) / (k + 1),    k = 0, 1, ...
 *
 * With tau = 0 this is the corrector of Wisdom, Holman and Touma (1996). */
#include "nbody.h"

#include <math.h>
#include <stdlib.h>

/* The usual choice for this map. A fit shortens the step from there where it has to. */
static const double steps_a_passage = 20.0;

/* For kicks at first, first + KICK_SPACING, ..., all in steps. Each weight is the moments applied
 * to its node's Lagrange polynomial. */
static void corrector_weights(size_t count, double first, double tau, double *weights) {
    static const double bernoulli[START_KICKS] = {-1.0 / 2, 1.0 / 6, 0, -1.0 / 30, 0, 1.0 / 42, 0};
    for (size_t i = 0; i < count; i++) {
        double polynomial[START_KICKS] = {1.0};
        for (size_t other = 0; other < count; other++) {
            if (other == i) {
                continue;
            }
            const double node = first + KICK_SPACING * (double)other;
            const double gap = KICK_SPACING * ((double)i - (double)other);
            for (size_t k = count; k-- > 0;) {
                polynomial[k] = ((k > 0 ? polynomial[k - 1] : 0.0) - node * polynomial[k]) / gap;
            }
        }
        weights[i] = 0.0;
        double power = 1.0;
        for (size_t k = 0; k < count; k++) {
            power *= tau;
            weights[i] += polynomial[k] * (power - bernoulli[k]) / (double)(k + 1);
        }
    }
}

double furthest_time(const nbody_plan *plan) {
    double furthest = 0.0;
    for (size_t i = 0; i < plan->count; i++) {
        furthest = fmax(furthest, fabs(plan->stops[i].request.time));
    }
    return furthest;
}

void set_step(nbody_plan *plan, double step) {
    plan->step = step;
    corrector_weights(START_KICKS, -0.5 * (START_KICKS - 1) * KICK_SPACING, 0.0,
                      plan->start_weights);
    for (nbody_stop *stop = plan->stops; stop < plan->stops + plan->count; stop++) {
        const double steps = fabs(stop->request.time) / step;
        stop->steps = (uint64_t)steps;
        stop->rest = steps - floor(steps);
        corrector_weights(ANSWER_KICKS, 0.0, stop->rest, stop->weights);
    }
}

static int away_from_epoch(const void *left, const void *right) {
    const double a = ((const nbody_stop *)left)->request.time;
    const double b = ((const nbody_stop *)right)->request.time;
    if ((a < 0.0) != (b < 0.0)) {
        return a < 0.0 ? -1 : 1;
    }
    return (fabs(a) > fabs(b)) - (fabs(a) < fabs(b));
}

void order_outward(size_t planet_count, const jacobi_orbit *orbits, size_t *outward) {
    for (size_t j = 0; j < planet_count; j++) {
        size_t k = j;
        for (; k > 0 && orbits[outward[k - 1]].period > orbits[j].period; k--) {
            outward[k] = outward[k - 1];
        }
        outward[k] = j;
    }
}

static gamc_status check_step_count(double time, double step, gamc_error *error) {
    if (!(time / step <= MOST_STEPS)) {
        return GAMC_REFUSE(
            error, NULL,
            "it would take over %.0f steps of %.3g days to reach a time %.6g days from "
            "the epoch. Check that all times count from the same zero",
            MOST_STEPS, step, time);
    }
    return GAMC_OK;
}

gamc_status plan_integration(gamc_arena *arena, size_t planet_count, const jacobi_orbit *typical,
                             size_t count, const nbody_request *requests, double step,
                             nbody_plan *plan, gamc_error *error) {
    *plan = (nbody_plan){.planet_count = planet_count, .count = count};
    plan->stops = gamc_allocate(arena, count, sizeof *plan->stops);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t i = 0; i < count; i++) {
        GAMC_TRY(check_step_count(fabs(requests[i].time), step, error));
    }
    order_outward(planet_count, typical, plan->outward);
    uint32_t place[MOST_BODIES];
    for (uint32_t k = 0; k < planet_count; k++) {
        place[plan->outward[k]] = k;
    }
    for (size_t i = 0; i < count; i++) {
        plan->stops[i] = (nbody_stop){.request = requests[i], .index = i};
        if (requests[i].planet != STAR_VELOCITY) {
            plan->stops[i].request.planet = place[requests[i].planet];
        }
        plan->earlier += requests[i].time < 0.0;
    }
    qsort(plan->stops, count, sizeof *plan->stops, away_from_epoch);
    set_step(plan, step);
    return GAMC_OK;
}

double integration_work(const nbody_plan *plan) {
    return (furthest_time(plan) / plan->step + 1.0) * (double)plan->planet_count;
}

double usual_step(size_t planet_count, const jacobi_orbit *orbits) {
    double shortest = INFINITY;
    for (const jacobi_orbit *path = orbits; path < orbits + planet_count; path++) {
        shortest =
            fmin(shortest, periastron_passage(path->period, hypot(path->ecosw, path->esinw)));
    }
    return shortest / steps_a_passage;
}

double fine_step(size_t planet_count, const jacobi_orbit *orbits, double furthest) {
    /* The error that grows with time goes as the square of the masses times the step. */
    const double mass_a_part = 3e-5;
    const double fewest_parts = 4.0;
    const double most_parts = 200.0;
    double total = 0.0;
    for (size_t j = 0; j < planet_count; j++) {
        total += orbits[j].mass_ratio;
    }
    const double usual = usual_step(planet_count, orbits);
    const double parts = fmin(fmax(total / mass_a_part, fewest_parts), most_parts);
    const double shortest = 2.0 * furthest / MOST_STEPS;
    return fmin(fmax(usual / parts, shortest), usual);
}

gamc_status refuse_unstable(const char *where, gamc_error *error) {
    return GAMC_REFUSE(error, where,
                       "these orbits are not stable: two planets come within their mutual Hill "
                       "radius, or one escapes");
}

gamc_status find_transits(gamc_arena *arena, gamc_vector_path path, size_t planet_count,
                          const jacobi_orbit *orbits, double step, size_t count,
                          nbody_request *requests, gamc_error *error) {
    /* Each round shrinks the miss by about the planets' mass ratio. */
    enum { MOST_ROUNDS = 8 };
    const double close_enough = 1e-3; /* of a step */
    double *answers = gamc_doubles(arena, count);
    double largest = INFINITY;
    for (int round = 0; round < MOST_ROUNDS && largest > close_enough * step; round++) {
        nbody_plan plan;
        GAMC_TRY(
            plan_integration(arena, planet_count, orbits, count, requests, step, &plan, error));
        GAMC_VECTOR_SELECT(integrate_systems, path)(&plan, 1, orbits, answers);
        largest = 0.0;
        for (size_t i = 0; i < count; i++) {
            if (!isfinite(answers[i])) {
                return GAMC_REJECTED;
            }
            requests[i].time += answers[i];
            largest = fmax(largest, fabs(answers[i]));
        }
    }
    return GAMC_OK;
}
