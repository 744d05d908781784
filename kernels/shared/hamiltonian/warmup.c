/* The preconditioner is refitted after windows of 5, 5, 10, 20, 40, ... steps, and the step size
 * is tuned throughout. Warm-up may end once two windows in a row look alike. */
#include "warmup.h"

enum {
    FIRST_WINDOW = 5,
    TRUSTED_WINDOW = 40,  /* from this length on, a fit changes the step size little */
    SETTLING_WINDOW = 80, /* the shortest that can end warm-up */
    SHORTEST_JUDGED_WINDOW = 20,
    LONGEST_DOUBLING = 40,
    /* Before the settling window, the most leapfrogs for each step of the window's length. */
    EARLY_LEAPFROGS_A_STEP = 6
};

/* Where trajectories are longer than this, more draws may still buy a better preconditioner. */
static const double long_trajectory = 30.0;
/* A chain whose log density gained more than this share of all its changes is still climbing. */
static const double climbing_share = 0.3;
/* The last fit has failed if trajectories have since grown this many times as dear. */
static const double failed_fit_cost = 2.5;
/* Divergences move a lower target halfway to 1, so that 0.8 becomes 0.9 and then 0.95. */
static const double highest_raised_target = 0.94;
/* Warm-up goes on while trajectories shrink to less than this share of the last window's. */
static const double shrinking_share = 0.5;
/* A floor on the log density's variance in a window: half of a one-dimensional normal's. */
static const double least_variance = 0.25;

static uint64_t window_length(uint64_t window) {
    const uint64_t doublings = window > LONGEST_DOUBLING ? LONGEST_DOUBLING : window;
    return (uint64_t)FIRST_WINDOW << (doublings > 0 ? doublings - 1 : 0);
}

static bool is_early(const gamc_hamiltonian *kernel) {
    return kernel->adapting && window_length(kernel->window) < SETTLING_WINDOW;
}

uint64_t gamc_hamiltonian_leapfrog_limit(const gamc_hamiltonian *kernel) {
    return is_early(kernel) ? EARLY_LEAPFROGS_A_STEP * window_length(kernel->window) : UINT64_MAX;
}

int gamc_hamiltonian_halving_limit(const gamc_hamiltonian *kernel) {
    return is_early(kernel) ? 0 : kernel->refinement.most_halvings;
}

static double scale_from_curvature(double curvature) {
    const double scale = 1.0 / sqrt(fabs(curvature));
    return scale > 0.0 && isfinite(scale) ? scale : 1.0;
}

bool gamc_hamiltonian_adopt(gamc_hamiltonian *kernel, const double *covariance) {
    const size_t n = kernel->n;
    double *scales = kernel->velocity;
    for (size_t i = 0; i < n; i++) {
        scales[i] = sqrt(covariance[i * n + i]);
        if (!(scales[i] > 0.0 && isfinite(scales[i]))) {
            return false;
        }
    }
    if (!kernel->map.factor) {
        gamc_preconditioner_set_scales(&kernel->map, scales);
    } else if (gamc_cholesky(n, covariance, kernel->matrix)) {
        gamc_preconditioner_set_factor(&kernel->map, kernel->matrix);
    } else {
        return false;
    }
    kernel->reparam.map.row_count = 0;
    kernel->seeded = true;
    return true;
}

gamc_status gamc_hamiltonian_seed(gamc_hamiltonian *kernel, gamc_error *error) {
    const gamc_target *target = kernel->target;
    const size_t n = kernel->n;
    double *scales = kernel->velocity;
    double *metric = kernel->matrix;
    double ignored = 0.0;
    gamc_status status = GAMC_REJECTED;
    if (metric && target->native & GAMC_METRIC) {
        status = target->metric(target->context, kernel->current.position, &ignored, scales, metric,
                                error);
    }
    if (status != GAMC_REJECTED) {
        GAMC_TRY(status);
    }
    /* One unit from the mode of a normal, the gradient equals the curvature. */
    for (size_t i = 0; i < n; i++) {
        scales[i] = scale_from_curvature(status == GAMC_OK ? metric[i * n + i]
                                                           : kernel->current.gradient[i]);
    }
    gamc_preconditioner_set_scales(&kernel->map, scales);
    if (status == GAMC_OK && kernel->map.factor && gamc_cholesky(n, metric, metric)) {
        gamc_factor_inverse(n, metric, metric);
        gamc_hamiltonian_adopt(kernel, metric);
    }
    kernel->seeded = true;
    return GAMC_OK;
}

/* The log density has stopped rising, and the trajectories have stopped shrinking. */
static bool looks_settled(const gamc_window_tally *now, const gamc_window_tally *before) {
    const double mean = now->log_density / now->steps;
    const double variance = now->log_density_squares / now->steps - mean * mean;
    const double rise = mean - before->log_density / before->steps;
    const double length = now->leapfrogs / now->steps;
    return now->steps >= SETTLING_WINDOW && rise * rise <= fmax(variance, least_variance) &&
           length > shrinking_share * before->leapfrogs / before->steps &&
           (length < long_trajectory || now->steps >= GAMC_WINDOW_CAPACITY);
}

