#include "host/cluster/cluster.h"

#include "host/plan/loader.h"
#include "host/system/machine.h"

#include <dlfcn.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { DATA = 1, ALARM = 2, NOTICE = 3 };

/* MPI's own waits spin, and a rank may wait for days. These turn to sleep after a few tries, or at
 * once where sleeps are short anyway: a rank that yields gets the processor back later than one
 * that sleeps. */
enum { EAGER_TRIES = 200 };
static const double longest_sleep_seconds = 1e-3;

/* After a signal, a rank that has not answered in this time is taken to be dead. */
static const double timeout_seconds = 20.0;

static const char without_mpi[] = "To make each process a run of its own, set GAMC_MPI=0.";

typedef struct rank_outcome {
    gamc_status status;
    gamc_error error;
} rank_outcome;

/* What mpirun sets, or srun with PMIx or PMI-2. srun without them starts separate programs. */
static long launched_ranks(void) {
    const char *choice = getenv("GAMC_MPI");
    if (choice && strcmp(choice, "0") == 0) {
        return 1;
    }
    const char *size = getenv("OMPI_COMM_WORLD_SIZE");
    if (!size) {
        size = getenv("PMI_SIZE");
    }
    if (!size && getenv("PMIX_RANK")) {
        size = getenv("SLURM_STEP_NUM_TASKS");
    }
    return size ? strtol(size, NULL, 10) : 1;
}

static bool launcher_offers_only_pmi(void) {
    return !getenv("OMPI_COMM_WORLD_SIZE") && !getenv("PMIX_RANK");
}

gamc_status gamc_cluster_join(gamc_cluster *cluster, const atomic_int *interrupt,
                              gamc_error *error) {
    const long launched = launched_ranks();
    if (launched < 2) {
        return GAMC_OK;
    }
    gamc_arena arena = {0};
    /* Open MPI loads parts of itself, which need its symbols. */
    void *module =
        dlopen(gamc_print_text(&arena, "%s/libexec/gamc-mpi.so", gamc_install_prefix(&arena)),
               RTLD_NOW | RTLD_GLOBAL);
    gamc_arena_free(&arena);
    const gamc_transport *transport = module ? dlsym(module, GAMC_TRANSPORT_SYMBOL) : NULL;
    if (!transport) {
        return GAMC_FAIL(error,
                         "this is one of %ld ranks, and MPI cannot be loaded: %s. Install Open MPI "
                         "(libopenmpi-dev) and build again. %s",
                         launched, dlerror(), without_mpi);
    }
    if (launcher_offers_only_pmi() && !transport->speaks_pmi()) {
        return GAMC_FAIL(error,
                         "the launcher started %ld ranks with PMI-2, which this Open MPI cannot "
                         "use. Start them with `srun --mpi=pmix`, or with Open MPI's mpirun. %s",
                         launched, without_mpi);
    }
    int rank = 0;
    int size = 0;
    if (!transport->start(&rank, &size) || size != launched) {
        return GAMC_FAIL(error,
                         "the launcher started %ld ranks, and Open MPI finds %d. Use the mpirun of "
                         "the Open MPI that gamc-host was built with. %s",
                         launched, size, without_mpi);
    }
    *cluster =
        (gamc_cluster){transport, (uint32_t)rank, (uint32_t)size - 1, .interrupt = interrupt};
    return GAMC_OK;
}

void gamc_cluster_leave(gamc_cluster *cluster) {
    if (cluster->transport && !cluster->lost) {
        cluster->transport->stop();
    }
    free(cluster->message);
    *cluster = (gamc_cluster){0};
}

bool gamc_cluster_is_lost(gamc_cluster *cluster) {
    if (cluster->interrupt && atomic_load(cluster->interrupt)) {
        const double now = gamc_wall_seconds();
        cluster->deadline = cluster->deadline > 0.0 ? cluster->deadline : now + timeout_seconds;
        cluster->lost |= now > cluster->deadline;
    }
    return cluster->lost;
}

