#include "host/run/workers.h"

#include "host/run/advance.h"
#include "host/run/watchdog.h"
#include "host/system/activity.h"
#include "host/system/blas.h"
#include "host/system/machine.h"

#include <math.h>
#include <time.h>

/* The supervisor's naps. */
static const double shortest_seconds = 1e-3;
static const double longest_seconds = 0.1;

typedef struct crew {
    gamc_round_control control;
    atomic_uint next_chain;

    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t idle;
    uint32_t busy;
    gamc_status status;
    gamc_error *error;
} crew;

static bool takes_part(const crew *team, uint32_t index) {
    return team->control.job->chain_records[index]->local != team->control.round.gathered;
}

/* The first failure counts, and any failure counts for more than having been stopped. */
static void report(crew *team, uint32_t chain, gamc_status status, const gamc_error *error) {
    pthread_mutex_lock(&team->lock);
    if (status != GAMC_INTERRUPTED && !atomic_exchange(&team->control.failed, true)) {
        team->status = status;
        gamc_set_error(team->error, error->where, "chain %u: %s", chain, error->message);
    } else if (team->status == GAMC_OK) {
        team->status = status;
    }
    pthread_mutex_unlock(&team->lock);
}

/* After a failure the other chains are still visited, as each may have work to save. */
static void take_chains(void *context) {
    crew *team = context;
    const gamc_job *job = team->control.job;
    gamc_error error;
    for (uint32_t i = 0; (i = atomic_fetch_add(&team->next_chain, 1)) < job->run.chain_count;) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (takes_part(team, i)) {
            gamc_clear_error(&error);
            gamc_working_on(&chain_record->chain);
            gamc_journal_listen(&chain_record->journal);
            const gamc_status status = gamc_advance(&team->control, i, &error);
            gamc_journal_listen(NULL);
            gamc_working_on(NULL);
            if (status != GAMC_OK) {
                report(team, chain_record->chain.number, status, &error);
            }
        }
    }
}

static void *work(void *context) {
    crew *team = context;
    gamc_blas_hold();
    gamc_run_wrapped(team->control.job->wrapping, take_chains, team);
    gamc_blas_release();
    gamc_thread_pool_add_callers(&team->control.job->pool, -1);
    pthread_mutex_lock(&team->lock);
    team->busy--;
    pthread_cond_signal(&team->idle);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* A chain whose warm-up has not ended is expected to take as long as those whose has. */
static double expected_warmup(const gamc_job *job) {
    double sum = 0.0;
    double count = 0.0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        const uint64_t warmup = atomic_load(&job->chain_records[i]->steps_of_warmup);
        sum += (double)warmup;
        count += warmup > 0;
    }
    return count > 0.0 ? sum / count : (double)job->run.warmup;
}

/* Of this process's chains. */
static gamc_progress measure(const gamc_job *job, uint64_t draws) {
    const double usual_warmup = expected_warmup(job);
    const double sampling_steps = (double)draws * (double)job->run.thin;
    gamc_progress progress = {.draws = draws};
    double planned = 0.0;
    double steps_in_phase = 0.0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (!chain_record->local) {
            continue;
        }
        const double warmup = (double)atomic_load(&chain_record->steps_of_warmup);
        const double steps = (double)atomic_load(&chain_record->steps_taken);
        const bool warming_up = warmup == 0.0 && job->run.warmup > 0;
        progress.warming_up |= warming_up && (steps > 0.0 || i == 0);
        progress.acceptance += atomic_load(&chain_record->acceptance_sum);
        progress.fraction += steps;
        progress.restored += (double)chain_record->steps_restored;
        steps_in_phase += steps - warmup;
        planned += fmax(steps, (warming_up ? fmax(usual_warmup, steps) : warmup) + sampling_steps);
    }
    progress.acceptance = fmin(1.0, progress.acceptance / fmax(steps_in_phase, 1.0));
    progress.fraction /= planned;
    progress.restored /= planned;
    return progress;
}

/* `deadline` is 0 until the interruption is seen, and infinite once the observer has been told. */
static void watch_for_answer(const gamc_observer *observer, const pthread_t *threads,
                             uint32_t count, double *deadline) {
    if (*deadline == 0.0) {
        *deadline = gamc_wall_seconds() + GAMC_ANSWER_SECONDS;
    } else if (gamc_wall_seconds() > *deadline) {
        for (uint32_t i = 0; i < count; i++) {
            observer->unanswered(observer->context, threads[i]);
        }
        *deadline = INFINITY;
    }
}

static void supervise(crew *team, const gamc_observer *observer, const pthread_t *threads,
                      uint32_t count) {
    gamc_job *job = team->control.job;
    double deadline = 0.0;
    while (team->busy > 0) {
        const struct timespec wake = gamc_time_after(fmin(
            fmax(gamc_checkpointer_tick(&job->checkpointer), shortest_seconds), longest_seconds));
        if (pthread_cond_clockwait(&team->idle, &team->lock, CLOCK_MONOTONIC, &wake) == 0) {
            continue;
        }
        if (gamc_cluster_is_stopped_elsewhere(job->cluster)) {
            atomic_store(&team->control.stopped_elsewhere, true);
        }
        if (observer && observer->unanswered && gamc_is_interrupted(&team->control)) {
            watch_for_answer(observer, threads, count, &deadline);
        }
        if (observer && observer->progress && gamc_leads(job)) {
            const gamc_progress progress = measure(job, team->control.round.draws);
            observer->progress(observer->context, &progress);
        }
    }
}

gamc_status gamc_advance_chains(gamc_job *job, gamc_round round, const gamc_observer *observer,
                                gamc_error *error) {
    crew team = {
        .control = {.job = job, .round = round, .interrupt = observer ? observer->interrupt : NULL},
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .idle = PTHREAD_COND_INITIALIZER,
        .error = error};
    uint32_t wanted = 0;
    for (uint32_t i = 0; i < job->run.chain_count && wanted < job->settings.threads; i++) {
        wanted += takes_part(&team, i);
    }
    pthread_t *threads = gamc_allocate(&job->arena, wanted, sizeof *threads);
    GAMC_TRY(gamc_arena_check(&job->arena, error));

    /* Fewer threads than were asked for still give the same draws. */
    uint32_t started = 0;
    gamc_thread_pool_add_callers(&job->pool, (int)wanted);
    pthread_mutex_lock(&team.lock);
    while (started < wanted && pthread_create(&threads[started], NULL, work, &team) == 0) {
        team.busy = ++started;
    }
    gamc_thread_pool_add_callers(&job->pool, (int)started - (int)wanted);
    supervise(&team, observer, threads, started);
    pthread_mutex_unlock(&team.lock);
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    return started > 0 || wanted == 0 ? team.status : GAMC_FAIL(error, "cannot start a thread");
}
