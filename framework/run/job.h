/* One run of a plan: the model, its chains, their draws, and the results. */
#ifndef GAMC_JOB_H
#define GAMC_JOB_H

#include "run/chain.h"
#include "run/journal.h"
#include "run/outline.h"
#include "run/outputs.h"
#include "run/store.h"

#include <stdatomic.h>

typedef struct gamc_progress {
    bool warming_up; /* some chain is */
    double fraction; /* of the steps now planned */
    double acceptance;
    uint64_t draws; /* now planned for each chain; with `until` it grows */
} gamc_progress;

/* Any member may be NULL. */
typedef struct gamc_observer {
    void *context;
    /* Called a few times a second, on the thread that runs the job. */
    void (*progress)(void *context, const gamc_progress *progress);
    /* Once it is not zero, the chains stop and the job fails. A signal handler may set it. */
    const atomic_int *interrupt;
} gamc_observer;

/* A chain, and what the job keeps of it. */
typedef struct gamc_track {
    gamc_chain chain;
    gamc_store store;
    double *rows; /* draws not yet stored or written */
    /* For the thread that reports progress. */
    atomic_uint_fast64_t steps_taken, steps_of_warmup;
    _Atomic double acceptance_sum;
} gamc_track;

/* It points to itself, so it cannot be copied. */
typedef struct gamc_job {
    gamc_arena arena;
    const gamc_plan *plan;
    gamc_journal *journal;
    gamc_run_settings settings; /* with every choice made */
    gamc_model model;
    gamc_track **tracks;
    gamc_chain_result *chain_results;
    gamc_warmup_outline *outlines;
    gamc_summary *summaries;
    gamc_outputs outputs;
    gamc_run run;
    gamc_results results;
    bool missed_targets; /* `until` met its ceiling first */
} gamc_job;

/* Reads the data, creates the kernels and writers, finds the starts, and checks the outputs'
 * paths. It changes nothing on disk. `writers` is plan->outputs, or NULL for none. `job` starts
 * zeroed, and is closed whatever the outcome. */
gamc_status gamc_job_open(gamc_job *job, const gamc_plan *plan, const gamc_value *sampler,
                          const gamc_value *writers, gamc_journal *journal, gamc_error *error);
void gamc_job_close(gamc_job *job);

/* Samples, and fills job->results. With writers, call gamc_claims_clear before, and
 * gamc_outputs_finish after. `observer` may be NULL. */
gamc_status gamc_job_run(gamc_job *job, const gamc_observer *observer, gamc_error *error);

#endif
