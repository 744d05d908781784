/* Whether a job can fit this machine. */
#ifndef GAMC_BUDGET_H
#define GAMC_BUDGET_H

#include "host/run/job.h"

/* The bytes of draws that each chain keeps in memory. The rest are on disk. */
size_t gamc_draws_budget(const gamc_job *job);

/* Refuses more chains than fit in memory, given the bytes that opening the first one took. */
gamc_status gamc_check_memory(const gamc_job *job, double first_chain_bytes, gamc_error *error);
/* Refuses a number of draws that can only be a slip. */
gamc_status gamc_check_length(const gamc_job *job, gamc_error *error);
/* Warns where the draws to come exceed the room that `folder` has now. */
void gamc_check_disk(const gamc_job *job, const char *folder);

#endif
