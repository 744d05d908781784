#include "host/chain/dispatch/caller.h"

#include "host/chain/dispatch/failures.h"
#include "host/system/machine.h"

#include <gamc/sdk/dense.h>

#include <stdlib.h>

/* One more call goes untimed for each few cheap timings in a row. The gap grows slowly, since an
 * expensive model may reject many points in no time. */
enum { CHEAP_TIMINGS_AN_UNTIMED_CALL = 4, MOST_UNTIMED = 1000 };
/* A timing takes some 50 nanoseconds. */
static const double seconds_between_timings = 50e-6;

void gamc_caller_close(gamc_caller *caller) {
    free(caller->rows);
    free(caller->failures);
    caller->rows = caller->failures = NULL;
    caller->capacity = 0;
}

void gamc_caller_enter(gamc_caller *caller, uint64_t order) {
    caller->order = order;
    caller->refusal = GAMC_NOT_REFUSED;
    if (caller->dispatcher) {
        gamc_gathering_enter(&caller->dispatcher->gathering);
        gamc_take_slot(caller->dispatcher);
        caller->has_slot = true;
    }
}

void gamc_caller_leave(gamc_caller *caller) {
    if (caller->dispatcher) {
        caller->has_slot = false;
        gamc_give_up_slot(caller->dispatcher);
        gamc_gathering_leave(&caller->dispatcher->gathering);
    }
}

static bool needs_lock(const gamc_caller *self) {
    return self->dispatcher && self->model->shape.flags & GAMC_MODEL_NOT_THREAD_SAFE;
}

void gamc_lock_model(const gamc_caller *caller) {
    if (needs_lock(caller)) {
        pthread_mutex_lock(&caller->dispatcher->in_model);
    }
}

void gamc_unlock_model(const gamc_caller *caller) {
    if (needs_lock(caller)) {
        pthread_mutex_unlock(&caller->dispatcher->in_model);
    }
}

gamc_status gamc_spend_allowance(gamc_caller *caller, uint32_t count, gamc_error *error) {
    int_fast64_t left = atomic_load(caller->allowance);
    while (left >= count) {
        if (atomic_compare_exchange_weak(caller->allowance, &left, left - count)) {
            return GAMC_OK;
        }
    }
    caller->refusal = GAMC_REFUSED_BY_BUDGET;
    return GAMC_FAIL(error, "run.max_evaluations is spent");
}

bool gamc_reserve_tally(gamc_caller *caller) {
    if (!caller->failures) {
        caller->failures = calloc(gamc_tally_size(caller->model), sizeof *caller->failures);
    }
    return caller->failures != NULL;
}

void gamc_add_timing(gamc_caller *caller, gamc_query query, uint32_t count, double seconds) {
    if (seconds >= count * GAMC_EXPENSIVE_SECONDS) {
        caller->cheap_in_a_row = 0;
        gamc_dispatcher_add_timing(caller->dispatcher, query, count, seconds);
        return;
    }
    caller->cheap_in_a_row += caller->cheap_in_a_row < UINT32_MAX;
    const uint32_t allowed = caller->cheap_in_a_row / CHEAP_TIMINGS_AN_UNTIMED_CALL;
    caller->untimed =
        (uint32_t)fmin(fmin(allowed, MOST_UNTIMED), seconds_between_timings / seconds);
}

static gamc_status submit(gamc_caller *self, gamc_request *request) {
    request->workspace = self->workspace;
    request->order = self->order;
    if (!self->has_slot) {
        gamc_take_slot(self->dispatcher);
    }
    const gamc_status status = gamc_dispatch(self->dispatcher, request);
    if (!self->has_slot) {
        gamc_give_up_slot(self->dispatcher);
    }
    if (status == GAMC_INTERRUPTED) {
        self->refusal = GAMC_REFUSED_BY_STOP;
        return GAMC_FAIL(request->error, "the run was interrupted");
    }
    return status;
}

/* In a worker, since `report` may crash where the density did. */
static gamc_status report_failed_point(gamc_caller *self, const double *x, double *row,
                                       gamc_error *error) {
    const gamc_model *model = self->model;
    double *values = row + GAMC_ANSWER_VECTOR;
    if (!model->api->report) {
        gamc_copy(model->shape.dimension, x, values);
        return GAMC_OK;
    }
    gamc_request request = {GAMC_QUERY_REPORT, 1, x, .rows = row, .error = error};
    GAMC_TRY(submit(self, &request));
    for (size_t i = 0; gamc_outcome_of(row) != GAMC_ANSWERED && i < model->shape.quantity_count;
         i++) {
        values[i] = NAN;
    }
    return GAMC_OK;
}

static gamc_status note_failure(gamc_caller *self, const double *x, const double *row,
                                gamc_error *error) {
    const gamc_model *model = self->model;
    double *report = calloc(gamc_answer_width(model, GAMC_QUERY_REPORT), sizeof *report);
    gamc_status status = report && gamc_reserve_tally(self)
                             ? report_failed_point(self, x, report, error)
                             : gamc_out_of_memory(error);
    if (status == GAMC_OK && self->dispatcher->processes.rejects_failures) {
        gamc_tally_failure(model, row, report + GAMC_ANSWER_VECTOR, self->failures);
    } else if (status == GAMC_OK) {
        status = gamc_refuse_failure(model, row, x, report + GAMC_ANSWER_VECTOR, error);
    }
    free(report);
    return status;
}

