/* A fit is made to the positions, polished by the densities, and then given its tails. */
#include "stages.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { WHOLE_ROUNDS = 2, MIXTURE_ROUNDS = 2 };

/* The former shape is kept only where it leaves under this share of a new fit's variance. */
static const double clearly_better = 0.5;
/* An sd under this share of the mean is rounding. */
static const double rounding = 1e-14;

fitter fitter_create(gamc_arena *arena, const mixture *q, const sample *points) {
    const size_t n = q->n;
    return (fitter){
        .reference = component_create(arena, n),
        .whole = mixture_create(arena, n, 0),
        .former = mixture_create(arena, n, 0),
        .trial = mixture_create(arena, n, q->capacity - 1),
        .weights = gamc_doubles(arena, points->capacity),
        .residuals = gamc_doubles(arena, points->capacity),
        .scatter = gamc_doubles(arena, n * n),
        .work = gamc_doubles(arena, n * n),
        .direction = gamc_doubles(arena, n),
        .scratch = gamc_doubles(arena, n * SCRATCH_A_DIMENSION),
        .typical_log_ratio = NAN,
        .largest_ratio = INFINITY,
    };
}

void fit_to_reference(fitter *fit, const double *centre, mixture *q) {
    gamc_copy(q->n, centre, fit->reference.centre);
    component_copy(q->n, &fit->reference, &fit->whole.parts[0]);
    mixture_copy(&fit->whole, q);
    add_guard(fit, INFINITY, q);
}

/* Gives the variance of log (target / q). */
static double fit_to_positions(fitter *fit, sample *points, mixture *q) {
    double score = improve(fit, points, &fit->reference, WHOLE_ROUNDS, &fit->whole);
    if (q->count > 1) {
        const double mixed = improve(fit, points, &fit->whole.parts[0], MIXTURE_ROUNDS, q);
        if (mixed > score) {
            score = mixed;
        } else {
            q->count = 1;
            expect(fit, points, &fit->whole);
        }
    }
    if (q->count == 1) {
        mixture_copy(&fit->whole, q);
    }
    grow(fit, points, score, q);
    return polish(fit, points, q);
}

/* The shape so far may be better than a small sample's: another kernel's metric often is. */
static double polish_former(fitter *fit, sample *points) {
    mixture_copy(&fit->whole, &fit->former);
    if (isnan(fit->typical_log_ratio)) {
        centre_on(fit, points, points->weights, sample_worth(points), fit->former.parts[0].centre);
    }
    return polish(fit, points, &fit->former);
}

void fit_to_sample(fitter *fit, sample *points, mixture *q) {
    fit->grew = false;
    fit->whole.parts[0].degrees = q->parts[0].degrees;
    component_update_height(q->n, &fit->whole.parts[0]);
    const double former = q->count == 1 ? polish_former(fit, points) : (double)INFINITY;
    double variance = INFINITY;
    if (!(former < close_enough)) {
        variance = fit_to_positions(fit, points, q);
    }
    if (former < clearly_better * variance && former < poorest_polished(q->n)) {
        mixture_copy(&fit->former, q);
        variance = former;
    }
    if (q->count == 1) {
        mixture_copy(q, &fit->whole);
    }
    choose_tails(fit, points, variance, q);
    const mismatch found = find_mismatch(points, q);
    fit->typical_log_ratio = found.mean;
    fit->largest_ratio = exp(found.largest - found.mean);
}

void refer_to_spread(fitter *fit, const sample *points) {
    component *reference = &fit->reference;
    const size_t n = points->n;
    const double worth = sample_worth(points);
    centre_on(fit, points, points->weights, worth, reference->centre);
    fit->whole.lanes->sum_products(n, &points->set, points->weights, reference->centre,
                                   fit->scatter);
    for (size_t i = 0; i < n; i++) {
        const double sd = sqrt(fit->scatter[i * n + i] / worth);
        if (sd > rounding * fabs(reference->centre[i]) && isfinite(sd)) {
            reference->factor[i * n + i] = sd;
        }
    }
    component_update(n, reference);
}
