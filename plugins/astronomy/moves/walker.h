/* A chain's state in the moves, and the linear algebra on it.
 *
 * Each planet has a scale: one component of the mixture that stands for its amplitude's prior.
 * Given the places, the scales and the noise, the linear parameters are beta = m + s z with a
 * standard normal prior on z, and the data are y = X beta + noise. With G = X' S^-1 X,
 *
 *     I + s G s = U' D U,    t = U'^-1 s X' S^-1 (y - X m),    z | y ~ N(U^-1 D^-1 t, (U' D U)^-1),
 *
 * and integrating z out leaves the likelihood at m times exp(t' D^-1 t / 2) / sqrt(det D). */
#ifndef ASTRONOMY_WALKER_H
#define ASTRONOMY_WALKER_H

#include "places.h"
#include "weighting.h"

/* A dense whitening is much faster for many columns at once. */
enum { TRIES_AT_ONCE = 8 };

#define NO_PLANET SIZE_MAX
#define WIDEST_SCALE SIZE_MAX /* stands for amplitude_mixture's `widest` */

typedef struct walker_state {
    double *values; /* those of the noise are always current; the rest after store_values */
    orbit_place places[MOST_PLANETS];
    size_t scales[MOST_PLANETS];
    double *beta;        /* for each column; a term's counts from its mean */
    double *raw, *white; /* the columns */
    double *gram;        /* of the white ones */
    weighting *noise;
} walker_state;

typedef struct walker {
    gamc_arena arena;
    const move_layout *layout;
    const column_lanes *lanes;
    integral_function *integrate;
    stand_in_function *stand_in_density;
    workspace *work;

    walker_state now, trial;
    weighting noises[2];
    const double *weights; /* of the observations: the layout's, or `drawn_weights` */
    double *drawn_weights;
    /* In a scout, no planet of this one's class may have this period. Otherwise NO_PLANET. */
    size_t barred_planet;
    double barred_period;

    /* Of the last call of factor_linear. The first two have a number for each column. */
    double *means, *sds, *factor, *inverse_pivots, *solved;
    size_t stride; /* of the factor */

    /* For places that one planet tries: their columns, and products with the state's. */
    double *tried_raw, *tried_white, *tried_products, *scratch, *solving;
    amplitude_likelihood tried[TRIES_AT_ONCE];

    uint64_t evaluations, proposed, accepted;
} walker;

static inline bool is_barred(const walker *self, size_t j, double period) {
    return self->barred_planet != NO_PLANET &&
           self->layout->class_of[j] == self->layout->class_of[self->barred_planet] &&
           same_peak(self->layout->system, j, period, self->barred_period);
}

/* A row of products: with each of the state's columns, and then with the try's own two. */
static inline size_t product_stride(const walker *self) {
    return self->layout->column_count + 2;
}

/* NULL on failure. */
walker *new_walker(const move_layout *layout);
void delete_walker(walker *self);

/* Sets `now` from self->now.values. False if the noise is not valid there. */
bool load_values(walker *self);
/* Fills in the state's values of the planets and the linear terms. */
void store_values(const walker *self, walker_state *state);
/* Makes `trial` a copy of `now`, but for its white columns and Gram matrix. */
void copy_to_trial(walker *self);
/* Then, after a change of the trial's places or noise. False if that is not valid. */
void trace_planet(walker *self, walker_state *state, size_t j);
bool complete_trial(walker *self, bool has_new_noise);
void accept_trial(walker *self);
/* After a change of self->weights. */
bool reweigh(walker *self);

/* Factors the linear problem, without planet `left_out`. Gives the log of the likelihood with the
 * linear parameters integrated out, times the weights of the scales. */
double factor_linear(walker *self, const walker_state *state, size_t left_out);
/* After that with NO_PLANET: the linear parameters from their conditional normal, or with no
 * `random` their mean. */
void draw_linear(walker *self, walker_state *state, const gamc_random *random);
/* After it with j: the likelihood of planet j's linear parameters where it is. */
amplitude_likelihood own_likelihood(walker *self, const walker_state *state, size_t j);
/* The same in self->tried, for up to TRIES_AT_ONCE other places; and moving it to one of them. */
void try_places(walker *self, size_t j, size_t count, const orbit_place *places);
void take_tried(walker *self, size_t j, size_t k, const orbit_place *where);

/* ln (true prior / stand-in) at the state's linear parameters. With `random`, it also draws each
 * scale given them. */
double weigh_linear(walker *self, walker_state *state, const gamc_random *random);
/* The data less the whole signal, from `columns`, which are the state's raw or white ones. */
void subtract_columns(const walker *self, const walker_state *state, const double *columns,
                      double *residual);

/* An index drawn by weights that add up to 1. */
size_t draw_index(size_t count, const double *weights, const gamc_random *random);
/* The Metropolis-Hastings test, counted. NaN fails it. */
bool accepts(walker *self, double log_ratio, const gamc_random *random);

#endif