static gamc_status wait_a_little(gamc_cluster *cluster, uint64_t tries, gamc_error *error) {
    const double due = cluster->meanwhile ? cluster->meanwhile(cluster->context) : HUGE_VAL;
    if (gamc_cluster_is_lost(cluster)) {
        return GAMC_FAIL(error, "rank %u has lost touch with the others", cluster->rank);
    }
    if (tries < EAGER_TRIES && due > longest_sleep_seconds) {
        sched_yield();
    } else {
        const struct timespec wake = gamc_time_after(fmin(due, longest_sleep_seconds));
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
    }
    return GAMC_OK;
}

static void begin_sending(gamc_cluster *cluster, uint32_t to, int tag, const void *bytes,
                          size_t size) {
    cluster->lost = cluster->lost || size > INT_MAX ||
                    !cluster->transport->send((int)to, tag, bytes, (int)size);
}

static gamc_status finish_sending(gamc_cluster *cluster, gamc_error *error) {
    for (uint64_t tries = 0; cluster->lost || !cluster->transport->is_sent(); tries++) {
        GAMC_TRY(wait_a_little(cluster, tries, error));
    }
    return GAMC_OK;
}

static gamc_status post(gamc_cluster *cluster, uint32_t to, int tag, const void *bytes, size_t size,
                        gamc_error *error) {
    begin_sending(cluster, to, tag, bytes, size);
    return finish_sending(cluster, error);
}

void gamc_cluster_post_notice(gamc_cluster *cluster, uint32_t to, const void *bytes, size_t size) {
    cluster->lost = cluster->lost || size > INT_MAX ||
                    !cluster->transport->post((int)to, NOTICE, bytes, (int)size);
}

void *gamc_cluster_take_notice(gamc_cluster *cluster, uint32_t *from, size_t *size) {
    int sender = GAMC_ANY_RANK;
    int length = 0;
    if (cluster->lost || !cluster->transport->peek(&sender, NOTICE, &length)) {
        return NULL;
    }
    *from = (uint32_t)sender;
    *size = (size_t)length;
    void *bytes = malloc(*size + 1);
    cluster->lost = !bytes;
    if (bytes) {
        cluster->transport->receive(sender, NOTICE, bytes, length);
    }
    return bytes;
}

void gamc_cluster_raise_alarm(gamc_cluster *cluster) {
    if (cluster->stopped_elsewhere || !cluster->transport) {
        return;
    }
    cluster->stopped_elsewhere = true;
    /* A rank that cannot be reached is found out when they next agree. */
    gamc_error ignored;
    if (cluster->rank > 0) {
        post(cluster, 0, ALARM, NULL, 0, &ignored);
    }
    for (uint32_t rank = 1; cluster->rank == 0 && rank <= cluster->others; rank++) {
        post(cluster, rank, ALARM, NULL, 0, &ignored);
    }
}

bool gamc_cluster_is_stopped_elsewhere(gamc_cluster *cluster) {
    int from = GAMC_ANY_RANK;
    int size = 0;
    if (cluster->transport && !cluster->lost && cluster->transport->peek(&from, ALARM, &size)) {
        cluster->transport->receive(from, ALARM, NULL, 0);
        cluster->stopped_elsewhere |= cluster->rank > 0;
        gamc_cluster_raise_alarm(cluster);
    }
    return cluster->stopped_elsewhere;
}

gamc_status gamc_cluster_send(gamc_cluster *cluster, uint32_t to, const void *bytes, size_t size,
                              gamc_error *error) {
    return post(cluster, to, DATA, bytes, size, error);
}

gamc_status gamc_cluster_receive(gamc_cluster *cluster, uint32_t from, size_t *size,
                                 gamc_error *error) {
    int sender = (int)from;
    int length = 0;
    for (uint64_t tries = 0; cluster->lost || !cluster->transport->peek(&sender, DATA, &length);
         tries++) {
        /* The leader passes an alarm on even while it waits for another rank. */
        gamc_cluster_is_stopped_elsewhere(cluster);
        GAMC_TRY(wait_a_little(cluster, tries, error));
    }
    *size = (size_t)length;
    if (*size >= cluster->capacity) {
        free(cluster->message);
        cluster->message = malloc(*size + 1);
        cluster->capacity = cluster->message ? *size + 1 : 0;
    }
    if (!cluster->message) {
        cluster->lost = true;
        return gamc_out_of_memory(error);
    }
    cluster->transport->receive(sender, DATA, cluster->message, length);
    return GAMC_OK;
}

