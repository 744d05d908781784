/* The gradient for a climb. These differences differ from the host's in keeping their steps from
 * one point to the next, which a chain may not do, and in going to the model as one batch. */
#include "peak.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { MOST_TRIES = 6 };

static const double first_width = 0.01;
/* The rounding of a log density, relative to its size, with a wide margin. */
static const double rounding = 1e-10;
/* A step is changed by at most this factor, and is good enough within the second. */
static const double largest_change = 100.0;
static const double tolerated_change = 10.0;
/* On a straight slope, the step is the one that rises by this many times the bend. */
static const double rise_a_bend = 1e3;
/* The limits of a step, relative to 1 + |x|. */
static const double least_width = 1e-14;
static const double most_width = 1e8;

/* Sets the slope along coordinate i from the densities at either side. It gives the factor by which
 * that step should change. */
static double difference(climber *self, size_t i, double bend) {
    const double width = self->widths[i];
    const double above = self->values[2 * i] - self->log_density;
    const double below = self->values[2 * i + 1] - self->log_density;
    if (isinf(above) && isinf(below)) {
        self->gradient[i] = 0.0;
        return 1.0 / largest_change;
    }
    if (isinf(above) || isinf(below)) {
        /* Against a wall, only the way that leads off it counts. */
        self->gradient[i] = isinf(above) ? -fmax(below, 0.0) / width : fmax(above, 0.0) / width;
        return 0.5;
    }
    self->gradient[i] = (above - below) / (2.0 * width);
    const double seen = fabs(above + below);
    if (!self->knows_scales) {
        self->covariance[i * self->n + i] = width * width / fmax(seen, bend / largest_change);
    }
    const double change = fmin(sqrt(bend / seen), rise_a_bend * bend / fabs(above - below));
    return fmin(fmax(change, 1.0 / largest_change), largest_change);
}

static gamc_status take_differences(climber *self, double bend, gamc_error *error) {
    const size_t n = self->n;
    const gamc_target *target = self->target;
    bend = fmax(bend, rounding * fabs(self->log_density));
    bool settled = false;
    for (int try = 0; try < MOST_TRIES && !settled; try++) {
        for (size_t k = 0; k < 2 * n; k++) {
            const size_t i = k / 2;
            self->widths[i] = self->widths[i] > 0.0 ? self->widths[i] : first_width;
            gamc_copy(n, self->x, self->points + k * n);
            self->points[k * n + i] += k % 2 == 0 ? self->widths[i] : -self->widths[i];
        }
        GAMC_TRY(target->log_densities(target->context, (uint32_t)(2 * n), self->points,
                                       self->values, error));
        settled = true;
        for (size_t i = 0; i < n; i++) {
            const double size = 1.0 + fabs(self->x[i]);
            const double wanted = self->widths[i] * difference(self, i, bend);
            const double width = fmin(fmax(wanted, least_width * size), most_width * size);
            settled &= fabs(log(width / self->widths[i])) < log(tolerated_change);
            self->widths[i] = width;
        }
    }
    self->knows_scales = true;
    return GAMC_OK;
}

gamc_status find_slope(climber *self, double bend, gamc_error *error) {
    const gamc_target *target = self->target;
    if (!(target->native & GAMC_GRADIENT)) {
        return take_differences(self, bend, error);
    }
    double ignored = 0.0;
    const gamc_status status =
        target->gradient(target->context, self->x, &ignored, self->gradient, error);
    if (status == GAMC_REJECTED) {
        for (size_t i = 0; i < self->n; i++) {
            self->gradient[i] = 0.0;
        }
        return GAMC_OK;
    }
    return status;
}