/* A logged answer, and the row in which the model is to answer the same point again. */
typedef struct log_check {
    const double *recalled, *row;
} log_check;

/* A change of the model may touch only a part of the space. So the checks are spread over the log,
 * at a cost of 3% of its work, and take in its best point, where the posterior is. */
static bool is_chosen_for_check(const gamc_caller *self, const double *found,
                                const log_check *check) {
    enum { RECALLS_A_CHECK = 32 };
    if (found == self->log->best) {
        return true;
    }
    return !check->row && !gamc_is_failure(found) &&
           atomic_fetch_add(&self->dispatcher->verifiable, 1) % RECALLS_A_CHECK == 0;
}

/* A recalled answer counts with the time that it first took. So the model goes on being judged
 * expensive, and later calls look in the log too. */
static void recall_from_log(const gamc_caller *self, gamc_query query, const double *x, double *row,
                            log_check *check) {
    gamc_dispatcher *dispatcher = self->dispatcher;
    const double *found = self->log ? gamc_answer_log_find(self->log, query, x) : NULL;
    if (!found || (gamc_is_failure(found) && !dispatcher->processes.rejects_failures)) {
        return;
    }
    if (dispatcher->must_verify_logs && is_chosen_for_check(self, found, check)) {
        *check = (log_check){found, row};
        return;
    }
    gamc_copy(gamc_answer_width(self->model, query), found, row);
    gamc_dispatcher_add_timing(dispatcher, query, 1, gamc_seconds_of(row));
    atomic_fetch_add(&dispatcher->answered, 1);
    atomic_fetch_add(&dispatcher->recalled, 1);
}

/* NaN wherever the point is rejected. */
static double density_in(const double *row) {
    const bool has_density =
        gamc_outcome_of(row) == GAMC_ANSWERED && isfinite(row[GAMC_ANSWER_VALUE]);
    return has_density ? row[GAMC_ANSWER_VALUE] : (double)NAN;
}

static gamc_status compare_with_log(const gamc_caller *self, log_check check, gamc_error *error) {
    const double before = density_in(check.recalled);
    const double now = density_in(check.row);
    if ((isnan(now) && isnan(before)) || gamc_same_log_density(now, before)) {
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, self->model->options->where,
                       "the model '%s' or its data have changed: its log density at a point is "
                       "%.12g here, and %.12g in the checkpoints. Start again with --force and "
                       "without --resume.",
                       self->model->options->plugin->name, now, before);
}

gamc_status gamc_request_answers(gamc_caller *caller, gamc_query query, uint32_t count,
                                 const double *points, gamc_error *error) {
    const size_t n = caller->model->shape.dimension;
    const size_t width = gamc_answer_width(caller->model, query);
    if (count * width > caller->capacity) {
        free(caller->rows);
        caller->rows = malloc(count * width * sizeof *caller->rows);
        caller->capacity = caller->rows ? count * width : 0;
    }
    if (!caller->rows) {
        return count > 0 ? gamc_out_of_memory(error) : GAMC_OK;
    }
    memset(caller->rows, 0, count * width * sizeof *caller->rows);
    log_check check = {0};
    for (size_t k = 0; k < count; k++) {
        double *row = caller->rows + k * width;
        if (gamc_all_finite(n, points + k * n)) {
            recall_from_log(caller, query, points + k * n, row, &check);
        } else {
            row[GAMC_ANSWER_OUTCOME] = GAMC_NO_DENSITY;
        }
    }
    gamc_request request = {query, count, points, .rows = caller->rows, .error = error};
    request.log = check.row ? NULL : caller->log;
    GAMC_TRY(submit(caller, &request));
    for (size_t k = 0; k < count; k++) {
        if (gamc_is_failure(caller->rows + k * width)) {
            GAMC_TRY(note_failure(caller, points + k * n, caller->rows + k * width, error));
        }
    }
    return check.row ? compare_with_log(caller, check, error) : GAMC_OK;
}

gamc_status gamc_take_answer(const gamc_caller *caller, gamc_query query, size_t point,
                             gamc_answer answer) {
    const double *row = caller->rows + point * gamc_answer_width(caller->model, query);
    if (gamc_outcome_of(row) != GAMC_ANSWERED) {
        return GAMC_REJECTED;
    }
    gamc_copy_answer(caller->model, query, row, answer);
    return GAMC_OK;
}

gamc_status gamc_ask_timed(gamc_caller *caller, gamc_query query, const double *x,
                           gamc_answer answer, gamc_error *error) {
    if (!gamc_takes_calls(caller->dispatcher)) {
        const double start = gamc_wall_seconds();
        const gamc_status status =
            gamc_query_model(caller->model, caller->workspace, query, x, answer, error);
        gamc_add_timing(caller, query, 1, gamc_wall_seconds() - start);
        return status;
    }
    if (query == GAMC_QUERY_DENSITY && caller->dispatcher->gathers) {
        query = GAMC_QUERY_BATCH;
    }
    GAMC_TRY(gamc_request_answers(caller, query, 1, x, error));
    return gamc_take_answer(caller, query, 0, answer);
}
