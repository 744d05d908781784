/* A span of a trajectory, as the U-turn criterion sees it: the momenta at its ends, and the sum
 * of all its momenta. */
#ifndef GAMC_SHARED_SPAN_H
#define GAMC_SHARED_SPAN_H

#include <gamc/sdk/arena.h>

typedef struct span {
    double *first, *last, *sum;
    bool single; /* one point, and only `first` is filled */
} span;

/* Check the arena afterwards. */
span span_create(gamc_arena *arena, size_t n);
void span_begin(span *self, size_t n, const double *momentum);
void span_reverse(span *self);
/* Extends `self` by `next`, which follows its last point and is used up. False where the whole
 * turns back on itself. */
bool span_join(span *self, span *next, size_t n);

#endif
