/* Random-walk Metropolis with a tuned step. */
#include "broken.h"

#include <gamc/sdk/kernel.h>
#include <gamc/sdk/tuning.h>

#include <stdatomic.h>
#include <unistd.h>

typedef struct kernel {
    broken base;
    const gamc_target *target;
    const gamc_random *random;
    gamc_tuner tuner;
    double *proposal;
    double jitter;
} kernel;

static atomic_int instances;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[] = {"stepsize__", "stepsize"};
    (void)host;
    GAMC_TRY(create_broken(sizeof(kernel), options, instance, error));
    kernel *self = *instance;
    self->target = setup->target;
    self->random = setup->random;
    self->tuner = gamc_tuner_create(1.0, 0.3);
    self->proposal = gamc_doubles(&self->base.arena, setup->target->dimension);
    self->jitter = has(self, "counter") ? 1e-9 * atomic_fetch_add(&instances, 1) : 0.0;
    if (has(self, "eager")) {
        gamc_uniform(self->random);
    }
    shape->statistic_count = 1;
    shape->statistic_names = has(self, "no-names") ? NULL : names + has(self, "statistic-name");
    return gamc_arena_check(&self->base.arena, error);
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    kernel *self = instance;
    const gamc_target *target = self->target;
    const size_t n = target->dimension;
    const double jitter = has(self, "thread") && gettid() != getpid() ? 1e-9 : self->jitter;
    gamc_normals(self->random, n, self->proposal);
    for (size_t i = 0; i < n; i++) {
        self->proposal[i] =
            state->position[i] + (self->tuner.step_size + jitter) * self->proposal[i];
    }
    double density = 0.0;
    const gamc_status status =
        has(self, "no-rejection")
            ? target->log_density(target->context, self->proposal, &density, error)
            : gamc_proposal_density(target, self->proposal, &density, error);
    GAMC_TRY(has(self, "swallow") ? GAMC_OK : status);
    const double log_ratio = (density - state->log_density) * (has(self, "biased") ? 0.8 : 1.0);
    gamc_metropolis(self->random, state, n, self->proposal, density, log_ratio);
    state->log_density = has(self, "stale") ? density : state->log_density;
    if (state->iteration < state->warmup) {
        gamc_tuner_update(&self->tuner, state->acceptance);
    }
    state->statistics[0] = state->statistics[has(self, "overrun")] = self->tuner.step_size;
    return GAMC_OK;
}

static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    kernel *self = instance;
    if (has(self, "forgetful")) {
        gamc_archive_numbers(archive, "step_size", 1, &self->tuner.step_size);
    } else {
        gamc_tuner_archive(&self->tuner, archive);
    }
    return GAMC_OK;
}

static const void *extension(const void *self, const char *name) {
    static const gamc_kernel_archive archive = {archive_kernel};
    return strcmp(name, GAMC_KERNEL_ARCHIVE) == 0 ? &archive : unknown_extension(self);
}

static const gamc_option options[] = {FAULT_OPTION, {0}};
static const gamc_kernel_api api = {
    .create = create, .destroy = destroy_broken, .step = step, .extension = extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION,          GAMC_KIND_KERNEL, "broken-kernel",
               "Has the fault asked for", options,          &api};
