/* Weighted points from the target, to fit the proposal to. The older ones have weights that add up
 * to the number of independent draws that they are worth. The fresh ones count steps. */
#ifndef GAMC_SHARED_SAMPLE_H
#define GAMC_SHARED_SAMPLE_H

#include "shared/mixture/mixture.h"

typedef struct sample {
    size_t n, capacity;
    point_set set;
    double *weights, *log_densities;
    uint64_t count;
    uint64_t first_fresh;
    double fresh_worth;         /* in independent draws; for the owner to add to */
    double least_fresh, pooled; /* for thinning */
    bool arrived;               /* the points are known to come from the bulk of the target */
} sample;

/* Check the arena afterwards. */
sample sample_create(gamc_arena *arena, size_t n, size_t rows);
/* The same, for `capacity` points: a multiple of GAMC_MAX_LANES. */
sample sample_with_room(gamc_arena *arena, size_t n, size_t rows, size_t capacity);
/* A full sample is first thinned, evenly by weight. */
void sample_add(sample *points, const double *x, double log_density, double weight);
/* Makes the fresh points old, and pads the set for the lanes. Where the older ones lie at another
 * height, the chain was still on its way: they are dropped, and the result is false. */
bool sample_close_window(sample *points);
void sample_clear(sample *points);
/* The effective draws of the older points. */
double sample_worth(const sample *points);
void sample_archive(sample *points, const gamc_archive *archive);

double sum_of_weights(size_t count, const double *weights);
/* Kish's effective number of draws, (sum w)^2 / sum w^2. It is 0 where all weights are. */
double kish_size(size_t count, const double *weights);

#endif
