#include "heated.h"

#include <gamc/sdk/dense.h>

#include <math.h>

/* Each costs every rung two matrices, and two products with them in a step. */
enum { MOST_HEATED = 4 };
/* Odd, so that it favours neither the even links nor the odd. */
enum { SWEEPS_TO_A_WALK = 3 };

/* With tails this heavy, a step keeps about the distance from the centre that it starts at. So only
 * a shape need be right, and not its size, which heat changes most where the tails are not normal.
 */
static const double HEATED_DEGREES = 4.0;
static const double FIRST_RHO = 0.5;
static const double WANTED_ACCEPTANCE = 0.3;

heated heated_create(gamc_arena *arena, const mixture *source, const ladder *rungs) {
    const size_t n = source->n;
    const size_t parts = source->count < MOST_HEATED ? source->count : MOST_HEATED;
    const size_t last = parts > 0 ? parts - 1 : 0;
    const heated self = {.source = source,
                         .rungs = gamc_allocate(arena, rungs->capacity, sizeof(heated_rung)),
                         .precision = gamc_doubles(arena, n * n),
                         .matrix = gamc_doubles(arena, n * n),
                         .precision_mean = gamc_doubles(arena, n),
                         .proposal = gamc_doubles(arena, n),
                         .scratch = gamc_doubles(arena, n)};
    for (size_t k = 0; k + 1 < rungs->capacity && !arena->failed; k++) {
        heated_rung *one = &self.rungs[k];
        one->fit = mixture_create(arena, n, last);
        one->fit.count = last;
        one->rho = gamc_tuner_create(FIRST_RHO, WANTED_ACCEPTANCE);
        one->rho.largest = 1.0;
    }
    return self;
}

/* From self->precision and self->precision_mean, which are P and P m. */
static void heat(heated *self, const component *cold, const rung *at, component *hot) {
    const reference *hot_end = at->reference;
    const size_t n = hot_end->n;
    double *matrix = self->matrix;
    gamc_copy(n * n, self->precision, matrix);
    gamc_scale(n * n, at->beta, matrix);
    for (size_t i = 0; i < n; i++) {
        const double added = (1.0 - at->beta) / (hot_end->sd[i] * hot_end->sd[i]);
        matrix[i * n + i] += added;
        self->scratch[i] = at->beta * self->precision_mean[i] + added * hot_end->mean[i];
    }
    bool is_definite = gamc_cholesky(n, matrix, matrix);
    if (is_definite) {
        gamc_factor_inverse(n, matrix, matrix);
        gamc_multiply(n, n, matrix, self->scratch, hot->centre);
        is_definite = gamc_cholesky(n, matrix, hot->factor);
    }
    if (!is_definite) {
        component_copy(n, cold, hot);
    }
    hot->degrees = HEATED_DEGREES;
    hot->weight = 1.0;
    component_update(n, hot);
}

static const component *take_heaviest(const mixture *source, bool *taken) {
    size_t best = 0;
    for (size_t k = 1; k < source->count; k++) {
        if (taken[best] || (!taken[k] && source->parts[k].weight > source->parts[best].weight)) {
            best = k;
        }
    }
    taken[best] = true;
    return &source->parts[best];
}

static void shape_rungs(heated *self, const ladder *rungs) {
    const size_t n = self->source->n;
    const size_t parts = self->rungs[0].fit.count + 1;
    bool taken[MOST_COMPONENTS] = {false};
    for (size_t part = 0; part < parts; part++) {
        const component *cold = take_heaviest(self->source, taken);
        gamc_factor_inverse(n, cold->factor, self->precision);
        gamc_multiply(n, n, self->precision, cold->centre, self->precision_mean);
        for (size_t k = 0; k + 1 < rungs->count; k++) {
            component *hot = &self->rungs[rungs->used[k]].fit.parts[part];
            heat(self, cold, ladder_rung(rungs, k), hot);
        }
    }
}

void heated_follow(heated *self, const ladder *rungs) {
    shape_rungs(self, rungs);
    for (size_t k = 0; k + 1 < rungs->count; k++) {
        gamc_tuner *rho = &self->rungs[rungs->used[k]].rho;
        gamc_tuner_restart(rho, rho->step_size);
    }
}

/* With the scale that is best for a normal (Roberts, Gelman and Gilks 1997). */
static gamc_status walk(heated *self, const mixture *fit, rung *hot, const gamc_random *random,
                        gamc_error *error) {
    const double best_scale = 2.38;
    const size_t n = fit->n;
    const size_t parts = fit->count + 1;
    const size_t chosen = (size_t)((double)parts * gamc_uniform(random)) % parts;
    double *y = self->proposal;
    gamc_normals(random, n, y);
    gamc_factor_multiply(n, fit->parts[chosen].factor, y);
    gamc_scale(n, best_scale / sqrt((double)n), y);
    gamc_add_scaled(n, 1.0, hot->replica.position, y);
    double ignored = 0.0;
    return rung_propose(hot, y, 0.0, random, &ignored, error);
}

gamc_status heated_step(heated *self, const ladder *rungs, size_t k, const gamc_random *random,
                        bool warming, gamc_error *error) {
    heated_rung *own = &self->rungs[rungs->used[k]];
    rung *hot = ladder_rung(rungs, k);
    if (rungs->sweeps % SWEEPS_TO_A_WALK == 0) {
        return walk(self, &own->fit, hot, random, error);
    }
    const double *x = hot->replica.position;
    double *y = self->proposal;
    double distances[MOST_HEATED];
    double shares[MOST_HEATED];
    const double at_x = mixture_log_density(&own->fit, x, self->scratch, distances, shares);
    mixture_step_locally(&own->fit, random, own->rho.step_size, x, distances, shares, y);
    const double at_y = mixture_log_density(&own->fit, y, self->scratch, distances, shares);
    double acceptance = 0.0;
    GAMC_TRY(rung_propose(hot, y, at_x - at_y, random, &acceptance, error));
    if (warming) {
        gamc_tuner_update(&own->rho, acceptance);
    }
    return GAMC_OK;
}

void heated_end_warmup(heated *self, const ladder *rungs) {
    for (size_t k = 0; k + 1 < rungs->count; k++) {
        gamc_tuner_settle(&self->rungs[rungs->used[k]].rho);
    }
}

void heated_archive(heated *self, const ladder *rungs, const gamc_archive *archive) {
    for (size_t k = 0; k + 1 < rungs->capacity; k++) {
        gamc_tuner_archive(&self->rungs[k].rho, archive);
    }
    if (archive->restoring) {
        shape_rungs(self, rungs);
    }
}
