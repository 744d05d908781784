#include "transport.h"

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct pending_send {
    struct pending_send *next;
    MPI_Request request;
    unsigned char bytes[];
} pending_send;

static pending_send *sent, *posted;

/* Each component of Open MPI has a variable for its version. */
static bool has_pmi_component(const char *component) {
    char name[MPI_MAX_OBJECT_NAME];
    int index = 0;
    snprintf(name, sizeof name, "pmix_%s_major_version", component);
    return MPI_T_cvar_get_index(name, &index) == MPI_SUCCESS;
}

/* Open MPI 4 has components for Slurm's PMI-1 and PMI-2 only if it was configured with them, as
 * Debian's is not, and without them MPI_Init aborts. Open MPI 5 has none. The tools' interface can
 * be asked before MPI_Init. It is left open, as closing it would unload what MPI_Init needs next.
 */
static bool speaks_pmi(void) {
    int threading = 0;
    if (MPI_T_init_thread(MPI_THREAD_FUNNELED, &threading) != MPI_SUCCESS) {
        return false;
    }
    if (getenv("FLUX_JOB_ID")) {
        return has_pmi_component("flux");
    }
    return has_pmi_component("s1") || has_pmi_component("s2") || has_pmi_component("cray");
}

/* With more ranks than cores, Open MPI would yield in every probe, and on a busy machine each yield
 * costs a time slice. The host's waits sleep instead. */
static bool start(int *rank, int *size) {
    int threading = 0;
    setenv("OMPI_MCA_mpi_yield_when_idle", "0", 0);
    return MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading) == MPI_SUCCESS &&
           MPI_Comm_rank(MPI_COMM_WORLD, rank) == MPI_SUCCESS &&
           MPI_Comm_size(MPI_COMM_WORLD, size) == MPI_SUCCESS;
}

/* Gives whether none is left. */
static bool free_delivered(pending_send **list) {
    for (pending_send **link = list; *link;) {
        pending_send *each = *link;
        int done = 0;
        MPI_Test(&each->request, &done, MPI_STATUS_IGNORE);
        if (done) {
            *link = each->next;
            free(each);
        } else {
            link = &each->next;
        }
    }
    return !*list;
}

static bool add_pending_send(pending_send **list, bool is_copied, int to, int tag,
                             const void *bytes, int size) {
    pending_send *added = malloc(sizeof *added + (is_copied ? (size_t)size : 0));
    if (!added) {
        return false;
    }
    if (is_copied) {
        bytes = memcpy(added->bytes, bytes, (size_t)size);
    }
    added->next = *list;
    *list = added;
    MPI_Isend(bytes, size, MPI_BYTE, to, tag, MPI_COMM_WORLD, &added->request);
    return true; /* NOLINT(clang-analyzer-optin.mpi.MPI-Checker): free_delivered completes it */
}

static bool post(int to, int tag, const void *bytes, int size) {
    free_delivered(&posted);
    return add_pending_send(&posted, true, to, tag, bytes, size);
}

/* Whatever was posted has been received by now. */
static void stop(void) {
    while (!free_delivered(&posted)) {
    }
    MPI_Finalize();
}

static bool begin_sending(int to, int tag, const void *bytes, int size) {
    return add_pending_send(&sent, false, to, tag, bytes, size);
}

static bool is_sent(void) {
    return free_delivered(&sent);
}

static bool peek(int *from, int tag, int *size) {
    int waits = 0;
    MPI_Status status;
    /* A probe looks first and only then takes in what has arrived, so one would be a call late. */
    for (int attempt = 0; attempt < 2 && !waits; attempt++) {
        MPI_Iprobe(*from == GAMC_ANY_RANK ? MPI_ANY_SOURCE : *from, tag, MPI_COMM_WORLD, &waits,
                   &status);
    }
    if (waits) {
        *from = status.MPI_SOURCE;
        MPI_Get_count(&status, MPI_BYTE, size);
    }
    return waits != 0;
}

/* A long message needs its sender to go on, and to spin meanwhile may keep that from its core. */
static void receive(int from, int tag, void *bytes, int size) {
    enum { EAGER_TRIES = 20, SLEEP_NANOSECONDS = 50000 };
    MPI_Request request;
    MPI_Irecv(bytes, size, MPI_BYTE, from, tag, MPI_COMM_WORLD, &request);
    int done = 0;
    for (unsigned tries = 1; !done; tries++) {
        if (tries % EAGER_TRIES == 0) {
            nanosleep(&(struct timespec){.tv_nsec = SLEEP_NANOSECONDS}, NULL);
        }
        MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    }
} /* NOLINT(clang-analyzer-optin.mpi.MPI-Checker): MPI_Test completes the request */

__attribute__((visibility("default"))) const gamc_transport gamc_mpi_transport = {
    speaks_pmi, start, stop, begin_sending, is_sent, peek, receive, post};
