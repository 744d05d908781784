/* One run of a plan: the model, its chains, their draws, and the results. */
#ifndef GAMC_JOB_H
#define GAMC_JOB_H

#include "host/chain/search.h"
#include "host/cluster/cluster.h"
#include "host/run/lending.h"
#include "host/run/outputs.h"
#include "host/storage/checkpoint/checkpointer.h"

#include <gamc/ext/quantiles.h>
#include <gamc/gamc.h>

/* Any member may be NULL. */
typedef struct gamc_observer {
    void *context;
    /* Called a few times a second, on the thread that runs the job. */
    void (*progress)(void *context, const gamc_progress *progress);
    /* Once it is not zero, the chains are saved and stop. A signal handler may set it. */
    const atomic_int *interrupt;
    /* Called once with each of the job's threads, if some have not stopped seconds after that. */
    void (*report_hang)(void *context, pthread_t thread);
} gamc_observer;

/* Some of a plan's chains, by their numbers. All zero stands for all of them. */
typedef struct gamc_chain_range {
    uint32_t first, count;
} gamc_chain_range;

/* To choose it is to say that the model is expensive. */
#define GAMC_SAMPLER_FOR_EXPENSIVE_MODELS "surrogate"

/* For host/run/progress.h. */
typedef struct gamc_progress_meter {
    double next_showing;
    uint64_t counted, answered; /* the job's count and the dispatcher's, at one moment */
    bool has_baseline;
    gamc_progress baseline;
    double baseline_seconds;
    uint64_t recalled; /* the dispatcher's count at the baseline */
    bool has_advised;
} gamc_progress_meter;

/* It points to itself, so it cannot be copied. */
typedef struct gamc_job {
    /* These five may be set before it is opened. */
    bool resumes; /* so its starts take the answers that an earlier run logged */
    gamc_chain_range range;
    gamc_cluster *cluster;
    uint64_t memory_budget; /* as for gamc_set_memory_budget */
    gamc_thread_wrapping wrapping;

    gamc_arena arena;
    gamc_cluster alone;
    const gamc_plan *plan;
    gamc_journal *journal;
    uint32_t setup_notes, setup_warnings; /* the journal's counts once the job was open */
    gamc_journal messages;                /* its texts, in an order that no thread decides */
    gamc_run_settings settings;           /* with every choice made */
    gamc_model model;
    gamc_thread_pool pool;
    gamc_model_workers model_workers; /* for any evaluator of `model` to share its batches */
    gamc_dispatcher dispatcher;       /* the same where the model is expensive */
    gamc_lending lending;
    gamc_answer_log answers;           /* of the starts and the search */
    gamc_chain_record **chain_records; /* one for each chain of the range, wherever it runs */
    gamc_chain_result *chain_results;
    gamc_warmup_outline *outlines;
    gamc_summary *summaries;
    gamc_quantiles *central;
    gamc_outputs outputs;
    const char *checkpoint_place; /* where the outputs would have them, or NULL */
    gamc_checkpointer checkpointer;
    gamc_run run;
    gamc_search search;
    gamc_results results;
    gamc_checks checks;
    gamc_progress_meter meter;
    uint64_t start_evaluations, search_evaluations; /* the first is set only under a budget */
    uint64_t earlier_evaluations; /* of other jobs on that budget; the leader may set it to run */
    bool is_out_of_evaluations;   /* that budget ended the run */
    bool wants_modes_only;        /* may be set before its search, if no chain is to run */
    /* Both may be set before it is prepared. With the second, a checkpoint that holds no work may
     * be of another variant: the one in which an earlier run's budget ended. */
    bool follows_variants, resumes_variants;
    bool missed_targets; /* that, or `until` met its ceiling first */
} gamc_job;

/* Reads the data, creates the kernels and writers, finds the starts, and checks the outputs'
 * paths. It changes nothing on disk. `writers` is plan->outputs, or NULL for none. `job` starts
 * zeroed, and is closed whatever the outcome. */
gamc_status gamc_job_open(gamc_job *job, const gamc_plan *plan, const gamc_value *sampler,
                          const gamc_value *writers, gamc_journal *journal, gamc_error *error);
/* Gives up its outputs, locks and threads. Its results can still be read. */
void gamc_job_release(gamc_job *job);
void gamc_job_close(gamc_job *job);

/* [all ranks] Samples, and fills the leader's job->results. It may end in
 * GAMC_INTERRUPTED. With writers, call gamc_job_prepare or gamc_output_files_clear before, and
 * gamc_outputs_finish after. `observer` may be NULL. */
gamc_status gamc_job_run(gamc_job *job, const gamc_observer *observer, gamc_error *error);

static inline bool gamc_leads(const gamc_job *job) {
    return job->cluster->rank == 0;
}

/* The threads that should take its chains or tasks. */
static inline uint32_t gamc_callers_now(const gamc_job *job) {
    return gamc_dispatcher_callers(
        &job->dispatcher, job->cluster->others > 0 && atomic_load(&job->dispatcher.is_expensive));
}

static inline uint32_t gamc_rank_of_chain(const gamc_job *job, uint32_t index) {
    return index % gamc_rank_count(job->cluster);
}

#endif
