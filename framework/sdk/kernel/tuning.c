/* Stochastic approximation (Robbins and Monro 1951) on the logarithm of the step size:
 *
 *     log h += gain (acceptance - target),    gain = 2 / (1 + m)^(3/4)
 *
 * m counts the changes in the error's sign (Kesten 1958), so the gain stays high for as long as the
 * step is far out. The result is an average of the iterates (Polyak and Juditsky 1992) that weighs
 * number k as k^2, and so forgets the start. */
#include "sdk/kernel/sizing.h"

#include <gamc/sdk/tuning.h>

#include <gamc/sdk/kernel.h>

static const double FIRST_GAIN = 2.0;
static const double FIRST_ROUND = 25.0;
/* Keeps the square of a step size finite where every proposal, or none, is accepted. */
static const double LOG_STEP_LIMIT = 230.0;

gamc_tuner gamc_tuner_create(double step_size, double target) {
    gamc_tuner tuner = {.target = target, .largest = exp(LOG_STEP_LIMIT)};
    gamc_tuner_restart(&tuner, step_size);
    return tuner;
}

void gamc_tuner_restart(gamc_tuner *tuner, double step_size) {
    *tuner = (gamc_tuner){
        .step_size = step_size,
        .target = tuner->target,
        .largest = tuner->largest,
        .log_step = log(step_size),
        .mean_log_step = log(step_size),
        .round_length = FIRST_ROUND,
    };
}

void gamc_tuner_update(gamc_tuner *tuner, double acceptance) {
    const double error = acceptance - tuner->target;
    if (error * tuner->last_error < 0.0) {
        tuner->crossings += 1.0;
    }
    tuner->last_error = error;
    const double root = sqrt(1.0 + tuner->crossings);
    const double gain = FIRST_GAIN / (root * sqrt(root));
    tuner->log_step = fmax(tuner->log_step + gain * error, -LOG_STEP_LIMIT);
    tuner->step_size = exp(tuner->log_step);
    if (tuner->step_size > tuner->largest) {
        tuner->step_size = tuner->largest;
        tuner->log_step = log(tuner->largest);
    }
    tuner->updates += 1.0;
    tuner->mean_log_step += 3.0 / (tuner->updates + 2.0) * (tuner->log_step - tuner->mean_log_step);
}

void gamc_tuner_follow(gamc_tuner *tuner, const gamc_state *state, double acceptance) {
    const double length = tuner->round_length;
    if (tuner->updates >= length && gamc_early_warmup(state)) {
        gamc_tuner_restart(tuner, tuner->step_size);
        tuner->round_length = 2.0 * length;
    }
    gamc_tuner_update(tuner, acceptance);
}

void gamc_tuner_settle(gamc_tuner *tuner) {
    if (tuner->updates > 0.0) {
        tuner->log_step = tuner->mean_log_step;
        tuner->step_size = fmin(exp(tuner->log_step), tuner->largest);
    }
}

void gamc_tuner_archive(gamc_tuner *tuner, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "step_size", 1, &tuner->step_size);
    gamc_archive_numbers(archive, "target_acceptance", 1, &tuner->target);
    gamc_archive_numbers(archive, "largest_step", 1, &tuner->largest);
    gamc_archive_numbers(archive, "log_step", 1, &tuner->log_step);
    gamc_archive_numbers(archive, "mean_log_step", 1, &tuner->mean_log_step);
    gamc_archive_numbers(archive, "tuning_updates", 1, &tuner->updates);
    gamc_archive_numbers(archive, "tuning_crossings", 1, &tuner->crossings);
    gamc_archive_numbers(archive, "tuning_error", 1, &tuner->last_error);
    gamc_archive_numbers(archive, "tuning_round", 1, &tuner->round_length);
}
