#include "host/chain/dispatch/slots.h"

#include "host/chain/dispatch/pieces.h"
#include "host/system/blas.h"

static void add_sleeper(gamc_dispatcher *self, gamc_sleeper *sleeper) {
    sleeper->next = NULL;
    if (self->first_sleeper) {
        self->last_sleeper->next = sleeper;
    } else {
        self->first_sleeper = sleeper;
    }
    self->last_sleeper = sleeper;
}

static void grant_slot(gamc_dispatcher *self, gamc_sleeper *sleeper) {
    self->busy++;
    sleeper->has_slot = true;
    pthread_cond_signal(&sleeper->wake);
}

void gamc_wake_if_answered(gamc_dispatcher *self, gamc_request *request) {
    if (request->is_parked && gamc_is_answered(request)) {
        request->is_parked = false;
        add_sleeper(self, &request->sleeper);
    }
}

static void *run_helper(void *argument);

static bool start_helper(gamc_dispatcher *self) {
    if (self->cannot_grow || self->started == self->pool->size) {
        return false;
    }
    if (pthread_create(&self->threads[self->started], NULL, run_helper, self) != 0) {
        self->cannot_grow = true;
        return false;
    }
    self->started++;
    self->working++;
    return true;
}

static bool takes_help(const gamc_dispatcher *self, const gamc_request *request) {
    return request->is_borrowed || gamc_is_expensive(&self->timings);
}

void gamc_hand_out_slots(gamc_dispatcher *self, uint32_t awake_helpers) {
    const uint32_t size = self->pool->size;
    while (self->first_sleeper && self->busy < size) {
        gamc_sleeper *sleeper = self->first_sleeper;
        self->first_sleeper = sleeper->next;
        grant_slot(self, sleeper);
    }
    uint32_t wanted = 0;
    for (gamc_request *each = self->queue; each && self->busy + wanted < size; each = each->next) {
        uint32_t points = each->count - each->claimed;
        if (each->is_parked) {
            each->is_parked = false;
            grant_slot(self, &each->sleeper);
            points--;
        }
        if (takes_help(self, each)) {
            const uint32_t room = size - self->busy - wanted;
            wanted += points < room ? points : room;
        }
    }
    for (; self->signalled + awake_helpers < wanted; self->signalled++) {
        if (self->idle > 0) {
            self->idle--;
            pthread_cond_signal(&self->work_available);
        } else if (!start_helper(self)) {
            break;
        }
    }
}

static void sleep_for_slot(gamc_dispatcher *self, gamc_sleeper *sleeper) {
    gamc_hand_out_slots(self, 0);
    while (!sleeper->has_slot) {
        pthread_cond_wait(&sleeper->wake, &self->lock);
    }
    sleeper->has_slot = false;
}

/* It gives up the lock meanwhile. */
static void help_with(gamc_dispatcher *self, gamc_request *request, void *workspace) {
    self->busy++;
    const gamc_piece piece = gamc_claim_piece(self, request);
    gamc_hand_out_slots(self, 0);
    pthread_mutex_unlock(&self->lock);
    gamc_error error;
    const double start = gamc_begin_helping(request->owner);
    const gamc_status status = gamc_evaluate_piece(self, piece, workspace, &error);
    const double seconds = gamc_end_helping(start);
    pthread_mutex_lock(&self->lock);
    request->others_seconds += seconds;
    gamc_end_piece(self, piece, status, &error);
    gamc_wake_if_answered(self, piece.request);
    self->busy--;
    gamc_hand_out_slots(self, 1);
}

/* A wait may end with no signal. The helper then counts as one of the signalled if there are any,
 * and otherwise leaves the idle. */
static void count_as_awake(gamc_dispatcher *self) {
    if (self->signalled > 0) {
        self->signalled--;
    } else {
        self->idle--;
    }
}

static void serve(gamc_dispatcher *self, void *workspace) {
    while (!self->is_closing) {
        gamc_request *request = self->busy < self->pool->size ? self->queue : NULL;
        while (request && !takes_help(self, request)) {
            request = request->next;
        }
        if (request) {
            help_with(self, request, workspace);
        } else {
            self->idle++;
            pthread_cond_wait(&self->work_available, &self->lock);
            count_as_awake(self);
        }
    }
}

/* Without the lock. A helper that cannot get a workspace just ends, since the run can finish
 * without it. */
static void help(void *argument) {
    gamc_dispatcher *self = argument;
    const gamc_model *model = self->model;
    void *workspace = NULL;
    gamc_status status = GAMC_OK;
    if (model->api->create_workspace && !self->uses_processes) {
        gamc_error passed_over;
        gamc_blas_hold();
        status = model->api->create_workspace(model->instance, &workspace, &passed_over);
        gamc_blas_release();
    }
    pthread_mutex_lock(&self->lock);
    count_as_awake(self);
    if (status == GAMC_OK) {
        serve(self, workspace);
    } else {
        self->working--;
        self->cannot_grow = true;
    }
    pthread_mutex_unlock(&self->lock);
    if (workspace && model->api->destroy_workspace) {
        model->api->destroy_workspace(workspace);
    }
}

static void *run_helper(void *argument) {
    const gamc_dispatcher *self = argument;
    gamc_run_wrapped(self->pool->wrapping, help, argument);
    return NULL;
}

void gamc_work_on_own_request(gamc_dispatcher *self, gamc_request *request) {
    gamc_error error;
    while (!gamc_is_answered(request)) {
        if (request->claimed == request->count || self->first_sleeper) {
            request->is_parked = true;
            self->busy--;
            sleep_for_slot(self, &request->sleeper);
            continue;
        }
        const gamc_piece piece = gamc_claim_piece(self, request);
        gamc_hand_out_slots(self, 0);
        pthread_mutex_unlock(&self->lock);
        const gamc_status status = gamc_evaluate_piece(self, piece, request->workspace, &error);
        pthread_mutex_lock(&self->lock);
        gamc_end_piece(self, piece, status, &error);
    }
}

void gamc_take_slot(gamc_dispatcher *dispatcher) {
    gamc_sleeper sleeper = {.wake = PTHREAD_COND_INITIALIZER};
    pthread_mutex_lock(&dispatcher->lock);
    add_sleeper(dispatcher, &sleeper);
    sleep_for_slot(dispatcher, &sleeper);
    pthread_mutex_unlock(&dispatcher->lock);
}

void gamc_give_up_slot(gamc_dispatcher *dispatcher) {
    pthread_mutex_lock(&dispatcher->lock);
    dispatcher->busy--;
    gamc_hand_out_slots(dispatcher, 0);
    pthread_mutex_unlock(&dispatcher->lock);
}
