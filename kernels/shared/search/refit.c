/* A round's points join a region's sample, and its fit follows. */
#include "round.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_ROOTS = 12, MOST_FITS = 4 };

/* Lighter points than this, relative to the typical, pool their weights. */
static const double least_kept_weight = 0.2;
/* Earlier points that are worth less than this share of a round came from a far worse fit. */
static const double outgrown_share = 0.3;
/* A fit that has just grown is fitted again while it has a larger ratio than this. */
static const double poor_ratio = 30.0;

/* The effective draws that a fit needs: so many, and so many more for each dimension. */
static const double fewest_draws = 8.0;
static const double draws_a_dimension = 2.0;

/* A few heavy points would pull the fit onto themselves. So the weights are flattened by square
 * roots until enough points count, which moves the fit only part of the way. It gives their Kish
 * size. */
static double weigh_rows(const round_of_points *self, size_t index, bool *flattened) {
    const size_t count = self->count + self->diffused_count;
    const double enough = fewest_draws + draws_a_dimension * (double)self->search->n;
    for (size_t k = 0; k < count; k++) {
        self->weights[k] = row_at(self, k)[FIRST_SHARE + index] * self->ratios[k];
    }
    double size = kish_size(count, self->weights);
    *flattened = size < enough;
    for (int roots = 0; roots < MOST_ROOTS && size < enough; roots++) {
        for (size_t k = 0; k < count; k++) {
            self->weights[k] = sqrt(row_at(self, k)[FIRST_SHARE + index] * self->weights[k]);
        }
        size = kish_size(count, self->weights);
    }
    return size;
}

void refit_region(const round_of_points *self, size_t index) {
    region *part = &self->search->regions[index];
    sample *points = &part->points;
    const size_t count = self->count + self->diffused_count;
    bool flattened = false;
    const double size = weigh_rows(self, index, &flattened);
    if (size == 0.0) {
        return;
    }
    /* What was flattened is not the target, and is forgotten in the next round. */
    if (part->is_provisional || sample_worth(points) < outgrown_share * self->worths[index]) {
        sample_clear(points);
    }
    part->is_provisional = flattened;
    points->least_fresh = least_kept_weight * sum_of_weights(count, self->weights) / size;
    for (size_t k = 0; k < count; k++) {
        const double *row = row_at(self, k);
        if (self->weights[k] > 0.0) {
            const double share = self->region_count > 1 ? log(row[FIRST_SHARE + index]) : 0.0;
            sample_add(points, row + FIRST_SHARE + self->region_count, row[LOG_DENSITY] + share,
                       self->weights[k]);
        }
    }
    /* Diffused points are worth more than the few that they came from, and less than their count.
     */
    points->fresh_worth = flattened ? size : sqrt(size * self->worths[index]);
    points->arrived = true;
    sample_close_window(points);
    /* The peak's shape has proved a poor one to lean on. */
    if (part->acceptance < ARRIVED_ACCEPTANCE) {
        component_copy(self->search->n, &part->fit.whole.parts[0], &part->fit.reference);
    }
    int fits = 0;
    do {
        fit_to_sample(&part->fit, points, &part->q);
    } while (++fits < MOST_FITS && part->fit.grew && part->fit.largest_ratio > poor_ratio);
}
