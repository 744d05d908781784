/* A random walk as several releases might ship it. The source defines NAME, RELEASE and ACCEPTANCE,
 * the default of its option.
 *
 *     1  saves its step and two counts
 *     2  drops one count, adds another, and saves them in another order
 *     3  keeps the logarithm of the step under the step's name, and has other columns */
#include <gamc/sdk/archive.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/kernel.h>

typedef struct walker {
    gamc_arena arena;
    gamc_kernel_setup setup;
    double acceptance, step;
    uint64_t tuning_steps, moves, stays;
    double *proposal;
} walker;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    static const char *const names[] = {"moved__", "stepsize__", "old__"};
    walker *self = *kernel = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->setup = *setup;
    self->acceptance = gamc_number(options, "acceptance");
    self->step = RELEASE < 3 ? 1.0 : 0.0;
    self->proposal = gamc_doubles(&self->arena, setup->target->dimension);
    *shape = (gamc_kernel_shape){.warmup = RELEASE < 3 ? 900 : 600,
                                 .draws = RELEASE < 3 ? 1200 : 700,
                                 .statistic_count = 2,
                                 .statistic_names = RELEASE < 3 ? names + 1 : names};
    return gamc_arena_check(&self->arena, error);
}

static gamc_status step(void *kernel, gamc_state *state, gamc_error *error) {
    walker *self = kernel;
    const size_t n = self->setup.target->dimension;
    const double size = RELEASE < 3 ? self->step : exp(self->step);
    for (size_t i = 0; i < n; i++) {
        self->proposal[i] = state->position[i] + size * gamc_normal(self->setup.random);
    }
    double log_density = 0.0;
    GAMC_TRY(gamc_proposal_density(self->setup.target, self->proposal, &log_density, error));
    const bool moved = gamc_metropolis(self->setup.random, state, n, self->proposal, log_density,
                                       log_density - state->log_density);
    ++*(moved ? &self->moves : &self->stays);
    if (state->iteration < state->warmup) {
        const double change =
            (state->acceptance - self->acceptance) / sqrt((double)++self->tuning_steps);
        self->step = RELEASE < 3 ? self->step * exp(change) : self->step + change;
    }
    state->statistics[0] = RELEASE < 3 ? size : moved;
    state->statistics[1] = RELEASE < 3 ? 0.0 : size;
    return GAMC_OK;
}

static gamc_status archive_walker(void *kernel, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    walker *self = kernel;
    if (RELEASE == 3 && gamc_archive_version(archive, 1) != 1) {
        return GAMC_REJECTED;
    }
    if (RELEASE == 1) {
        gamc_archive_numbers(archive, "step", 1, &self->step);
        gamc_archive_count(archive, "moves", &self->moves);
        gamc_archive_count(archive, "tuning_steps", &self->tuning_steps);
    } else {
        gamc_archive_count(archive, "tuning_steps", &self->tuning_steps);
        gamc_archive_optional(archive);
        gamc_archive_count(archive, "stays", &self->stays);
        gamc_archive_numbers(archive, "step", 1, &self->step);
    }
    return GAMC_OK;
}

static const void *extension(const void *kernel, const char *name) {
    (void)kernel;
    static const gamc_kernel_archive archive = {archive_walker};
    return strcmp(name, GAMC_KERNEL_ARCHIVE) == 0 ? &archive : NULL;
}

static const gamc_option options[] = {
    {"acceptance", GAMC_TYPE_NUMBER, .default_value = ACCEPTANCE, .help = "the one to tune for"},
    {0}};

static const gamc_kernel_api api = {create, gamc_delete, step, NULL, extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_KERNEL, NAME, "A random walk", options, &api};
