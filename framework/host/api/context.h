/* What gamc/gamc.h keeps to itself. */
#ifndef GAMC_API_CONTEXT_H
#define GAMC_API_CONTEXT_H

#include "host/api/stored/stored.h"
#include "host/run/resume.h"
#include "host/run/variants.h"

#include <gamc/gamc.h>

#include <locale.h>

struct gamc_context {
    gamc_arena arena;
    uint32_t users; /* the caller, and each open fit */
    gamc_resources resources;
    uint64_t memory_budget;
    atomic_int interrupted;
    gamc_cluster cluster;

    gamc_log_handler *log;
    void *log_user;
    gamc_progress_handler *progress;
    void *progress_user;
    gamc_hang_handler *hang;
    void *hang_user;
    gamc_thread_wrapping wrapping;

    /* During a call. */
    locale_t callers_locale;
    const gamc_plan *volatile plan_at_work;
};

typedef enum gamc_stage {
    GAMC_STAGE_READ,
    GAMC_STAGE_CHECKED,
    GAMC_STAGE_PREPARED,
    GAMC_STAGE_SAMPLED,
    GAMC_STAGE_WRITTEN
} gamc_stage;

struct gamc_fit {
    gamc_arena arena;
    gamc_context *context;
    gamc_journal journal;
    gamc_stage stage; /* the last that it completed */
    bool failed;
    uint64_t settings[GAMC_FIT_WRITE_LATER + 1]; /* by their keys */

    gamc_plan plan; /* with `job`, for a pipeline */
    gamc_job job;
    gamc_variants variants;
    gamc_stage goal;    /* of the call that is under way */
    gamc_inputs inputs; /* as they were read, with GAMC_FIT_WRITE_LATER */
    gamc_stored stored; /* for stored draws */

    const gamc_run *run;
    const gamc_results *results;
    /* Made when they are first asked for. */
    const double **columns;
    const char *texts[GAMC_FIT_LATEX - GAMC_FIT_VERDICT + 1];
};

/* What a call into the library sets aside of its thread's state. A callback may itself run a fit.
 */
typedef struct gamc_call {
    gamc_context *context;
    locale_t locale, earlier_callers_locale;
    const gamc_plan *plan_at_work;
    const struct gamc_chain *chain;
    gamc_journal *listener;
    gamc_error error;
} gamc_call;

/* Every public function that parses, prints or calls a plugin does so between these two, with
 * call->error. `plan` is NULL where no plugin can run. */
void gamc_begin_call(gamc_call *call, gamc_context *context, const gamc_plan *plan);
/* Passes `status` on, and with a failure the error. */
gamc_status gamc_end_call(gamc_call *call, gamc_status status, gamc_error *error);

/* For a pointer that must not be NULL. `error` may be. */
gamc_status gamc_refuse_null(const char *function, gamc_error *error);

/* Refuses a fit that has no results. */
gamc_status gamc_require_results(const gamc_fit *fit, gamc_error *error);

/* The last user frees the context. */
void gamc_context_release(gamc_context *context);
/* A journal that shows its texts to the context's log. */
void gamc_open_context_journal(gamc_context *context, gamc_journal *journal);
gamc_observer gamc_observer_of(gamc_context *context);

#endif
