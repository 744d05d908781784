#include "host/run/allowance.h"

#include "host/diagnostics/diagnose.h"
#include "support/results/summary.h"

#include <gamc/sdk/check.h>

#include <inttypes.h>

gamc_status gamc_count_starts(gamc_job *job, gamc_error *error) {
    if (job->settings.max_evaluations == 0) {
        return GAMC_OK;
    }
    job->start_evaluations = job->earlier_evaluations;
    for (uint32_t i = 0; i < job->range.count; i++) {
        job->start_evaluations += job->chain_records[i]->chain.start_evaluations;
    }
    return gamc_cluster_sum(job->cluster, &job->start_evaluations, 1, error);
}

static int64_t left_after(const gamc_job *job, uint64_t search_evaluations) {
    return (int64_t)job->settings.max_evaluations - (int64_t)job->start_evaluations -
           (int64_t)search_evaluations;
}

static int64_t part_of(int64_t whole, uint32_t parts, uint32_t all_parts) {
    return whole / all_parts * parts + whole % all_parts * parts / all_parts;
}

int64_t gamc_search_allowance(const gamc_job *job, uint32_t own, uint32_t count) {
    const int64_t left = left_after(job, gamc_evaluations_in(&job->search.effort.counts));
    return count > 0 ? part_of(left, own, count) : 0;
}

/* What the ranks add up about each chain. */
typedef struct chain_usage {
    uint64_t spent;
    uint64_t lacks_draws;
    uint64_t may_go_on;
} chain_usage;

static gamc_status collect_usages(gamc_job *job, uint64_t draws, chain_usage *usages,
                                  gamc_error *error) {
    for (uint32_t i = 0; i < job->range.count; i++) {
        const gamc_chain_record *chain_record = job->chain_records[i];
        const gamc_chain *chain = &chain_record->chain;
        const bool lacks_draws = !chain->sampling || chain_record->store.count < draws;
        usages[i] = (chain_usage){0};
        if (chain_record->local) {
            usages[i] = (chain_usage){gamc_evaluations_in(&chain->evaluator.counts), lacks_draws,
                                      lacks_draws && !chain_record->is_cut_off};
        }
    }
    return gamc_cluster_sum(job->cluster, &usages->spent,
                            job->range.count * (sizeof *usages / sizeof(uint64_t)), error);
}

/* The most evaluations that each chain which may go on can be brought to, by bisection. It is
 * negative where too many are spent already. */
static int64_t find_limit(const gamc_job *job, const chain_usage *usages) {
    /* A task of a job array has the part of its own chains. */
    const int64_t budget =
        part_of(left_after(job, job->search_evaluations), job->range.count, job->settings.chains);
    int64_t fits = -1;
    for (int64_t too_high = budget + 1; too_high - fits > 1;) {
        const int64_t limit = fits + (too_high - fits) / 2;
        int64_t total = 0;
        for (uint32_t i = 0; i < job->range.count && total <= budget; i++) {
            const int64_t spent = (int64_t)usages[i].spent;
            total += usages[i].may_go_on && limit > spent ? limit : spent;
        }
        if (total <= budget) {
            fits = limit;
        } else {
            too_high = limit;
        }
    }
    return fits;
}

/* What a chain that has its draws leaves over goes to the others, in another pass. */
gamc_status gamc_advance_within_budget(gamc_job *job, gamc_round round,
                                       const gamc_observer *observer, gamc_error *error) {
    gamc_cluster *cluster = job->cluster;
    chain_usage *usages = gamc_allocate(&job->arena, job->range.count, sizeof *usages);
    GAMC_TRY(gamc_cluster_agree(cluster, gamc_arena_check(&job->arena, error), error));
    round.last = false;
    for (int64_t last_limit = -1;;) {
        GAMC_TRY(collect_usages(job, round.draws, usages, error));
        const int64_t limit = find_limit(job, usages);
        bool lacks_draws = false;
        for (uint32_t i = 0; i < job->range.count; i++) {
            gamc_chain *chain = &job->chain_records[i]->chain;
            lacks_draws |= usages[i].lacks_draws > 0;
            chain->evaluator.caller.allowance = &chain->allowance;
            atomic_store(&chain->allowance, limit - (int64_t)usages[i].spent);
        }
        if (!lacks_draws || limit <= last_limit) {
            job->is_out_of_evaluations = lacks_draws;
            return GAMC_OK;
        }
        last_limit = limit;
        GAMC_TRY(
            gamc_cluster_agree(cluster, gamc_advance_chains(job, round, observer, error), error));
    }
}

void gamc_report_spent_budget(const gamc_job *job) {
    const gamc_results *results = &job->results;
    const uint64_t draws = gamc_totals_of(results).draws;
    char stage[GAMC_ERROR_TEXT_SIZE] = "in the search";
    if (job->search.stop == GAMC_OK) {
        snprintf(stage, sizeof stage, "when every chain had %" PRIu64 " draw%s", draws,
                 draws == 1 ? "" : "s");
    }
    gamc_report_check(
        &job->journal->host, GAMC_BUDGET_CHECK, GAMC_CHECK_WARNING,
        "run.max_evaluations (%" PRIu64 ") ran out %s. %s", job->settings.max_evaluations,
        draws > 0 || job->search.stop != GAMC_OK ? stage : "in warm-up",
        job->checkpointer.folder ? "To go on from there, raise it and add --resume"
                                 : "Raise it. A run with an output can then go on, by --resume");
}
