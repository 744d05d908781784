#include "host/run/budget.h"

#include "host/run/workers.h"
#include "host/system/disk.h"
#include "host/system/machine.h"

static const double gigabyte = 1e9;

enum {
    USUAL_DRAWS_BYTES = 32 << 20,
    /* The rest of a caller's budget is for the model, the kernels and the diagnostics. */
    BUDGET_OVER_DRAWS = 4
};

size_t gamc_draws_budget(const gamc_job *job) {
    const size_t all =
        job->memory_budget > 0 ? job->memory_budget / BUDGET_OVER_DRAWS : USUAL_DRAWS_BYTES;
    /* To a store, 0 would mean its default. */
    return all > job->range.count ? all / job->range.count : 1;
}

static const char *place_of(const gamc_job *job, const char *key) {
    const gamc_value *block = gamc_find(&job->plan->root, "run");
    const gamc_value *value = gamc_find(block, key);
    return value ? value->where : block->where;
}

gamc_status gamc_check_memory(const gamc_job *job, double first_chain_bytes, gamc_error *error) {
    const double columns = GAMC_HOST_STATISTICS + (double)job->model.shape.quantity_count +
                           job->chain_records[0]->chain.shape.statistic_count;
    const double each =
        first_chain_bytes + (GAMC_ROWS_A_WRITE + GAMC_BLOCK_ROWS) * columns * sizeof(double);
    uint32_t chains = 0;
    for (uint32_t i = 0; i < job->range.count; i++) {
        chains += job->chain_records[i]->local;
    }
    const double bytes = chains * each;
    if (job->memory_budget > 0 && bytes > (double)job->memory_budget) {
        return GAMC_REFUSE(error, place_of(job, "chains"),
                           "the chains would take %.3g GB of memory, and the budget is %.3g GB. "
                           "Raise it, lower run.chains, or choose a sampler that keeps less.",
                           bytes / gigabyte, (double)job->memory_budget / gigabyte);
    }
    /* A small job is spared the reading of the limits. */
    if (bytes > USUAL_DRAWS_BYTES && bytes > gamc_memory_bytes()) {
        return GAMC_REFUSE(error, place_of(job, "chains"),
                           "the chains would take %.1f GB of memory, at %.2f GB each, and this "
                           "process may use %.1f GB. Lower run.chains, run a few at a time with "
                           "--chain, or choose a sampler that keeps less.",
                           bytes / gigabyte, each / gigabyte, gamc_memory_bytes() / gigabyte);
    }
    return GAMC_OK;
}

/* With `until`, the draws are only a ceiling. */
static double bytes_to_come(const gamc_job *job) {
    double draws = 0.0;
    for (uint32_t i = 0; job->settings.until_ess == 0.0 && i < job->run.chain_count; i++) {
        draws += (double)(job->run.draws - job->chain_records[i]->store.count);
    }
    return draws * job->run.column_count * sizeof(double);
}

gamc_status gamc_check_length(const gamc_job *job, gamc_error *error) {
    /* Short of this, room may yet be made while the run goes on. */
    static const double most_bytes = 1e13;
    const double bytes = bytes_to_come(job);
    if (bytes > most_bytes && bytes > gamc_free_disk_bytes(".")) {
        return GAMC_REFUSE(error, place_of(job, "draws"),
                           "the draws would take %.0f GB, and this machine has %.0f GB of memory "
                           "and %.0f GB free on disk. Lower run.draws, and raise run.thin to keep "
                           "the run as long.",
                           bytes / gigabyte, gamc_memory_bytes() / gigabyte,
                           gamc_free_disk_bytes(".") / gigabyte);
    }
    return GAMC_OK;
}

void gamc_check_disk(const gamc_job *job, const char *folder) {
    const double bytes = bytes_to_come(job);
    const double room = gamc_free_disk_bytes(folder);
    if (bytes > room) {
        gamc_aside(job->journal, GAMC_LOG_WARNING,
                   "the draws will take %.3g GB in %s, and the outputs more. Its disk has %.3g GB "
                   "free. If it fills, make room and go on with --resume.",
                   bytes / gigabyte, folder, room / gigabyte);
    }
}
