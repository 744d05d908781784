/* A cheap copy (an emulator) of the log density in one region: a sum of terms, less a penalty
 * beyond its walls. The method is in docs/methods/surrogate.md.
 *
 * A wall is a plane beyond which the model has no density. A prediction comes with a doubt, which
 * is its standard error or its distance outside the data, in units such that up to 1 is trusted.
 *
 * Its variables are the n whitened coordinates z = L^-1 (x - centre), then the model's own, each
 * over its sd, and then |z|^2. Sets of points are laid out as in mixture.h. */
#ifndef GAMC_SHARED_COPY_H
#define GAMC_SHARED_COPY_H

#include "shared/mixture/mixture.h"

#include <gamc/ext/residuals.h>
#include <gamc/target.h>

enum {
    /* Beyond this the quadratic alone takes thousands of evaluations, and seconds to fit. */
    LARGEST_COPIED = 48,
    /* With more, the copy is made of the density alone, so that memory stays bounded. */
    MOST_COPIED_RESIDUALS = 2000,
    MOST_CHOSEN_TERMS = 400,
    MOST_DEGREE = 6,
    MOST_BUMPS = 96,
    MOST_WALLS = 24,
    /* Random errors of the coefficients, whose scatter at a point is the copy's own error there. */
    SKETCHES = 4,
    COEFFICIENTS_A_TERM = 1 + SKETCHES,
    /* The points that are predicted at once. */
    COPY_BLOCK = MOST_DRAWN_AT_ONCE
};

typedef enum term_kind {
    MONOMIAL, /* the product of `order` variables */
    HINGE,    /* sqrt(1 + (v - knot)^2) of one variable, for a tail that falls linearly */
    RADIAL,   /* log(1 + |z|^2 / 4^order), for Student-t tails */
    BUMP      /* exp(-|z - c|^2 / 2 width^2), for whatever is left */
} term_kind;

enum { HINGE_ORDERS = 3, RADIAL_ORDERS = 4, BUMP_ORDERS = 3 };

typedef struct term {
    uint8_t kind, order;
    uint8_t factors[MOST_DEGREE]; /* the variables; or the number of a bump's centre */
} term;

typedef struct copy {
    size_t n;
    const struct copy_lanes *lanes;
    component frame;
    double *inverse_sds;

    /* The extent of the data: the middle and the inverse half-width of each variable's range over
     * the points of high density, and the greatest log density that the copy may predict. */
    double *middles, *inverse_half_widths;
    double ceiling;

    uint64_t term_count;
    term *terms;          /* first 1, then z, then the products of two z, then those chosen */
    double *coefficients; /* for each term: its own, then the sketches' in units of doubt */
    uint64_t bump_count;
    double *bump_centres;

    /* Where the model offers residuals, each is a sum of the first terms, and the terms' own sum
     * only corrects the density that follows from them. */
    size_t residual_count;
    uint64_t residual_terms;       /* 0 where there is no such fit */
    double *residual_coefficients; /* residual after residual */

    /* Each is n numbers w and one b. The density is taken to end where w'z + b > 0. */
    uint64_t wall_count;
    double *walls;
} copy;

static inline size_t quadratic_terms(size_t n) {
    return (n + 1) * (n + 2) / 2;
}

static inline size_t most_terms(size_t n) {
    return quadratic_terms(n) + MOST_CHOSEN_TERMS;
}

static inline size_t variable_count(size_t n) {
    return 2 * n + 1;
}

/* The model's residuals, or NULL where it has none that a copy would use. */
const gamc_target_residuals *copied_residuals(const gamc_target *target);

/* Check the arena afterwards. */
copy copy_create(gamc_arena *arena, size_t n, size_t residual_count);
/* z = L^-1 (x - centre) */
void copy_whiten(const copy *self, const double *x, double *z);
void copy_assign(const copy *from, copy *to);
/* Makes it the normal of this shape, with the given log density at its centre, and no walls. */
void copy_reset(copy *self, const component *shape, double log_height);
/* False where what was restored makes no sense. */
bool copy_archive(copy *self, const gamc_archive *archive);

/* One thread's room for predicting. */
typedef struct copy_scratch {
    const gamc_target *target;
    const gamc_target_residuals *residuals;
    double *variables, *columns, *predicted, *x;
} copy_scratch;

/* Check the arena afterwards. */
copy_scratch copy_scratch_create(gamc_arena *arena, const gamc_target *target);

/* For COPY_BLOCK points. A doubt over 1 marks a point that lies beyond the copy's data. */
gamc_status copy_predict(const copy *self, const copy_scratch *scratch, const double *points,
                         double *log_densities, double *doubts, gamc_error *error);
/* The part of that which comes from the residuals, for the first `count` of a block's points. It is
 * added to `log_densities`. */
gamc_status copy_add_residual_part(const copy *self, const copy_scratch *scratch, size_t count,
                                   const double *points, const double *variables, size_t stride,
                                   double *log_densities, gamc_error *error);

/* Counts are multiples of GAMC_MAX_LANES, and `stride` holds for points and variables alike. */
typedef struct copy_lanes {
    void (*find_variables)(const copy *self, size_t count, size_t stride, const double *points,
                           double *variables);
    void (*find_term)(const copy *self, term which, size_t count, size_t stride,
                      const double *variables, double *values);
    /* For a block: the sum of the terms less the walls' penalty, and the doubts. */
    void (*sum_terms)(const copy *self, const double *variables, double *sums, double *doubts);
} copy_lanes;

GAMC_VECTOR_DECLARE(const copy_lanes, copy_lanes);

#endif
