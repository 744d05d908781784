/* Two kinds of proposal, each reversible with respect to q, so that either is accepted with
 * probability min(1, w(y) / w(x)), where w = target / q.
 *
 * An independent one is a draw from q. It does not depend on the chain, so many are made at once.
 * A local one picks a component by its share of q(x), and takes a Student-t preconditioned
 * Crank-Nicolson step in it. With d the distance of x, and z standard normal:
 *
 *     y = centre + sqrt(1 - rho^2) (x - centre) + rho sqrt((v + d) / chi2(v + n)) L z
 *
 * It works however poor the fit is, and frees the chain from a point where w is large. */
#include "pcn.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/variates.h>

double pcn_log_q(pcn *kernel, const double *x) {
    return mixture_log_density(&kernel->q, x, kernel->fit.scratch, kernel->distances,
                               kernel->shares);
}

static void refill(pcn *kernel) {
    const mixture *q = &kernel->q;
    point_set *set = &kernel->batch;
    double chosen[BATCH];
    double degrees[BATCH];
    double radii[BATCH];
    for (size_t at = 0; at < BATCH; at++) {
        size_t k = 0;
        double rest = gamc_uniform(kernel->random);
        while (k < q->count && (rest -= q->parts[k].weight) > 0.0) {
            k++;
        }
        chosen[at] = (double)k;
        degrees[at] = q->parts[k].degrees;
    }
    for (size_t at = 0; at < BATCH; at++) {
        radii[at] = gamc_chi_squared(kernel->random, degrees[at]);
    }
#pragma omp simd
    for (size_t at = 0; at < BATCH; at++) {
        radii[at] = sqrt(degrees[at] / radii[at]);
    }
    gamc_normals(kernel->random, kernel->n * BATCH, set->points);
    kernel->fit.lanes->place(q, chosen, radii, set);
    kernel->fit.lanes->measure(q, q->count + 1, set, kernel->fit.scratch);
    kernel->fit.lanes->weigh(q, q->count + 1, set);
    for (size_t i = 0; i < kernel->n; i++) {
        for (size_t at = 0; at < BATCH; at++) {
            kernel->queue[at * kernel->n + i] = set->points[i * BATCH + at];
        }
    }
    kernel->next = kernel->evaluated = 0;
}

static gamc_status propose_independent(pcn *kernel, bool alone, move *next, gamc_error *error) {
    const gamc_target *target = kernel->target;
    if (kernel->next == BATCH) {
        refill(kernel);
    }
    const size_t at = kernel->next++;
    const double *x = kernel->queue + at * kernel->n;
    double *log_density = &kernel->queued_log_densities[at];
    if (at >= kernel->evaluated) {
        kernel->evaluated = alone ? at + 1 : BATCH;
        GAMC_TRY(alone ? gamc_proposal_density(target, x, log_density, error)
                       : target->log_densities(target->context, (uint32_t)(BATCH - at), x,
                                               log_density, error));
    }
    *next = (move){x, *log_density, *log_density - kernel->batch.log_q[at], false};
    return GAMC_OK;
}

gamc_status pcn_propose_local(pcn *kernel, double rho, move *next, gamc_error *error) {
    const size_t n = kernel->n;
    pcn_log_q(kernel, kernel->position);
    size_t k = 0;
    double rest = gamc_uniform(kernel->random);
    while (k < kernel->q.count && (rest -= kernel->shares[k]) > 0.0) {
        k++;
    }
    const component *part = &kernel->q.parts[k];
    const double radius = rho * sqrt((part->degrees + kernel->distances[k]) /
                                     gamc_chi_squared(kernel->random, part->degrees + (double)n));
    const double pull = rho * rho / (1.0 + sqrt(1.0 - rho * rho));
    double *y = kernel->nearby;
    gamc_normals(kernel->random, n, y);
    gamc_factor_multiply(n, part->factor, y);
    for (size_t i = 0; i < n; i++) {
        y[i] = kernel->position[i] + pull * (part->centre[i] - kernel->position[i]) + radius * y[i];
    }
    *next = (move){.x = y, .local = true};
    GAMC_TRY(gamc_proposal_density(kernel->target, y, &next->log_density, error));
    next->log_ratio = next->log_density - pcn_log_q(kernel, y);
    return GAMC_OK;
}

/* The kinds take turns in a fixed pattern, which does not depend on the chain. */
gamc_status pcn_propose(pcn *kernel, bool alone, move *next, gamc_error *error) {
    kernel->local_credit += kernel->local_share;
    if (kernel->local_credit < 1.0) {
        return propose_independent(kernel, alone, next, error);
    }
    kernel->local_credit -= 1.0;
    return pcn_propose_local(kernel, kernel->reach.step_size, next, error);
}
