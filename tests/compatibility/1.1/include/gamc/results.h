/* A finished run. It belongs to the host, and lasts for the call that receives it. A figure that
 * is undefined or unknown is NaN, and such a count is GAMC_UNKNOWN_COUNT. */
#ifndef GAMC_RESULTS_H
#define GAMC_RESULTS_H

#include <gamc/fact.h>
#include <gamc/run.h>
#include <gamc/status.h>

#include <stdint.h>

typedef struct gamc_summary {
    double mean, sd, q05, q50, q95;
    double mcse_mean, ess_bulk, ess_tail, rhat; /* over all chains (Vehtari et al. 2021) */
    double ess_geyer;                           /* for each chain, then averaged */
} gamc_summary;

typedef struct gamc_chain_result {
    uint64_t warmup;                         /* steps taken */
    uint64_t draws;                          /* kept */
    double warmup_seconds, sampling_seconds; /* CPU time */
    double acceptance;                       /* the mean over the steps after warm-up */
    /* Calls to the model, warm-up included, each counted under its highest order. */
    uint64_t density_evaluations, gradient_evaluations, metric_evaluations;
    uint64_t metric_derivative_evaluations;
    uint64_t rejected_evaluations; /* those among them that found no density */
    uint32_t fact_count;
    const gamc_fact *facts;
} gamc_chain_result;

typedef struct gamc_results {
    const gamc_run *run;
    double setup_seconds; /* CPU time for reading data and finding starts */
    uint32_t converged;   /* 1, or 0 with the reasons among the warnings */
    uint32_t estimate_count;
    uint32_t warning_count;
    uint32_t note_count;
    const gamc_summary *summaries;   /* one for each of the model's quantities */
    const gamc_chain_result *chains; /* one for each chain */
    const gamc_fact *estimates;      /* the facts with errors, pooled over the chains */
    const char *const *warnings;
    const char *const *notes;

    void *context;
    /* [main thread] Copies `count` values of one column, from draw `first` on. The draws need not
     * be in memory, so read long chains in pieces. */
    gamc_status (*read_column)(void *context, uint32_t chain, uint32_t column, uint64_t first,
                               uint64_t count, double *values, gamc_error *error);
    /* [main thread] */
    const void *(*extension)(void *context, const char *name);
} gamc_results;

#endif
