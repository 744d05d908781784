#include "host/run/lending.h"

#include "host/system/machine.h"

#include <stdlib.h>

/* A helper's slot is empty for about three sleeps between two points. */
static const double sleeps_a_point = 50.0;
static const double shortest_sleep_seconds = 1e-4;
static const double longest_sleep_seconds = 1e-3;
static const double idle_sleep_seconds = 0.02;
static const double report_seconds = 0.5;

typedef enum { SURPLUS, WANTED, POINTS, NO_MORE, SOME_MORE, ANSWERS, EVALUATIONS } notice_kind;

typedef struct notice {
    notice_kind kind;
    gamc_query query;
    gamc_status status;
    uint32_t count;  /* of points; or of pieces that are, or were, wanted */
    uint64_t number; /* the key, the loan's number, or the evaluations */
    double cpu_seconds;
    double body[]; /* points, rows, or a gamc_error */
} notice;

typedef struct gamc_peer {
    bool has_surplus;
    bool knows_of_ours; /* our surplus */
    uint32_t wanted;    /* of it by us, with no reply yet */
    uint64_t evaluations;
} peer;

typedef struct gamc_loan {
    struct gamc_loan *next;
    uint64_t number;
    gamc_piece piece;
} loan;

typedef struct gamc_borrowing {
    struct gamc_borrowing *next;
    uint32_t owner;
    notice *points;
    gamc_request request;
    gamc_error error;
    double rows[];
} borrowing;

/* Without the memory for a notice, its receiver could wait for ever. */
static void *allocate(gamc_lending *self, size_t size) {
    void *memory = calloc(1, size);
    self->cluster->lost |= !memory;
    return memory;
}

static void post(gamc_lending *self, uint32_t to, const notice *head, const void *body,
                 size_t size) {
    notice *whole = allocate(self, sizeof *whole + size);
    if (!whole) {
        return;
    }
    memcpy(whole, head, sizeof *head);
    if (size > 0) {
        memcpy(whole->body, body, size);
    }
    gamc_cluster_post_notice(self->cluster, to, whole, sizeof *whole + size);
    self->sent[to]++;
    free(whole);
}

static void lend(gamc_lending *self, uint32_t helper, uint32_t wanted) {
    const size_t n = self->dispatcher->model->shape.dimension;
    for (uint32_t i = 0; i < wanted; i++) {
        loan *made = allocate(self, sizeof *made);
        if (!made || !gamc_dispatcher_lend(self->dispatcher, &made->piece)) {
            free(made);
            break;
        }
        made->number = self->loan_count++;
        made->next = self->loans;
        self->loans = made;
        const notice head = {POINTS, made->piece.request->query, .count = made->piece.count,
                             .number = made->number};
        post(self, helper, &head, made->piece.points, head.count * n * sizeof(double));
    }
    const bool has_more = gamc_dispatcher_load_of(self->dispatcher).has_surplus;
    self->peers[helper].knows_of_ours = has_more;
    post(self, helper, &(notice){has_more ? SOME_MORE : NO_MORE, .count = wanted}, NULL, 0);
}

static void settle(gamc_lending *self, const notice *answers) {
    loan **link = &self->loans;
    while (*link && (*link)->number != answers->number) {
        link = &(*link)->next;
    }
    loan *found = *link;
    if (!found) {
        return;
    }
    const gamc_piece piece = found->piece;
    *link = found->next;
    free(found);
    gamc_error error;
    if (answers->status == GAMC_OK) {
        memcpy(piece.rows, answers->body, piece.count * piece.request->width * sizeof(double));
    } else {
        memcpy(&error, answers->body, sizeof error);
    }
    gamc_dispatcher_settle(self->dispatcher, piece, answers->status, answers->cpu_seconds, &error);
}

static void give_up_loans(gamc_lending *self) {
    while (self->loans) {
        loan *lost = self->loans;
        gamc_error no_message = {0};
        self->loans = lost->next;
        gamc_dispatcher_settle(self->dispatcher, lost->piece, GAMC_INTERRUPTED, 0.0, &no_message);
        free(lost);
    }
}

/* It keeps the notice. */
static void borrow(gamc_lending *self, uint32_t owner, notice *points) {
    const size_t width = gamc_answer_width(self->dispatcher->model, points->query);
    borrowing *added = allocate(self, sizeof *added + points->count * width * sizeof(double));
    if (!added) {
        free(points);
        return;
    }
    added->owner = owner;
    added->points = points;
    added->request = (gamc_request){points->query, points->count, points->body, .rows = added->rows,
                                    .error = &added->error};
    added->next = self->borrowings;
    self->borrowings = added;
    gamc_dispatcher_borrow(self->dispatcher, &added->request);
}

static void remove_borrowing(borrowing **link) {
    borrowing *done = *link;
    *link = done->next;
    free(done->points);
    free(done);
}

static void send_answers(gamc_lending *self) {
    for (borrowing **link = &self->borrowings; *link;) {
        borrowing *each = *link;
        const gamc_request *request = &each->request;
        if (!gamc_dispatcher_has_answered(self->dispatcher, &each->request)) {
            link = &each->next;
            continue;
        }
        const notice head = {ANSWERS, .status = request->status, .number = each->points->number,
                             .cpu_seconds = request->others_seconds};
        if (request->status == GAMC_OK) {
            post(self, each->owner, &head, each->rows,
                 request->count * request->width * sizeof(double));
        } else {
            post(self, each->owner, &head, &each->error, sizeof each->error);
        }
        remove_borrowing(link);
    }
}

