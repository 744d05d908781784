/* The mean and covariance of points from one stretch of warm-up. */
#ifndef TEMPERING_MOMENTS_H
#define TEMPERING_MOMENTS_H

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>

typedef struct moments {
    size_t n;
    uint64_t count;
    double *mean;
    double *scatter; /* count times the covariance */
    double *deviation;
} moments;

/* Check the arena afterwards. */
moments moments_create(gamc_arena *arena, size_t n);
/* The point's share of the covariance is multiplied by `narrowing`. */
void moments_add(moments *self, const double *x, double narrowing);
void moments_clear(moments *self);
void moments_archive(moments *self, const gamc_archive *archive);

#endif
