#include "modes.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* Points for each dimension: to keep a mode, to fit it, and to replace a fit. */
enum { POINTS_TO_KEEP = 2, POINTS_TO_FIT = 10, POINTS_TO_REFIT = 30 };

/* A dip in the log density that is deeper than this parts two modes. */
static const double VALLEY_DEPTH = 2.0;

/* Of the jumps, for the learned modes beside a search's. Most of those are only bends in a mode
 * that it has, and a mode that it missed needs no more. */
static const double LEARNED_SHARE = 0.3;

/* Tails a little heavier than a normal's. They must thin with n, or the t's radius spreads far
 * beyond the shell that holds a mode's mass. */
static double degrees_of_freedom(size_t n) {
    const double beyond_dimension = 8.0;
    return beyond_dimension + (double)n;
}

modes modes_create(gamc_arena *arena, const gamc_target *target) {
    const size_t n = target->dimension;
    modes self = {.target = target,
                  .n = n,
                  .point = gamc_doubles(arena, n),
                  .proposal = gamc_doubles(arena, n)};
    for (size_t i = 0; i < MOST_LEARNED; i++) {
        self.all[i] = (mode){.peak = gamc_doubles(arena, n),
                             .moments = gamc_scatter_create(arena, n),
                             .fit = component_create(arena, n)};
        self.all[i].fit.weight = 0.0;
        self.all[i].fit.degrees = degrees_of_freedom(n);
    }
    return self;
}

void modes_use_search(modes *self, gamc_arena *arena, const mixture *fit) {
    self->searched = fit;
    self->peaks = gamc_doubles(arena, MOST_MODES * self->n);
}

void modes_take_peaks(modes *self, const gamc_modes *found) {
    self->peak_count = found->count;
    for (size_t k = 0; k < found->count; k++) {
        gamc_copy(self->n, found->items[k].peak, self->peaks + k * self->n);
        self->peak_log_densities[k] = found->items[k].log_density;
    }
}

/* A point belongs to a mode if no valley lies on the line to its peak. That needs no scale. The
 * probes are at no simple fraction, which evenly spaced modes could fool. */
