/* Expectation-maximisation for a mixture of Student-t (Peel and McLachlan 2000). A point's weight
 * in component k is its own, times k's share of it, times (v + n) / (v + distance). */
#include "stages.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>

/* |A^-1 B|^2 over all elements, for two factors. */
static double relative_size(const fitter *fit, size_t n, const double *a, const double *b) {
    gamc_copy(n * n, b, fit->work);
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, (int)n,
                1.0, a, (int)n, fit->work, (int)n);
    return gamc_dot(n * n, fit->work, fit->work);
}

/* Linear shrinkage of a covariance, in the manner of James and Stein. With S = fit->scatter from
 * `worth` effective draws, and P the prior's shape, the part's shape becomes
 *
 *     (1 - share) S + share multiple P,    share = min(1, chance / difference)
 *
 * where difference = 2 (sqrt(tr(P^-1 S) tr(S^-1 P)) - n) is 0 for S a multiple of P, and `chance`
 * is about what sampling noise alone would make it. It takes both traces, so that a direction far
 * thinner than the prior's counts as much as one far wider. */
static void shrink(fitter *fit, size_t n, double worth, const component *prior, component *part) {
    const double size = (double)n;
    const double scarcity = (size + 1.0) / (size + 1.0 + worth);
    double share = 0.5;
    double multiple = 1.0;
    if (worth > size && gamc_cholesky(n, fit->scatter, part->factor)) {
        const double wider = relative_size(fit, n, prior->factor, part->factor);
        const double thinner = relative_size(fit, n, part->factor, prior->factor);
        const double difference = 2.0 * (sqrt(wider * thinner) - size);
        const double chance = (size * (size + 1.0) - 2.0) / (worth - size);
        multiple = sqrt(wider / thinner);
        share = difference > chance ? chance / difference : 1.0;
    }
    share = fmax(share, scarcity * scarcity * scarcity);
    gamc_factor_product(n, prior->factor, fit->work);
    gamc_scale(n * n, share * multiple, fit->work);
    gamc_add_scaled(n * n, 1.0 - share, fit->scatter, fit->work);
    if (!gamc_cholesky(n, fit->work, part->factor)) {
        gamc_copy(n * n, prior->factor, part->factor);
    }
}

static void find_shares(fitter *fit, sample *points, const mixture *q) {
    q->lanes->measure(q, q->count, &points->set, fit->scratch);
    q->lanes->weigh(q, q->count, &points->set);
}

double expect(fitter *fit, sample *points, const mixture *q) {
    const point_set *set = &points->set;
    find_shares(fit, points, q);
    double total = 0.0;
    for (size_t k = 0; k < q->count; k++) {
        total += q->parts[k].weight;
    }
    return gamc_dot(set->count, points->weights, set->log_q) / sample_worth(points) - log(total);
}

void centre_on(fitter *fit, const sample *points, const double *weights, double total,
               double *centre) {
    fit->whole.lanes->sum_offsets(points->n, &points->set, weights, centre, fit->direction);
    gamc_add_scaled(points->n, 1.0 / total, fit->direction, centre);
}

static void maximise(fitter *fit, const sample *points, const component *prior, mixture *q) {
    const size_t n = q->n;
    const double worth = sample_worth(points);
    for (size_t k = 0; k < q->count; k++) {
        component *part = &q->parts[k];
        const component_share own =
            q->lanes->weigh_for_component(q, k, &points->set, points->weights, NULL, fit->weights);
        if (own.total > 0.0) {
            centre_on(fit, points, fit->weights, own.total, part->centre);
            q->lanes->sum_products(n, &points->set, fit->weights, part->centre, fit->scatter);
            gamc_scale(n * n, 1.0 / own.total, fit->scatter);
            /* A component that one heavy point dominates would otherwise collapse onto it. */
            shrink(fit, n, fmin(own.worth, own.worth * own.worth / own.squares), prior, part);
        }
        /* One point more keeps a component that has lost its points from vanishing. */
        part->weight = (own.worth + 1.0) / (worth + (double)q->count);
        component_update(n, part);
    }
}

double improve(fitter *fit, sample *points, const component *prior, int rounds, mixture *q) {
    for (int round = 0; round < rounds; round++) {
        find_shares(fit, points, q);
        maximise(fit, points, prior, q);
    }
    return expect(fit, points, q);
}

mismatch find_mismatch(const sample *points, const mixture *q) {
    const point_set *set = &points->set;
    const double worth = sample_worth(points);
    mismatch found = {.largest = -INFINITY};
    for (size_t at = 0; at < points->count; at++) {
        const double log_ratio = points->log_densities[at] - set->log_q[at];
        found.mean += points->weights[at] * log_ratio;
        found.largest = log_ratio > found.largest ? log_ratio : found.largest;
    }
    found.mean /= worth;
    double worst = 0.0;
    for (size_t k = 0; k < q->count; k++) {
        double variance = 0.0;
#pragma omp simd reduction(+ : variance)
        for (size_t at = 0; at < points->count; at++) {
            const double deviation = points->log_densities[at] - set->log_q[at] - found.mean;
            variance +=
                points->weights[at] * set->shares[k * set->stride + at] * deviation * deviation;
        }
        found.variance += variance / worth;
        if (variance > worst) {
            worst = variance;
            found.worst_part = k;
        }
    }
    return found;
}
