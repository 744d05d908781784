/* Random-walk Metropolis with a tuned step. Put your own proposal in its place. */
#include <gamc/sdk/arena.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/tuning.h>

typedef struct kernel {
    gamc_arena arena; /* first, for gamc_new and gamc_delete */
    const gamc_target *target;
    const gamc_random *random;
    gamc_tuner tuner;
    double *proposal;
} kernel;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const statistics[] = {"stepsize__"};
    (void)host;
    kernel *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->target = setup->target;
    self->random = setup->random;
    self->tuner = gamc_tuner_create(1.0, gamc_number(options, "target_acceptance"));
    self->proposal = gamc_doubles(&self->arena, setup->target->dimension);
    shape->statistic_count = 1;
    shape->statistic_names = statistics;
    return gamc_arena_check(&self->arena, error);
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    kernel *self = instance;
    const size_t n = self->target->dimension;
    gamc_normals(self->random, n, self->proposal);
    for (size_t i = 0; i < n; i++) {
        self->proposal[i] = state->position[i] + self->tuner.step_size * self->proposal[i];
    }
    double log_density = 0.0;
    GAMC_TRY(gamc_proposal_density(self->target, self->proposal, &log_density, error));
    /* A proposal that is not symmetric adds log q(x | proposal) - log q(proposal | x). */
    const double log_ratio = log_density - state->log_density;
    gamc_metropolis(self->random, state, n, self->proposal, log_density, log_ratio);

    state->statistics[0] = self->tuner.step_size;
    if (state->iteration < state->warmup) {
        gamc_tuner_update(&self->tuner, state->acceptance);
    }
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    (void)error;
    kernel *self = instance;
    gamc_tuner_settle(&self->tuner);
    return GAMC_OK;
}

/* List here all that a step changes, so that a run can be resumed. */
static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    kernel *self = instance;
    gamc_tuner_archive(&self->tuner, archive);
    return GAMC_OK;
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_kernel_archive archive = {archive_kernel};
    (void)instance;
    return strcmp(name, GAMC_KERNEL_ARCHIVE) == 0 ? &archive : NULL;
}

static const gamc_option options[] = {{.name = "target_acceptance",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_BELOW,
                                       .default_value = "0.234",
                                       .minimum = 0.0,
                                       .maximum = 1.0,
                                       .help = "the acceptance to tune to"},
                                      {0}};

static const gamc_kernel_api api = {.create = create,
                                    .destroy = gamc_delete,
                                    .step = step,
                                    .end_warmup = end_warmup,
                                    .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_KERNEL,
               .name = "@NAME@",
               .summary = "Random-walk Metropolis with a tuned step",
               .options = options,
               .api = &api};
