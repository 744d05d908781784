#include "transport.h"

#include <mpi.h>
#include <stddef.h>

static MPI_Request under_way;

static bool start(int *rank, int *size) {
    int threading = 0;
    return MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading) == MPI_SUCCESS &&
           MPI_Comm_rank(MPI_COMM_WORLD, rank) == MPI_SUCCESS &&
           MPI_Comm_size(MPI_COMM_WORLD, size) == MPI_SUCCESS;
}

static void stop(void) {
    MPI_Finalize();
}

static void begin_sending(int to, int tag, const void *bytes, int size) {
    MPI_Isend(bytes, size, MPI_BYTE, to, tag, MPI_COMM_WORLD, &under_way);
} /* NOLINT(clang-analyzer-optin.mpi.MPI-Checker): is_sent completes the request */

static bool is_sent(void) {
    int done = 0;
    MPI_Test(&under_way, &done, MPI_STATUS_IGNORE);
    return done != 0;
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

static void receive(int from, int tag, void *bytes, int size) {
    MPI_Recv(bytes, size, MPI_BYTE, from, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

__attribute__((visibility("default")))
const gamc_transport gamc_mpi_transport = {start, stop, begin_sending, is_sent, peek, receive};
