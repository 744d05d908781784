/* Independent draws from the copy, by rejection from a mixture q. With R = copy / q, scaled to a
 * mean of 1, they have the density
 *
 *     g = q F,    F = R held between a floor and a cap,
 *
 * up to a constant, which is the mean of F under q. The floor keeps q's heavy tails where the copy
 * is too low. The cap falls where the copy is in doubt, so an invented peak gets few proposals. */
#ifndef GAMC_SHARED_FILTER_H
#define GAMC_SHARED_FILTER_H

#include "copy.h"

enum { MOST_COPIES = 8 };

typedef struct filter_limits {
    double log_floor;
    double log_cap; /* a draw takes about e to this many candidates */
    /* The cap falls to this as the doubt rises from 1 to 1 + span. */
    double log_doubtful_cap, span;
} filter_limits;

typedef struct filter_setting {
    filter_limits limits;
    double power;               /* of the copy; under 1, the draws reach further out */
    double levels[MOST_COPIES]; /* what is taken off each copy's log, to scale R */
} filter_setting;

/* Each point belongs to the copy whose components have the largest share of q there. */
typedef struct copy_set {
    mixture q;
    uint64_t copy_of[MOST_COMPONENTS + 1];
    uint64_t count; /* 0 leaves q alone */
    copy items[MOST_COPIES];
} copy_set;

/* log F, from log R. */
double limited_ratio(const filter_limits *limits, double log_ratio, double doubt);

/* One thread's block of candidates. */
typedef struct candidates {
    copy_scratch scratch;
    point_set set;
    double *points; /* the same, one after another */
    double *mixture_scratch;
    size_t owners[COPY_BLOCK];
    double log_copies[COPY_BLOCK], doubts[COPY_BLOCK];
} candidates;

/* Check the arena afterwards. */
candidates candidates_create(gamc_arena *arena, const gamc_target *target);
/* Makes these points the first of the block, and finds q's shares at them. */
void candidates_place(candidates *block, const mixture *q, size_t count, const double *points);
/* After that, one copy's share of q at a point. */
double candidate_share(const candidates *block, const copy_set *copies, size_t which, size_t at);
/* After that, or after a draw: fills the owners, their predictions and their doubts. */
gamc_status candidates_predict(candidates *block, const copy_set *copies, gamc_error *error);
/* Fills the block with draws from q, and predicts. */
gamc_status candidates_draw(candidates *block, const copy_set *copies, const gamc_random *random,
                            gamc_error *error);
/* log F at a point. */
double candidate_factor(const candidates *block, const copy_set *copies,
                        const filter_setting *setting, size_t at);

/* Sums of a positive factor, such as F over all candidates, for its mean and that mean's error. */
typedef struct factor_sums {
    double count, sum, squares;
} factor_sums;

static inline void add_factor(factor_sums *sums, double factor) {
    sums->count++;
    sums->sum += factor;
    sums->squares += factor * factor;
}

/* `count` draws from g, one after another, and log (q F) at each. It adds to `sums`. */
gamc_status filter_draw(candidates *block, const copy_set *copies, const filter_setting *setting,
                        const gamc_random *random, size_t count, double *points, double *log_g,
                        factor_sums *sums, gamc_error *error);

#endif
