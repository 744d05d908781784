/* What a running job tells its observer: how far it has come, and how long the rest will take. */
#ifndef GAMC_RUN_PROGRESS_H
#define GAMC_RUN_PROGRESS_H

#include "host/run/job.h"

/* All of these are for the main thread. `observer` may be NULL. */

/* Before the search, and before each round of the chains. Rates are measured from here. */
void gamc_restart_progress(gamc_job *job);

/* Before each round of the search. */
void gamc_begin_search_round(gamc_job *job);
/* `round_evaluations` are those of the round's finished tasks. */
void gamc_show_search_progress(gamc_job *job, const gamc_observer *observer,
                               uint64_t round_evaluations);
/* While the chains run toward `draws`. */
void gamc_show_chains_progress(gamc_job *job, const gamc_observer *observer, uint64_t draws);

/* Of this process's chains. */
uint64_t gamc_chains_evaluations(const gamc_job *job);

/* Names a sampler for expensive densities, once, if the density has proved slow. */
void gamc_advise_on_slow_model(gamc_job *job);

#endif
