/* The points from which climbs may start, and which to take next. */
#ifndef GAMC_SHARED_STARTS_H
#define GAMC_SHARED_STARTS_H

#include "learner.h"

/* The points that all screenings together may add to the pool. */
enum { MOST_SCATTERED = 2048 };

typedef struct start {
    evaluation point;
    bool is_used;
    /* Its depth below the likeliest summit, over what a normal through their midpoint would give.
     * It is small where the point stands on another hill, and infinite until it is screened. */
    double depth_ratio;
    const double *summit; /* the one that it was screened against */
} start;

typedef struct start_pool {
    start *items; /* the model's rivals in their order, then the rest, the highest first */
    size_t count, rival_count, taken;
    size_t first_scattered; /* from here on, those that screenings have added */
    size_t urgent;          /* so many of the next climbs start from the least explained */
    double *spreads;        /* of each coordinate */
} start_pool;

/* Scatters and evaluates them. */
gamc_status gather_starts(learner *self, size_t count, start_pool *pool, gamc_error *error);
/* Adds those of the record that have a density, from `first` on. */
void pool_evaluations(const learner *self, size_t first, start_pool *pool);
/* The distance squared, in units of the spreads. */
double spread_distance(size_t n, const start_pool *pool, const double *a, const double *b);
/* screening.c. Scatters points about a new peak, and measures the depth ratios of those starts that
 * self->peaks explain least. */
gamc_status screen_pool(learner *self, const peak *newest, start_pool *pool, gamc_error *error);
/* NULL once all are used. */
const evaluation *next_start(size_t n, start_pool *pool);

#endif
