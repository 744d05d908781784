/* Every rank runs the kernel's search alike. The tasks of each round are dealt among the ranks, and
 * within a rank among its threads. All ranks then get all the results. */
#include "host/run/search_stage.h"

#include "host/run/watchdog.h"
#include "host/storage/checkpoint/files.h"
#include "host/storage/checkpoint/search_log.h"
#include "host/system/activity.h"
#include "host/system/machine.h"

static const double progress_seconds = 0.1;

typedef struct stage {
    gamc_job *job;
    const gamc_observer *observer;
    gamc_search_log log;
    gamc_watchdog watchdog;
    const gamc_search_round *round;
    double last_progress;
} stage;

static uint32_t rank_count(const stage *self) {
    return self->job->cluster->others + 1;
}

static uint32_t own_task_count(const stage *self) {
    return (self->round->count + self->job->cluster->others - self->job->cluster->rank) /
           rank_count(self);
}

static void show_progress(stage *self) {
    const gamc_observer *observer = self->observer;
    const gamc_counts *counts = &self->job->search.effort.counts;
    const double now = gamc_wall_seconds();
    if (observer && observer->progress && gamc_leads(self->job) &&
        now > self->last_progress + progress_seconds) {
        self->last_progress = now;
        observer->progress(observer->context,
                           &(gamc_progress){.warming_up = true,
                                            .search_evaluations = 1 + counts->density +
                                                                  counts->gradient + counts->metric,
                                            .draws = self->job->settings.draws});
    }
}

static gamc_status run_own_task(void *context, uint32_t place, uint32_t worker, gamc_error *error) {
    stage *self = context;
    const uint32_t index = place * rank_count(self) + self->job->cluster->rank;
    const atomic_int *interrupt = self->job->search.interrupt;
    if (interrupt && atomic_load(interrupt)) {
        return GAMC_INTERRUPTED;
    }
    if (worker == 0) {
        show_progress(self);
    }
    if (gamc_search_log_recall(&self->log, self->round, index)) {
        return GAMC_OK;
    }
    gamc_watchdog_enter(&self->watchdog, worker);
    const gamc_status status = gamc_search_run_task(self->round, index, worker, error);
    gamc_watchdog_leave(&self->watchdog, worker);
    if (status == GAMC_FAILED || status == GAMC_BAD_INPUT) {
        const gamc_error cause = *error;
        gamc_set_error(error, cause.where, "in the search: %s", cause.message);
    }
    GAMC_TRY(status);
    return gamc_search_log_add(&self->log, self->round, index, error);
}

static void pack_or_unpack(const stage *self, uint32_t rank, unsigned char *bytes, bool packing) {
    const gamc_search_round *round = self->round;
    for (uint32_t index = rank; index < round->count; index += rank_count(self)) {
        void *parts[] = {&round->efforts[index], round->results + index * round->size};
        const size_t sizes[] = {sizeof *round->efforts, round->size * sizeof *round->results};
        for (size_t i = 0; i < 2; i++) {
            memcpy(packing ? bytes : parts[i], packing ? parts[i] : bytes, sizes[i]);
            bytes += sizes[i];
        }
    }
}

static gamc_status collect_results(stage *self, unsigned char *buffer, size_t size,
                                   gamc_error *error) {
    gamc_cluster *cluster = self->job->cluster;
    if (!gamc_leads(self->job)) {
        pack_or_unpack(self, cluster->rank, buffer, true);
        return gamc_cluster_send(cluster, 0, buffer, size, error);
    }
    for (uint32_t rank = 1; rank < rank_count(self); rank++) {
        size_t received = 0;
        GAMC_TRY(gamc_cluster_receive(cluster, rank, &received, error));
        if (received != size) {
            return GAMC_FAIL(error,
                             "rank %u is at another point of the search. Run all ranks on "
                             "one kind of processor.",
                             rank);
        }
        pack_or_unpack(self, rank, cluster->message, false);
    }
    return GAMC_OK;
}

