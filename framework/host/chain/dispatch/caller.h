/* How one chain or task reaches the model. It calls a cheap model itself, and times a call now and
 * then. The points of an expensive one go to the dispatcher, unless an earlier run logged their
 * answers.
 */
#ifndef GAMC_CALLER_H
#define GAMC_CALLER_H

#include "host/chain/dispatch/dispatcher.h"

typedef enum gamc_refusal {
    GAMC_NOT_REFUSED,
    GAMC_REFUSED_BY_BUDGET,
    GAMC_REFUSED_BY_STOP /* gamc_dispatcher_stop */
} gamc_refusal;

typedef struct gamc_caller {
    /* The owner may set these. Each pointer may be NULL. */
    gamc_dispatcher *dispatcher;
    gamc_answer_log *log;
    atomic_int_fast64_t *allowance; /* the evaluations left to it, which others may share */

    const gamc_model *model;
    void *workspace;
    uint64_t order;
    bool has_slot;
    uint32_t untimed; /* calls to pass before the next timing */
    uint32_t cheap_in_a_row;
    double *rows; /* the answers to its last request */
    size_t capacity;
    double *failures;     /* a tally (failures.h), or NULL before the first */
    gamc_refusal refusal; /* why a call gave GAMC_FAILED through no fault of the model's */
} gamc_caller;

void gamc_caller_close(gamc_caller *caller);

/* Around a chain's stretch of work, or a task, which gamc_gathering_expect has announced. `order`
 * is its place among the others. */
void gamc_caller_enter(gamc_caller *caller, uint64_t order);
void gamc_caller_leave(gamc_caller *caller);

/* Around any call to the model that is not a gamc_query. They lock only if it is not thread-safe.
 */
void gamc_lock_model(const gamc_caller *caller);
void gamc_unlock_model(const gamc_caller *caller);

/* Takes evaluations from the allowance, which is not NULL, or fails if it has too few. */
gamc_status gamc_spend_allowance(gamc_caller *caller, uint32_t count, gamc_error *error);

/* Whether the next call should simply be made. */
static inline bool gamc_skips_timing(gamc_caller *caller) {
    if (caller->untimed > 0) {
        caller->untimed--;
        return true;
    }
    return !caller->dispatcher;
}

/* After a call that was timed, and did not go to the dispatcher. */
void gamc_add_timing(gamc_caller *caller, gamc_query query, uint32_t count, double seconds);

/* Through the dispatcher. The answers wait until the caller's next request. */
gamc_status gamc_request_answers(gamc_caller *caller, gamc_query query, uint32_t count,
                                 const double *points, gamc_error *error);
/* Copies out the answer for one point of that request. Gives GAMC_OK or GAMC_REJECTED. */
gamc_status gamc_take_answer(const gamc_caller *caller, gamc_query query, size_t point,
                             gamc_answer answer);

gamc_status gamc_ask_timed(gamc_caller *caller, gamc_query query, const double *x,
                           gamc_answer answer, gamc_error *error);

/* As gamc_query_model: directly, with a timing, or through the dispatcher. */
static inline gamc_status gamc_ask(gamc_caller *caller, gamc_query query, const double *x,
                                   gamc_answer answer, gamc_error *error) {
    return gamc_skips_timing(caller)
               ? gamc_query_model(caller->model, caller->workspace, query, x, answer, error)
               : gamc_ask_timed(caller, query, x, answer, error);
}

/* Makes sure that there is a tally. False where memory is short. */
bool gamc_reserve_tally(gamc_caller *caller);

#endif
