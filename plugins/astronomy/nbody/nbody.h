/* Coplanar planets that pull on each other: their times of transit, and their star's velocity.
 * docs/methods/n-body.md has the method and the conventions.
 *
 * Times are in days from the epoch at which the elements hold. The star's GM is 1, and so
 * orbit.h's velocity_unit is that of velocity. The orbits lie in the (x, y) plane, and we look at
 * them from far along +y. */
#ifndef ASTRONOMY_NBODY_H
#define ASTRONOMY_NBODY_H

#include "support/simd/vector.h"

#include <gamc/sdk/arena.h>

#include <stdint.h>

enum { MOST_BODIES = 12 }; /* besides the star */

/* Osculating Jacobi elements, with n^2 a^3 = G (the star, the inner planets and this one). The
 * planet transits where f + omega = pi / 2, and `transit` is one such time on this orbit. */
typedef struct jacobi_orbit {
    double mass_ratio, period, transit, ecosw, esinw;
} jacobi_orbit;

typedef struct jacobi_state {
    double x, y, vx, vy, axis;
    double longitude; /* f + omega, with whole turns counted from the orbit's `transit` */
} jacobi_state;

/* `gm` is the sum of the masses above. */
jacobi_state state_at_epoch(const jacobi_orbit *path, double gm);
/* The period of a circular orbit that turns as fast as this one does at periastron. */
double periastron_passage(double period, double e);

#define STAR_VELOCITY UINT32_MAX

/* For a planet, the answer is how long after `time` its transit `number` comes, where that of its
 * elements is number 0. It is exact if `time` is near that transit, as an observed time is. For
 * STAR_VELOCITY it is the star's velocity away from us at `time`, seen edge-on. */
typedef struct nbody_request {
    double time, number;
    uint32_t planet;
} nbody_request;

/* The corrector's kicks, in steps from the map's state: at the start, and for each answer. */
enum { START_KICKS = 7, ANSWER_KICKS = 3 };
#define KICK_SPACING 0.5

typedef struct nbody_stop {
    nbody_request request; /* with the planet's place in the Jacobi order */
    size_t index;          /* among the requests */
    uint64_t steps;        /* whole ones from the epoch */
    double rest;           /* of a step, from there to the request's time */
    double weights[ANSWER_KICKS];
} nbody_stop;

typedef struct nbody_plan {
    size_t planet_count;
    size_t outward[MOST_BODIES]; /* the planets, by rising period */
    double step;
    double start_weights[START_KICKS];
    size_t count, earlier; /* stops, and those before the epoch, which come first */
    nbody_stop *stops;     /* each direction's, away from the epoch */
} nbody_plan;

/* Each way from the epoch. A vector of systems then takes a second or so. */
#define MOST_STEPS 5e6

void order_outward(size_t planet_count, const jacobi_orbit *orbits, size_t *outward);
/* `typical` only puts the planets in order. The stops lie in `arena`. */
gamc_status plan_integration(gamc_arena *arena, size_t planet_count, const jacobi_orbit *typical,
                             size_t count, const nbody_request *requests, double step,
                             nbody_plan *plan, gamc_error *error);
void set_step(nbody_plan *plan, double step);
double furthest_time(const nbody_plan *plan);
/* Its steps one way from the epoch, times its planets: a measure of its cost. */
double integration_work(const nbody_plan *plan);
/* A twentieth of the shortest periastron passage. */
double usual_step(size_t planet_count, const jacobi_orbit *orbits);
/* For a simulation, whose errors should not show at any precision of the data, up to the
 * time `furthest` from the epoch. */
double fine_step(size_t planet_count, const jacobi_orbit *orbits, double furthest);
/* For a simulation of a system that is rejected. */
gamc_status refuse_unstable(const char *where, gamc_error *error);

/* System k has the orbits from orbits[k * planet_count], and gets the answers from
 * answers[k * plan->count]. They are all NaN if two planets come within their mutual Hill radius,
 * one escapes, or a step cannot follow one round its periastron. No system's answers depend on
 * another's. */
typedef void integrate_function(const nbody_plan *plan, size_t systems, const jacobi_orbit *orbits,
                                double *answers);
GAMC_VECTOR_DECLARE(integrate_function, integrate_systems);

/* Moves each request's time onto its transit, however far that is. GAMC_REJECTED where the system
 * is. The plan is made in `arena`. */
gamc_status find_transits(gamc_arena *arena, gamc_vector_path path, size_t planet_count,
                          const jacobi_orbit *orbits, double step, size_t count,
                          nbody_request *requests, gamc_error *error);

#endif
