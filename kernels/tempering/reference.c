#include "reference.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* Another mode may lie as far from the start as the first did, in the opposite direction. */
static const double START_DISTANCES_COVERED = 3.0;
/* Near the cube root of the precision of a double, as suits a central difference. */
static const double DIFFERENCE_STEP = 1e-5;

reference reference_create(gamc_arena *arena, const gamc_target *target) {
    const gamc_target_prior *prior = target->extension(target->context, GAMC_TARGET_PRIOR);
    const bool proper = prior && (prior->flags & GAMC_PRIOR_NORMALISED || prior->draw);
    const size_t n = target->dimension;
    return (reference){.target = target,
                       .prior = proper ? prior : NULL,
                       .n = n,
                       .mean = gamc_doubles(arena, n),
                       .sd = gamc_doubles(arena, n),
                       .gradient = gamc_doubles(arena, n),
                       .metric = gamc_doubles(arena, n * n),
                       .shifted = gamc_doubles(arena, n)};
}

void reference_place(reference *self, const gamc_scatter *first, double reach) {
    for (size_t i = 0; i < self->n; i++) {
        const double scatter = first->scatter[i * self->n + i];
        const double sd = scatter > 0.0 ? sqrt(scatter / (double)first->count) : 1.0;
        const double centre = first->count > 0 ? first->mean[i] : self->mean[i];
        self->sd[i] = hypot(reach * sd, START_DISTANCES_COVERED * (centre - self->mean[i]));
        self->mean[i] = centre;
    }
}

gamc_status reference_measure_prior(reference *self, const gamc_random *random, gamc_error *error) {
    /* Errors of 1 / sqrt(draws) in each of n means then add up to a small part of one width. */
    const size_t draws = 50 * self->n;
    if (!self->prior || !self->prior->draw) {
        return GAMC_OK;
    }
    double *x = self->shifted;
    double count = 0.0;
    memset(self->mean, 0, self->n * sizeof *self->mean);
    memset(self->sd, 0, self->n * sizeof *self->sd);
    for (size_t k = 0; k < draws; k++) {
        const gamc_status status = reference_draw(self, random, x, error);
        if (status == GAMC_REJECTED) {
            continue;
        }
        GAMC_TRY(status);
        count += 1.0;
        /* Welford's method, with the sums of squares in `sd`. */
        for (size_t i = 0; i < self->n; i++) {
            const double deviation = x[i] - self->mean[i];
            self->mean[i] += deviation / count;
            self->sd[i] += deviation * (x[i] - self->mean[i]);
        }
    }
    for (size_t i = 0; i < self->n; i++) {
        self->sd[i] = self->sd[i] > 0.0 ? sqrt(self->sd[i] / count) : 1.0;
    }
    return GAMC_OK;
}

/* The normal's constant is left out: only a prior gives an evidence. */
gamc_status reference_evaluate(reference *self, const double *x, int order, double *log_density,
                               gamc_error *error) {
    if (self->prior) {
        return self->prior->log_prior(self->target->context, x, log_density,
                                      order >= 1 ? self->gradient : NULL,
                                      order >= 2 ? self->metric : NULL, error);
    }
    double squares = 0.0;
    for (size_t i = 0; i < self->n; i++) {
        const double z = (x[i] - self->mean[i]) / self->sd[i];
        squares += z * z;
        if (order >= 1) {
            self->gradient[i] = -z / self->sd[i];
        }
        if (order >= 2) {
            self->metric[i * self->n + i] = 1.0 / (self->sd[i] * self->sd[i]);
        }
    }
    *log_density = -0.5 * squares;
    return isfinite(squares) ? GAMC_OK : GAMC_REJECTED;
}

/* A prior offers no third derivatives, so these are central differences. */
gamc_status reference_add_metric_derivatives(reference *self, const double *x, double weight,
                                             double *derivatives, gamc_error *error) {
    const size_t n = self->n;
    gamc_copy(n, x, self->shifted);
    for (size_t k = 0; self->prior && k < n; k++) {
        const double step = DIFFERENCE_STEP * fmax(1.0, fabs(x[k]));
        for (int side = -1; side <= 1; side += 2) {
            double unused = 0.0;
            self->shifted[k] = x[k] + side * step;
            GAMC_TRY(reference_evaluate(self, self->shifted, 2, &unused, error));
            gamc_add_scaled(n * n, weight * side / (2.0 * step), self->metric,
                            derivatives + k * n * n);
        }
        self->shifted[k] = x[k];
    }
    return GAMC_OK;
}

bool reference_can_draw(const reference *self) {
    return !self->prior || self->prior->draw;
}

gamc_status reference_draw(const reference *self, const gamc_random *random, double *x,
                           gamc_error *error) {
    if (self->prior) {
        return self->prior->draw(self->target->context, random, x, error);
    }
    gamc_normals(random, self->n, x);
    for (size_t i = 0; i < self->n; i++) {
        x[i] = self->mean[i] + self->sd[i] * x[i];
    }
    return GAMC_OK;
}

void reference_archive(reference *self, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "reference_mean", self->n, self->mean);
    gamc_archive_numbers(archive, "reference_sd", self->n, self->sd);
}
