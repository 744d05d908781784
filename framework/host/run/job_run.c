/* Running a job: how long to sample, and what to make of the draws. */
#include "host/chain/dispatch/failures.h"
#include "host/diagnostics/diagnose.h"
#include "host/run/allowance.h"
#include "host/run/exchange.h"
#include "host/run/progress.h"
#include "host/run/search_stage.h"
#include "host/run/workers.h"
#include "host/system/blas.h"

#include <gamc/sdk/check.h>

#include <math.h>
#include <xxhash.h>

/* With `until`, diagnostics of fewer draws a chain are too noisy to stop on. */
enum { FIRST_ROUND = 250 };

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

typedef struct weakest {
    double ess;
    double rhat;
} weakest;

/* The least ESS and the largest R-hat. Constant values are left out, and if all are constant the
 * ESS is 0. One chain has no R-hat, which then counts as 1. */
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

static gamc_status run_round(gamc_job *job, gamc_round round, const gamc_observer *observer,
                             gamc_error *error) {
    gamc_cluster *cluster = job->cluster;
    if (job->settings.max_evaluations > 0 && !job->is_out_of_evaluations) {
        GAMC_TRY(gamc_advance_within_budget(job, round, observer, error));
    }
    round.is_cut_short = job->is_out_of_evaluations;
    round.last |= round.is_cut_short;
    GAMC_TRY(gamc_cluster_agree(cluster, gamc_advance_chains(job, round, observer, error), error));
    if (cluster->others == 0) {
        return GAMC_OK;
    }
    gamc_status status = gamc_gather(job, error);
    GAMC_TRY(gamc_cluster_agree(cluster, status, error));
    round.gathered = true;
    status = gamc_leads(job) ? gamc_advance_chains(job, round, observer, error) : GAMC_OK;
    return gamc_cluster_agree(cluster, status, error);
}

static uint64_t round_length(const gamc_job *job, double aim) {
    return (uint64_t)fmin(ceil(aim), (double)job->settings.draws);
}

static uint64_t most_stored(const gamc_job *job) {
    uint64_t most = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        if (job->chain_records[i]->store.count > most) {
            most = job->chain_records[i]->store.count;
        }
    }
    return most;
}

/* The next round's length is `margin` times what the targets seem to need, but from `least` to
 * `most` times the last round's. */
typedef struct growth {
    double margin, least, most;
} growth;

/* Each round aims a little past the targets, and grows enough that the diagnostics of all rounds
 * together cost a few times those of the last. */
static const growth usual_growth = {.margin = 1.1, .least = 1.25, .most = 4.0};
/* Beside an expensive density the diagnostics cost nothing, so short rounds near the targets from
 * below, and few evaluations are wasted. */
static const growth expensive_growth = {.margin = 0.97, .least = 1.05, .most = 1.7};

static growth growth_of(const gamc_job *job) {
    const bool is_expensive =
        job->model.expense || strcmp(job->run.sampler_name, GAMC_SAMPLER_FOR_EXPENSIVE_MODELS) == 0;
    return is_expensive ? expensive_growth : usual_growth;
}

static gamc_status plan_next_round(gamc_job *job, gamc_round *round, gamc_error *error) {
    const growth grows = growth_of(job);
    /* The advised run.draws is generous: it is only a ceiling, and a short run's ESS is often too
     * high. */
    static const double advised_margin = 4.0;
    const gamc_run_settings *run = &job->settings;
    const uint64_t draws = round->draws;
    GAMC_TRY(gamc_summarise(&job->results, run->threads, job->summaries, job->central, error));
    const weakest found = find_weakest(job);
    job->missed_targets = found.ess < run->until_ess || found.rhat >= run->until_rhat;
    /* R-hat's excess over 1 falls as 1 / draws, as the ESS rises with them. */
    const double shortfall =
        fmax(run->until_ess / found.ess, (found.rhat - 1.0) / (run->until_rhat - 1.0));
    if (!job->missed_targets) {
        /* A run that was resumed with other targets may have gone further already. */
        *round = (gamc_round){most_stored(job), .last = most_stored(job) == draws};
    } else if (draws == run->draws) {
        gamc_log(
            &job->journal->host, GAMC_LOG_WARNING,
            "the targets of run.until were not reached in %llu draws a chain: the least "
            "ESS is %.0f (wanted %.0f) and the largest R-hat %.3f (wanted under %g). "
            "Raise run.draws, to about %.0f. If the run keeps checkpoints, --resume adds to the "
            "draws that it has.",
            (unsigned long long)draws, found.ess, run->until_ess, found.rhat, run->until_rhat,
            ceil((double)draws * advised_margin * (isfinite(shortfall) ? shortfall : grows.most)));
        round->last = true;
    } else {
        round->draws = round_length(
            job, (double)draws * fmin(fmax(grows.margin * shortfall, grows.least), grows.most));
    }
    return GAMC_OK;
}

/* The rounds depend on the draws alone, and so on no thread, rank or clock. A resumed run goes
 * through them all again on its stored draws, and so ends where an unbroken one would. */
static gamc_status sample_until(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    const gamc_run_settings *run = &job->settings;
    gamc_round round = {.draws =
                            round_length(job, fmax(FIRST_ROUND, run->until_ess / run->chains))};
    while (!round.last) {
        GAMC_TRY(run_round(job, round, observer, error));
        if (job->is_out_of_evaluations) {
            return GAMC_OK;
        }
        const gamc_status status = gamc_leads(job) ? plan_next_round(job, &round, error) : GAMC_OK;
        GAMC_TRY(gamc_cluster_agree(job->cluster, status, error));
        GAMC_TRY(gamc_cluster_share_value(job->cluster, &round, sizeof round, error));
    }
    return run_round(job, round, observer, error);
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
    GAMC_TRY(
        job->settings.until_ess > 0.0
            ? sample_until(job, observer, error)
            : run_round(job, (gamc_round){job->settings.draws, .last = true}, observer, error));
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
