/* Tunes a step size until the mean acceptance meets a target. It finds a step that is wrong by
 * many orders of magnitude within tens of updates.
 *
 *     gamc_tuner tuner = gamc_tuner_create(1.0, 0.574);
 *     in warm-up:  take a step of tuner.step_size, then gamc_tuner_update(&tuner, acceptance);
 *     at its end:  gamc_tuner_settle(&tuner);
 */
#ifndef GAMC_SDK_TUNING_H
#define GAMC_SDK_TUNING_H

#include <gamc/ext/archive.h>
#include <gamc/kernel.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gamc_tuner {
    double step_size; /* the one to use next */
    double target;
    double largest; /* a cap on the step size, which the owner may lower */

    /* The tuner's own. */
    double log_step, mean_log_step;
    double updates, crossings, last_error;
    double round_length;
} gamc_tuner;

gamc_tuner gamc_tuner_create(double step_size, double target);
/* `acceptance` is a probability. */
void gamc_tuner_update(gamc_tuner *tuner, double acceptance);
/* The same where the best step size drifts, as the chain arrives and its proposal takes shape. In
 * the first two thirds of warm-up it restarts after 25 updates, then after 50 more, and so on. */
void gamc_tuner_follow(gamc_tuner *tuner, const gamc_state *state, double acceptance);
/* Makes the step size the average of the recent ones, which is less noisy than the last. */
void gamc_tuner_settle(gamc_tuner *tuner);
/* Starts afresh from `step_size`, for when the proposal has changed. */
void gamc_tuner_restart(gamc_tuner *tuner, double step_size);
/* Lists the whole tuner, for the kernel's `archive`. */
void gamc_tuner_archive(gamc_tuner *tuner, const gamc_archive *archive);

#ifdef __cplusplus
}
#endif

#endif
