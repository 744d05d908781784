/* Between opening a job and running it: taking its place on disk, afresh or where an earlier run
 * left off. Nothing is removed until every rank has found that it can run. */
#ifndef GAMC_RESUME_H
#define GAMC_RESUME_H

#include "host/run/job.h"

typedef struct gamc_start {
    bool resume;
    bool force;
} gamc_start;

/* Where the pipeline has no seed, takes that of the checkpoints, if there are any. Where it leaves
 * the count of draws to the kernel, fills in run.stored_draws. */
gamc_status gamc_recall_settings(gamc_plan *plan, gamc_chain_range range, gamc_error *error);

/* [all ranks] Locks the outputs, restores the chains or refuses to overwrite, clears the old
 * files, and turns the checkpoints on. */
gamc_status gamc_job_prepare(gamc_job *job, gamc_start start, gamc_error *error);
/* [all ranks] Only chooses the checkpoints' folder, and refuses what that would refuse to overwrite
 * in a new run. It changes nothing on disk. */
gamc_status gamc_job_guard(gamc_job *job, gamc_start start, gamc_error *error);
/* After gamc_job_prepare: tells the user what was restored, and warns of a disk that is too small.
 */
void gamc_job_announce(const gamc_job *job);

/* Once the writers have finished. The checkpoints then no longer hold up a new run, unless the
 * budget of evaluations ended this one. */
void gamc_job_mark_finished(gamc_job *job);
/* Whether a new run would need --force for the sake of the checkpoints. */
bool gamc_has_unfinished(const gamc_job *job, const char *folder);

#endif
