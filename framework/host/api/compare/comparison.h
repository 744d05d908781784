/* Several samplers on one model, measured as in the paper's table 2. The order of calls is
 *
 *     open, then for each entry (run its job, record), then print, close
 */
#ifndef GAMC_COMPARISON_H
#define GAMC_COMPARISON_H

#include "host/run/job.h"

enum { GAMC_ESS_LEAST, GAMC_ESS_MEAN, GAMC_ESS_MEDIAN, GAMC_ESS_GREATEST, GAMC_ESS_FIGURES };

typedef struct gamc_entry {
    const char *label;
    const char *folder; /* for its own outputs: a plain name that no other entry has */
    const gamc_value *sampler;
    gamc_journal journal;
    const gamc_host *console; /* where the journal's texts are passed on to */
    gamc_job job;             /* closed once it is recorded, which frees the draws */

    uint64_t warmup, draws;
    double acceptance;
    double ess[GAMC_ESS_FIGURES]; /* of a chain, over the quantities that vary */
    double seconds;     /* CPU time of a chain, with its warm-up and its share of the search */
    double evaluations; /* calls to the model, counted likewise */
    double rhat;        /* the greatest */
    bool converged;
    bool warned; /* of something other than convergence */
    gamc_summary *summaries;
    double *shown_draws; /* the first chain's draws of the quantity that the figures show */
} gamc_entry;

typedef struct gamc_comparison {
    gamc_arena arena;
    const gamc_plan *plan;
    gamc_entry *entries;
    size_t count;
    gamc_quantity *quantities;
    uint32_t quantity_count;
    bool shown_chosen; /* by the user, or else once the first entry is recorded */
    uint32_t shown;
} gamc_comparison;

/* Opens a job for each of plan->samplers, so that none runs before all are checked. `shown` names
 * a quantity, or is NULL. `comparison` starts zeroed, and is closed whatever the outcome. */
gamc_status gamc_comparison_open(gamc_comparison *comparison, const gamc_plan *plan,
                                 const char *shown, const gamc_host *console, gamc_error *error);
void gamc_comparison_close(gamc_comparison *comparison);
/* Takes the figures from an entry whose job has run, and closes the job. */
gamc_status gamc_comparison_record(gamc_comparison *comparison, gamc_entry *entry,
                                   gamc_error *error);

/* Each is a gamc_printer (gamc/sdk/output.h) of a gamc_comparison. */
gamc_status gamc_print_comparison(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_print_comparison_json(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_draw_running_means(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_draw_autocorrelations(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_draw_traces(FILE *file, const void *context, gamc_error *error);

#endif
