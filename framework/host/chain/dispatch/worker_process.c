#include "host/chain/dispatch/worker_process.h"

#include "host/system/machine.h"
#include "host/system/sockets.h"

#include <errno.h>
#include <signal.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The socket stays open after the host's death if another of its children has inherited it. */
static const double orphan_check_seconds = 0.1;

/* What the host's program has registered with atexit is not for a worker to run. */
static void exit_at_once(int status, void *unused) {
    (void)unused;
    (void)fflush(stdout);
    _exit(status);
}

static void ignore_signal(int number) {
    (void)number;
}

/* A batch system sends SIGTERM to every process, and the host decides what follows from it. Unlike
 * SIG_IGN, a handler is not inherited by a program that the model starts. */
static void reset_signals(void) {
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    }
    const struct sigaction ignored = {.sa_handler = ignore_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &ignored, NULL);
    sigaction(SIGTERM, &ignored, NULL);
    /* A process outside the terminal's own group may then still print to it. */
    sigaction(SIGTTOU, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static void forward_text(void *context, uint32_t level, const char *text) {
    const int socket = *(const int *)context;
    const gamc_worker_reply reply = {.log_level =
                                         level == GAMC_LOG_NOTE ? GAMC_LOG_NOTE : GAMC_LOG_WARNING};
    char padded[GAMC_ERROR_TEXT_SIZE] = "";
    snprintf(padded, sizeof padded, "%s", text);
    if (!gamc_send_all(socket, &reply, sizeof reply, padded, sizeof padded)) {
        _exit(EXIT_FAILURE);
    }
}

static bool answer_query(const gamc_model *model, int socket, void **workspace, bool is_first,
                         gamc_arena *arena) {
    gamc_worker_order order;
    if (gamc_receive_all(socket, &order, sizeof order, INFINITY) != GAMC_RECEIVED) {
        return false;
    }
    const size_t n = model->shape.dimension;
    const size_t width = gamc_answer_width(model, order.query);
    double *points = gamc_doubles(arena, order.count * n);
    double *rows = gamc_doubles(arena, order.count * width);
    if (!points || gamc_receive_all(socket, points, order.count * n * sizeof *points, INFINITY) !=
                       GAMC_RECEIVED) {
        return false;
    }
    gamc_error error;
    gamc_clear_error(&error);
    const double start = gamc_thread_seconds();
    gamc_worker_reply reply = {.status = gamc_arena_check(arena, &error)};
    if (reply.status == GAMC_OK && is_first && model->api->create_workspace) {
        reply.status = gamc_locate_error(
            model->options, model->api->create_workspace(model->instance, workspace, &error),
            &error);
    }
    for (size_t k = 0; reply.status == GAMC_OK && k < order.count; k++) {
        reply.status = gamc_fill_answers(model, *workspace, order.query, 1, points + k * n,
                                         rows + k * width, &error);
    }
    reply.cpu_seconds = gamc_thread_seconds() - start;
    (void)fflush(stdout); /* a worker is ended by SIGKILL */
    if (reply.status != GAMC_OK) {
        return gamc_send_all(socket, &reply, sizeof reply, &error, sizeof error);
    }
    return gamc_send_all(socket, &reply, sizeof reply, rows, order.count * width * sizeof *rows);
}

/* It leads a group, so that the programs that the model starts can be ended with it. */
static _Noreturn void run_worker(const gamc_fork_server_setup *setup, pid_t server, int socket) {
    close(setup->socket);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setup->journal->show = forward_text;
    setup->journal->context = &socket;
    setup->journal->muted = false;
    void *workspace = NULL;
    bool goes_on = getppid() == server;
    for (bool is_first = true; goes_on; is_first = false) {
        gamc_arena arena = {0};
        goes_on = answer_query(setup->model, socket, &workspace, is_first, &arena);
        gamc_arena_free(&arena);
    }
    _exit(EXIT_SUCCESS);
}

typedef struct worker_list {
    pid_t *items;
    size_t count;
} worker_list;

/* Gives the worker's pid and sets `socket`, or gives minus errno. */
static int start_worker(const gamc_fork_server_setup *setup, worker_list *workers, int *socket) {
    pid_t *items = realloc(workers->items, (workers->count + 1) * sizeof *items);
    if (!items) {
        return -ENOMEM;
    }
    workers->items = items;
    const pid_t server = getpid();
    const pid_t worker = gamc_fork_with_socket(socket);
    if (worker == 0) {
        run_worker(setup, server, *socket);
    }
    if (worker > 0) {
        setpgid(worker, worker);
        items[workers->count++] = worker;
    }
    return worker;
}

/* A worker that has died already keeps its status, and its pid, until it is waited for. */
static int end_worker(worker_list *workers, pid_t worker) {
    int status = 0;
    for (size_t i = 0; i < workers->count; i++) {
        if (workers->items[i] == worker) {
            workers->items[i] = workers->items[--workers->count];
            kill(-worker, SIGKILL);
            kill(worker, SIGKILL);
            (void)TEMP_FAILURE_RETRY(waitpid(worker, &status, 0));
            break;
        }
    }
    return status;
}

static bool carry_out_order(const gamc_fork_server_setup *setup, worker_list *workers) {
    pid_t order = 0;
    const gamc_reception reception = gamc_receive_all(setup->socket, &order, sizeof order,
                                                      gamc_wall_seconds() + orphan_check_seconds);
    if (reception != GAMC_RECEIVED) {
        return reception == GAMC_TOO_LATE && getppid() == setup->host;
    }
    int socket = -1;
    const int reply = order == GAMC_ORDER_NEW_WORKER ? start_worker(setup, workers, &socket)
                                                     : end_worker(workers, order);
    const bool is_sent = gamc_send_with_file(setup->socket, reply, socket);
    if (socket >= 0) {
        close(socket);
    }
    return is_sent;
}

/* In a group of its own, it outlives a signal to the host's group for long enough to clean up. */
void gamc_run_fork_server(const gamc_fork_server_setup *setup) {
    setpgid(0, 0);
    reset_signals();
    __fpurge(stdout);
    on_exit(exit_at_once, NULL);
    gamc_journal_listen(NULL);
    if (!setup->dumps_core) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    }
    worker_list workers = {0};
    while (carry_out_order(setup, &workers)) {
    }
    while (workers.count > 0) {
        end_worker(&workers, workers.items[0]);
    }
    free(workers.items);
    _exit(EXIT_SUCCESS);
}
