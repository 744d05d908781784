/* Running estimates that can forget a chain's first steps, which lie far from the bulk. */
#ifndef GAMC_SHARED_RUNNING_H
#define GAMC_SHARED_RUNNING_H

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>

/* A covariance kept as spread * L L', so that a point costs O(n^2). It starts as the identity. */
typedef struct gamc_covariance {
    size_t n;
    double *factor; /* L, as in dense.h */
    double spread;
    double weight; /* the number of points that the covariance counts for, above 0 */
    double *mean;
    double mean_weight;
    double *deviation;
} gamc_covariance;

/* Check the arena afterwards. */
gamc_covariance gamc_covariance_create(gamc_arena *arena, size_t n);
/* The weights grow by `memory`. With 1 all points count alike. With 1 / m, point number k counts
 * as k^(m - 1). */
void gamc_covariance_add(gamc_covariance *covariance, const double *x, double memory);
void gamc_covariance_archive(gamc_covariance *covariance, const gamc_archive *archive);

/* The mean and covariance of points from one stretch of warm-up. Unlike a gamc_covariance it starts
 * from nothing, so it may be singular. */
typedef struct gamc_scatter {
    size_t n;
    uint64_t count;
    double *mean;
    double *scatter; /* count times the covariance */
    double *deviation;
} gamc_scatter;

/* Check the arena afterwards. */
gamc_scatter gamc_scatter_create(gamc_arena *arena, size_t n);
/* The point's share of the covariance is multiplied by `narrowing`. */
void gamc_scatter_add(gamc_scatter *self, const double *x, double narrowing);
void gamc_scatter_clear(gamc_scatter *self);
void gamc_scatter_archive(gamc_scatter *self, const gamc_archive *archive);

/* The mean of an array over windows of 1, 2, 4, ... additions. */
typedef struct gamc_window {
    size_t size;
    double *values;
    uint64_t count, length;
} gamc_window;

/* Check the arena afterwards. */
gamc_window gamc_window_create(gamc_arena *arena, size_t size);
/* True where this addition fills a window. `values` then holds the mean of `length` arrays, and is
 * the caller's to use until the next addition. */
bool gamc_window_add(gamc_window *window, const double *values);
void gamc_window_archive(gamc_window *window, const gamc_archive *archive);

#endif
