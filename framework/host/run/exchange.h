/* What the ranks of a job tell each other. Every rank makes each call. */
#ifndef GAMC_EXCHANGE_H
#define GAMC_EXCHANGE_H

#include "host/run/job.h"

/* Refuses a rank whose pipeline, data or plugins are not the leader's, and gives every rank the
 * leader's checkpointer.folder. */
gamc_status gamc_share_setup(gamc_job *job, gamc_error *error);

/* Brings the new draws and the results of every chain to the leader's chain records. */
gamc_status gamc_gather(gamc_job *job, gamc_error *error);

#endif
