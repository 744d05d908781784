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

typedef struct gamc_tuner {
    double step_size; /* the one to use next */
    double target;
    double largest; /* a cap on the step size, which the owner may lower */

    double log_step, mean_log_step;
    double updates, crossings, last_error;
} gamc_tuner;

gamc_tuner gamc_tuner_create(double step_size, double target);
/* `acceptance` is a probability. */
void gamc_tuner_update(gamc_tuner *tuner, double acceptance);
/* Makes the step size the average of the recent ones, which is less noisy than the last. */
void gamc_tuner_settle(gamc_tuner *tuner);
/* Starts afresh from `step_size`, for when the proposal has changed. */
void gamc_tuner_restart(gamc_tuner *tuner, double step_size);
void gamc_tuner_archive(gamc_tuner *tuner, const gamc_archive *archive);

#endif
