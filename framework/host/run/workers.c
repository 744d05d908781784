#include "host/run/workers.h"

#include "host/run/advance.h"
#include "host/run/progress.h"
#include "host/run/watchdog.h"
#include "host/system/activity.h"
#include "host/system/blas.h"
#include "host/system/machine.h"

#include <math.h>
#include <time.h>

/* Of the main thread, between two looks at checkpoints, other ranks and progress. */
static const double shortest_sleep_seconds = 1e-3;
static const double longest_sleep_seconds = 0.1;
/* A chain that is told to stop has this long to end its step and be saved. After that, a step whose
 * answers are being logged is broken off. */
static const double step_grace_seconds = 1.0;

typedef struct chain_threads {
    gamc_round_control control;
    atomic_uint next_chain;

    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t idle;
    uint32_t busy;
    gamc_status status;
    gamc_error *error;
} chain_threads;

static bool takes_part(const chain_threads *self, uint32_t index) {
    return self->control.job->chain_records[index]->local != self->control.round.gathered;
}

/* The first failure counts, and any failure counts for more than having been stopped. */
static void record_failure(chain_threads *self, uint32_t chain, gamc_status status,
                           const gamc_error *error) {
    pthread_mutex_lock(&self->lock);
    if (status != GAMC_INTERRUPTED && !atomic_exchange(&self->control.failed, true)) {
        self->status = status;
        gamc_set_error(self->error, error->where, "chain %u: %s", chain, error->message);
    } else if (self->status == GAMC_OK) {
        self->status = status;
    }
    pthread_mutex_unlock(&self->lock);
}

/* After a failure the other chains are still visited, as each may have work to save. */
static void take_chains(void *context) {
    chain_threads *self = context;
    const gamc_job *job = self->control.job;
    gamc_error error;
    for (uint32_t i = 0; (i = atomic_fetch_add(&self->next_chain, 1)) < job->run.chain_count;) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (takes_part(self, i)) {
            gamc_clear_error(&error);
            gamc_working_on(&chain_record->chain);
            gamc_journal_listen(&chain_record->journal);
            gamc_caller_enter(&chain_record->chain.evaluator.caller, i);
            const gamc_status status = gamc_advance(&self->control, i, &error);
            gamc_caller_leave(&chain_record->chain.evaluator.caller);
            gamc_answer_log_close_file(&chain_record->answers);
            gamc_journal_listen(NULL);
            gamc_working_on(NULL);
            if (status != GAMC_OK) {
                record_failure(self, chain_record->chain.number, status, &error);
            }
        }
    }
}

static void *work(void *context) {
    chain_threads *self = context;
    gamc_blas_hold();
    gamc_run_wrapped(self->control.job->wrapping, take_chains, self);
    gamc_blas_release();
    gamc_thread_pool_add_callers(&self->control.job->pool, -1);
    pthread_mutex_lock(&self->lock);
    self->busy--;
    pthread_cond_signal(&self->idle);
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

/* `deadline` is 0 until the interruption is seen, and infinite once the observer has been told. */
static void watch_for_hang(const gamc_observer *observer, const pthread_t *threads, uint32_t count,
                           double *deadline) {
    if (*deadline == 0.0) {
        *deadline = gamc_wall_seconds() + GAMC_HANG_SECONDS;
    } else if (gamc_wall_seconds() > *deadline) {
        for (uint32_t i = 0; i < count; i++) {
            observer->report_hang(observer->context, threads[i]);
        }
        *deadline = INFINITY;
    }
}

static void supervise(chain_threads *self, const gamc_observer *observer, const pthread_t *threads,
                      uint32_t count) {
    gamc_job *job = self->control.job;
    double deadline = 0.0;
    double end_of_steps = INFINITY;
    for (double sleep_seconds = shortest_sleep_seconds; self->busy > 0;) {
        const struct timespec wake = gamc_time_after(
            fmin(fmax(gamc_checkpointer_tick(&job->checkpointer), shortest_sleep_seconds),
                 sleep_seconds));
        if (pthread_cond_clockwait(&self->idle, &self->lock, CLOCK_MONOTONIC, &wake) == 0) {
            continue;
        }
        sleep_seconds = fmin(gamc_lending_serve(&job->lending), longest_sleep_seconds);
        if (gamc_cluster_is_stopped_elsewhere(job->cluster)) {
            atomic_store(&self->control.stopped_elsewhere, true);
        }
        if (gamc_must_stop(&self->control)) {
            end_of_steps = fmin(end_of_steps, gamc_wall_seconds() + step_grace_seconds);
        }
        if (gamc_wall_seconds() > end_of_steps) {
            gamc_dispatcher_stop(&job->dispatcher);
        }
        if (observer && observer->report_hang && gamc_is_interrupted(&self->control)) {
            watch_for_hang(observer, threads, count, &deadline);
        }
        gamc_lending_report(&job->lending, gamc_chains_evaluations(job), false);
        gamc_show_chains_progress(job, observer, self->control.round.draws);
    }
    gamc_lending_report(&job->lending, gamc_chains_evaluations(job), true);
}

gamc_status gamc_advance_chains(gamc_job *job, gamc_round round, const gamc_observer *observer,
                                gamc_error *error) {
    chain_threads self = {
        .control = {.job = job, .round = round, .interrupt = observer ? observer->interrupt : NULL},
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .idle = PTHREAD_COND_INITIALIZER,
        .error = error};
    uint32_t chains = 0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        chains += takes_part(&self, i);
    }
    const uint32_t callers = round.gathered ? job->settings.threads : gamc_callers_now(job);
    const uint32_t wanted = chains < callers ? chains : callers;
    pthread_t *threads = gamc_allocate(&job->arena, wanted, sizeof *threads);
    GAMC_TRY(gamc_arena_check(&job->arena, error));

    /* Fewer threads than were asked for still give the same draws. */
    uint32_t started = 0;
    gamc_restart_progress(job);
    gamc_gathering_expect(&job->dispatcher.gathering, chains, wanted);
    gamc_thread_pool_add_callers(&job->pool, (int)wanted);
    pthread_mutex_lock(&self.lock);
    while (started < wanted && pthread_create(&threads[started], NULL, work, &self) == 0) {
        self.busy = ++started;
    }
    gamc_thread_pool_add_callers(&job->pool, (int)started - (int)wanted);
    supervise(&self, observer, threads, started);
    pthread_mutex_unlock(&self.lock);
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    gamc_gathering_expect(&job->dispatcher.gathering, 0, 0);
    return started > 0 || wanted == 0 ? self.status : GAMC_FAIL(error, "cannot start a thread");
}
