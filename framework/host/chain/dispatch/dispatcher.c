#include "host/chain/dispatch/dispatcher.h"

#include "host/chain/dispatch/pieces.h"
#include "host/chain/dispatch/slots.h"
#include "host/system/machine.h"

enum { MOST_GATHERED = 256, CALLERS_A_SLOT_FOR_LENDING = 4 };

/* A piece's way to another rank and back takes some tenths of a millisecond. */
static const double least_lent_seconds = 1e-3;

/* Answers a request as part of a gathered batch. Its recalled rows are logged a second time, which
 * does no harm. */
static gamc_status gather(gamc_dispatcher *self, gamc_request *request) {
    request->width = gamc_answer_width(self->model, request->query);
    uint32_t wanted = 0;
    const double *new_row = NULL;
    for (uint32_t k = 0; k < request->count; k++) {
        if (gamc_is_wanted(request, k)) {
            wanted++;
            new_row = request->rows + k * request->width;
        }
    }
    if (!new_row) {
        return GAMC_OK;
    }
    gamc_give_up_slot(self);
    gamc_status status = gamc_gather_answers(&self->gathering, request);
    if (status == GAMC_OK) {
        gamc_dispatcher_add_timing(self, request->query, wanted,
                                   wanted * new_row[GAMC_ANSWER_SECONDS]);
        atomic_fetch_add(&self->answered, wanted);
        status = gamc_log_piece(
            self, (gamc_piece){request, request->count, request->points, request->rows},
            request->error);
    }
    gamc_take_slot(self);
    return status;
}

gamc_status gamc_dispatch(gamc_dispatcher *dispatcher, gamc_request *request) {
    request->owner = gamc_current_work_owner();
    request->sleeper.wake = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    const bool is_gathered = dispatcher->gathers && request->query == GAMC_QUERY_BATCH;
    pthread_mutex_lock(&dispatcher->lock);
    const bool is_stopped = dispatcher->is_stopped;
    if (!is_stopped && !is_gathered) {
        gamc_enqueue(dispatcher, request);
        gamc_work_on_own_request(dispatcher, request);
    }
    pthread_mutex_unlock(&dispatcher->lock);
    if (is_stopped) {
        return GAMC_INTERRUPTED;
    }
    gamc_add_thread_seconds(request->others_seconds);
    return is_gathered ? gather(dispatcher, request) : request->status;
}

void gamc_dispatcher_stop(gamc_dispatcher *dispatcher) {
    static const gamc_error no_message = {0};
    pthread_mutex_lock(&dispatcher->lock);
    dispatcher->is_stopped |= dispatcher->logs_all || gamc_is_expensive(&dispatcher->timings);
    gamc_request *next = dispatcher->is_stopped ? dispatcher->queue : NULL;
    while (next) {
        gamc_request *request = next;
        next = request->next;
        if (!request->is_borrowed) {
            gamc_fail_request(dispatcher, request, request->claimed, GAMC_INTERRUPTED, &no_message);
            gamc_wake_if_answered(dispatcher, request);
        }
    }
    gamc_hand_out_slots(dispatcher, 0);
    pthread_mutex_unlock(&dispatcher->lock);
}

void gamc_dispatcher_add_timing(gamc_dispatcher *dispatcher, gamc_query query, uint32_t count,
                                double seconds) {
    pthread_mutex_lock(&dispatcher->lock);
    gamc_time_piece(dispatcher, query, count, seconds);
    pthread_mutex_unlock(&dispatcher->lock);
}

gamc_timings gamc_dispatcher_timings(gamc_dispatcher *dispatcher) {
    pthread_mutex_lock(&dispatcher->lock);
    const gamc_timings timings = dispatcher->timings;
    pthread_mutex_unlock(&dispatcher->lock);
    return timings;
}

uint32_t gamc_dispatcher_callers(const gamc_dispatcher *dispatcher, bool is_lending) {
    const uint32_t size = dispatcher->pool->size;
    if (dispatcher->gathers) {
        return size > MOST_GATHERED ? size : MOST_GATHERED;
    }
    return is_lending ? CALLERS_A_SLOT_FOR_LENDING * size : size;
}

/* Called with the lock. */
static gamc_request *find_surplus(const gamc_dispatcher *self) {
    if (self->busy < self->pool->size || !gamc_is_expensive(&self->timings) ||
        self->timings.alone.mean < least_lent_seconds) {
        return NULL;
    }
    gamc_request *request = self->queue;
    while (request && request->is_borrowed) {
        request = request->next;
    }
    return request;
}

gamc_dispatcher_load gamc_dispatcher_load_of(gamc_dispatcher *dispatcher) {
    pthread_mutex_lock(&dispatcher->lock);
    uint64_t taken = dispatcher->busy;
    for (const gamc_request *each = dispatcher->queue; each; each = each->next) {
        taken += each->count - each->claimed;
    }
    const uint32_t size = dispatcher->cannot_grow ? dispatcher->working : dispatcher->pool->size;
    const gamc_dispatcher_load load = {.free_slots = taken < size ? size - (uint32_t)taken : 0,
                                       .has_surplus = find_surplus(dispatcher) != NULL};
    pthread_mutex_unlock(&dispatcher->lock);
    return load;
}