static void handle_notice(gamc_lending *self, uint32_t from, notice *taken) {
    peer *sender = &self->peers[from];
    switch (taken->kind) {
    case SURPLUS:
        sender->has_surplus = taken->number == self->key;
        break;
    case WANTED:
        lend(self, from, taken->count);
        break;
    case POINTS:
        borrow(self, from, taken);
        return;
    case NO_MORE:
    case SOME_MORE:
        sender->has_surplus = taken->kind == SOME_MORE;
        sender->wanted -= taken->count;
        break;
    case ANSWERS:
        settle(self, taken);
        break;
    case EVALUATIONS:
        sender->evaluations = taken->number;
        break;
    }
    free(taken);
}

static void announce_surplus(gamc_lending *self) {
    for (uint32_t rank = 0; rank < gamc_rank_count(self->cluster); rank++) {
        if (rank != self->cluster->rank && !self->peers[rank].knows_of_ours) {
            self->peers[rank].knows_of_ours = true;
            post(self, rank, &(notice){SURPLUS, .number = self->key}, NULL, 0);
        }
    }
}

/* The owners are asked in turn. */
static void ask_for_points(gamc_lending *self, uint32_t free_slots) {
    uint32_t asked_for = 0;
    for (uint32_t rank = 0; rank < gamc_rank_count(self->cluster); rank++) {
        asked_for += self->peers[rank].wanted;
    }
    for (uint32_t i = 0; asked_for < free_slots && i < gamc_rank_count(self->cluster); i++) {
        const uint32_t owner = (self->next_owner + i) % gamc_rank_count(self->cluster);
        if (self->peers[owner].has_surplus) {
            post(self, owner, &(notice){WANTED, .count = free_slots - asked_for}, NULL, 0);
            self->peers[owner].wanted += free_slots - asked_for;
            self->next_owner = owner + 1;
            return;
        }
    }
}

double gamc_lending_serve(gamc_lending *lending) {
    if (!lending->cluster) {
        return INFINITY;
    }
    uint32_t from = 0;
    size_t size = 0;
    for (notice *taken = NULL;
         (taken = gamc_cluster_take_notice(lending->cluster, &from, &size));) {
        lending->received++;
        handle_notice(lending, from, taken);
    }
    if (lending->loans && gamc_cluster_is_lost(lending->cluster)) {
        give_up_loans(lending);
    }
    send_answers(lending);
    const gamc_dispatcher_load load = gamc_dispatcher_load_of(lending->dispatcher);
    if (load.has_surplus) {
        announce_surplus(lending);
    }
    ask_for_points(lending, load.free_slots);
    const gamc_timings timings = gamc_dispatcher_timings(lending->dispatcher);
    if (!gamc_is_expensive(&timings)) {
        return lending->borrowings ? longest_sleep_seconds : idle_sleep_seconds;
    }
    return fmin(fmax(timings.alone.mean / sleeps_a_point, shortest_sleep_seconds),
                longest_sleep_seconds);
}

void gamc_lending_report(gamc_lending *lending, uint64_t evaluations, bool at_once) {
    if (!lending->cluster || lending->cluster->rank == 0) {
        return;
    }
    const double now = gamc_wall_seconds();
    if (at_once || now > lending->next_report) {
        lending->next_report = now + report_seconds;
        post(lending, 0, &(notice){EVALUATIONS, .number = evaluations}, NULL, 0);
    }
}

uint64_t gamc_reported_evaluations(const gamc_lending *lending) {
    uint64_t sum = 0;
    for (uint32_t rank = 0; lending->cluster && rank < gamc_rank_count(lending->cluster); rank++) {
        sum += lending->peers[rank].evaluations;
    }
    return sum;
}

static double serve_meanwhile(void *context) {
    return gamc_lending_serve(context);
}

gamc_status gamc_lending_begin(gamc_lending *lending, gamc_cluster *cluster,
                               gamc_dispatcher *dispatcher, uint64_t key, gamc_error *error) {
    if (cluster->others == 0) {
        return GAMC_OK;
    }
    lending->peers =
        gamc_allocate(&lending->arena, gamc_rank_count(cluster), sizeof *lending->peers);
    lending->sent = gamc_allocate(&lending->arena, gamc_rank_count(cluster), sizeof *lending->sent);
    GAMC_TRY(gamc_cluster_agree(cluster, gamc_arena_check(&lending->arena, error), error));
    lending->cluster = cluster;
    lending->dispatcher = dispatcher;
    lending->key = key;
    lending->next_owner = cluster->rank;
    cluster->meanwhile = serve_meanwhile;
    cluster->context = lending;
    return GAMC_OK;
}

void gamc_lending_end(gamc_lending *lending) {
    gamc_cluster *cluster = lending->cluster;
    if (!cluster) {
        return;
    }
    cluster->meanwhile = NULL;
    gamc_error passed_over; /* a cluster that is lost stays so */
    (void)gamc_cluster_sum(cluster, lending->sent, gamc_rank_count(lending->cluster), &passed_over);
    while (lending->received < lending->sent[cluster->rank] && !gamc_cluster_is_lost(cluster)) {
        uint32_t from = 0;
        size_t size = 0;
        void *taken = gamc_cluster_take_notice(cluster, &from, &size);
        lending->received += taken != NULL;
        free(taken);
    }
    lending->cluster = NULL;
}

void gamc_lending_close(gamc_lending *lending) {
    while (lending->borrowings) {
        remove_borrowing(&lending->borrowings);
    }
    gamc_arena_free(&lending->arena);
}
