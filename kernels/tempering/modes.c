#include "modes.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/variates.h>

/* Points for each dimension: to keep a mode, to fit it, and to replace a fit. */
enum { POINTS_TO_KEEP = 2, POINTS_TO_FIT = 10, POINTS_TO_REFIT = 30 };

/* A dip in the log density that is deeper than this parts two modes. */
static const double VALLEY_DEPTH = 2.0;

/* Tails a little heavier than a normal's. They must thin with n, or the t's radius spreads far
 * beyond the shell that holds a mode's mass. */
static double degrees_of_freedom(size_t n) {
    return 8.0 + (double)n;
}

modes modes_create(gamc_arena *arena, const gamc_target *target) {
    const size_t n = target->dimension;
    modes self = {.target = target,
                  .n = n,
                  .point = gamc_doubles(arena, n),
                  .proposal = gamc_doubles(arena, n)};
    for (size_t i = 0; i < MOST_MODES; i++) {
        self.all[i] = (mode){.peak = gamc_doubles(arena, n),
                             .moments = moments_create(arena, n),
                             .centre = gamc_doubles(arena, n),
                             .factor = gamc_doubles(arena, n * n)};
    }
    return self;
}

/* A point belongs to a mode if no valley lies on the line to its peak. That needs no scale. The
 * probes are at no simple fraction, which evenly spaced modes could fool. */
static gamc_status belongs(modes *self, const mode *to, const replica *point, bool *answer,
                           gamc_error *error) {
    static const double probes[] = {0.382, 0.724};
    const double lowest = fmin(point->log_density, to->peak_log_density) - VALLEY_DEPTH;
    *answer = true;
    for (size_t k = 0; k < sizeof probes / sizeof *probes && *answer; k++) {
        for (size_t i = 0; i < self->n; i++) {
            self->point[i] = to->peak[i] + probes[k] * (point->position[i] - to->peak[i]);
        }
        double log_density = 0.0;
        GAMC_TRY(gamc_proposal_density(self->target, self->point, &log_density, error));
        *answer = log_density >= lowest;
    }
    return GAMC_OK;
}

static void add_point(mode *to, size_t n, const rung *from) {
    if (!to->found || from->replica.log_density > to->peak_log_density) {
        gamc_copy(n, from->replica.position, to->peak);
        to->peak_log_density = from->replica.log_density;
    }
    to->found = true;
    to->visits += from->beta == 1.0;
    /* Heat widens a normal mode's covariance by 1 / beta. That serves for a first fit. */
    if (from->beta == 1.0 || to->weight == 0.0) {
        moments_add(&to->moments, from->replica.position, from->beta);
    }
}

gamc_status modes_watch(modes *self, const rung *from, gamc_error *error) {
    mode *home = NULL;
    bool known = false;
    for (mode *next = self->all; next < self->all + MOST_MODES && !known; next++) {
        if (next->found) {
            GAMC_TRY(belongs(self, next, &from->replica, &known, error));
        }
        home = known || (!home && !next->found) ? next : home;
    }
    if (home) {
        add_point(home, self->n, from);
    }
    return GAMC_OK;
}

/* Leaves the mode as it was where its covariance is singular. */
static void fit_student(mode *one, size_t n) {
    const double nu = degrees_of_freedom(n);
    double *matrix = one->moments.scatter;
    gamc_scale(n * n, (nu - 2.0) / nu / (double)one->moments.count, matrix);
    if (gamc_cholesky(n, matrix, matrix)) {
        int sign = 0;
        gamc_copy(n, one->moments.mean, one->centre);
        gamc_copy(n * n, matrix, one->factor);
        one->log_constant = lgamma_r(0.5 * (nu + (double)n), &sign) - lgamma_r(0.5 * nu, &sign) -
                            0.5 * (double)n * log(nu * M_PI) -
                            gamc_factor_log_determinant(n, one->factor);
        one->weight = 1.0;
    }
    moments_clear(&one->moments);
}

