/* How long a job samples: one round of run.draws, or growing rounds until run.until is met. */
#ifndef GAMC_ROUNDS_H
#define GAMC_ROUNDS_H

#include "host/run/job.h"

/* [all ranks] Takes the chains through every round, or as far as run.max_evaluations allows. With
 * run.until it fills the leader's job->summaries after each. `observer` may be NULL. */
gamc_status gamc_run_rounds(gamc_job *job, const gamc_observer *observer, gamc_error *error);

#endif
