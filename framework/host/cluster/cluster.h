/* The processes that a launcher started for one run. Rank 0 leads: it alone has the writers, and
 * all messages but notices go to it or come from it. For the main thread only.
 *
 * A call marked [all] is made by every rank, in one order. No rank may leave out such a call on
 * a failure of its own, so each step that can fail ends in gamc_cluster_agree. */
#ifndef GAMC_CLUSTER_H
#define GAMC_CLUSTER_H

#include "host/cluster/transport.h"
#include "host/system/status.h"

#include <gamc/status.h>

#include <stdatomic.h>
#include <stddef.h>

/* All zero is a process on its own, for which every call does the trivial thing. */
typedef struct gamc_cluster {
    const gamc_transport *transport;
    uint32_t rank;
    uint32_t others;
    const atomic_int *interrupt; /* once it is not zero, no wait is for ever */
    double deadline;
    bool stopped_elsewhere;
    bool lost;     /* a wait was given up, and nothing more can be said */
    void *message; /* the last one received */
    size_t capacity;
    /* If set, it is called throughout every wait, and gives the seconds until it is due again. It
     * may post and take notices, and nothing else. */
    double (*meanwhile)(void *context);
    void *context;
} gamc_cluster;

static inline uint32_t gamc_rank_count(const gamc_cluster *cluster) {
    return cluster->others + 1;
}

/* Under a launcher of two ranks or more, this loads MPI. */
gamc_status gamc_cluster_join(gamc_cluster *cluster, const atomic_int *interrupt,
                              gamc_error *error);
/* [all] */
void gamc_cluster_leave(gamc_cluster *cluster);

/* [all] Gives each rank the failure of the lowest that has one; failing that GAMC_INTERRUPTED, if
 * any was. */
gamc_status gamc_cluster_agree(gamc_cluster *cluster, gamc_status status, gamc_error *error);
/* [all] Replaces each number with its sum over the ranks. */
gamc_status gamc_cluster_sum(gamc_cluster *cluster, uint64_t *numbers, size_t count,
                             gamc_error *error);
/* [all] Points the other ranks at a copy of the leader's bytes, until their next call. */
gamc_status gamc_cluster_share(gamc_cluster *cluster, const void **bytes, size_t *size,
                               gamc_error *error);
/* [all] Overwrites the other ranks' value with the leader's. */
gamc_status gamc_cluster_share_value(gamc_cluster *cluster, void *value, size_t size,
                                     gamc_error *error);

gamc_status gamc_cluster_send(gamc_cluster *cluster, uint32_t to, const void *bytes, size_t size,
                              gamc_error *error);
/* Into cluster->message. */
gamc_status gamc_cluster_receive(gamc_cluster *cluster, uint32_t from, size_t *size,
                                 gamc_error *error);

/* Notices go from any rank to any other, in order, and nobody waits for one. Each must be taken
 * before the cluster is left. A failure of either call loses the cluster. */
void gamc_cluster_post_notice(gamc_cluster *cluster, uint32_t to, const void *bytes, size_t size);
/* NULL where none has come. Otherwise the caller frees it. */
void *gamc_cluster_take_notice(gamc_cluster *cluster, uint32_t *from, size_t *size);
/* For a wait of the caller's own. Once the run has been interrupted, waits time out. */
bool gamc_cluster_is_lost(gamc_cluster *cluster);

/* Asks every rank to stop sampling. */
void gamc_cluster_raise_alarm(gamc_cluster *cluster);
bool gamc_cluster_is_stopped_elsewhere(gamc_cluster *cluster);

#endif
