/* Fits a copy to evaluated points. */
#ifndef GAMC_SHARED_TRAINING_H
#define GAMC_SHARED_TRAINING_H

#include "copy.h"

/* One true evaluation. */
typedef struct evaluation {
    const double *x;
    double log_density;     /* -INFINITY where there is none */
    const double *gradient; /* these two may be NULL */
    const double *residuals;
    bool is_drawn; /* from a copy, and not placed by a climb or a probe */
} evaluation;

/* The rows of a weighted least-squares problem. The first are values. Each of the rest is a slope:
 * the difference between a point that is shifted a little, and the value's point that is its base.
 */
typedef struct training {
    size_t value_count, row_count;
    size_t stride; /* a multiple of COPY_BLOCK, with weights of 0 after the rows */
    const evaluation **sources;
    size_t *bases;
    double *points, *variables;
    double *targets, *weights;
    double *misses;     /* after a fit: the targets less the fit, times the weights */
    double depth_scale; /* at this depth below `low`, a value has half its weight */
    double low;         /* above this log density, a value has its full weight */
    double worth;       /* the effective number of rows in the posterior's bulk */
} training;

/* Turns a function's values at the points into its column of the weighted problem, in place. */
void weigh_column(const training *rows, double *values);

/* training.c. Refits `self`, which has just been reset, to these evaluations, the newest last.
 * Below the log density `low` they count for less and less. With too few, only the walls are
 * fitted, and `is_fitted` is false. */
gamc_status copy_train(copy *self, const copy_scratch *scratch, size_t count,
                       const evaluation **evaluations, double low, bool *is_fitted,
                       gamc_error *error);

/* regression.c. The least-squares fit of the copy's present terms, to which it adds the best of
 * many others. GAMC_REJECTED where the rows do not determine them. */
gamc_status regress(copy *self, gamc_arena *arena, const training *rows, gamc_error *error);
/* The same file. Fits the first `terms` to each residual. */
gamc_status regress_residuals(copy *self, gamc_arena *arena, const training *rows, size_t terms,
                              gamc_error *error);

/* shortlist.c. Terms that are likely to explain much of what the fit still misses. `misfits` has a
 * number for each point, such that its product with a term's values is the product of the term's
 * column with the misses. `sketches` more such arrays follow it, for random vectors that are
 * orthogonal to the columns so far. It may add bumps' centres to the copy. */
enum { MOST_SHORTLISTED = 64 + LARGEST_COPIED * HINGE_ORDERS + RADIAL_ORDERS };
typedef struct shortlister shortlister;
shortlister *shortlister_create(gamc_arena *arena, const copy *self, const training *rows);
size_t shortlist(shortlister *work, copy *self, const double *misfits, size_t sketches, int pass,
                 term *listed);

/* walls.c. Finds planes between the points with a density and those without. */
gamc_status find_walls(copy *self, gamc_arena *arena, size_t count,
                       const evaluation *const *evaluations, gamc_error *error);

#endif
