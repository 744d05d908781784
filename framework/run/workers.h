/* Threads that take a job's chains, one chain a thread at a time. */
#ifndef GAMC_WORKERS_H
#define GAMC_WORKERS_H

#include "run/job.h"

/* Draws reach the writers in blocks of at most this many. */
enum { GAMC_ROWS_A_WRITE = 128 };

/* Takes every chain through warm-up, and on until it has `draws`. With `last`, it then ends the
 * chains: their results are complete, and the writers are told. */
gamc_status gamc_advance_chains(gamc_job *job, uint64_t draws, bool last,
                                const gamc_observer *observer, gamc_error *error);

#endif
