/* A parallel loop, on the cores that a run's own threads leave idle. */
#ifndef GAMC_THREAD_POOL_H
#define GAMC_THREAD_POOL_H

#include <gamc/gamc.h>
#include <gamc/sdk/arena.h>

#include <pthread.h>
#include <stdatomic.h>

/* `worker` is 0 on the thread that called the loop. Otherwise it is below the pool's size, and
 * belongs to one thread of the pool, whichever loop that works for. */
typedef gamc_status gamc_task(void *context, uint32_t index, uint32_t worker, gamc_error *error);

typedef struct gamc_thread_wrapping {
    gamc_thread_wrapper *wrapper; /* or NULL */
    void *user;
} gamc_thread_wrapping;

/* The body of any thread that runs plugins: `work(argument)` in the wrapper, in the "C" locale. */
void gamc_run_wrapped(gamc_thread_wrapping wrapping, void (*work)(void *argument), void *argument);

/* Whose work a thread is doing: the chain that a crash is blamed on, and the journal that keeps
 * what is logged. Either may be NULL. */
typedef struct gamc_work_owner {
    const struct gamc_chain *chain;
    struct gamc_journal *listener;
} gamc_work_owner;

gamc_work_owner gamc_current_work_owner(void);
/* Around work that a helper thread does for another thread. The second takes what the first gave,
 * and gives the CPU seconds between the two. */
double gamc_begin_helping(gamc_work_owner owner);
double gamc_end_helping(double start);

/* It points to itself, so it cannot be copied. */
typedef struct gamc_thread_pool {
    uint32_t size;                 /* the most threads at work, the callers included */
    gamc_thread_wrapping wrapping; /* it may be set between loops, for the threads to come */
    atomic_uint callers;
    atomic_uint changes; /* what a spinning worker watches */

    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t loop_left;
    gamc_arena arena;
    struct gamc_pool_worker **workers;
    uint32_t started;
    struct gamc_pool_loop *loops;
    bool spins; /* each thread has a core, so that one which waits actively holds up no other */
    bool cannot_grow; /* the system refused a thread */
    bool closing;
} gamc_thread_pool;

/* It starts no thread until a loop can use one. A zeroed pool may be closed. */
void gamc_thread_pool_open(gamc_thread_pool *pool, uint32_t size);
void gamc_thread_pool_close(gamc_thread_pool *pool);

/* Calls `task` for each index below `count`, handing them out in order, and returns when all have
 * ended. After a status other than GAMC_OK no further index is handed out, and the result is that
 * of the lowest index that gave one, as from a plain loop.
 *
 * Several threads may call it at once, and so may a task. A worker takes on the caller's chain and
 * journal, and its CPU time counts as the caller's. `pool` may be NULL. */
gamc_status gamc_parallel_for(gamc_thread_pool *pool, uint32_t count, gamc_task *task,
                              void *context, gamc_error *error);

/* Says how many more, or fewer, threads from outside the pool are at work. One is assumed where
 * none has been announced. */
void gamc_thread_pool_add_callers(gamc_thread_pool *pool, int count);

/* The number of workers that may help a loop now. */
static inline uint32_t gamc_spare_threads(const gamc_thread_pool *pool) {
    const uint32_t announced = atomic_load_explicit(&pool->callers, memory_order_relaxed);
    const uint32_t callers = announced > 0 ? announced : 1;
    return pool->size > callers ? pool->size - callers : 0;
}

#endif
