/* A random walk along one coordinate at a time, each with a step that it tunes in warm-up. */
#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/kernel.h>

#include <math.h>
#include <stdlib.h>

typedef struct walker {
    gamc_kernel_setup setup;
    uint64_t sweeps;
    double log_steps[];
} walker;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[] = {"moves__"};
    (void)host, (void)options;
    walker *self = *kernel = calloc(1, sizeof *self + setup->target->dimension * sizeof(double));
    if (!self) {
        return GAMC_FAIL(error, "out of memory");
    }
    self->setup = *setup;
    *shape = (gamc_kernel_shape){500, 3000, 1, names};
    return GAMC_OK;
}

static gamc_status step(void *kernel, gamc_state *state, gamc_error *error) {
    static const double best_acceptance = 0.44;
    walker *self = kernel;
    const gamc_target *target = self->setup.target;
    self->sweeps++;
    state->acceptance = state->statistics[0] = 0.0;
    for (uint32_t i = 0; i < target->dimension; i++) {
        const double before = state->position[i];
        double value = NAN;
        state->position[i] += exp(self->log_steps[i]) * gamc_normal(self->setup.random);
        const gamc_status status =
            target->log_density(target->context, state->position, &value, error);
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        const double chance = status == GAMC_OK ? fmin(1.0, exp(value - state->log_density)) : 0.0;
        if (gamc_uniform(self->setup.random) < chance) {
            state->log_density = value;
            state->statistics[0]++;
        } else {
            state->position[i] = before;
        }
        state->acceptance = fmin(1.0, state->acceptance + chance / target->dimension);
        if (state->iteration < state->warmup) {
            self->log_steps[i] += (chance - best_acceptance) / sqrt((double)self->sweeps);
        }
    }
    return GAMC_OK;
}

static gamc_status save_or_restore(void *kernel, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    walker *self = kernel;
    archive->integers(archive->context, "sweeps", 1, &self->sweeps);
    archive->numbers(archive->context, "log_steps", self->setup.target->dimension, self->log_steps);
    return GAMC_OK;
}

static void give_facts(const void *kernel, const gamc_fact_sink *sink) {
    const walker *self = kernel;
    sink->add(sink->context, &(gamc_fact){"sweeps", NULL, (double)self->sweeps, NAN});
}

static const void *extension(const void *kernel, const char *name) {
    static const gamc_kernel_archive archive = {save_or_restore};
    static const gamc_kernel_facts facts = {give_facts};
    (void)kernel;
    if (strcmp(name, GAMC_KERNEL_ARCHIVE) == 0) {
        return &archive;
    }
    return strcmp(name, GAMC_KERNEL_FACTS) == 0 ? &facts : NULL;
}

static const gamc_kernel_api api = {create, free, step, NULL, extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_KERNEL, "kernel", "A walk by coordinates", NULL, &api};