static gamc_status exchange_results(stage *self, gamc_error *error) {
    const gamc_search_round *round = self->round;
    gamc_cluster *cluster = self->job->cluster;
    const size_t most_tasks = (round->count + cluster->others) / rank_count(self);
    const size_t size =
        most_tasks * (sizeof *round->efforts + round->size * sizeof *round->results);
    gamc_arena arena = {0};
    unsigned char *buffer = gamc_allocate(&arena, size, 1);
    gamc_status status = gamc_cluster_agree(cluster, gamc_arena_check(&arena, error), error);
    if (status == GAMC_OK) {
        status = gamc_cluster_agree(cluster, collect_results(self, buffer, size, error), error);
    }
    gamc_arena_free(&arena);
    GAMC_TRY(status);
    GAMC_TRY(gamc_cluster_share_value(cluster, round->efforts,
                                      round->count * sizeof *round->efforts, error));
    return gamc_cluster_share_value(cluster, round->results,
                                    round->count * round->size * sizeof *round->results, error);
}

static gamc_status run_round(void *context, const gamc_search_round *round, gamc_error *error) {
    stage *self = context;
    gamc_cluster *cluster = self->job->cluster;
    self->round = round;
    const gamc_status status =
        gamc_parallel_for(&self->job->pool, own_task_count(self), run_own_task, self, error);
    GAMC_TRY(gamc_cluster_agree(cluster, status, error));
    return cluster->others > 0 && round->count > 0 ? exchange_results(self, error) : GAMC_OK;
}

static bool wants_findings(const gamc_job *job, const gamc_chain_record *record) {
    const gamc_chain *chain = &record->chain;
    const bool may_retune =
        chain->untuned && (!chain->sampling || record->store.count < job->run.draws);
    return record->local && (chain->kernel_is_new || may_retune);
}

/* It goes with the first of this process's chains, so that no two processes share one. */
static gamc_status open_log(stage *self, gamc_error *error) {
    gamc_job *job = self->job;
    const gamc_checkpointer *checkpointer = &job->checkpointer;
    if (!checkpointer->folder || job->cluster->rank >= job->range.count) {
        return GAMC_OK;
    }
    const char *path = gamc_chain_path(&job->arena, checkpointer->folder,
                                       job->range.first + job->cluster->rank, GAMC_FILE_SEARCH);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    return gamc_search_log_open(&self->log, path, checkpointer, job->settings.seed, error);
}

static gamc_status search(stage *self, const gamc_chain *searcher, gamc_error *error) {
    gamc_job *job = self->job;
    self->last_progress = gamc_wall_seconds();
    job->search = (gamc_search){.runner = run_round,
                                .context = self,
                                .wants_modes_only = job->wants_modes_only,
                                .workers = job->pool.size,
                                .model_workers = &job->model_workers,
                                .interrupt = self->observer ? self->observer->interrupt : NULL};
    gamc_watchdog_start(&self->watchdog, self->observer, job->pool.size);
    gamc_working_on(searcher);
    gamc_status status = gamc_search_run(&job->search, searcher, error);
    gamc_working_on(NULL);
    gamc_watchdog_stop(&self->watchdog);
    gamc_error unsaved;
    if (gamc_search_log_finish(&self->log, status == GAMC_INTERRUPTED, &unsaved) != GAMC_OK &&
        (status == GAMC_OK || status == GAMC_INTERRUPTED)) {
        *error = unsaved;
        status = GAMC_FAILED;
    }
    return gamc_cluster_agree(job->cluster, status, error);
}

gamc_status gamc_job_search(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    const gamc_chain *searcher = &job->chain_records[0]->chain;
    if (!gamc_search_of(searcher)) {
        return GAMC_OK;
    }
    bool wanted = false;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        wanted |= wants_findings(job, job->chain_records[i]);
    }
    GAMC_TRY(gamc_cluster_any(job->cluster, &wanted, error));
    if (!wanted) {
        return GAMC_OK;
    }
    stage self = {.job = job, .observer = observer};
    gamc_status status = open_log(&self, error);
    /* A kernel that has been restored is no longer one that may search. */
    gamc_chain spare = {0};
    if (status == GAMC_OK && !searcher->kernel_is_new) {
        status = gamc_chain_open(&spare, &job->model, &job->journal->host, searcher->options,
                                 &job->plan->run, searcher->number, error);
        searcher = &spare;
    }
    status = gamc_cluster_agree(job->cluster, status, error);
    if (status == GAMC_OK) {
        status = search(&self, searcher, error);
    }
    gamc_chain_close(&spare);
    gamc_search_log_close(&self.log);
    return status;
}
