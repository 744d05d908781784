/* The recursion of Welford (1962), for a point x, with d = x - mean:
 *
 *     mean += d / (v + 1),    S = (w S + v / (v + 1) d d') / (w + 1)
 *
 * The mean's weight v and the covariance's w are kept apart, since a covariance may be given to
 * start from, and no mean with it. */
#include "shared/walk/running.h"

#include <gamc/sdk/kernel.h>

/* Sets `deviation` to d, and moves the mean, whose weight is v. It returns x's share, 1 / (v + 1).
 */
static double update_mean(size_t n, const double *x, double v, double *mean, double *deviation) {
    const double share = 1.0 / (v + 1.0);
    for (size_t i = 0; i < n; i++) {
        deviation[i] = x[i] - mean[i];
        mean[i] += share * deviation[i];
    }
    return share;
}

gamc_covariance gamc_covariance_create(gamc_arena *arena, size_t n) {
    const gamc_covariance covariance = {
        .n = n,
        .factor = gamc_doubles(arena, n * n),
        .spread = 1.0,
        .weight = 1.0,
        .mean = gamc_doubles(arena, n),
        .deviation = gamc_doubles(arena, n),
    };
    if (covariance.factor) {
        gamc_set_diagonal(n, 1.0, covariance.factor);
    }
    return covariance;
}

void gamc_covariance_add(gamc_covariance *covariance, const double *x, double memory) {
    const double v = covariance->mean_weight;
    const double w = covariance->weight;
    const double share = update_mean(covariance->n, x, v, covariance->mean, covariance->deviation);
    gamc_scale(covariance->n, sqrt(v * share / (w * covariance->spread)), covariance->deviation);
    gamc_factor_update(covariance->n, covariance->factor, covariance->deviation);
    covariance->spread *= w / (w + 1.0);
    covariance->mean_weight += memory;
    covariance->weight += memory;
}

void gamc_covariance_archive(gamc_covariance *covariance, const gamc_archive *archive) {
    const size_t n = covariance->n;
    gamc_archive_numbers(archive, "covariance_factor", n * n, covariance->factor);
    gamc_archive_numbers(archive, "covariance_spread", 1, &covariance->spread);
    gamc_archive_numbers(archive, "covariance_weight", 1, &covariance->weight);
    gamc_archive_numbers(archive, "mean", n, covariance->mean);
    gamc_archive_numbers(archive, "mean_weight", 1, &covariance->mean_weight);
}

gamc_scatter gamc_scatter_create(gamc_arena *arena, size_t n) {
    return (gamc_scatter){.n = n,
                          .mean = gamc_doubles(arena, n),
                          .scatter = gamc_doubles(arena, n * n),
                          .deviation = gamc_doubles(arena, n)};
}

void gamc_scatter_add(gamc_scatter *self, const double *x, double narrowing) {
    const size_t n = self->n;
    const double share = update_mean(n, x, (double)self->count++, self->mean, self->deviation);
    for (size_t i = 0; i < n; i++) {
        gamc_add_scaled(n, narrowing * (1.0 - share) * self->deviation[i], self->deviation,
                        self->scatter + i * n);
    }
}

void gamc_scatter_clear(gamc_scatter *self) {
    self->count = 0;
    memset(self->mean, 0, self->n * sizeof *self->mean);
    gamc_set_diagonal(self->n, 0.0, self->scatter);
}

void gamc_scatter_archive(gamc_scatter *self, const gamc_archive *archive) {
    gamc_archive_count(archive, "moment_count", &self->count);
    gamc_archive_numbers(archive, "moment_mean", self->n, self->mean);
    gamc_archive_numbers(archive, "moment_scatter", self->n * self->n, self->scatter);
}

gamc_window gamc_window_create(gamc_arena *arena, size_t size) {
    return (gamc_window){.size = size, .values = gamc_doubles(arena, size), .length = 1};
}

bool gamc_window_add(gamc_window *window, const double *values) {
    if (window->count == window->length) {
        memset(window->values, 0, window->size * sizeof *window->values);
        window->count = 0;
        window->length *= 2;
    }
    gamc_add_scaled(window->size, 1.0 / (double)window->length, values, window->values);
    return ++window->count == window->length;
}

void gamc_window_archive(gamc_window *window, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "window_sum", window->size, window->values);
    gamc_archive_count(archive, "window_count", &window->count);
    gamc_archive_count(archive, "window_length", &window->length);
}
