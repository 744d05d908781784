/* A schedule: the probability that a step is geometric. An instance never changes. */
#ifndef GAMC_SCHEDULE_H
#define GAMC_SCHEDULE_H

#include <gamc/host.h>
#include <gamc/plugin.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdint.h>

/* The probabilities have a finite sum, which the paper's convergence result needs. */
enum { GAMC_SCHEDULE_SUMMABLE = 1 << 0 };

/* Zeroed by the caller and filled by `create`. */
typedef struct gamc_schedule_shape {
    uint32_t flags;
} gamc_schedule_shape;

/* [any thread] `destroy` and `extension` may be NULL. */
typedef struct gamc_schedule_api {
    gamc_status (*create)(const gamc_host *host, const gamc_value *options, void **schedule,
                          gamc_schedule_shape *shape, gamc_error *error);
    void (*destroy)(void *schedule);
    /* In [0, 1], for any step. Steps count from 0, warm-up included. The run's length is no
     * argument, so that a longer run begins with the same draws. */
    double (*probability)(const void *schedule, uint64_t iteration);
    const void *(*extension)(const void *schedule, const char *name);
} gamc_schedule_api;

#endif
