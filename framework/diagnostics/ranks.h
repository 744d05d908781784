/* One column's draws in order, and their normal scores. */
#ifndef GAMC_RANKS_H
#define GAMC_RANKS_H

#include <gamc/sdk/arena.h>

#include <stdint.h>

/* A sampler that rejects repeats its draws, so each stretch of equal draws is sorted as one. */
typedef struct gamc_stretch {
    double value;
    uint32_t number; /* in the order of the draws */
    uint32_t length;
} gamc_stretch;

typedef struct gamc_ranks {
    size_t count;
    const double *scores;
    size_t stretch_count;
    gamc_stretch *sorted, *spare;
    uint32_t *stretch_of; /* for each draw */
    uint32_t *starts;     /* the first draw of each stretch */
    uint64_t *keys[2];
} gamc_ranks;

/* The normal score of each whole and half rank among `count` draws, which all columns share.
 * NULL on failure. */
const double *gamc_normal_scores(gamc_arena *arena, size_t count);

/* `count` is from 1 to UINT32_MAX / 2. A failure shows in the arena. */
gamc_ranks gamc_make_ranks(gamc_arena *arena, size_t count, const double *scores);

/* Sorts finite values. It is quickest where they are within about 1e30 `scale` of `centre`. */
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
