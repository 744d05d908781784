#include "host/chain/dispatch/gathering.h"

#include "host/system/journal.h"
#include "host/system/machine.h"

#include <gamc/sdk/dense.h>

#include <errno.h>

/* A thread that was expected may never come, if the system refused to start it. */
static const double timeout_seconds = 0.25;

void gamc_gathering_open(gamc_gathering *gathering, const gamc_model *model) {
    *gathering = (gamc_gathering){
        .model = model, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
}

void gamc_gathering_expect(gamc_gathering *gathering, uint32_t count, uint32_t threads) {
    pthread_mutex_lock(&gathering->lock);
    gathering->unfinished = count;
    gathering->threads = threads;
    pthread_mutex_unlock(&gathering->lock);
}

void gamc_gathering_enter(gamc_gathering *gathering) {
    pthread_mutex_lock(&gathering->lock);
    gathering->begun++;
    pthread_mutex_unlock(&gathering->lock);
}

static bool all_are_waiting(const gamc_gathering *self) {
    return self->waiting >= self->unfinished || self->waiting >= self->threads;
}

void gamc_gathering_leave(gamc_gathering *gathering) {
    pthread_mutex_lock(&gathering->lock);
    gathering->begun--;
    gathering->unfinished -= gathering->unfinished > 0;
    if (gathering->waiting > 0 && all_are_waiting(gathering)) {
        pthread_cond_signal(&gathering->changed);
    }
    pthread_mutex_unlock(&gathering->lock);
}

static gamc_status call_model(const gamc_model *model, const gamc_request *requests,
                              void *workspace, gamc_arena *arena, gamc_error *error) {
    const size_t n = model->shape.dimension;
    size_t room = 0;
    for (const gamc_request *each = requests; each; each = each->next) {
        room += each->count;
    }
    double *points = gamc_doubles(arena, room * n);
    double *values = gamc_doubles(arena, room);
    double **rows = gamc_allocate(arena, room, sizeof *rows);
    GAMC_TRY(gamc_arena_check(arena, error));
    uint32_t count = 0;
    for (const gamc_request *each = requests; each; each = each->next) {
        for (size_t k = 0; k < each->count; k++) {
            if (gamc_outcome_of(each->rows + k * each->width) == GAMC_UNANSWERED) {
                gamc_copy(n, each->points + k * n, points + count * n);
                rows[count++] = each->rows + k * each->width;
            }
        }
    }
    const double start = gamc_wall_seconds();
    const gamc_status status =
        model->batch->log_densities(model->instance, workspace, count, points, values, error);
    GAMC_TRY(gamc_locate_error(model->options, status, error));
    const double seconds = (gamc_wall_seconds() - start) / count;
    for (size_t k = 0; k < count; k++) {
        rows[k][GAMC_ANSWER_OUTCOME] = GAMC_ANSWERED;
        rows[k][GAMC_ANSWER_SECONDS] = seconds;
        rows[k][GAMC_ANSWER_VALUE] = values[k];
    }
    return GAMC_OK;
}

/* Called with the lock, which it gives up meanwhile. */
static void answer_all(gamc_gathering *self, gamc_request *own) {
    gamc_request *requests = self->requests;
    self->requests = NULL;
    self->waiting = 0;
    self->is_calling = true;
    pthread_mutex_unlock(&self->lock);
    gamc_arena arena = {0};
    const gamc_status status =
        call_model(self->model, requests, own->workspace, &arena, own->error);
    gamc_arena_free(&arena);
    pthread_mutex_lock(&self->lock);
    for (gamc_request *each = requests; each; each = each->next) {
        each->claimed = each->count;
        each->status = status;
        if (status != GAMC_OK && each != own) {
            *each->error = *own->error;
        }
    }
    self->is_calling = false;
    pthread_cond_broadcast(&self->changed);
}

gamc_status gamc_gather_answers(gamc_gathering *gathering, gamc_request *request) {
    pthread_mutex_lock(&gathering->lock);
    gamc_request **link = &gathering->requests;
    while (*link && (*link)->order < request->order) {
        link = &(*link)->next;
    }
    request->next = *link;
    *link = request;
    gathering->waiting++;
    bool is_late = false;
    while (request->claimed < request->count) {
        const bool is_due =
            all_are_waiting(gathering) || (is_late && gathering->waiting >= gathering->begun);
        if (is_due && !gathering->is_calling) {
            answer_all(gathering, request);
        } else {
            const struct timespec wake = gamc_time_after(timeout_seconds);
            is_late = pthread_cond_clockwait(&gathering->changed, &gathering->lock, CLOCK_MONOTONIC,
                                             &wake) == ETIMEDOUT;
        }
    }
    pthread_mutex_unlock(&gathering->lock);
    return request->status;
}
