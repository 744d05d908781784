/* Every rank runs the kernel's search alike. The tasks of each round are dealt among the ranks, and
 * within a rank among its threads. All ranks then get all the results. */
#include "host/run/search_stage.h"

#include "host/run/allowance.h"
#include "host/run/progress.h"
#include "host/run/watchdog.h"
#include "host/storage/checkpoint/files.h"
#include "host/storage/checkpoint/search_log.h"
#include "host/system/activity.h"
#include "host/system/blas.h"
#include "host/system/machine.h"
#include "support/results/search_results.h"

static const double longest_sleep_seconds = 0.1;

typedef struct stage {
    gamc_job *job;
    const gamc_observer *observer;
    gamc_search_log log;
    gamc_watchdog watchdog;
    gamc_thread_pool wide_pool; /* for more callers than the job has threads */
    atomic_int_fast64_t allowance;

    /* Of the present round. */
    const gamc_search_round *round;
    gamc_thread_pool *pool;
    atomic_uint_fast64_t evaluations;
    bool is_supervised;   /* the main thread takes no task */
    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t ended;
    bool has_ended;
    gamc_status status;
    gamc_error *error;
} stage;

static uint32_t own_task_count(const stage *self) {
    return (self->round->count + self->job->cluster->others - self->job->cluster->rank) /
           gamc_rank_count(self->job->cluster);
}

static bool is_interrupted(const stage *self) {
    const atomic_int *interrupt = self->job->search.interrupt;
    return interrupt && atomic_load(interrupt);
}