gamc_status gamc_cluster_share(gamc_cluster *cluster, const void **bytes, size_t *size,
                               gamc_error *error) {
    if (cluster->rank > 0) {
        GAMC_TRY(gamc_cluster_receive(cluster, 0, size, error));
        *bytes = cluster->message;
    }
    for (uint32_t rank = 1; cluster->rank == 0 && rank <= cluster->others; rank++) {
        begin_sending(cluster, rank, DATA, *bytes, *size);
    }
    return cluster->transport ? finish_sending(cluster, error) : GAMC_OK;
}

static gamc_status check_size(gamc_cluster *cluster, size_t received, size_t size,
                              gamc_error *error) {
    if (received != size) {
        cluster->lost = true;
        return GAMC_FAIL(error, "the ranks are out of step. Give each the same gamc-host.");
    }
    return GAMC_OK;
}

static gamc_status take_value(gamc_cluster *cluster, size_t received, void *value, size_t size,
                              gamc_error *error) {
    GAMC_TRY(check_size(cluster, received, size, error));
    memcpy(value, cluster->message, size);
    return GAMC_OK;
}

gamc_status gamc_cluster_share_value(gamc_cluster *cluster, void *value, size_t size,
                                     gamc_error *error) {
    const void *bytes = value;
    size_t received = size;
    GAMC_TRY(gamc_cluster_share(cluster, &bytes, &received, error));
    return cluster->rank > 0 ? take_value(cluster, received, value, size, error) : GAMC_OK;
}

static int severity(gamc_status status) {
    enum { SUCCESS, INTERRUPTION, FAILURE };
    if (status == GAMC_OK) {
        return SUCCESS;
    }
    return status == GAMC_INTERRUPTED ? INTERRUPTION : FAILURE;
}

static gamc_status find_worst(gamc_cluster *cluster, rank_outcome *worst, gamc_error *error) {
    if (cluster->rank > 0) {
        GAMC_TRY(gamc_cluster_send(cluster, 0, worst, sizeof *worst, error));
    }
    for (uint32_t rank = 1; cluster->rank == 0 && rank <= cluster->others; rank++) {
        rank_outcome theirs;
        size_t size = 0;
        GAMC_TRY(gamc_cluster_receive(cluster, rank, &size, error));
        GAMC_TRY(take_value(cluster, size, &theirs, sizeof theirs, error));
        if (severity(theirs.status) > severity(worst->status)) {
            worst->status = theirs.status;
            gamc_set_error(&worst->error, theirs.error.where, "rank %u: %s", rank,
                           theirs.error.message);
        }
    }
    return gamc_cluster_share_value(cluster, worst, sizeof *worst, error);
}

gamc_status gamc_cluster_agree(gamc_cluster *cluster, gamc_status status, gamc_error *error) {
    if (!cluster->transport) {
        return status;
    }
    rank_outcome worst = {.status = status};
    if (status != GAMC_OK) {
        gamc_cluster_raise_alarm(cluster);
    }
    if (status != GAMC_OK && status != GAMC_INTERRUPTED) {
        gamc_set_error(&worst.error, error->where, "%s", error->message);
    }
    const gamc_status reached = find_worst(cluster, &worst, error);
    if (worst.status == GAMC_OK) {
        return reached;
    }
    *error = worst.error;
    return worst.status;
}

gamc_status gamc_cluster_sum(gamc_cluster *cluster, uint64_t *numbers, size_t count,
                             gamc_error *error) {
    const size_t size = count * sizeof *numbers;
    if (cluster->rank > 0) {
        GAMC_TRY(gamc_cluster_send(cluster, 0, numbers, size, error));
    }
    for (uint32_t rank = 1; cluster->rank == 0 && rank <= cluster->others; rank++) {
        size_t received = 0;
        GAMC_TRY(gamc_cluster_receive(cluster, rank, &received, error));
        GAMC_TRY(check_size(cluster, received, size, error));
        for (size_t i = 0; i < count; i++) {
            numbers[i] += ((const uint64_t *)cluster->message)[i];
        }
    }
    return gamc_cluster_share_value(cluster, numbers, size, error);
}