void modes_fit(modes *self) {
    const size_t n = self->n;
    double visits = 0.0;
    for (mode *one = self->all; one < self->all + MOST_MODES; one++) {
        const bool fitted = one->weight > 0.0;
        if (one->moments.count >= (n + 1) * (fitted ? POINTS_TO_REFIT : POINTS_TO_FIT)) {
            fit_student(one, n);
        } else if (one->found && !fitted && one->moments.count < n * POINTS_TO_KEEP) {
            one->found = false;
            moments_clear(&one->moments);
        }
        visits += one->weight > 0.0 ? one->visits + 1.0 : 0.0;
    }
    /* Half the weight is shared equally, since the visits so far may be far from fair. */
    const double count = (double)modes_fitted(self);
    for (mode *one = self->all; one < self->all + MOST_MODES; one++) {
        if (one->weight > 0.0) {
            one->weight = 0.5 / count + 0.5 * (one->visits + 1.0) / visits;
        }
        one->visits = 0.0;
    }
}

size_t modes_fitted(const modes *self) {
    size_t count = 0;
    for (size_t i = 0; i < MOST_MODES; i++) {
        count += self->all[i].weight > 0.0;
    }
    return count;
}

double modes_weigh(modes *self, const double *x, double log_density) {
    const size_t n = self->n;
    const double nu = degrees_of_freedom(n);
    double total = -INFINITY;
    for (const mode *one = self->all; one < self->all + MOST_MODES; one++) {
        if (one->weight == 0.0) {
            continue;
        }
        gamc_copy(n, x, self->point);
        gamc_add_scaled(n, -1.0, one->centre, self->point);
        gamc_factor_solve(n, one->factor, self->point);
        const double term =
            log(one->weight) + one->log_constant -
            0.5 * (nu + (double)n) * log1p(gamc_dot(n, self->point, self->point) / nu);
        total = fmax(total, term) + log1p(exp(-fabs(total - term)));
    }
    return log_density - total;
}

static void draw(const modes *self, const gamc_random *random, double *x) {
    const mode *chosen = self->all;
    double left = gamc_uniform(random);
    for (const mode *one = self->all; one < self->all + MOST_MODES && left > 0.0; one++) {
        chosen = one->weight > 0.0 ? one : chosen;
        left -= one->weight;
    }
    const double nu = degrees_of_freedom(self->n);
    gamc_normals(random, self->n, x);
    gamc_scale(self->n, sqrt(nu / gamc_chi_squared(random, nu)), x);
    gamc_factor_multiply(self->n, chosen->factor, x);
    gamc_add_scaled(self->n, 1.0, chosen->centre, x);
}

gamc_status modes_jump(modes *self, rung *cold, const gamc_random *random, bool move,
                       jump_weights *weights, gamc_error *error) {
    double log_density = 0.0;
    draw(self, random, self->proposal);
    GAMC_TRY(gamc_proposal_density(self->target, self->proposal, &log_density, error));
    weights->proposed = modes_weigh(self, self->proposal, log_density);
    weights->current = modes_weigh(self, cold->replica.position, cold->replica.log_density);
    if (!move || gamc_uniform(random) >= gamc_acceptance(weights->proposed - weights->current)) {
        return GAMC_OK;
    }
    return rung_place(cold, self->proposal, log_density, error);
}

void modes_archive(modes *self, const gamc_archive *archive) {
    const size_t n = self->n;
    for (mode *one = self->all; one < self->all + MOST_MODES; one++) {
        gamc_archive_flag(archive, "mode_found", &one->found);
        gamc_archive_numbers(archive, "mode_peak", n, one->peak);
        gamc_archive_numbers(archive, "mode_peak_log_density", 1, &one->peak_log_density);
        moments_archive(&one->moments, archive);
        gamc_archive_numbers(archive, "mode_visits", 1, &one->visits);
        gamc_archive_numbers(archive, "mode_weight", 1, &one->weight);
        gamc_archive_numbers(archive, "mode_centre", n, one->centre);
        gamc_archive_numbers(archive, "mode_factor", n * n, one->factor);
        gamc_archive_numbers(archive, "mode_log_constant", 1, &one->log_constant);
    }
}
