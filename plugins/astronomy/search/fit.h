/* The set-up: from the data to the best orbits, and to coordinates that suit them. It changes the
 * system's chart as it goes, so it runs before any chain does. */
#ifndef ASTRONOMY_FIT_H
#define ASTRONOMY_FIT_H

#include "astronomy/posterior/density.h"
#include "rivals.h"

typedef struct fitter {
    gamc_arena arena;
    star_system *system;
    workspace *work;
    double *x, *gradient, *metric, *factor, *trial;
    double *start, *candidate; /* values, for the search of the activity */
} fitter;

/* It suits `system` with up to `spare_planets` more. NULL on failure. */
fitter *new_fitter(star_system *system, size_t spare_planets);
void delete_fitter(fitter *fit);

/* Centres the chart on `values` and gives the log density there, leaving the workspace's residuals
 * and variances. */
double centre_fit(fitter *fit, double *values);
/* The same, leaving the gradient and the expected metric too. */
double inspect(fitter *fit, double *values);

/* Moves `values` uphill to a mode, with the planets that are present. Gives Laplace's estimate of
 * the log evidence about that mode, or -INFINITY. */
double refine(fitter *fit, double *values);

/* Sets planet j's values. It keeps the orbit's longitude in the middle of the data, as far as the
 * priors allow. */
void put_orbit(const star_system *system, size_t j, orbit path, double *values);

/* What the search learns besides the best fit. */
typedef struct search_result {
    double support[MOST_PLANETS]; /* the log Bayes factor against leaving each planet out */
    rival_list rivals;
} search_result;

/* The log Bayes factor from which a planet counts as detected: 20 to 1. */
#define DETECTION_MARGIN 3.0

static inline bool is_detected(const search_result *searched, size_t j) {
    return searched->support[j] > DETECTION_MARGIN;
}

static inline bool is_weak_signal(const search_result *searched, size_t j) {
    /* Below this log Bayes factor, the many faint peaks may together hold a part worth having. */
    const double firm_support = 15.0;
    return searched->support[j] < firm_support;
}

static inline bool is_long_period(const star_system *system, double period) {
    /* Beyond this part of the span, the data may not have seen the orbit repeat. */
    const double part_of_span = 0.6;
    return period > part_of_span * system->data.span;
}

/* Finds every planet. `values` starts as zeros, and ends as the best fit. The rivals lie in
 * `arena`. Planets that are `interchangeable`, as when the user gives only their number, are put in
 * the order of their periods. */
gamc_status find_planets(fitter *fit, bool interchangeable, double *values, gamc_arena *arena,
                         search_result *result, gamc_error *error);

/* Where chains start from: a normal distribution about the fit, in the final coordinates. */
typedef struct start_distribution {
    double *centre;
    double *factor; /* of the precision */
    double log_density;
} start_distribution;

/* Sets the final chart about `values`. Its splines and the starts lie in `arena`. */
gamc_status standardise_chart(fitter *fit, double *values, gamc_arena *arena,
                              start_distribution *starts, gamc_error *error);

/* The log likelihood of one instrument's residuals with each of `count` jitters, a whole number of
 * vectors, plus `leverage` / 2 times the sum of its log variances. */
typedef void profile_function(const star_system *system, const workspace *work, size_t instrument,
                              double leverage, size_t count, const double *jitters,
                              double *profile);
GAMC_VECTOR_DECLARE(profile_function, profile_jitter);

/* Fills SPLINE_SIZE coefficients for an instrument's or an indicator's jitter, from the residuals
 * that the fitter holds. */
void fit_jitter_spline(const fitter *fit, size_t at, double *spline);

#endif
