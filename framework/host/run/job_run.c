/* Running a job: the search, the rounds of sampling, and then its results. */
#include "host/chain/dispatch/failures.h"
#include "host/diagnostics/diagnose.h"
#include "host/run/allowance.h"
#include "host/run/progress.h"
#include "host/run/rounds.h"
#include "host/run/search_stage.h"
#include "host/system/blas.h"

#include <gamc/sdk/check.h>

#include <xxhash.h>

static gamc_status read_column(void *context, uint32_t chain, uint32_t column, uint64_t first,
                               uint64_t count, double *values, gamc_error *error) {
    const gamc_job *job = context;
    const gamc_store *store =
        chain < job->run.chain_count ? &job->chain_records[chain]->store : NULL;
    if (!store || column >= store->columns || first > store->count ||
        count > store->count - first) {
        return GAMC_FAIL(error, "a writer asked for draws that do not exist");
    }
    return gamc_store_read(store, column, first, count, values, error);
}

static const void *extension(void *context, const char *name) {
    const gamc_job *job = context;
    if (strcmp(name, GAMC_RESULTS_RANDOM) == 0) {
        return &gamc_streams_for_writers;
    }
    if (strcmp(name, GAMC_RESULTS_QUANTILES) == 0) {
        return job->central;
    }
    if (strcmp(name, GAMC_RESULTS_CHECKS) == 0) {
        return &job->checks;
    }
    return strcmp(name, GAMC_RESULTS_WARMUP) == 0 ? job->outlines : NULL;
}

static uint64_t evaluations_of_chains(const gamc_job *job) {
    uint64_t all = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        const gamc_chain_result *chain = &job->chain_results[i];
        all += chain->density_evaluations + chain->gradient_evaluations + chain->metric_evaluations;
    }
    return all;
}

static void report_failures(gamc_job *job) {
    double *total = NULL;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        const double *tally = job->chain_records[i]->chain.evaluator.caller.failures;
        if (tally && !total) {
            total = gamc_doubles(&job->arena, gamc_tally_size(&job->model));
        }
        if (tally && total) {
            gamc_merge_tallies(&job->model, tally, total);
        }
    }
    const char *warning = gamc_describe_tally(&job->model, total, "the chains",
                                              evaluations_of_chains(job), &job->arena);
    if (warning) {
        gamc_report_check(&job->journal->host, "failures", GAMC_CHECK_WARNING, "%s", warning);
    }
}

static void note_rejections(const gamc_job *job) {
    const unsigned long long all = evaluations_of_chains(job);
    unsigned long long rejected = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        rejected += job->chain_results[i].rejected_evaluations;
    }
    /* Up to one in this many is usual in warm-up, while steps are still too long. */
    enum { EVALUATIONS_A_USUAL_REJECTION = 100 };
    if (rejected * EVALUATIONS_A_USUAL_REJECTION > all) {
        gamc_log(&job->journal->host, GAMC_LOG_NOTE,
                 "%llu of %llu proposed points had no finite density, and were rejected", rejected,
                 all);
    }
}

/* Those of set-up, then each chain's, then the rest. */
static void order_messages(gamc_job *job) {
    const gamc_journal *all = job->journal;
    gamc_journal *ordered = &job->messages;
    gamc_journal_add(ordered, &(gamc_texts){all->notes.items, job->setup_notes},
                     &(gamc_texts){all->warnings.items, job->setup_warnings});
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        gamc_journal_add(ordered, &job->chain_records[i]->journal.notes,
                         &job->chain_records[i]->journal.warnings);
    }
    gamc_journal_add(ordered, &all->notes, &all->warnings);
    job->results.notes = ordered->notes.items;
    job->results.note_count = ordered->notes.count;
    job->results.warnings = ordered->warnings.items;
    job->results.warning_count = ordered->warnings.count;
}

static gamc_status conclude(gamc_job *job, gamc_error *error) {
    gamc_results *results = &job->results;
    if (job->settings.until_ess == 0.0 || job->is_out_of_evaluations) {
        GAMC_TRY(
            gamc_summarise(results, job->settings.threads, job->summaries, job->central, error));
    }
    GAMC_TRY(gamc_pool_estimates(results, &job->arena, error));
    gamc_advise_on_slow_model(job);
    note_rejections(job);
    report_failures(job);
    if (job->is_out_of_evaluations) {
        gamc_report_spent_budget(job);
    }
    GAMC_TRY(gamc_judge(results, job->journal, &job->checks, error));
    order_messages(job);
    return gamc_arena_check(&job->messages.arena, error);
}

static gamc_status run_job(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    gamc_results *results = &job->results;
    results->run = &job->run;
    results->chains = job->chain_results;
    results->summaries = job->summaries;
    results->context = job;
    results->read_column = read_column;
    results->extension = extension;
    GAMC_TRY(gamc_job_search(job, observer, error));
    GAMC_TRY(gamc_run_rounds(job, observer, error));
    job->missed_targets |= job->is_out_of_evaluations;
    return gamc_cluster_agree(job->cluster, gamc_leads(job) ? conclude(job, error) : GAMC_OK,
                              error);
}

/* Ranks lend points only to ranks with the same key. They share one pipeline already, so it covers
 * what may still differ: the vector width, and the model's state, which only a rank with a chain
 * has restored. */
static uint64_t lending_key(const gamc_job *job) {
    const gamc_plugin_state *state = &job->checkpointer.model;
    return XXH3_64bits_withSeed(state->bytes, state->size,
                                gamc_key_of(&(gamc_identity){0}, job->settings.seed));
}

gamc_status gamc_job_run(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    gamc_blas_hold();
    gamc_status status =
        gamc_lending_begin(&job->lending, job->cluster, &job->dispatcher, lending_key(job), error);
    if (status == GAMC_OK) {
        status = run_job(job, observer, error);
    }
    gamc_lending_end(&job->lending);
    gamc_blas_release();
    return status;
}
