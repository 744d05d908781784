/* Two kinds of proposal, each reversible with respect to q, so that either is accepted with
 * probability min(1, w(y) / w(x)), where w = target / q.
 *
 * An independent one is a draw from q. It does not depend on the chain, so many are made at once.
 * Where the mean of w is known, a stride (shared/mixture/renewal.h) decides among them instead.
 * A local one is a preconditioned Crank-Nicolson step (shared/mixture/mixture.h). It works however
 * poor the fit is, and frees the chain from a point where w is large.
 *
 * Where the target evaluates a vector of points as fast as one, a vector of local proposals is made
 * from the chain's point, and they are tried in turn until the chain moves (Brockwell 2006). Those
 * that are left have had no part in any decision, so the chain is the same as without them. */
#include "pcn.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

double pcn_log_q(pcn *kernel, const double *x) {
    return mixture_log_density(&kernel->q, x, kernel->fit.scratch, kernel->distances,
                               kernel->shares);
}

gamc_status pcn_propose_independent(pcn *kernel, bool alone, move *next, gamc_error *error) {
    const gamc_target *target = kernel->target;
    if (kernel->next == BATCH) {
        mixture_draw_set(&kernel->q, kernel->random, &kernel->batch, kernel->fit.scratch,
                         kernel->queue);
        kernel->next = kernel->evaluated = 0;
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

/* How narrow a region is that holds the chain, nothing has measured. */
static double random_rho(pcn *kernel) {
    const double least_share_of_tuned = 0.35;
    return kernel->reach.step_size * pow(least_share_of_tuned, gamc_uniform(kernel->random));
}

static void draw_nearby(pcn *kernel, double rho, double *y) {
    mixture_step_locally(&kernel->q, kernel->random, rho, kernel->position, kernel->distances,
                         kernel->shares, y);
}

/* They all have a random rho, so that any may serve as a rescue. */
static gamc_status take_prefetched(pcn *kernel, move *next, gamc_error *error) {
    const gamc_target *target = kernel->target;
    prefetched *ahead = &kernel->ahead;
    if (ahead->left == 0) {
        pcn_log_q(kernel, kernel->position);
        for (size_t k = 0; k < GAMC_MAX_LANES; k++) {
            draw_nearby(kernel, random_rho(kernel), ahead->points + k * kernel->n);
        }
        GAMC_TRY(target->log_densities(target->context, GAMC_MAX_LANES, ahead->points,
                                       ahead->log_densities, error));
        ahead->left = GAMC_MAX_LANES;
    }
    ahead->left--;
    gamc_copy(kernel->n, ahead->points + ahead->left * kernel->n, kernel->nearby);
    next->log_density = ahead->log_densities[ahead->left];
    return GAMC_OK;
}

gamc_status pcn_propose_local(pcn *kernel, bool rescue, move *next, gamc_error *error) {
    double *y = kernel->nearby;
    *next = (move){.x = y, .local = true};
    if (kernel->ahead.is_used) {
        GAMC_TRY(take_prefetched(kernel, next, error));
    } else {
        const double rho = rescue ? random_rho(kernel) : kernel->reach.step_size;
        pcn_log_q(kernel, kernel->position);
        draw_nearby(kernel, rho, y);
        GAMC_TRY(gamc_proposal_density(kernel->target, y, &next->log_density, error));
    }
    next->log_ratio = next->log_density - pcn_log_q(kernel, y);
    return GAMC_OK;
}

void pcn_forget_proposals(pcn *kernel) {
    kernel->next = BATCH;
    kernel->ahead.left = 0;
    kernel->log_ratio = NAN;
}

/* The kinds take turns in a fixed pattern, which does not depend on the chain. */
bool pcn_next_is_local(pcn *kernel) {
    kernel->local_credit += kernel->local_share;
    if (kernel->local_credit < 1.0) {
        return false;
    }
    kernel->local_credit -= 1.0;
    return true;
}

gamc_status pcn_stride(pcn *kernel, bool alone, gamc_state *state, move *next, bool *moved,
                       gamc_error *error) {
    renewal_stride stride = renewal_begin(&kernel->line, kernel->random, kernel->log_ratio);
    state->acceptance = renewal_chance_to_move(&stride);
    while (renewal_wants_proposal(&stride)) {
        GAMC_TRY(pcn_propose_independent(kernel, alone, next, error));
        renewal_take(&stride, next->log_ratio);
    }
    *moved = renewal_end(&stride);
    if (*moved) {
        gamc_copy(kernel->n, next->x, state->position);
        state->log_density = next->log_density;
    }
    return GAMC_OK;
}
