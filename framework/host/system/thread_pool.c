#include "host/system/thread_pool.h"

#include "host/system/activity.h"
#include "host/system/blas.h"
#include "host/system/journal.h"
#include "host/system/machine.h"
#include "support/text/locale.h"

/* A sleeping thread takes some 50 microseconds to wake, and loops may be 100 apart. */
static const double spin_seconds = 200e-6;

typedef struct gamc_pool_loop {
    gamc_task *task;
    void *context;
    uint32_t count;
    gamc_work_owner owner;
    atomic_uint_fast64_t next_index;
    atomic_uint workers; /* inside it. Changed under the pool's lock, like all below. */

    struct gamc_pool_loop *next;
    double worker_seconds;
    uint32_t failed_index;
    gamc_status status;
    gamc_error *error;
} loop;

typedef struct gamc_pool_worker {
    gamc_thread_pool *pool;
    uint32_t number;
    gamc_thread_wrapping wrapping;
    pthread_t thread;
    pthread_cond_t wake;
} worker;

/* Returns the value when it has changed, or the time is up. */
static unsigned spin_while_equal(const atomic_uint *watched, unsigned value) {
    const double end = gamc_wall_seconds() + spin_seconds;
    while (atomic_load(watched) == value && gamc_wall_seconds() < end) {
#if defined(__x86_64__)
        __builtin_ia32_pause();
#endif
    }
    return atomic_load(watched);
}

static void take_tasks(gamc_thread_pool *pool, loop *work, uint32_t number) {
    gamc_error error;
    for (uint64_t i = 0; (i = atomic_fetch_add(&work->next_index, 1)) < work->count;) {
        gamc_clear_error(&error);
        const gamc_status status = work->task(work->context, (uint32_t)i, number, &error);
        if (status != GAMC_OK) {
            atomic_store(&work->next_index, work->count);
            pthread_mutex_lock(&pool->lock);
            if (i < work->failed_index) {
                work->failed_index = (uint32_t)i;
                work->status = status;
                *work->error = error;
            }
            pthread_mutex_unlock(&pool->lock);
        }
    }
}

/* The loop with tasks left that has the fewest workers. */
static loop *find_loop(const gamc_thread_pool *pool) {
    loop *found = NULL;
    for (loop *each = pool->loops; each; each = each->next) {
        if (atomic_load(&each->next_index) < each->count &&
            (!found || atomic_load(&each->workers) < atomic_load(&found->workers))) {
            found = each;
        }
    }
    return found;
}

gamc_work_owner gamc_current_work_owner(void) {
    return (gamc_work_owner){gamc_current_chain(), gamc_journal_listener()};
}

double gamc_begin_helping(gamc_work_owner owner) {
    const double start = gamc_thread_seconds();
    gamc_working_on(owner.chain);
    gamc_journal_listen(owner.listener);
    gamc_blas_hold();
    return start;
}

double gamc_end_helping(double start) {
    gamc_blas_release();
    gamc_journal_listen(NULL);
    gamc_working_on(NULL);
    return gamc_thread_seconds() - start;
}

/* Called with the lock, which it gives up meanwhile. */
static void help(const worker *self, loop *work) {
    gamc_thread_pool *pool = self->pool;
    atomic_fetch_add(&work->workers, 1);
    pthread_mutex_unlock(&pool->lock);
    const double start = gamc_begin_helping(work->owner);
    take_tasks(pool, work, self->number);
    const double seconds = gamc_end_helping(start);
    pthread_mutex_lock(&pool->lock);
    work->worker_seconds += seconds;
    if (atomic_fetch_sub(&work->workers, 1) == 1) {
        pthread_cond_broadcast(&pool->loop_left);
    }
}

