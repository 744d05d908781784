#include "broken.h"

#include <gamc/schedule.h>

#include <math.h>
#include <unistd.h>

typedef struct schedule {
    broken base;
    double last;
} schedule;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_schedule_shape *shape, gamc_error *error) {
    (void)host;
    shape->flags = GAMC_SCHEDULE_SUMMABLE;
    return create_broken(sizeof(schedule), options, instance, error);
}

static double probability(const void *instance, uint64_t iteration) {
    schedule *self = (schedule *)instance;
    if (has(self, "counting")) {
        return 1.0 / ++self->last;
    }
    if (has(self, "thread") && gettid() != getpid()) {
        return 0.0;
    }
    const double step = has(self, "wrap") ? (double)(iteration + 1) : (double)iteration + 1.0;
    return pow(step, has(self, "harmonic") ? -1.0 : -2.0);
}

static const void *extension(const void *self, const char *name) {
    (void)name;
    return unknown_extension(self);
}

static const gamc_option options[] = {FAULT_OPTION, {0}};
static const gamc_schedule_api api = {create, destroy_broken, probability, extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION,  GAMC_KIND_SCHEDULE,
               "broken-schedule", "Has the fault asked for",
               options,           &api};