bool gamc_dispatcher_lend(gamc_dispatcher *dispatcher, gamc_piece *piece) {
    pthread_mutex_lock(&dispatcher->lock);
    gamc_request *request = find_surplus(dispatcher);
    if (request) {
        *piece = gamc_claim_piece(dispatcher, request);
    }
    pthread_mutex_unlock(&dispatcher->lock);
    return request != NULL;
}

void gamc_dispatcher_settle(gamc_dispatcher *dispatcher, gamc_piece piece, gamc_status status,
                            double cpu_seconds, gamc_error *error) {
    if (status == GAMC_OK) {
        status = gamc_log_piece(dispatcher, piece, error);
    }
    pthread_mutex_lock(&dispatcher->lock);
    piece.request->others_seconds += cpu_seconds;
    gamc_end_piece(dispatcher, piece, status, error);
    gamc_wake_if_answered(dispatcher, piece.request);
    gamc_hand_out_slots(dispatcher, 0);
    pthread_mutex_unlock(&dispatcher->lock);
}

void gamc_dispatcher_borrow(gamc_dispatcher *dispatcher, gamc_request *request) {
    request->is_borrowed = true;
    pthread_mutex_lock(&dispatcher->lock);
    gamc_enqueue(dispatcher, request);
    gamc_hand_out_slots(dispatcher, 0);
    pthread_mutex_unlock(&dispatcher->lock);
}

bool gamc_dispatcher_has_answered(gamc_dispatcher *dispatcher, gamc_request *request) {
    pthread_mutex_lock(&dispatcher->lock);
    if (dispatcher->cannot_grow && dispatcher->working == 0 && !gamc_is_answered(request)) {
        gamc_error error;
        gamc_set_error(&error, NULL, "another rank cannot start a thread with a workspace");
        gamc_fail_request(dispatcher, request, 0, GAMC_FAILED, &error);
    }
    const bool has_answered = gamc_is_answered(request);
    pthread_mutex_unlock(&dispatcher->lock);
    return has_answered;
}

gamc_status gamc_dispatcher_renew(gamc_dispatcher *dispatcher, gamc_error *error) {
    gamc_processes_close(&dispatcher->processes);
    return dispatcher->uses_processes
               ? gamc_processes_open(&dispatcher->processes, dispatcher->pool->size, error)
               : GAMC_OK;
}

gamc_status gamc_dispatcher_open(gamc_dispatcher *dispatcher, const gamc_model *model,
                                 const gamc_thread_pool *pool, const gamc_value *processes,
                                 gamc_journal *journal, gamc_error *error) {
    const uint32_t flags = model->shape.flags;
    const gamc_value *on_failure = gamc_find(processes, "on_failure");
    *dispatcher = (gamc_dispatcher){
        .model = model,
        .pool = pool,
        .uses_processes = processes || flags & GAMC_MODEL_NOT_THREAD_SAFE,
        .processes = {.model = model,
                      .journal = journal,
                      .time_limit = gamc_number(processes, "time_limit"),
                      .rejects_failures = on_failure && strcmp(on_failure->text, "reject") == 0},
        .in_model = PTHREAD_MUTEX_INITIALIZER,
        .may_be_expensive = true,
        .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
        .timings = gamc_initial_timings(model),
        .work_available = PTHREAD_COND_INITIALIZER};
    dispatcher->gathers =
        flags & GAMC_MODEL_WHOLE_BATCHES && model->batch && !dispatcher->uses_processes;
    dispatcher->logs_all = dispatcher->timings.is_stated;
    atomic_store(&dispatcher->is_expensive, gamc_is_expensive(&dispatcher->timings));
    gamc_gathering_open(&dispatcher->gathering, model);
    dispatcher->threads = gamc_allocate(&dispatcher->arena, pool->size, sizeof(pthread_t));
    GAMC_TRY(gamc_arena_check(&dispatcher->arena, error));
    return gamc_dispatcher_renew(dispatcher, error);
}

void gamc_dispatcher_close(gamc_dispatcher *dispatcher) {
    if (dispatcher->threads) {
        pthread_mutex_lock(&dispatcher->lock);
        dispatcher->is_closing = dispatcher->cannot_grow = true;
        pthread_cond_broadcast(&dispatcher->work_available);
        pthread_mutex_unlock(&dispatcher->lock);
        for (uint32_t i = 0; i < dispatcher->started; i++) {
            pthread_join(dispatcher->threads[i], NULL);
        }
    }
    dispatcher->threads = NULL;
    gamc_processes_close(&dispatcher->processes);
    gamc_arena_free(&dispatcher->arena);
}