static gamc_status belongs(modes *self, const double *peak, double peak_log_density,
                           const replica *point, bool *answer, gamc_error *error) {
    static const double probes[] = {0.382, 0.724};
    const double lowest = fmin(point->log_density, peak_log_density) - VALLEY_DEPTH;
    *answer = true;
    for (size_t k = 0; k < sizeof probes / sizeof *probes && *answer; k++) {
        for (size_t i = 0; i < self->n; i++) {
            self->point[i] = peak[i] + probes[k] * (point->position[i] - peak[i]);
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
    if (from->beta == 1.0 || to->fit.weight == 0.0) {
        gamc_scatter_add(&to->moments, from->replica.position, from->beta);
    }
}

gamc_status modes_watch(modes *self, const rung *from, gamc_error *error) {
    for (size_t k = 0; k < self->peak_count; k++) {
        bool is_known = false;
        GAMC_TRY(belongs(self, self->peaks + k * self->n, self->peak_log_densities[k],
                         &from->replica, &is_known, error));
        if (is_known) {
            return GAMC_OK;
        }
    }
    mode *first_free = NULL;
    for (mode *one = self->all; one < self->all + MOST_LEARNED; one++) {
        bool is_its_mode = false;
        if (one->found) {
            GAMC_TRY(belongs(self, one->peak, one->peak_log_density, &from->replica, &is_its_mode,
                             error));
        } else if (!first_free) {
            first_free = one;
        }
        if (is_its_mode) {
            add_point(one, self->n, from);
            return GAMC_OK;
        }
    }
    if (first_free) {
        add_point(first_free, self->n, from);
    }
    return GAMC_OK;
}

/* Leaves the mode as it was where its covariance is singular. */
static void fit_student(mode *one, size_t n) {
    const double nu = one->fit.degrees;
    double *matrix = one->moments.scatter;
    gamc_scale(n * n, (nu - 2.0) / nu / (double)one->moments.count, matrix);
    if (gamc_cholesky(n, matrix, matrix)) {
        gamc_copy(n, one->moments.mean, one->fit.centre);
        gamc_copy(n * n, matrix, one->fit.factor);
        one->fit.weight = 1.0;
    }
    gamc_scatter_clear(&one->moments);
}

/* After a change of any fit or weight. */
static void gather_fits(modes *self) {
    self->fitted_count = 0;
    for (mode *one = self->all; one < self->all + MOST_LEARNED; one++) {
        if (one->fit.weight > 0.0) {
            component_update(self->n, &one->fit);
            self->fitted[self->fitted_count++] = one->fit;
        }
    }
}

void modes_fit(modes *self) {
    const size_t n = self->n;
    double count = 0.0;
    double visits = 0.0;
    for (mode *one = self->all; one < self->all + MOST_LEARNED; one++) {
        const bool fitted = one->fit.weight > 0.0;
        if (one->moments.count >= (n + 1) * (fitted ? POINTS_TO_REFIT : POINTS_TO_FIT)) {
            fit_student(one, n);
        } else if (one->found && !fitted && one->moments.count < n * POINTS_TO_KEEP) {
            one->found = false;
            gamc_scatter_clear(&one->moments);
        }
        if (one->fit.weight > 0.0) {
            count += 1.0;
            visits += one->visits + 1.0;
        }
    }
    /* Half the weight is shared equally, since the visits so far may be far from fair. */
    for (mode *one = self->all; one < self->all + MOST_LEARNED; one++) {
        if (one->fit.weight > 0.0) {
            one->fit.weight = 0.5 / count + 0.5 * (one->visits + 1.0) / visits;
        }
        one->visits = 0.0;
    }
    gather_fits(self);
}

double modes_weigh(modes *self, const double *x, double log_density) {
    if (self->fitted_count == 0) {
        return log_density - mixture_log_q(self->searched, x, self->point);
    }
    double distances[MOST_LEARNED];
    double shares[MOST_LEARNED];
    double learned = components_log_density(self->n, self->fitted_count, self->fitted, x,
                                            self->point, distances, shares);
    if (!self->searched) {
        return log_density - learned;
    }
    learned += log(LEARNED_SHARE);
    const double searched = log1p(-LEARNED_SHARE) + mixture_log_q(self->searched, x, self->point);
    return log_density - fmax(learned, searched) - log1p(exp(-fabs(learned - searched)));
}

static const component *choose_fit(const modes *self, const gamc_random *random) {
    if (self->searched && (self->fitted_count == 0 || gamc_uniform(random) >= LEARNED_SHARE)) {
        return &self->searched->parts[mixture_pick(self->searched, random)];
    }
    size_t chosen = 0;
    double left = gamc_uniform(random) - self->fitted[0].weight;
    while (left > 0.0 && chosen + 1 < self->fitted_count) {
        left -= self->fitted[++chosen].weight;
    }
    return &self->fitted[chosen];
}

gamc_status modes_jump(modes *self, rung *cold, const gamc_random *random, bool move,
                       jump_weights *weights, gamc_error *error) {
    double log_density = 0.0;
    component_draw(self->n, choose_fit(self, random), random, self->proposal);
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
    for (mode *one = self->all; one < self->all + MOST_LEARNED; one++) {
        gamc_archive_flag(archive, "mode_found", &one->found);
        gamc_archive_numbers(archive, "mode_peak", n, one->peak);
        gamc_archive_numbers(archive, "mode_peak_log_density", 1, &one->peak_log_density);
        gamc_scatter_archive(&one->moments, archive);
        gamc_archive_numbers(archive, "mode_visits", 1, &one->visits);
        gamc_archive_numbers(archive, "mode_weight", 1, &one->fit.weight);
        gamc_archive_numbers(archive, "mode_centre", n, one->fit.centre);
        gamc_archive_numbers(archive, "mode_factor", n * n, one->fit.factor);
        /* Checkpoints of release 1.0 have this field. It follows from the rest, so what is read is
         * not used. */
        double log_constant =
            one->fit.weight > 0.0 ? one->fit.log_height - log(one->fit.weight) : 0.0;
        gamc_archive_numbers(archive, "mode_log_constant", 1, &log_constant);
    }
    if (archive->restoring) {
        gather_fits(self);
    }
}

void modes_archive_peaks(modes *self, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "peak_count", MOST_MODES, &self->peak_count);
    gamc_archive_numbers(archive, "peaks", self->peak_count * self->n, self->peaks);
    gamc_archive_numbers(archive, "peak_log_densities", self->peak_count, self->peak_log_densities);
}
