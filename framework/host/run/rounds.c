#include "host/run/rounds.h"

#include "host/diagnostics/diagnose.h"
#include "host/run/allowance.h"
#include "host/run/exchange.h"
#include "host/run/workers.h"

#include <gamc/sdk/check.h>

#include <math.h>

/* With `until`, diagnostics of fewer draws a chain are too noisy to stop on. */
enum { FIRST_ROUND = 250 };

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

gamc_status gamc_run_rounds(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    if (job->settings.until_ess > 0.0) {
        return sample_until(job, observer, error);
    }
    return run_round(job, (gamc_round){job->settings.draws, .last = true}, observer, error);
}
