#include "host/run/watchdog.h"

#include "host/system/machine.h"

#include <math.h>
#include <stdlib.h>

static const double poll_seconds = 0.1;

struct gamc_watched_worker {
    pthread_t thread;
    bool is_busy;
};

static void *watch(void *context) {
    gamc_watchdog *self = context;
    const gamc_observer *observer = self->observer;
    double deadline = INFINITY;
    pthread_mutex_lock(&self->lock);
    while (!self->stopping && gamc_wall_seconds() < deadline) {
        const struct timespec wake = gamc_time_after(poll_seconds);
        pthread_cond_clockwait(&self->woken, &self->lock, CLOCK_MONOTONIC, &wake);
        if (atomic_load(observer->interrupt)) {
            deadline = fmin(deadline, gamc_wall_seconds() + GAMC_HANG_SECONDS);
        }
    }
    for (uint32_t i = 0; i < self->worker_count; i++) {
        if (self->workers[i].is_busy) {
            observer->report_hang(observer->context, self->workers[i].thread);
        }
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

void gamc_watchdog_start(gamc_watchdog *self, const gamc_observer *observer, uint32_t workers) {
    if (!observer || !observer->report_hang || !observer->interrupt) {
        return;
    }
    *self = (gamc_watchdog){.observer = observer,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .woken = PTHREAD_COND_INITIALIZER,
                            .worker_count = workers,
                            .workers = calloc(workers, sizeof *self->workers)};
    if (self->workers && pthread_create(&self->thread, NULL, watch, self) != 0) {
        free(self->workers);
        self->workers = NULL;
    }
}

void gamc_watchdog_stop(gamc_watchdog *self) {
    if (!self->workers) {
        return;
    }
    pthread_mutex_lock(&self->lock);
    self->stopping = true;
    pthread_cond_signal(&self->woken);
    pthread_mutex_unlock(&self->lock);
    pthread_join(self->thread, NULL);
    free(self->workers);
    self->workers = NULL;
}

static void mark(gamc_watchdog *self, uint32_t worker, bool is_busy) {
    if (self->workers) {
        pthread_mutex_lock(&self->lock);
        self->workers[worker] = (struct gamc_watched_worker){pthread_self(), is_busy};
        pthread_mutex_unlock(&self->lock);
    }
}

void gamc_watchdog_enter(gamc_watchdog *self, uint32_t worker) {
    mark(self, worker, true);
}

void gamc_watchdog_leave(gamc_watchdog *self, uint32_t worker) {
    mark(self, worker, false);
}
