/* Points that wait for their answers. */
#ifndef GAMC_REQUEST_H
#define GAMC_REQUEST_H

#include "host/chain/dispatch/answer_log.h"
#include "host/system/thread_pool.h"

/* A thread that sleeps until it is given one of the dispatcher's slots. */
typedef struct gamc_sleeper {
    struct gamc_sleeper *next;
    pthread_cond_t wake;
    bool has_slot;
} gamc_sleeper;

typedef struct gamc_request {
    gamc_query query;
    uint32_t count;
    const double *points;
    double *rows;         /* one for each point. Those that are GAMC_UNANSWERED are wanted. */
    gamc_error *error;    /* for `status` */
    void *workspace;      /* of the thread that asks */
    gamc_answer_log *log; /* or NULL */
    uint64_t order;       /* its place in a gathered batch */

    /* The rest start zeroed, and change under the lock of the queue that it is in. */
    struct gamc_request *next;
    gamc_work_owner owner;
    size_t width;     /* of a row */
    uint32_t claimed; /* the points before it are answered, or under way */
    uint32_t running; /* pieces under way */
    uint32_t failed;  /* with a `status`, the first point of the piece that gave it */
    gamc_status status;
    double others_seconds; /* CPU time on other threads and ranks */
    bool is_borrowed;      /* from another rank, so no thread waits for it */
    bool is_parked;        /* its thread sleeps, and has not asked for a slot */
    gamc_sleeper sleeper;
} gamc_request;

/* Neighbouring points of a request that go to the model in one call. */
typedef struct gamc_piece {
    gamc_request *request;
    uint32_t count;
    const double *points;
    double *rows;
} gamc_piece;

#endif
