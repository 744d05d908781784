#include "host/chain/dispatch/processes.h"

#include "host/system/machine.h"
#include "host/system/sockets.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static gamc_status cannot_start(int reason, gamc_error *error) {
    return GAMC_FAIL(error, "cannot start a worker process for the model: %s", strerror(reason));
}

gamc_status gamc_processes_open(gamc_processes *processes, uint32_t most, gamc_error *error) {
    processes->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    processes->idle = calloc(most, sizeof *processes->idle);
    if (!processes->idle) {
        return gamc_out_of_memory(error);
    }
    const pid_t host = getpid();
    int socket = -1;
    const pid_t server = gamc_fork_with_socket(&socket);
    if (server == 0) {
        gamc_run_fork_server(&(gamc_fork_server_setup){.model = processes->model,
                                                       .journal = processes->journal,
                                                       .host = host,
                                                       .socket = socket,
                                                       .dumps_core = !processes->rejects_failures});
    }
    if (server < 0) {
        return cannot_start(-server, error);
    }
    processes->server = (gamc_process){server, socket};
    return GAMC_OK;
}

void gamc_processes_close(gamc_processes *processes) {
    if (processes->server.pid > 0) {
        /* Unlike a close, this also reaches the copies that other children have inherited. */
        shutdown(processes->server.socket, SHUT_RDWR);
        close(processes->server.socket);
        (void)TEMP_FAILURE_RETRY(waitpid(processes->server.pid, NULL, 0));
    }
    while (processes->idle_count > 0) {
        close(processes->idle[--processes->idle_count].socket);
    }
    free(processes->idle);
    processes->idle = NULL;
    processes->server.pid = 0;
}

static gamc_status give_order(gamc_processes *self, pid_t order, int *reply, int *socket,
                              gamc_error *error) {
    pthread_mutex_lock(&self->lock);
    const bool is_answered = self->server.pid > 0 &&
                             gamc_send_all(self->server.socket, &order, sizeof order, NULL, 0) &&
                             gamc_receive_with_file(self->server.socket, reply, socket);
    pthread_mutex_unlock(&self->lock);
    return is_answered ? GAMC_OK
                       : GAMC_FAIL(error, "the process that starts the model's workers was killed");
}

static gamc_status take_worker(gamc_processes *self, gamc_process *worker, gamc_error *error) {
    pthread_mutex_lock(&self->lock);
    *worker = self->idle_count > 0 ? self->idle[--self->idle_count] : (gamc_process){0};
    pthread_mutex_unlock(&self->lock);
    if (worker->pid > 0) {
        return GAMC_OK;
    }
    GAMC_TRY(give_order(self, GAMC_ORDER_NEW_WORKER, &worker->pid, &worker->socket, error));
    if (worker->pid < 0) {
        return cannot_start(-worker->pid, error);
    }
    return worker->socket < 0 ? cannot_start(EMFILE, error) : GAMC_OK;
}

static void give_back(gamc_processes *self, gamc_process worker) {
    pthread_mutex_lock(&self->lock);
    self->idle[self->idle_count++] = worker;
    pthread_mutex_unlock(&self->lock);
}

static gamc_status end_worker(gamc_processes *self, gamc_process worker, int *wait_status,
                              gamc_error *error) {
    int no_socket = -1;
    const gamc_status status = give_order(self, worker.pid, wait_status, &no_socket, error);
    close(worker.socket);
    return status;
}

/* With GAMC_RECEIVED, `status` is the model's. */
static gamc_reception exchange_with_worker(const gamc_processes *self, int socket,
                                           gamc_worker_order order, const double *points,
                                           double *rows, gamc_status *status, gamc_error *error) {
    const double deadline =
        self->time_limit > 0.0 ? gamc_wall_seconds() + self->time_limit : HUGE_VAL;
    const size_t numbers = (size_t)order.count * self->model->shape.dimension;
    if (!gamc_send_all(socket, &order, sizeof order, points, numbers * sizeof *points)) {
        return GAMC_CLOSED;
    }
    gamc_worker_reply reply;
    gamc_reception reception = GAMC_RECEIVED;
    while ((reception = gamc_receive_all(socket, &reply, sizeof reply, deadline)) ==
               GAMC_RECEIVED &&
           reply.log_level != 0) {
        char text[GAMC_ERROR_TEXT_SIZE + 1] = "";
        reception = gamc_receive_all(socket, text, GAMC_ERROR_TEXT_SIZE, deadline);
        if (reception != GAMC_RECEIVED) {
            return reception;
        }
        gamc_log(&self->journal->host, reply.log_level, "%s", text);
    }
    if (reception != GAMC_RECEIVED) {
        return reception;
    }
    gamc_add_thread_seconds(reply.cpu_seconds);
    *status = reply.status;
    if (reply.status != GAMC_OK) {
        return gamc_receive_all(socket, error, sizeof *error, INFINITY);
    }
    const size_t width = gamc_answer_width(self->model, order.query);
    return gamc_receive_all(socket, rows, order.count * width * sizeof *rows, INFINITY);
}

/* A failure is the outcome in the first row. */
static gamc_status ask_once(gamc_processes *self, gamc_worker_order order, const double *points,
                            double *rows, gamc_error *error) {
    gamc_process worker;
    GAMC_TRY(take_worker(self, &worker, error));
    gamc_status status = GAMC_OK;
    const double start = gamc_wall_seconds();
    const gamc_reception reception =
        exchange_with_worker(self, worker.socket, order, points, rows, &status, error);
    if (reception == GAMC_RECEIVED && status == GAMC_OK) {
        give_back(self, worker);
        return GAMC_OK;
    }
    int wait_status = 0;
    GAMC_TRY(end_worker(self, worker, &wait_status, error));
    if (reception == GAMC_RECEIVED) {
        return gamc_locate_error(self->model->options, status, error);
    }
    rows[GAMC_ANSWER_OUTCOME] = reception == GAMC_TOO_LATE ? GAMC_TIMED_OUT : GAMC_CRASHED;
    rows[GAMC_ANSWER_SECONDS] = gamc_wall_seconds() - start;
    rows[GAMC_ANSWER_VALUE] = wait_status;
    return GAMC_OK;
}

/* SIGKILL comes from outside, as when memory is short or the whole job is being ended. So it is the
 * point's fault only if it comes twice. */
static bool was_killed(const double *row) {
    if (gamc_outcome_of(row) != GAMC_CRASHED) {
        return false;
    }
    const int wait_status = (int)row[GAMC_ANSWER_VALUE];
    return WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGKILL;
}

gamc_status gamc_ask_process(gamc_processes *processes, gamc_worker_order order,
                             const double *points, double *rows, gamc_error *error) {
    GAMC_TRY(ask_once(processes, order, points, rows, error));
    if (order.count == 1) {
        return was_killed(rows) ? ask_once(processes, order, points, rows, error) : GAMC_OK;
    }
    const size_t n = processes->model->shape.dimension;
    const size_t width = gamc_answer_width(processes->model, order.query);
    const bool has_failed = gamc_is_failure(rows);
    for (size_t k = 0; has_failed && k < order.count; k++) {
        GAMC_TRY(gamc_ask_process(processes, (gamc_worker_order){order.query, 1}, points + k * n,
                                  rows + k * width, error));
    }
    return GAMC_OK;
}
