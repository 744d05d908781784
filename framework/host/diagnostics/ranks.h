/* One column's draws in order, and their normal scores. */
#ifndef GAMC_RANKS_H
#define GAMC_RANKS_H

#include <gamc/sdk/arena.h>

#include <stdint.h>

/* A sampler that rejects repeats its draws, so a stretch of equal draws is sorted as one. Its key
 * holds, from the top: a coarse form of its value, its length less one, and its first draw. */
enum { GAMC_COARSE_BITS = 30, GAMC_LENGTH_BITS = 3, GAMC_DRAW_BITS = 31 };

static inline size_t gamc_stretch_start(uint64_t key) {
    return key % (UINT64_C(1) << GAMC_DRAW_BITS);
}

static inline size_t gamc_stretch_length(uint64_t key) {
    return 1 + (key >> GAMC_DRAW_BITS) % (1U << GAMC_LENGTH_BITS);
}

/* The time goes into reaching memory at random, so the arrays are few and narrow. */
typedef struct gamc_ranks {
    size_t count;
    const double *values;
    size_t stretch_count;
    uint64_t *keys, *spare; /* `keys` is in order of value */
    double *sorted;         /* the value for each key */
    const float *table;
    float *scores; /* at the first draw of each stretch */
} gamc_ranks;

/* `rank` counts from 1. */
double gamc_normal_score(double rank, double count);

/* The normal score of each whole and half rank among `count` draws, which all columns share.
 * NULL on failure. */
const float *gamc_normal_scores(gamc_arena *arena, size_t count);

/* `count` is at least 1, and fits GAMC_DRAW_BITS. A failure shows in the arena. */
gamc_ranks gamc_make_ranks(gamc_arena *arena, size_t count, const float *table);

/* Sorts finite values, which must then stay as they are. It is quickest where they spread by about
 * `scale` around `centre`. */
void gamc_rank(gamc_ranks *ranks, const double *values, double centre, double scale);

typedef struct gamc_quantile {
    double value;
    /* The same as ArviZ rounds it. Between equal draws it can be one bit off, which decides
     * whether they all count as being in the tail. */
    double threshold;
} gamc_quantile;

/* The quantile, interpolated between order statistics (Hyndman and Fan's type 7), of the ranked
 * values together with `extra_count` more, which are in rising order. */
gamc_quantile gamc_find_quantile(const gamc_ranks *ranks, const double *extra, size_t extra_count,
                                 double probability);

/* Each draw's normal score. Equal draws share their mean rank. */
void gamc_score(const gamc_ranks *ranks, double *scores);
/* The same for each draw's distance from the median. */
void gamc_score_folded(const gamc_ranks *ranks, double *scores);

#endif
