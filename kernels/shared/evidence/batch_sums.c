/* The variance of a sum comes from the autocovariances of its batches, summed while pairs of them
 * are positive (Geyer 1992). */
#include "batch_sums.h"

#include "support/statistics/geyer.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

enum { FEWEST_BATCHES = 20 };

batch_sums batch_sums_create(gamc_arena *arena, size_t width) {
    return (batch_sums){.sums = gamc_doubles(arena, BATCH_COUNT * width), .batch_length = 1};
}

static void merge_batches(batch_sums *self, size_t width) {
    double *sums = self->sums;
    for (size_t b = 0; b < BATCH_COUNT / 2; b++) {
        for (size_t i = 0; i < width; i++) {
            sums[b * width + i] = sums[2 * b * width + i] + sums[(2 * b + 1) * width + i];
        }
    }
    memset(sums + BATCH_COUNT / 2 * width, 0, BATCH_COUNT / 2 * width * sizeof *sums);
    self->batch_length *= 2;
}

double *batch_sums_next(batch_sums *self, size_t width) {
    if (self->draws == BATCH_COUNT * self->batch_length) {
        merge_batches(self, width);
    }
    return self->sums + self->draws++ / self->batch_length * width;
}

double batch_sums_total(const batch_sums *self, size_t width, size_t series) {
    double total = 0.0;
    for (size_t b = 0; b < BATCH_COUNT; b++) {
        total += self->sums[b * width + series];
    }
    return total;
}

/* The variance of the sum of a series with mean 0. */
static double variance_of_sum(size_t count, const double *series) {
    const double squares = gamc_dot(count, series, series);
    const gamc_geyer_sum pairs =
        gamc_sum_lag_pairs_of(count, series, count / 4, GAMC_INITIAL_POSITIVE);
    const double total = 2.0 * pairs.sum - squares;
    /* Taking off the series' own mean has lowered each term of the sum. */
    const double terms = fmax(2.0 * (double)pairs.lags - 1.0, 1.0);
    return fmax(total, squares) / (1.0 - terms / (double)count);
}

double batch_sums_error(const batch_sums *self, size_t width, const double *factors) {
    const size_t full = self->draws / self->batch_length;
    if (full < FEWEST_BATCHES) {
        return INFINITY;
    }
    double series[BATCH_COUNT] = {0};
    double mean = 0.0;
    for (size_t b = 0; b < full; b++) {
        series[b] = gamc_dot(width, factors, self->sums + b * width);
        mean += series[b] / (double)full;
    }
    for (size_t b = 0; b < full; b++) {
        series[b] -= mean;
    }
    const double covered = (double)(full * self->batch_length) / (double)self->draws;
    return sqrt(variance_of_sum(full, series) / covered);
}

void batch_sums_archive(batch_sums *self, size_t width, const char *name,
                        const gamc_archive *archive) {
    char field[64];
    snprintf(field, sizeof field, "%s_sums", name);
    gamc_archive_numbers(archive, field, BATCH_COUNT * width, self->sums);
    snprintf(field, sizeof field, "%s_batch_length", name);
    gamc_archive_bounded(archive, field, INT64_MAX / BATCH_COUNT, &self->batch_length);
    self->batch_length += self->batch_length == 0;
    snprintf(field, sizeof field, "%s_draws", name);
    gamc_archive_bounded(archive, field, BATCH_COUNT * self->batch_length, &self->draws);
}
