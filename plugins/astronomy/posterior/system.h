/* A star's data and parameters, and the chart that gives each free parameter a coordinate.
 *
 * A point goes from coordinates (R^n) to values (P, K, e, ...) to terms, which are what the
 * likelihood is simplest in. docs/radial-velocities.md states each map. Times count from the
 * middle of the data. */
#ifndef ASTRONOMY_SYSTEM_H
#define ASTRONOMY_SYSTEM_H

#include "astronomy/data/observations.h"
#include "astronomy/orbits/orbit.h"
#include "astronomy/priors/prior.h"
#include "support/simd/vector.h"

#include <stdbool.h>
#include <stddef.h>

struct domain;

/* Parameters and values lie in this order: the star's, each instrument's, each planet's. */
enum { SLOPE, CURVATURE, DOF, PER_STAR };
enum { OFFSET, JITTER, PER_INSTRUMENT };
enum { PERIOD, AMPLITUDE, ECCENTRICITY, OMEGA, PHASE, PER_PLANET };

/* Terms lie likewise, and are the values themselves, but for the jitter's square and a planet's:
 * lambda = 2 pi (TURNS + FREQUENCY t), and v = (A cos F + B sin F) / (1 - k cos F - h sin F). */
enum { TERM_TURNS, TERM_FREQUENCY, TERM_K, TERM_H, TERM_A, TERM_B, TERMS_PER_PLANET };

enum { MOST_PLANETS = 20 };

/* Default priors end at this multiple of the data's span, or of the velocities' range. An orbit 20
 * spans long bends the data by a twentieth of its amplitude. */
#define PRIOR_REACH 20.0

/* A cubic B-spline with knots SPLINE_STEP apart about zero, and straight beyond them. */
enum { SPLINE_SIZE = 21 };
#define SPLINE_STEP 0.5

/* value = lower + (upper - lower) logistic(y), where y = centre + scale x, or spline(x). */
typedef struct parameter {
    prior prior;
    prior
        default_prior; /* the default for a free one, which the checks set against a given prior */
    const char *key;   /* the pipeline's key that sets the prior, or would */
    bool given;
    /* A group is mapped together: a planet's parameters, an instrument's, or one of the star's.
     * These are the parameter's place in its group, and the group's terms. */
    size_t slot, first_term, end_term;

    bool free;
    size_t coordinate;
    double centre, scale;
    double growth; /* an offset's squared scale gains this times its squared jitter */
    const double *spline;
} parameter;

typedef struct planet {
    phase_kind phase;
    double rough_period; /* or 0 */
    bool default_period; /* its period has the default prior */
    bool present;        /* false only while the fit is built, planet by planet */
    /* The coordinates of e and omega form a plane, in which omega is the direction of y and
     * e = upper tanh(sqrt(|y|^2 + knee^2) - knee). */
    bool planar;
    double knee;
} planet;

/* The data, grouped by instrument. Each group is padded to whole vectors with epochs that have a
 * variance of 1 and count for nothing. */
typedef struct epochs {
    size_t size;
    double *time, *velocity, *variance;
    double *live;  /* 1, or 0 for padding */
    size_t *first; /* for each instrument, and then `size` */
    size_t *count;
} epochs;

typedef struct star_system {
    gamc_vector_path path;
    observations data;
    epochs epochs;
    double middle, span;
    double epoch; /* of M0 and the trend */
    bool student;

    bool counted; /* the user gave only the number of planets */
    size_t planet_count;
    planet planets[MOST_PLANETS];
    size_t parameter_count, term_count;
    parameter *parameters;

    size_t dimension;
    double log_constant; /* of the prior */
    /* The planets that share the default prior on P. Their periods must rise in this order. */
    size_t ordered[MOST_PLANETS];
    size_t ordered_count;
    /* While fitting, the density of e and omega is smoothed over this radius; otherwise 0. */
    double smoothing;
} star_system;

static inline size_t instrument_at(size_t instrument) {
    return PER_STAR + PER_INSTRUMENT * instrument;
}

static inline size_t planet_at(const star_system *system, size_t j) {
    return instrument_at(system->data.instrument_count) + PER_PLANET * j;
}

static inline size_t planet_terms_at(const star_system *system, size_t j) {
    return planet_at(system, 0) + TERMS_PER_PLANET * j;
}

/* The planet that a parameter belongs to, or NULL. */
static inline const planet *planet_of(const star_system *system, size_t at) {
    const size_t lone = planet_at(system, 0);
    return at < lone ? NULL : &system->planets[(at - lone) / PER_PLANET];
}

/* Nothing is known of its period. */
static inline bool is_blind(const planet *body) {
    return body->default_period && body->rough_period == 0.0;
}

static inline bool is_jitter(const star_system *system, size_t at) {
    return at >= PER_STAR && at < planet_at(system, 0) &&
           (at - PER_STAR) % PER_INSTRUMENT == JITTER;
}

static inline orbit get_orbit(const star_system *system, size_t j, const double *values) {
    const double *own = values + planet_at(system, j);
    orbit path = {own[PERIOD], own[AMPLITUDE], own[ECCENTRICITY], own[OMEGA], 0.0};
    set_orbit_phase(&path, system->planets[j].phase, system->epoch, own[PHASE]);
    return path;
}

/* Whether planet j's priors let the coordinates of e and omega form a plane. */
static inline bool can_be_planar(const star_system *system, size_t j) {
    const parameter *own = system->parameters + planet_at(system, j);
    const phase_kind phase = system->planets[j].phase;
    return own[ECCENTRICITY].prior.kind != PRIOR_FIXED && own[ECCENTRICITY].prior.lower == 0.0 &&
           own[OMEGA].prior.kind == PRIOR_CIRCLE &&
           (phase == BY_LONGITUDE || phase == BY_CONJUNCTION);
}

/* Reads the data and the priors. What `system` points to lies in `arena`. */
gamc_status read_system(const gamc_host *host, const gamc_value *options, gamc_arena *arena,
                        star_system *system, gamc_error *error);

/* Its last step. `range` is that of the velocities. */
gamc_status read_planets(const gamc_value *options, double range, gamc_arena *arena,
                         star_system *system, gamc_error *error);
/* Reads the prior that `parent`, whose key is `path`, may hold under `name`. */
gamc_status read_parameter(const gamc_value *parent, const char *path, const char *name,
                           const struct domain *allowed, gamc_arena *arena, parameter *own,
                           gamc_error *error);

/* The range of the velocities about their instruments' means, plus the largest uncertainty. */
double velocity_range(const star_system *system);
/* The default prior on a period, before any option or rough period changes it. */
prior plain_period_prior(const star_system *system);
/* Sets a parameter's slot and terms. */
void place_parameter(star_system *system, size_t at);
double mean_velocity(const star_system *system, size_t instrument);

#endif
