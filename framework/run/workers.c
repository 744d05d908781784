#include "run/workers.h"

#include "run/machine.h"

#include <gamc/sdk/format.h>

#include <math.h>
#include <time.h>

enum { PROGRESS_NANOSECONDS = 100000000, NANOSECONDS_A_SECOND = 1000000000 };

typedef struct crew {
    gamc_job *job;
    const atomic_int *interrupt;
    uint64_t draws;
    bool last;
    atomic_uint next_chain;
    atomic_bool failed;

    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t idle;
    uint32_t busy;
    gamc_status status;
    gamc_error *error;
} crew;

/* Publishes the chain's progress. It fails once there is no point in going on. */
static gamc_status check_in(const crew *team, gamc_track *track, gamc_error *error) {
    const gamc_chain *chain = &track->chain;
    atomic_store_explicit(&track->steps_taken, chain->state.iteration, memory_order_relaxed);
    atomic_store_explicit(&track->acceptance_sum, chain->acceptance_sum, memory_order_relaxed);
    if (atomic_load_explicit(&team->failed, memory_order_relaxed) ||
        (team->interrupt && atomic_load_explicit(team->interrupt, memory_order_relaxed))) {
        return GAMC_FAIL(error, "interrupted");
    }
    return GAMC_OK;
}

static gamc_status warm_up(const crew *team, uint32_t index, gamc_error *error) {
    gamc_track *track = team->job->tracks[index];
    const double start = gamc_thread_seconds();
    while (!track->chain.sampling) {
        GAMC_TRY(gamc_chain_warm(&track->chain, error));
        gamc_outline_warmup(&team->job->outlines[index], &track->chain);
        GAMC_TRY(check_in(team, track, error));
    }
    team->job->chain_results[index].warmup_seconds = gamc_thread_seconds() - start;
    atomic_store(&track->steps_of_warmup, track->chain.state.warmup);
    return gamc_outputs_begin_chain(&team->job->outputs, index, track->chain.state.warmup, error);
}

static gamc_status fill_rows(const crew *team, gamc_track *track, size_t wanted, size_t *filled,
                             gamc_error *error) {
    for (*filled = 0; *filled < wanted; ++*filled) {
        for (uint64_t step = 0; step < track->chain.run.thin; step++) {
            GAMC_TRY(gamc_chain_step(&track->chain, error));
            GAMC_TRY(check_in(team, track, error));
        }
        GAMC_TRY(
            gamc_chain_draw(&track->chain, track->rows + *filled * track->store.columns, error));
    }
    return GAMC_OK;
}

/* The writers' time is not the sampler's, and is left out. */
static gamc_status sample_block(const crew *team, uint32_t index, gamc_error *error) {
    gamc_job *job = team->job;
    gamc_track *track = job->tracks[index];
    gamc_chain_result *result = &job->chain_results[index];
    const uint64_t remaining = team->draws - result->draws;
    const double start = gamc_thread_seconds();
    size_t rows = 0;
    const gamc_status status = fill_rows(
        team, track, remaining < GAMC_ROWS_A_WRITE ? remaining : GAMC_ROWS_A_WRITE, &rows, error);
    /* The draws before a failure are sound, and go to the writers too. */
    GAMC_TRY(gamc_store_append(&track->store, rows, track->rows, error));
    result->sampling_seconds += gamc_thread_seconds() - start;
    result->draws += rows;
    if (rows > 0) {
        GAMC_TRY(gamc_outputs_write(&job->outputs, index, rows, track->rows, error));
    }
    return status;
}

static gamc_status advance(const crew *team, uint32_t index, gamc_error *error) {
    gamc_job *job = team->job;
    gamc_chain_result *result = &job->chain_results[index];
    if (!job->tracks[index]->chain.sampling) {
        GAMC_TRY(warm_up(team, index, error));
    }
    while (result->draws < team->draws) {
        GAMC_TRY(sample_block(team, index, error));
    }
    if (!team->last) {
        return GAMC_OK;
    }
    GAMC_TRY(gamc_chain_result_of(&job->tracks[index]->chain, result, error));
    return gamc_outputs_end_chain(&job->outputs, index, result, error);
}