static gamc_status run_or_recall(stage *self, uint32_t index, uint32_t worker, gamc_error *error) {
    gamc_gathering *gathering = &self->job->dispatcher.gathering;
    if (gamc_search_log_recall(&self->log, self->round, index)) {
        const uint64_t evaluations = gamc_evaluations_in(&self->round->efforts[index].counts);
        atomic_fetch_sub(&self->allowance, (int_fast64_t)evaluations);
        atomic_fetch_add(&self->job->dispatcher.recalled, evaluations);
        gamc_gathering_enter(gathering);
        gamc_gathering_leave(gathering);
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

static gamc_status run_own_task(void *context, uint32_t place, uint32_t worker, gamc_error *error) {
    stage *self = context;
    const uint32_t index = place * gamc_rank_count(self->job->cluster) + self->job->cluster->rank;
    if (is_interrupted(self)) {
        return GAMC_INTERRUPTED;
    }
    if (worker == 0 && !self->is_supervised) {
        gamc_show_search_progress(self->job, self->observer, atomic_load(&self->evaluations));
    }
    GAMC_TRY(run_or_recall(self, index, worker, error));
    atomic_fetch_add(&self->evaluations, gamc_evaluations_in(&self->round->efforts[index].counts));
    return GAMC_OK;
}

static void run_own_tasks(void *context) {
    stage *self = context;
    gamc_blas_hold();
    const gamc_status status =
        gamc_parallel_for(self->pool, own_task_count(self), run_own_task, self, self->error);
    gamc_blas_release();
    pthread_mutex_lock(&self->lock);
    self->status = status;
    self->has_ended = true;
    pthread_cond_signal(&self->ended);
    pthread_mutex_unlock(&self->lock);
}

static void *run_on_thread(void *context) {
    const stage *self = context;
    gamc_run_wrapped(self->job->wrapping, run_own_tasks, context);
    return NULL;
}

static void supervise(stage *self) {
    const double first_sleep_seconds = 2e-4;
    gamc_job *job = self->job;
    pthread_mutex_lock(&self->lock);
    for (double sleep_seconds = first_sleep_seconds; !self->has_ended;) {
        const struct timespec wake = gamc_time_after(sleep_seconds);
        if (pthread_cond_clockwait(&self->ended, &self->lock, CLOCK_MONOTONIC, &wake) == 0) {
            continue;
        }
        sleep_seconds = fmin(gamc_lending_serve(&job->lending), longest_sleep_seconds);
        if (is_interrupted(self) || gamc_cluster_is_stopped_elsewhere(job->cluster)) {
            gamc_dispatcher_stop(&job->dispatcher);
        }
        gamc_show_search_progress(job, self->observer, atomic_load(&self->evaluations));
    }
    pthread_mutex_unlock(&self->lock);
}

/* The main thread stays free where it has other ranks to serve, or a task may take long. */
static gamc_status run_tasks(stage *self, gamc_error *error) {
    gamc_job *job = self->job;
    const uint32_t callers = gamc_callers_now(job);
    self->pool = callers > job->pool.size ? &self->wide_pool : &job->pool;
    self->has_ended = false;
    self->error = error;
    self->is_supervised = job->cluster->others > 0 || atomic_load(&job->dispatcher.is_expensive);
    gamc_gathering_expect(&job->dispatcher.gathering, own_task_count(self), callers);
    pthread_t thread;
    if (self->is_supervised && pthread_create(&thread, NULL, run_on_thread, self) == 0) {
        supervise(self);
        pthread_join(thread, NULL);
    } else {
        self->is_supervised = false;
        run_own_tasks(self);
    }
    gamc_gathering_expect(&job->dispatcher.gathering, 0, 0);
    return self->status;
}

static void pack_or_unpack(const stage *self, uint32_t rank, unsigned char *bytes, bool packing) {
    const gamc_search_round *round = self->round;
    for (uint32_t index = rank; index < round->count;
         index += gamc_rank_count(self->job->cluster)) {
        void *parts[] = {&round->efforts[index], round->results + index * round->size};
        const size_t sizes[] = {sizeof *round->efforts, round->size * sizeof *round->results};
        for (size_t i = 0; i < 2; i++) {
            if (packing) {
                memcpy(bytes, parts[i], sizes[i]);
            } else {
                memcpy(parts[i], bytes, sizes[i]);
            }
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
    for (uint32_t rank = 1; rank < gamc_rank_count(self->job->cluster); rank++) {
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
    const size_t most_tasks =
        (round->count + cluster->others) / gamc_rank_count(self->job->cluster);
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

/* A spent budget is not a failure. So the other ranks are not told to stop, and the efforts are
 * still exchanged. */
static gamc_status run_round(void *context, const gamc_search_round *round, gamc_error *error) {
    stage *self = context;
    gamc_job *job = self->job;
    gamc_cluster *cluster = job->cluster;
    self->round = round;
    atomic_store(&self->evaluations, 0);
    atomic_store(&self->allowance, gamc_search_allowance(job, own_task_count(self), round->count));
    gamc_begin_search_round(job);
    const gamc_status status = run_tasks(self, error);
    uint64_t ranks_out = status == GAMC_OUT_OF_EVALUATIONS;
    GAMC_TRY(gamc_cluster_agree(cluster, ranks_out > 0 ? GAMC_OK : status, error));
    if (cluster->others > 0 && round->count > 0) {
        GAMC_TRY(exchange_results(self, error));
    }
    if (job->settings.max_evaluations > 0) {
        GAMC_TRY(gamc_cluster_sum(cluster, &ranks_out, 1, error));
    }
    return ranks_out > 0 ? GAMC_OUT_OF_EVALUATIONS : GAMC_OK;
}

static bool wants_findings(const gamc_job *job, const gamc_chain_record *record) {
    const gamc_chain *chain = &record->chain;
    const bool may_retune =
        chain->untuned && (!chain->sampling || record->store.count < job->run.draws);
    return record->local && (chain->kernel_is_new || may_retune);
}

/* It goes with the first of this process's chains, so that no two processes share one.
 *
 * A model of the calling program gets none, as nothing would show that a task's result is that of
 * the same function. Its search is made again: from the log of answers if it is dear. */
static gamc_status open_log(stage *self, gamc_error *error) {
    gamc_job *job = self->job;
    const gamc_checkpointer *checkpointer = &job->checkpointer;
    if (!checkpointer->folder || job->cluster->rank >= job->range.count ||
        gamc_has_callers_model(job->plan)) {
        return GAMC_OK;
    }
    const char *path = gamc_chain_path(&job->arena, checkpointer->folder,
                                       job->range.first + job->cluster->rank, GAMC_FILE_SEARCH);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    return gamc_search_log_open(&self->log, path, checkpointer, job->settings.seed, error);
}

static gamc_status search(stage *self, const gamc_chain *searcher, gamc_error *error) {
    gamc_job *job = self->job;
    const uint32_t most_callers =
        gamc_dispatcher_callers(&job->dispatcher, job->cluster->others > 0);
    gamc_thread_pool_open(&self->wide_pool, most_callers);
    self->wide_pool.wrapping = job->wrapping;
    job->search = (gamc_search){
        .runner = run_round,
        .context = self,
        .wants_modes_only = job->wants_modes_only,
        .workers = most_callers,
        .model_workers = &job->model_workers,
        .caller = {.dispatcher = &job->dispatcher,
                   .log = job->answers.path ? &job->answers : NULL,
                   .allowance = job->settings.max_evaluations > 0 ? &self->allowance : NULL},
        .interrupt = self->observer ? self->observer->interrupt : NULL};
    gamc_restart_progress(job);
    gamc_watchdog_start(&self->watchdog, self->observer, most_callers);
    gamc_working_on(searcher);
    gamc_status status = gamc_search_run(&job->search, searcher, error);
    gamc_working_on(NULL);
    gamc_watchdog_stop(&self->watchdog);
    gamc_thread_pool_close(&self->wide_pool);
    gamc_answer_log_close_file(&job->answers);
    const bool is_unfinished = status == GAMC_INTERRUPTED || status == GAMC_OUT_OF_EVALUATIONS;
    job->is_out_of_evaluations = status == GAMC_OUT_OF_EVALUATIONS;
    status = job->is_out_of_evaluations ? GAMC_OK : status;
    gamc_error unsaved;
    if (gamc_search_log_finish(&self->log, is_unfinished, &unsaved) != GAMC_OK &&
        (status == GAMC_OK || status == GAMC_INTERRUPTED)) {
        *error = unsaved;
        status = GAMC_FAILED;
    }
    return gamc_cluster_agree(job->cluster, status, error);
}

static gamc_status search_if_wanted(gamc_job *job, const gamc_observer *observer,
                                    gamc_error *error) {
    const gamc_chain *searcher = &job->chain_records[0]->chain;
    if (!gamc_search_of(searcher)) {
        return GAMC_OK;
    }
    uint64_t wanted = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        wanted += wants_findings(job, job->chain_records[i]);
    }
    GAMC_TRY(gamc_cluster_sum(job->cluster, &wanted, 1, error));
    if (wanted == 0) {
        return GAMC_OK;
    }
    stage self = {.job = job,
                  .observer = observer,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .ended = PTHREAD_COND_INITIALIZER};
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

/* Where no search was made now, the first chain has the facts of any earlier one. */
static uint64_t evaluations_of_search(const gamc_job *job) {
    if (job->search.api) {
        return gamc_evaluations_in(&job->search.effort.counts);
    }
    const gamc_chain *chain = &job->chain_records[0]->chain;
    const gamc_results results = {.run = &(gamc_run){.chain_count = 1},
                                  .chains =
                                      &(gamc_chain_result){.fact_count = chain->search_fact_count,
                                                           .facts = chain->search_facts}};
    const gamc_effort effort = gamc_search_effort_of(&results);
    return effort.densities + effort.gradients + effort.metrics;
}

gamc_status gamc_job_search(gamc_job *job, const gamc_observer *observer, gamc_error *error) {
    GAMC_TRY(gamc_count_starts(job, error));
    GAMC_TRY(search_if_wanted(job, observer, error));
    job->search_evaluations = evaluations_of_search(job);
    return gamc_cluster_share_value(job->cluster, &job->search_evaluations,
                                    sizeof job->search_evaluations, error);
}
