/* Passes the geometric kernel's metric on to the adaptive kernel, as a covariance. */
#ifndef GAMC_HANDOVER_H
#define GAMC_HANDOVER_H

#include "seat.h"
#include "shared/walk/running.h"

#include <gamc/ext/handover.h>
#include <gamc/sdk/child.h>

typedef struct handover {
    /* Both NULL unless each child offers its side. */
    const gamc_kernel_give_metric *giver;
    const gamc_kernel_take_covariance *taker;
    const gamc_child *children;
    size_t n;
    bool always;
    bool seeding; /* until warm-up ends, which may be sooner than planned */
    double *matrix;
    gamc_window mean_metric;
    uint64_t count;
} handover;

/* Logs what the user should know of it. */
gamc_status handover_create(handover *link, gamc_arena *arena, const gamc_host *host,
                            const gamc_child *children, size_t n, bool always, gamc_error *error);
/* Call it after each geometric step. */
gamc_status handover_pass(handover *link, const gamc_state *state, gamc_error *error);
void handover_archive(handover *link, const gamc_archive *archive);

#endif
