/* One chain: a kernel on a model, stepped by one thread at a time. It stores no draws. */
#ifndef GAMC_CHAIN_H
#define GAMC_CHAIN_H

#include "host/chain/invalid_points.h"
#include "host/chain/reporter.h"
#include "host/chain/stream.h"
#include "host/plan/plan.h"

#include <gamc/kernel.h>
#include <gamc/results.h>

/* "lp__" and "accept_stat__", which come before the kernel's own statistics. */
enum { GAMC_HOST_STATISTICS = 2 };

/* It points to itself, so it cannot be copied. */
typedef struct gamc_chain {
    gamc_arena arena;
    gamc_evaluator evaluator;
    gamc_stream stream;
    gamc_stream report_stream;
    const gamc_value *options;
    const gamc_kernel_api *api;
    void *kernel;
    gamc_kernel_shape shape;
    gamc_state state;
    gamc_run_settings run; /* with the kernel's choices filled in */
    uint32_t number;
    bool sampling;         /* warm-up has ended */
    double acceptance_sum; /* over the steps of the present phase */
    gamc_reporter reporter;

    /* A resumed chain may have to go through warm-up again. */
    const char *untuned; /* NULL, or why gamc_chain_retune must come before its next step */
    bool kernel_is_lost; /* it does not even hold the stored state, and can only be destroyed */
    uint64_t retunings;
    uint64_t earlier_steps; /* during that warm-up: the steps of sampling before it */
    double earlier_acceptance_sum;
    gamc_invalid_points invalid;
    bool kernel_is_new; /* it has taken no step, and has not been restored */
    /* Of the search whose findings the kernel was given. */
    const gamc_fact *search_facts;
    uint32_t search_fact_count;

    /* Under run.max_evaluations. */
    uint64_t start_evaluations; /* they are not among the evaluator's counts */
    atomic_int_fast64_t allowance;
    uint64_t costliest_step; /* in evaluations */
} gamc_chain;

/* Creates the kernel `sampler` for the chain with this number, from 1. `chain` starts zeroed, and
 * is closed whatever the outcome. */
gamc_status gamc_chain_open(gamc_chain *chain, const gamc_model *model, const gamc_host *host,
                            const gamc_value *sampler, const gamc_run_settings *run,
                            uint32_t number, gamc_error *error);
void gamc_chain_close(gamc_chain *chain);

/* Finds the starting point. Call it once, before the first step. */
gamc_status gamc_chain_start(gamc_chain *chain, gamc_error *error);

/* Puts a new kernel at the start of warm-up, where the chain stands. Once that warm-up ends, the
 * count of steps and draws goes on from before. */
gamc_status gamc_chain_retune(gamc_chain *chain, gamc_error *error);

/* Ends warm-up if its steps are taken. Otherwise it takes one, so call it until `sampling`. */
gamc_status gamc_chain_warm(gamc_chain *chain, gamc_error *error);
/* Takes one step after warm-up. */
gamc_status gamc_chain_step(gamc_chain *chain, gamc_error *error);

/* NULL where the chain's kernel lacks it. */
static inline const void *gamc_find_kernel_extension(const gamc_chain *chain, const char *name) {
    return chain->api->extension ? chain->api->extension(chain->kernel, name) : NULL;
}

static inline uint64_t gamc_warmup_taken(const gamc_chain *chain) {
    return chain->sampling ? chain->state.warmup : chain->state.iteration;
}

/* A step that the budget cuts off cannot be saved. So a step begins only if the allowance covers
 * the costliest so far. */
static inline bool gamc_can_afford_step(const gamc_chain *chain) {
    const gamc_caller *caller = &chain->evaluator.caller;
    return !caller->allowance ||
           atomic_load(caller->allowance) >= (int_fast64_t)chain->costliest_step;
}

/* The present point as a draw: the host's statistics, the kernel's, then the model's values. Those
 * may wait for gamc_reporter_flush. */
gamc_status gamc_chain_draw(gamc_chain *chain, double *draw, gamc_error *error);

/* Fills in all but the seconds and the count of draws. The facts last as long as the chain. */
gamc_status gamc_chain_result_of(gamc_chain *chain, gamc_chain_result *result, gamc_error *error);

#endif
