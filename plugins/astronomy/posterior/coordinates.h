/* The chart, which gives each free parameter a coordinate.
 *
 * A point goes from coordinates (R^n) to values (P, K, e, ...) to terms, which are what the fused
 * likelihood is simplest in. docs/methods/keplerian-fits.md states each map. */
#ifndef ASTRONOMY_COORDINATES_H
#define ASTRONOMY_COORDINATES_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_PLANETS = 20 };

/* A parameter's term has its place and its value, but that a jitter's is its square. The planets
 * come last, and each has this vector of terms:
 * lambda = 2 pi (TURNS + FREQUENCY t), and v = (A cos F + B sin F) / (1 - k cos F - h sin F). */
enum { TERM_TURNS, TERM_FREQUENCY, TERM_K, TERM_H, TERM_A, TERM_B, TERMS_PER_PLANET };

/* A cubic B-spline with knots SPLINE_STEP apart about zero, and straight beyond them. */
enum { SPLINE_SIZE = 21 };
#define SPLINE_STEP 0.5

/* value = lower + (upper - lower) logistic(y), where y = centre + scale x, or spline(x). A
 * logarithmic map has that for ln(value + knee) instead, in which its prior is flat. */
typedef struct coordinate_map {
    /* A group is mapped together: a planet's block, an instrument's, or any other parameter alone.
     * These are the parameter's place in its group, and the group's terms. */
    size_t slot, first_term, end_term;

    bool free;
    bool logarithmic;
    size_t coordinate;
    double centre, scale;
    double growth; /* an offset's squared scale gains this times its squared jitter */
    const double *spline;
} coordinate_map;

typedef struct planet_map {
    size_t first_term;
    /* The coordinates of e and omega form a plane, in which omega is the direction of y and
     * e = upper tanh(sqrt(|y|^2 + knee^2) - knee). */
    bool planar;
    double knee;
} planet_map;

/* See series_links.h. */
typedef struct coordinate_link {
    size_t target, p, q;
    bool scaled; /* x has no u of its own, but p is its coordinate */
    double shift, a, b, c, d;
} coordinate_link;

typedef struct coordinate_chart {
    size_t dimension, term_count;
    coordinate_map *maps; /* one for each parameter */
    planet_map planets[MOST_PLANETS];
    double log_constant; /* of the prior */
    /* Only the final chart has links. */
    size_t link_count, scale_coordinate;
    coordinate_link *links;
    double scale_rate;
    /* The planets that share the default prior on P. Their periods must rise in this order. */
    size_t ordered[MOST_PLANETS];
    size_t ordered_count;
    /* While fitting, the density of e and omega is smoothed over this radius; otherwise 0. */
    double smoothing;
} coordinate_chart;

#endif
