/* The host's side of a kernel's search (gamc/ext/search.h): its tasks' tools, and what they cost.
 */
#ifndef GAMC_HOST_SEARCH_H
#define GAMC_HOST_SEARCH_H

#include "host/chain/chain.h"
#include "host/chain/fact_list.h"

#include <gamc/ext/search.h>

typedef struct gamc_search gamc_search;

typedef struct gamc_task_effort {
    gamc_counts counts;
    double seconds; /* CPU time */
} gamc_task_effort;

void gamc_add_counts(gamc_counts *total, const gamc_counts *part);

typedef struct gamc_search_round {
    gamc_search *search;
    uint32_t number; /* from 0 */
    gamc_search_task *task;
    const void *job;
    uint32_t count;
    uint64_t size; /* of a task's result, and after it any tally of its failures */
    double *results;
    gamc_task_effort *efforts; /* one for each task */
} gamc_search_round;

/* Sees to it that every task's result and effort are filled in. With GAMC_OUT_OF_EVALUATIONS the
 * efforts add up to what was spent. */
typedef gamc_status gamc_round_runner(void *context, const gamc_search_round *round,
                                      gamc_error *error);

/* It points to itself, so it cannot be copied. */
struct gamc_search {
    /* These may be set before it is run. Without a runner, the tasks run one after another. */
    gamc_round_runner *runner;
    void *context;
    uint32_t workers;
    gamc_model_workers *model_workers;
    gamc_caller caller; /* the template for each worker's caller */
    const atomic_int *interrupt;
    bool wants_modes_only;

    gamc_arena arena;
    const gamc_chain *chain; /* whose kernel searches; only while it does */
    const gamc_kernel_search *api;
    /* One for each worker, with no more than an evaluator, which is opened when first used. By it
     * a crash is traced to the model. */
    gamc_chain *worker_chains;
    uint32_t rounds;
    gamc_task_effort effort; /* of it all, wherever and whenever its tasks ran */
    gamc_status stop;  /* GAMC_INTERRUPTED or GAMC_OUT_OF_EVALUATIONS, once a round has ended so */
    size_t tally_size; /* 0 unless failures of worker processes count as rejections */
    double *failures;
    const char *failure_warning; /* or NULL */
    void *findings;
    gamc_fact_list facts; /* for each chain that is handed the findings */
};

/* NULL where the chain's kernel makes no search. */
const gamc_kernel_search *gamc_search_of(const gamc_chain *chain);

/* `search` starts zeroed, but for the members above, and is closed whatever the outcome. It does
 * nothing where the kernel makes no search. After GAMC_OUT_OF_EVALUATIONS it has no findings, and
 * its facts give what it cost. */
gamc_status gamc_search_run(gamc_search *search, const gamc_chain *chain, gamc_error *error);
void gamc_search_close(gamc_search *search);

/* A worker's own way to the model. The main thread is worker 0. */
gamc_status gamc_search_evaluator(const gamc_search *search, uint32_t worker,
                                  gamc_evaluator **result, gamc_error *error);
/* For a runner. No two threads may use one `worker` at a time. */
gamc_status gamc_search_run_task(const gamc_search_round *round, uint32_t index, uint32_t worker,
                                 gamc_error *error);

/* Hands the findings and facts, if there are any, to a chain whose kernel has taken no step. */
gamc_status gamc_search_hand_over(const gamc_search *search, gamc_chain *chain, gamc_error *error);

/* All of that, for chains on one thread. */
gamc_status gamc_search_for_chains(size_t count, gamc_chain *chains, gamc_error *error);

#endif
