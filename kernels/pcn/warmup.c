/* A scout finds the target's place and scales, unless another kernel hands them over. The proposal
 * is then refitted after windows of doubling length, until it stops improving. */
#include "pcn.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* A proposal less likely than this to be accepted adds too little to the sample to keep. */
static const double least_kept_weight = 0.05;
/* With this acceptance of independent proposals, and no larger ratio, a better fit could save
 * little. */
static const double good_acceptance = 0.8;
static const double good_ratio = 10.0;
static const double worthwhile_gain = 1.1;
/* Independent draws behind a fit, before it is trusted to have seen the tails. */
static const double least_worth = 800.0;
/* Draws for each parameter of a component, before a poor fit is taken as the best to be had. */
static const double ample_worth = 12.0;
/* With less, the chain rests on its local moves. */
static const double useful_acceptance = 0.15;
/* Of the steps, while rho is being tuned. */
static const double least_local_share = 0.03;
static const double most_local_share = 0.9;

uint64_t pcn_scouting_length(size_t n) {
    return 1000 + 20 * n * n;
}

bool pcn_scouting(const pcn *kernel, const gamc_state *state) {
    return kernel->adapting && !kernel->seeded && !kernel->placed && !kernel->fit_is_due &&
           kernel->scout_steps < pcn_scouting_length(kernel->n) &&
           state->iteration < state->warmup / 2;
}

gamc_status pcn_scout(pcn *kernel, gamc_state *state, gamc_error *error) {
    /* The best that a random walk does (Roberts, Gelman and Gilks 1997). */
    const double worth_a_step = 0.3 / (double)kernel->n;
    const uint64_t planned = pcn_scouting_length(kernel->n);
    GAMC_TRY(gamc_child_step(&kernel->scout, state, error));
    kernel->scout_steps++;
    if (kernel->scout_steps > planned / 2 || state->iteration > state->warmup / 4) {
        sample_add(&kernel->points, state->position, state->log_density, 1.0);
        kernel->points.fresh_worth += worth_a_step;
    }
    return GAMC_OK;
}

void pcn_prepare(pcn *kernel, const double *x) {
    if (kernel->placed && !kernel->fit_is_due) {
        return;
    }
    const bool has_points = kernel->points.count > kernel->points.first_fresh;
    if (has_points) {
        sample_close_window(&kernel->points);
    }
    if (!kernel->placed) {
        if (has_points && !kernel->seeded) {
            refer_to_spread(&kernel->fit, &kernel->points);
        }
        fit_to_reference(&kernel->fit, x, &kernel->q);
    }
    if (has_points) {
        fit_to_sample(&kernel->fit, &kernel->points, &kernel->q);
    }
    kernel->placed = true;
    kernel->fit_is_due = false;
    pcn_forget_proposals(kernel);
}

void pcn_release(pcn *kernel) {
    if (kernel->held > 0.0) {
        sample_add(&kernel->points, kernel->position, kernel->log_density, kernel->held);
    }
    kernel->held = 0.0;
}

/* Each step shares a weight of 1 between the two points by the chance of ending at each, so a
 * rejected proposal is not wasted (Frenkel 2004). */
void pcn_learn(pcn *kernel, const move *tried, double acceptance, bool accepted) {
    const bool kept = accepted || acceptance >= least_kept_weight;
    kernel->held += kept ? 1.0 - acceptance : 1.0;
    if (accepted) {
        pcn_release(kernel);
        kernel->held = acceptance;
    } else if (kept) {
        sample_add(&kernel->points, tried->x, tried->log_density, acceptance);
    }
    /* Steps of rho forget their start after about 4 / rho^2 of them. */
    const double rho = kernel->reach.step_size;
    kernel->points.fresh_worth += acceptance * (tried->local ? 0.25 * rho * rho : 1.0);
    if (tried->local) {
        gamc_tuner_update(&kernel->reach, acceptance);
    }
    kernel->window_steps++;
}

/* Independent proposals beat local ones down to an acceptance of a few per cent. Some of each
 * always remain: to free the chain, and to notice a better fit. */
static double local_share_for(double acceptance) {
    return fmin(fmax(1.0 - acceptance / useful_acceptance, least_local_share), most_local_share);
}

void pcn_expect(pcn *kernel, const gamc_mixture *given) {
    kernel->last_rate = given->acceptance;
    kernel->local_share = 0.5;
    if (given->acceptance >= useful_acceptance && isfinite(given->log_mass)) {
        /* One large w can swell the measured mass, but the true one is below the typical w. */
        kernel->line = renewal_create(fmin(given->log_mass, given->typical_ratio));
    }
}

/* The worse the fit, the more the chain rests on its local moves. */
void pcn_tune_reach(pcn *kernel, const move *tried, gamc_state *state) {
    const double fewest_steps = 48.0;
    const double most_steps = 2000.0;
    if (tried->local) {
        gamc_tuner_update(&kernel->reach, state->acceptance);
    }
    const double wanted = fmin(fewest_steps / kernel->last_rate, most_steps);
    state->warmed_up = (double)++kernel->window_steps >= wanted;
}

/* Once rho needs no more tuning, local moves need only keep pace with the rejections. */
double pcn_final_local_share(const pcn *kernel) {
    const double share =
        kernel->has_given_mixture ? local_share_for(kernel->last_rate) : kernel->local_share;
    if (share > least_local_share) {
        return share;
    }
    const double local_moves_a_rejection = 0.05;
    const double least_final_share = 0.01; /* so that they still reach what q does not */
    const double wanted = local_moves_a_rejection * (1.0 - kernel->last_rate);
    return fmin(fmax(wanted, least_final_share), least_local_share);
}

void pcn_review(pcn *kernel, gamc_state *state) {
    state->warmed_up = kernel->settled;
    /* The last stretch is left to rho. */
    const uint64_t reserve = state->warmup / 16;
    const bool last = state->iteration + reserve + 1 == state->warmup &&
                      2 * kernel->window_steps >= kernel->window_length;
    if (!last && (kernel->window_steps < kernel->window_length ||
                  state->iteration + reserve >= state->warmup)) {
        return;
    }
    const double acceptance = kernel->independent_acceptance / fmax(kernel->independent_steps, 1.0);
    const double rate = kernel->points.fresh_worth / (double)kernel->window_steps;
    const bool had_grown = kernel->fit.grew;
    pcn_release(kernel);
    const bool steady = sample_close_window(&kernel->points);
    if (!steady && !kernel->seeded) {
        component_copy(kernel->n, &kernel->fit.whole.parts[0], &kernel->fit.reference);
    }
    fit_to_sample(&kernel->fit, &kernel->points, &kernel->q);
    pcn_forget_proposals(kernel);

    const double worth = sample_worth(&kernel->points);
    const bool good = acceptance >= good_acceptance && kernel->fit.largest_ratio <= good_ratio;
    const bool stalled = rate < worthwhile_gain * kernel->last_rate &&
                         !(had_grown && kernel->fit.grew) &&
                         worth >= least_worth + ample_worth * component_parameters(kernel->n);
    kernel->settled = steady && worth >= least_worth && (good || stalled);
    state->warmed_up = kernel->settled;
    kernel->local_share = local_share_for(acceptance);
    gamc_tuner_settle(&kernel->reach);
    gamc_tuner_restart(&kernel->reach, kernel->reach.step_size);
    kernel->last_rate = rate;
    kernel->independent_steps = kernel->independent_acceptance = 0.0;
    kernel->window_steps = 0;
    kernel->window_length *= 2;
}
