/* Running a job: how long to sample, and what to make of the draws. */
#include "diagnostics/diagnose.h"
#include "run/job.h"
#include "run/workers.h"

#include <math.h>

/* With `until`, diagnostics of fewer draws a chain are too noisy to stop on. */
enum { FIRST_ROUND = 250 };

static gamc_status read_column(void *context, uint32_t chain, uint32_t column, uint64_t first,
                               uint64_t count, double *values, gamc_error *error) {
    const gamc_job *job = context;
    const gamc_store *store = chain < job->run.chain_count ? &job->tracks[chain]->store : NULL;
    if (!store || column >= store->columns || first > store->count ||
        count > store->count - first) {
        return GAMC_FAIL(error, "a writer asked for draws that do not exist");
    }
    gamc_store_read(store, column, first, count, values);
    return GAMC_OK;
}

static const void *extension(void *context, const char *name) {
    const gamc_job *job = context;
    return strcmp(name, GAMC_RESULTS_WARMUP) == 0 ? job->outlines : NULL;
}

typedef struct weakest {
    double ess;
    double rhat;
} weakest;

/* A constant has no say, unless nothing moved at all. One chain has no R-hat to meet. */
static weakest find_weakest(const gamc_job *job) {
    weakest found = {.ess = INFINITY, .rhat = 1.0};
    for (uint32_t i = 0; i < job->model.shape.quantity_count; i++) {
        const gamc_summary *summary = &job->summaries[i];
        if (summary->sd > 0.0) {
            const double ess = isnan(summary->ess_bulk) ? 0.0 : summary->ess_bulk;
            found.ess = fmin(found.ess, fmin(ess, summary->ess_tail));
            found.rhat = fmax(found.rhat, summary->rhat);
        }
    }
    found.ess = isinf(found.ess) ? 0.0 : found.ess;
    return found;
}

/* The rounds depend on the draws alone, and so on no thread or clock. Each aims a little past
 * the target, and grows enough that all the diagnostics together cost a few times the last. */
static gamc_status sample_until(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    static const double margin = 1.1;
    static const double least_growth = 1.25;
    static const double most_growth = 4.0;
    const gamc_run_settings *run = &job->settings;
    double aim = fmax(FIRST_ROUND, run->until_ess / run->chains);
    for (;;) {
        const uint64_t draws = (uint64_t)fmin(ceil(aim), (double)run->draws);
        GAMC_TRY(gamc_advance_chains(job, draws, false, observer, error));
        GAMC_TRY(gamc_summarise(&job->results, run->threads, job->summaries, error));
        const weakest found = find_weakest(job);
        job->missed_targets = found.ess < run->until_ess || found.rhat >= run->until_rhat;
        if (job->missed_targets && draws == run->draws) {
            gamc_log(&job->journal->host, GAMC_LOG_WARNING,
                     "the targets of run.until were not reached in %llu draws a chain: the least "
                     "ESS is %.0f (wanted %.0f) and the largest R-hat %.3f (wanted under %g). "
                     "Raise run.draws.",
                     (unsigned long long)draws, found.ess, run->until_ess, found.rhat,
                     run->until_rhat);
        }
        if (!job->missed_targets || draws == run->draws) {
            return gamc_advance_chains(job, draws, true, observer, error);
        }
        /* R-hat's excess over 1 falls as 1 / draws, as the ESS rises with them. */
        const double shortfall =
            fmax(run->until_ess / found.ess, (found.rhat - 1.0) / (run->until_rhat - 1.0));
        aim = (double)draws * fmin(fmax(margin * shortfall, least_growth), most_growth);
    }
}

static void note_rejections(const gamc_job *job) {
    unsigned long long rejected = 0;
    unsigned long long all = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        const gamc_chain_result *chain = &job->chain_results[i];
        rejected += chain->rejected_evaluations;
        all += chain->density_evaluations + chain->gradient_evaluations + chain->metric_evaluations;
    }
    /* A few are usual in warm-up, while steps are still too long. */
    if (rejected * 100 > all) {
        gamc_log(&job->journal->host, GAMC_LOG_NOTE,
                 "%llu of %llu proposed points had no finite density, and were rejected", rejected,
                 all);
    }
}

gamc_status gamc_job_run(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    gamc_results *results = &job->results;
    results->run = &job->run;
    results->chains = job->chain_results;
    results->summaries = job->summaries;
    results->context = job;
    results->read_column = read_column;
    results->extension = extension;
    if (job->settings.until_ess > 0.0) {
        GAMC_TRY(sample_until(job, observer, error));
    } else {
        GAMC_TRY(gamc_advance_chains(job, job->settings.draws, true, observer, error));
        GAMC_TRY(gamc_summarise(results, job->settings.threads, job->summaries, error));
    }
    GAMC_TRY(gamc_pool_estimates(results, &job->arena, error));
    note_rejections(job);
    results->converged = gamc_judge(results, &job->journal->host);
    results->notes = job->journal->notes.items;
    results->note_count = job->journal->notes.count;
    results->warnings = job->journal->warnings.items;
    results->warning_count = job->journal->warnings.count;
    return GAMC_OK;
}
