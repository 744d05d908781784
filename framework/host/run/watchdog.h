/* Tells the observer of threads that leave an interruption unanswered, while the thread that runs
 * the job is at work itself and cannot watch for them. */
#ifndef GAMC_WATCHDOG_H
#define GAMC_WATCHDOG_H

#include "host/run/job.h"

#include <pthread.h>

/* Longer than a usual step and a checkpoint, and shorter than a batch system waits to kill. */
#define GAMC_HANG_SECONDS 3.0

/* All zero watches nothing. It cannot be copied. */
typedef struct gamc_watchdog {
    const gamc_observer *observer;
    pthread_t thread;
    pthread_mutex_t lock; /* for the rest */
    pthread_cond_t woken;
    bool stopping;
    uint32_t worker_count;
    struct gamc_watched_worker *workers;
} gamc_watchdog;

/* Without memory or a thread to spare, it watches nothing. `observer` may be NULL. */
void gamc_watchdog_start(gamc_watchdog *self, const gamc_observer *observer, uint32_t workers);
void gamc_watchdog_stop(gamc_watchdog *self);

/* Around each piece of work that a worker does on the calling thread. */
void gamc_watchdog_enter(gamc_watchdog *self, uint32_t worker);
void gamc_watchdog_leave(gamc_watchdog *self, uint32_t worker);

#endif
