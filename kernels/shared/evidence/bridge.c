/* Bridge sampling (Bennett 1976; Meng and Wong 1996). For densities f and g with w = log g - log f,
 * any guess c, and s(u) = 1 / (1 + e^-u):
 *
 *     Z_g / Z_f = e^c E_f[s(w - c)] / E_g[s(c - w)].
 *
 * The terms are bounded, so their variance can be estimated, and no grid of temperatures adds a
 * bias. To first order the log of a product of such ratios is the mean of one series, which holds
 * all correlation between the links. */
#include "bridge.h"

#include <gamc/sdk/kernel.h>

/* The expected step has a slope of at most 1/2, so this gain starts out as Newton's method. */
static const double TUNING_GAIN = 2.0;

bridge bridge_create(gamc_arena *arena, size_t capacity) {
    return (bridge){.capacity = capacity,
                    .guesses = gamc_doubles(arena, capacity),
                    .sums = batch_sums_create(arena, 2 * capacity),
                    .factors = gamc_doubles(arena, 2 * capacity)};
}

static double logistic(double u) {
    return isnan(u) ? 0.0 : 1.0 / (1.0 + exp(-u));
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

void bridge_add(bridge *self, const double *from, const double *to) {
    double *sums = batch_sums_next(&self->sums, 2 * self->link_count);
    for (size_t k = 0; k < self->link_count; k++) {
        sums[2 * k] += logistic(from[k] - self->guesses[k]);
        sums[2 * k + 1] += logistic(self->guesses[k] - to[k]);
    }
}

estimate bridge_estimate(const bridge *self) {
    const size_t width = 2 * self->link_count;
    estimate result = {.overlap = INFINITY};
    for (size_t i = 0; i < width; i++) {
        const double sign = i % 2 == 0 ? 1.0 : -1.0;
        const double total = batch_sums_total(&self->sums, width, i);
        self->factors[i] = sign / total;
        result.value += sign * log(total) + 0.5 * self->guesses[i / 2];
        result.overlap = fmin(result.overlap, total);
    }
    result.error = batch_sums_error(&self->sums, width, self->factors);
    if (!isfinite(result.value) || !isfinite(result.error)) {
        return (estimate){.value = NAN, .error = INFINITY};
    }
    return result;
}

void bridge_archive(bridge *self, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "bridge_links", self->capacity, &self->link_count);
    gamc_archive_numbers(archive, "bridge_guesses", self->capacity, self->guesses);
    gamc_archive_count(archive, "bridge_tunings", &self->tunings);
    batch_sums_archive(&self->sums, 2 * self->capacity, "bridge", archive);
}
