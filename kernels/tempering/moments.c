#include "moments.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

moments moments_create(gamc_arena *arena, size_t n) {
    return (moments){.n = n,
                     .mean = gamc_doubles(arena, n),
                     .scatter = gamc_doubles(arena, n * n),
                     .deviation = gamc_doubles(arena, n)};
}

/* Welford's update. */
void moments_add(moments *self, const double *x, double narrowing) {
    const size_t n = self->n;
    const double share = 1.0 / (double)++self->count;
    gamc_copy(n, x, self->deviation);
    gamc_add_scaled(n, -1.0, self->mean, self->deviation);
    gamc_add_scaled(n, share, self->deviation, self->mean);
    for (size_t i = 0; i < n; i++) {
        gamc_add_scaled(n, narrowing * (1.0 - share) * self->deviation[i], self->deviation,
                        self->scatter + i * n);
    }
}

void moments_clear(moments *self) {
    self->count = 0;
    memset(self->mean, 0, self->n * sizeof *self->mean);
    gamc_set_diagonal(self->n, 0.0, self->scatter);
}

void moments_archive(moments *self, const gamc_archive *archive) {
    gamc_archive_count(archive, "moment_count", &self->count);
    gamc_archive_numbers(archive, "moment_mean", self->n, self->mean);
    gamc_archive_numbers(archive, "moment_scatter", self->n * self->n, self->scatter);
}
