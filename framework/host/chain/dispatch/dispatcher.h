/* One queue for the points of an expensive model, from all of a process's chains and tasks.
 *
 * There are run.threads slots, and a thread works only while it holds one. A thread that asks takes
 * its own points in turn, and the dispatcher's own threads take the rest, one piece at a time. A
 * thread that waits gives its slot up, so no core is idle while any point is wanted. Other ranks
 * take pieces too (host/run/lending.h). */
#ifndef GAMC_DISPATCHER_H
#define GAMC_DISPATCHER_H

#include "host/chain/dispatch/gathering.h"
#include "host/chain/dispatch/processes.h"
#include "host/chain/dispatch/timings.h"
#include "host/system/thread_pool.h"

/* It points to itself, so it cannot be copied. */
typedef struct gamc_dispatcher {
    const gamc_model *model;
    const gamc_thread_pool *pool; /* gives the count of slots, and the wrapper for helpers */
    bool uses_processes;
    bool gathers;  /* all callers' points go to the model in one call: see gathering.h */
    bool logs_all; /* every answer, however quick. It may be set before the first request. */
    gamc_processes processes;
    gamc_gathering gathering;
    pthread_mutex_t in_model; /* for this process's own calls of a model that is not thread-safe */

    /* The model has no checksum, so some logged answers are asked for again, and compared. */
    bool must_verify_logs;
    atomic_uint_fast64_t verifiable;            /* answers that could have been chosen for that */
    atomic_bool may_be_expensive, is_expensive; /* copies of what the timings say */
    atomic_uint_fast64_t answered, recalled;    /* points in all, and those from a log */

    pthread_mutex_t lock; /* for the rest */
    gamc_timings timings;
    uint32_t busy; /* slots */
    gamc_sleeper *first_sleeper, *last_sleeper;
    gamc_request *queue; /* those with points that nobody has claimed, the oldest first */
    pthread_cond_t work_available;
    gamc_arena arena;
    pthread_t *threads;
    /* Counts of its own threads, the helpers. */
    uint32_t started;
    uint32_t working;   /* those started, less any that ended for want of a workspace */
    uint32_t idle;      /* asleep */
    uint32_t signalled; /* woken or started, and yet to look at the queue */
    bool cannot_grow, is_stopped, is_closing;
} gamc_dispatcher;

/* `processes` is run.processes, or NULL. `dispatcher` starts zeroed, and is closed whatever the
 * outcome, before the model is. No thread may be in the model. */
gamc_status gamc_dispatcher_open(gamc_dispatcher *dispatcher, const gamc_model *model,
                                 const gamc_thread_pool *pool, const gamc_value *processes,
                                 gamc_journal *journal, gamc_error *error);
void gamc_dispatcher_close(gamc_dispatcher *dispatcher);
/* After the model's state was restored, so that any worker processes get it too. */
gamc_status gamc_dispatcher_renew(gamc_dispatcher *dispatcher, gamc_error *error);

/* Whether points should go through the dispatcher. Otherwise a thread calls the model itself, and
 * times a call now and then. */
static inline bool gamc_takes_calls(const gamc_dispatcher *dispatcher) {
    return dispatcher->uses_processes || dispatcher->gathers || dispatcher->logs_all ||
           atomic_load_explicit(&dispatcher->may_be_expensive, memory_order_relaxed);
}

void gamc_dispatcher_add_timing(gamc_dispatcher *dispatcher, gamc_query query, uint32_t count,
                                double seconds);
gamc_timings gamc_dispatcher_timings(gamc_dispatcher *dispatcher);

/* The threads that should take chains or tasks now. They are more than the slots where a longer
 * queue has a use: for a gathered batch, or for other ranks. */
uint32_t gamc_dispatcher_callers(const gamc_dispatcher *dispatcher, bool is_lending);
void gamc_take_slot(gamc_dispatcher *dispatcher);
void gamc_give_up_slot(gamc_dispatcher *dispatcher);

/* [with a slot] Answers every point, or ends at the first that fails. A failure of a worker process
 * is an outcome, and unless those are rejections, the points after it stay unanswered. */
gamc_status gamc_dispatch(gamc_dispatcher *dispatcher, gamc_request *request);
/* If answers are being logged, requests from now on end in GAMC_INTERRUPTED as soon as their points
 * in flight have answers. */
void gamc_dispatcher_stop(gamc_dispatcher *dispatcher);

/* ---- For the exchange with other ranks. ---- */

typedef struct gamc_dispatcher_load {
    uint32_t free_slots;
    bool has_surplus; /* points wait for a slot, and are expensive enough to send away */
} gamc_dispatcher_load;

gamc_dispatcher_load gamc_dispatcher_load_of(gamc_dispatcher *dispatcher);
/* Claims a piece of the surplus, if there is any. */
bool gamc_dispatcher_lend(gamc_dispatcher *dispatcher, gamc_piece *piece);
/* When the piece's rows are filled, or it has failed with `error`. */
void gamc_dispatcher_settle(gamc_dispatcher *dispatcher, gamc_piece piece, gamc_status status,
                            double cpu_seconds, gamc_error *error);
/* Queues a request, and returns. It must last until it is answered, or the dispatcher is closed. */
void gamc_dispatcher_borrow(gamc_dispatcher *dispatcher, gamc_request *request);
bool gamc_dispatcher_has_answered(gamc_dispatcher *dispatcher, gamc_request *request);

#endif