static void *work(void *context) {
    gamc_use_plain_locale();
    crew *team = context;
    gamc_error error;
    gamc_clear_error(&error);
    gamc_status status = GAMC_OK;
    uint32_t index = 0;
    while (status == GAMC_OK &&
           (index = atomic_fetch_add(&team->next_chain, 1)) < team->job->run.chain_count) {
        status = advance(team, index, &error);
    }
    pthread_mutex_lock(&team->lock);
    if (status != GAMC_OK && !atomic_exchange(&team->failed, true)) {
        team->status = status;
        gamc_set_error(team->error, error.where, "chain %u: %s", index + 1, error.message);
    }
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
        const uint64_t warmup = atomic_load(&job->tracks[i]->steps_of_warmup);
        sum += (double)warmup;
        count += warmup > 0;
    }
    return count > 0.0 ? sum / count : (double)job->run.warmup;
}

static gamc_progress measure(const crew *team) {
    const gamc_job *job = team->job;
    const double usual_warmup = expected_warmup(job);
    const double sampling_steps = (double)team->draws * (double)job->run.thin;
    gamc_progress progress = {.draws = team->draws};
    double taken = 0.0;
    double planned = 0.0;
    double steps_in_phase = 0.0;
    for (uint32_t i = 0; i < job->run.chain_count; i++) {
        gamc_track *track = job->tracks[i];
        const double warmup = (double)atomic_load(&track->steps_of_warmup);
        const double steps = (double)atomic_load(&track->steps_taken);
        const bool warming_up = warmup == 0.0 && job->run.warmup > 0;
        progress.warming_up |= warming_up && (steps > 0.0 || i == 0);
        progress.acceptance += atomic_load(&track->acceptance_sum);
        steps_in_phase += steps - warmup;
        taken += steps;
        planned += (warming_up ? fmax(usual_warmup, steps) : warmup) + sampling_steps;
    }
    progress.acceptance = fmin(1.0, progress.acceptance / fmax(steps_in_phase, 1.0));
    progress.fraction = taken / planned;
    return progress;
}

static void supervise(crew *team, const gamc_observer *observer) {
    while (team->busy > 0) {
        struct timespec wake;
        clock_gettime(CLOCK_REALTIME, &wake);
        wake.tv_nsec += PROGRESS_NANOSECONDS;
        wake.tv_sec += wake.tv_nsec / NANOSECONDS_A_SECOND;
        wake.tv_nsec %= NANOSECONDS_A_SECOND;
        if (pthread_cond_timedwait(&team->idle, &team->lock, &wake) != 0 && observer &&
            observer->progress) {
            const gamc_progress progress = measure(team);
            observer->progress(observer->context, &progress);
        }
    }
}

gamc_status gamc_advance_chains(gamc_job *job, uint64_t draws, bool last,
                                const gamc_observer *observer, gamc_error *error) {
    crew team = {.job = job,
                 .interrupt = observer ? observer->interrupt : NULL,
                 .draws = draws,
                 .last = last,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .idle = PTHREAD_COND_INITIALIZER,
                 .error = error};
    const gamc_run_settings *settings = &job->settings;
    const uint32_t wanted =
        settings->threads < settings->chains ? settings->threads : settings->chains;
    pthread_t *threads = gamc_allocate(&job->arena, wanted, sizeof *threads);
    GAMC_TRY(gamc_arena_check(&job->arena, error));

    /* Fewer threads than were asked for still give the same draws. */
    uint32_t started = 0;
    pthread_mutex_lock(&team.lock);
    while (started < wanted && pthread_create(&threads[started], NULL, work, &team) == 0) {
        team.busy = ++started;
    }
    supervise(&team, observer);
    pthread_mutex_unlock(&team.lock);
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    return started > 0 ? team.status : GAMC_FAIL(error, "cannot start a thread");
}
