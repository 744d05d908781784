/* Bridge sampling (Bennett 1976; Meng and Wong 1996). For densities f and g with w = log g - log f,
 * any guess c, and s(u) = 1 / (1 + e^-u):
 *
 *     Z_g / Z_f = e^c E_f[s(w - c)] / E_g[s(c - w)].
 *
 * The terms are bounded, so their variance can be estimated, and no grid of temperatures adds a
 * bias. To first order the log of a product of such ratios is the mean of one series, which holds
 * all correlation between the links. Its variance comes from the autocovariances of its batch
 * means, summed while pairs of them are positive (Geyer 1992). */
#include "bridge.h"
#include "support/statistics/geyer.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* When all are full, neighbours merge. */
enum { BATCHES = 256, FEWEST_BATCHES = 20 };

/* The expected step has a slope of at most 1/2, so this gain starts out as Newton's method. */
static const double TUNING_GAIN = 2.0;

bridge bridge_create(gamc_arena *arena, size_t capacity) {
    return (bridge){.capacity = capacity,
                    .guesses = gamc_doubles(arena, capacity),
                    .sums = gamc_doubles(arena, (size_t)BATCHES * 2 * capacity),
                    .batch_length = 1};
}

static double logistic(double u) {
    return isnan(u) ? 0.0 : 1.0 / (1.0 + exp(-u));
}

static double *batch(const bridge *self, size_t index) {
    return self->sums + index * 2 * self->link_count;
}

void bridge_start(bridge *self, size_t link_count, const double *to) {
    self->link_count = link_count;
    for (size_t k = 0; k < link_count; k++) {
        self->guesses[k] = isfinite(to[k]) ? to[k] : 0.0;
    }
}

void bridge_tune(bridge *self, const double *from, const double *to) {
    const double gain = TUNING_GAIN / sqrt((double)++self->tunings);
    for (size_t k = 0; k < self->link_count; k++) {
        const double guess = self->guesses[k];
        self->guesses[k] += gain * (logistic(from[k] - guess) - logistic(guess - to[k]));
    }
}

static void merge_batches(bridge *self) {
    const size_t width = 2 * self->link_count;
    for (size_t b = 0; b < BATCHES / 2; b++) {
        for (size_t i = 0; i < width; i++) {
            batch(self, b)[i] = batch(self, 2 * b)[i] + batch(self, 2 * b + 1)[i];
        }
    }
    memset(batch(self, BATCHES / 2), 0, BATCHES / 2 * width * sizeof *self->sums);
    self->batch_length *= 2;
}

void bridge_add(bridge *self, const double *from, const double *to) {
    if (self->draws == BATCHES * self->batch_length) {
        merge_batches(self);
    }
    double *sums = batch(self, self->draws++ / self->batch_length);
    for (size_t k = 0; k < self->link_count; k++) {
        sums[2 * k] += logistic(from[k] - self->guesses[k]);
        sums[2 * k + 1] += logistic(self->guesses[k] - to[k]);
    }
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

estimate bridge_estimate(const bridge *self) {
    const size_t full = self->draws / self->batch_length;
    estimate result = {.overlap = INFINITY};
    double series[BATCHES] = {0};
    for (size_t i = 0; i < 2 * self->link_count; i++) {
        const double sign = i % 2 == 0 ? 1.0 : -1.0;
        double total = 0.0;
        for (size_t b = 0; b < BATCHES; b++) {
            total += batch(self, b)[i];
        }
        for (size_t b = 0; b < full; b++) {
            series[b] += sign * batch(self, b)[i] / total;
        }
        result.value += sign * log(total) + 0.5 * self->guesses[i / 2];
        result.overlap = fmin(result.overlap, total);
    }
    if (full < FEWEST_BATCHES || !isfinite(result.value)) {
        return (estimate){.value = NAN, .error = INFINITY};
    }
    double mean = 0.0;
    for (size_t b = 0; b < full; b++) {
        mean += series[b] / (double)full;
    }
    for (size_t b = 0; b < full; b++) {
        series[b] -= mean;
    }
    const double covered = (double)(full * self->batch_length) / (double)self->draws;
    result.error = sqrt(variance_of_sum(full, series) / covered);
    return result;
}

void bridge_archive(bridge *self, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "bridge_links", self->capacity, &self->link_count);
    gamc_archive_numbers(archive, "bridge_guesses", self->capacity, self->guesses);
    gamc_archive_count(archive, "bridge_tunings", &self->tunings);
    gamc_archive_numbers(archive, "bridge_sums", (size_t)BATCHES * 2 * self->capacity, self->sums);
    gamc_archive_bounded(archive, "bridge_batch_length", INT64_MAX / BATCHES, &self->batch_length);
    self->batch_length += self->batch_length == 0;
    gamc_archive_bounded(archive, "bridge_draws", BATCHES * self->batch_length, &self->draws);
}
