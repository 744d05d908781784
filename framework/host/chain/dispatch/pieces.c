#include "host/chain/dispatch/pieces.h"

/* A message to a worker process and back takes some 20 microseconds. */
enum { CHEAP_POINTS_A_MESSAGE = 64 };

void gamc_time_piece(gamc_dispatcher *self, gamc_query query, uint32_t count, double seconds) {
    gamc_timings_add(&self->timings, query, count, seconds);
    atomic_store(&self->may_be_expensive, gamc_may_be_expensive(&self->timings));
    atomic_store(&self->is_expensive, gamc_is_expensive(&self->timings));
}

bool gamc_is_wanted(const gamc_request *request, uint32_t point) {
    return point < request->count &&
           gamc_outcome_of(request->rows + point * request->width) == GAMC_UNANSWERED;
}

bool gamc_is_answered(const gamc_request *request) {
    return request->claimed == request->count && request->running == 0;
}

/* Nothing before `point` is left to claim. */
static void claim_up_to(gamc_dispatcher *self, gamc_request *request, uint32_t point) {
    while (point < request->count && !gamc_is_wanted(request, point)) {
        point++;
    }
    request->claimed = point;
    if (point < request->count) {
        return;
    }
    for (gamc_request **link = &self->queue; *link; link = &(*link)->next) {
        if (*link == request) {
            *link = request->next;
            break;
        }
    }
}

void gamc_enqueue(gamc_dispatcher *self, gamc_request *request) {
    gamc_request **link = &self->queue;
    while (*link) {
        link = &(*link)->next;
    }
    *link = request;
    request->width = gamc_answer_width(self->model, request->query);
    claim_up_to(self, request, 0);
}

static uint32_t largest_piece(const gamc_dispatcher *self, gamc_query query) {
    if (self->uses_processes) {
        const bool is_cheap = !self->logs_all && !gamc_may_be_expensive(&self->timings);
        return is_cheap && self->processes.time_limit == 0.0 ? CHEAP_POINTS_A_MESSAGE : 1;
    }
    return query == GAMC_QUERY_BATCH ? gamc_points_a_call(&self->timings) : 1;
}

gamc_piece gamc_claim_piece(gamc_dispatcher *self, gamc_request *request) {
    const uint32_t most = largest_piece(self, request->query);
    const size_t first = request->claimed;
    gamc_piece piece = {request, 1, request->points + first * self->model->shape.dimension,
                        request->rows + first * request->width};
    while (piece.count < most && gamc_is_wanted(request, request->claimed + piece.count)) {
        piece.count++;
    }
    request->running++;
    claim_up_to(self, request, request->claimed + piece.count);
    return piece;
}

void gamc_fail_request(gamc_dispatcher *self, gamc_request *request, uint32_t point,
                       gamc_status status, const gamc_error *error) {
    if (request->status == GAMC_OK || point < request->failed) {
        request->status = status;
        request->failed = point;
        *request->error = *error;
    }
    claim_up_to(self, request, request->count);
}

gamc_status gamc_log_piece(gamc_dispatcher *self, gamc_piece piece, gamc_error *error) {
    const gamc_request *request = piece.request;
    const bool is_worth_it = self->logs_all || atomic_load(&self->is_expensive) ||
                             piece.rows[GAMC_ANSWER_SECONDS] >= GAMC_EXPENSIVE_SECONDS;
    if (!request->log || !is_worth_it) {
        return GAMC_OK;
    }
    return gamc_answer_log_add(request->log, request->query, piece.count, piece.points, piece.rows,
                               self->processes.rejects_failures, error);
}

void gamc_end_piece(gamc_dispatcher *self, gamc_piece piece, gamc_status status,
                    const gamc_error *error) {
    gamc_request *request = piece.request;
    request->running--;
    if (status != GAMC_OK) {
        const size_t first = (size_t)(piece.rows - request->rows) / request->width;
        gamc_fail_request(self, request, (uint32_t)first, status, error);
        return;
    }
    double seconds = 0.0;
    for (size_t k = 0; k < piece.count; k++) {
        const double *row = piece.rows + k * request->width;
        seconds += gamc_seconds_of(row);
        if (gamc_is_failure(row) && !self->processes.rejects_failures) {
            claim_up_to(self, request, request->count);
        }
    }
    if (request->query != GAMC_QUERY_REPORT) {
        gamc_time_piece(self, request->query, piece.count, seconds);
        atomic_fetch_add(&self->answered, request->is_borrowed ? 0 : piece.count);
    }
}

gamc_status gamc_evaluate_piece(gamc_dispatcher *self, gamc_piece piece, void *workspace,
                                gamc_error *error) {
    const gamc_request *request = piece.request;
    gamc_clear_error(error);
    if (self->uses_processes) {
        const gamc_worker_order order = {request->query, piece.count};
        GAMC_TRY(gamc_ask_process(&self->processes, order, piece.points, piece.rows, error));
    } else {
        GAMC_TRY(gamc_fill_answers(self->model, workspace, request->query, piece.count,
                                   piece.points, piece.rows, error));
    }
    return gamc_log_piece(self, piece, error);
}
