/* One round of weighted points, from their drawing to the fits. */
#ifndef GAMC_SHARED_ROUND_H
#define GAMC_SHARED_ROUND_H

#include "searcher.h"

/* Each point has a row: its log density, log q, each region's share of q, and the point. */
enum { LOG_DENSITY, LOG_Q, FIRST_SHARE };

/* Diffusion adds no more rows than were drawn. */
enum { MOST_ROWS_A_POINT = 2 };

/* With a lower acceptance, a fit is still on its way to the target. */
#define ARRIVED_ACCEPTANCE 0.3

typedef struct round_of_points {
    gamc_arena arena;
    searcher *search;
    size_t width, region_count;
    size_t count, diffused_count;
    double *rows, *diffused_rows;
    double *ratios;  /* each row's weight: at first target / q, relative to the largest */
    double log_unit; /* of those ratios */
    double *weights; /* scratch, as long */

    /* Of the points as they were drawn, for each region. */
    double mean_ratios[MOST_MODES];
    double worths[MOST_MODES]; /* in independent draws */
} round_of_points;

/* The diffused rows come after those that were drawn. */
static inline const double *row_at(const round_of_points *self, size_t k) {
    return k < self->count ? self->rows + k * self->width
                           : self->diffused_rows + (k - self->count) * self->width;
}

/* rounds.c. `shares` are the joint proposal's components', `stride` apart. `row` starts zeroed. */
void write_row(const round_of_points *self, const double *x, double log_density, double log_q,
               const double *shares, size_t stride, double *row);
/* diffuse.c */
gamc_status diffuse_heavy_points(round_of_points *self, gamc_error *error);
/* refit.c */
void refit_region(const round_of_points *self, size_t index);

#endif