/* Only the workers with the lowest numbers may work, so no more are busy than the size allows. */
static void serve(void *argument) {
    worker *self = argument;
    gamc_thread_pool *pool = self->pool;
    bool has_spun = false;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        const bool allowed = self->number <= gamc_spare_threads(pool);
        loop *work = allowed ? find_loop(pool) : NULL;
        if (work) {
            help(self, work);
            has_spun = false;
        } else if (allowed && pool->spins && !has_spun) {
            const unsigned changes = atomic_load(&pool->changes);
            pthread_mutex_unlock(&pool->lock);
            spin_while_equal(&pool->changes, changes);
            pthread_mutex_lock(&pool->lock);
            has_spun = true;
        } else {
            pthread_cond_wait(&self->wake, &pool->lock);
            has_spun = false;
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

void gamc_run_wrapped(gamc_thread_wrapping wrapping, void (*work)(void *argument), void *argument) {
    gamc_use_plain_locale();
    if (wrapping.wrapper) {
        wrapping.wrapper(wrapping.user, work, argument);
    } else {
        work(argument);
    }
}

static void *run_worker(void *argument) {
    const worker *self = argument;
    gamc_run_wrapped(self->wrapping, serve, argument);
    return NULL;
}

static bool start_worker(gamc_thread_pool *pool) {
    if (pool->started == 0) {
        pool->spins = pool->size <= gamc_usable_cores();
    }
    worker **workers = gamc_grow(&pool->arena, pool->workers, pool->started, sizeof(worker *));
    worker *added = gamc_allocate(&pool->arena, 1, sizeof *added);
    if (!workers || !added) {
        return false;
    }
    pool->workers = workers;
    *added = (worker){.pool = pool,
                      .number = pool->started + 1,
                      .wrapping = pool->wrapping,
                      .wake = PTHREAD_COND_INITIALIZER};
    if (pthread_create(&added->thread, NULL, run_worker, added) != 0) {
        return false;
    }
    workers[pool->started++] = added;
    return true;
}

/* With fewer workers than it could use, a loop still gives the same results. */
static void offer(gamc_thread_pool *pool, loop *work) {
    pthread_mutex_lock(&pool->lock);
    work->next = pool->loops;
    pool->loops = work;
    uint64_t wanted = 0;
    for (const loop *each = work; each; each = each->next) {
        wanted += each->count - 1;
    }
    for (uint32_t i = 0; i < wanted && i < gamc_spare_threads(pool); i++) {
        if (i == pool->started && (pool->cannot_grow || !start_worker(pool))) {
            pool->cannot_grow = true;
            break;
        }
        pthread_cond_signal(&pool->workers[i]->wake);
    }
    atomic_fetch_add(&pool->changes, 1);
    pthread_mutex_unlock(&pool->lock);
}

static void withdraw(gamc_thread_pool *pool, loop *work) {
    for (unsigned inside = atomic_load(&work->workers); inside > 0 && pool->spins;) {
        const unsigned now = spin_while_equal(&work->workers, inside);
        inside = now == inside ? 0 : now;
    }
    pthread_mutex_lock(&pool->lock);
    loop **link = &pool->loops;
    while (*link != work) {
        link = &(*link)->next;
    }
    *link = work->next;
    while (atomic_load(&work->workers) > 0) {
        pthread_cond_wait(&pool->loop_left, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}

gamc_status gamc_parallel_for(gamc_thread_pool *pool, uint32_t count, gamc_task *task,
                              void *context, gamc_error *error) {
    if (!pool || count < 2 || gamc_spare_threads(pool) == 0) {
        for (uint32_t i = 0; i < count; i++) {
            GAMC_TRY(task(context, i, 0, error));
        }
        return GAMC_OK;
    }
    loop work = {.task = task,
                 .context = context,
                 .count = count,
                 .owner = gamc_current_work_owner(),
                 .failed_index = count,
                 .error = error};
    offer(pool, &work);
    take_tasks(pool, &work, 0);
    withdraw(pool, &work);
    gamc_add_thread_seconds(work.worker_seconds);
    return work.status;
}

void gamc_thread_pool_add_callers(gamc_thread_pool *pool, int count) {
    atomic_fetch_add(&pool->callers, (unsigned)count);
}

void gamc_thread_pool_open(gamc_thread_pool *pool, uint32_t size) {
    *pool = (gamc_thread_pool){.size = size,
                               .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
                               .loop_left = PTHREAD_COND_INITIALIZER};
}

void gamc_thread_pool_close(gamc_thread_pool *pool) {
    if (pool->started > 0) {
        pthread_mutex_lock(&pool->lock);
        pool->closing = true;
        atomic_fetch_add(&pool->changes, 1);
        for (uint32_t i = 0; i < pool->started; i++) {
            pthread_cond_signal(&pool->workers[i]->wake);
        }
        pthread_mutex_unlock(&pool->lock);
    }
    for (; pool->started > 0; pool->started--) {
        pthread_join(pool->workers[pool->started - 1]->thread, NULL);
    }
    gamc_arena_free(&pool->arena);
}