static void end_window(gamc_hamiltonian *kernel) {
    gamc_tuner *tuner = &kernel->tuner;
    const gamc_window_tally *tally = &kernel->tally;
    bool settled = kernel->window > 0 && looks_settled(tally, &kernel->last_tally);
    if (kernel->raises_target && tally->steps >= SETTLING_WINDOW && tally->divergences > 0.0 &&
        tuner->target < highest_raised_target) {
        tuner->target = 0.5 * (1.0 + tuner->target);
        settled = false;
    }
    kernel->has_reached_bulk =
        tally->steps >= SHORTEST_JUDGED_WINDOW && kernel->rise <= climbing_share * kernel->travel;
    settled = settled && (kernel->has_reached_bulk || !kernel->reparam.is_wanted);
    if (gamc_refit_geometry(&kernel->fit, &kernel->reparam, &kernel->map,
                            kernel->has_reached_bulk)) {
        if (kernel->balances_speeds && kernel->has_reached_bulk) {
            kernel->slowest = gamc_balance_speeds(&kernel->reparam, &kernel->map, kernel->velocity);
        }
        gamc_tuner_settle(tuner);
        gamc_tuner_restart(tuner, tally->steps < TRUSTED_WINDOW ? gamc_natural_step(kernel->n)
                                                                : tuner->step_size);
    }
    kernel->settled_windows += settled;
    kernel->window++;
    kernel->last_tally = *tally;
    kernel->tally = (gamc_window_tally){0};
    kernel->rise = kernel->travel = 0.0;
}

static bool has_fit_failed(const gamc_hamiltonian *kernel) {
    const gamc_window_tally *now = &kernel->tally;
    const gamc_window_tally *before = &kernel->last_tally;
    return kernel->reparam.is_wanted &&
           now->leapfrogs / now->steps > failed_fit_cost * before->leapfrogs / before->steps;
}

void gamc_hamiltonian_collect(gamc_hamiltonian *kernel, const gamc_point *point, size_t earlier) {
    /* Each step leaves room for the draws that are still to come. */
    const uint64_t length = window_length(kernel->window);
    if (kernel->adapting && (earlier + 2) * length <= kernel->fit.capacity &&
        kernel->fit.count < kernel->fit.capacity) {
        gamc_fisher_add(&kernel->fit, point->position, point->gradient);
    }
}

/* The last steps of warm-up, which only tune the step size: those that follow any fit and a
 * twentieth of warm-up, but no more than a third of it. */
static uint64_t final_tuning_steps(const gamc_hamiltonian *kernel, uint64_t warmup) {
    const uint64_t wanted = kernel->tuning_steps + warmup / 20;
    const uint64_t most = warmup / 3;
    return wanted < most ? wanted : most;
}

void gamc_hamiltonian_adapt(gamc_hamiltonian *kernel, gamc_state *state,
                            const gamc_trajectory *trajectory) {
    gamc_window_tally *tally = &kernel->tally;
    const uint64_t length = window_length(kernel->window);
    const uint64_t taken = (uint64_t)tally->steps;
    gamc_tuner_update(&kernel->tuner, trajectory->acceptance);
    if (taken > 0) {
        kernel->rise += state->log_density - kernel->last_log_density;
        kernel->travel += fabs(state->log_density - kernel->last_log_density);
    }
    kernel->last_log_density = state->log_density;
    tally->steps += 1.0;
    tally->log_density += state->log_density;
    tally->log_density_squares += state->log_density * state->log_density;
    tally->leapfrogs += (double)trajectory->leapfrogs;
    /* Early in a window the tuner tries steps that are too long on purpose. */
    const bool met_true_wall = kernel->met_wall && kernel->refinement.most_halvings > 0;
    tally->divergences += trajectory->diverged && !met_true_wall && taken >= GAMC_TUNING_STEPS;
    if (taken + 1 == kernel->tuning_steps && has_fit_failed(kernel)) {
        kernel->settled_windows = 0;
    }
    state->warmed_up = kernel->settled_windows > 0 && taken + 1 >= kernel->tuning_steps;

    const uint64_t left = state->warmup > state->iteration ? state->warmup - state->iteration : 0;
    const uint64_t reserve = final_tuning_steps(kernel, state->warmup);
    if (left < reserve) {
        return;
    }
    const uint64_t thinning = (length + GAMC_WINDOW_CAPACITY - 1) / GAMC_WINDOW_CAPACITY;
    if (taken % thinning == 0 && kernel->fit.count < kernel->fit.capacity) {
        gamc_fisher_add(&kernel->fit, kernel->current.position, kernel->current.gradient);
    }
    /* A window that the final tuning cuts short still counts, if it is no shorter than the last. */
    if (taken + 1 >= length || (left == reserve && tally->steps >= kernel->last_tally.steps)) {
        end_window(kernel);
    }
}
