/* Hamiltonian Monte Carlo (Duane et al. 1987; Neal 2011): follow a trajectory for a set time, and
 * accept its end with probability min(1, exp(H at the start - H at the end)).
 *
 * The time is drawn anew for each step, between a half and one and a half of the mean, since a
 * fixed one can match an orbit's period and go nowhere. */
#include "shared/hamiltonian/hamiltonian.h"

enum { STEP_SIZE, LEAPFROGS, DIVERGENT, ENERGY, STATISTIC_COUNT };

typedef struct hmc {
    gamc_hamiltonian base;
    double time;
    double most_leapfrogs;
    gamc_particle particle;
} hmc;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[STATISTIC_COUNT] = {"stepsize__", "n_leapfrog__", "divergent__",
                                                       "energy__"};
    static const uint32_t flags[STATISTIC_COUNT] = {
        [DIVERGENT] = GAMC_STATISTIC_DIVERGENCE, [ENERGY] = GAMC_STATISTIC_UNDEFINED_WHEN_IDLE};
    GAMC_TRY(gamc_hamiltonian_create(sizeof(hmc), host, options, setup, instance, shape, error));
    hmc *kernel = *instance;
    kernel->time = gamc_number(options, "time");
    kernel->most_leapfrogs = gamc_number(options, "max_leapfrogs");
    kernel->particle = gamc_particle_create(&kernel->base.arena, kernel->base.n);
    shape->draws *= 2; /* a trajectory that cannot sense a turn goes less far */
    shape->statistic_count = STATISTIC_COUNT;
    shape->statistic_names = names;
    kernel->base.statistic_flags = flags;
    return gamc_arena_check(&kernel->base.arena, error);
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    hmc *kernel = instance;
    gamc_hamiltonian *base = &kernel->base;
    gamc_particle *particle = &kernel->particle;
    GAMC_TRY(gamc_hamiltonian_begin_step(base, state, particle, error));

    const double step_size = base->tuner.step_size;
    const double first_energy = particle->energy;
    const double wanted = ceil(kernel->time * (0.5 + gamc_uniform(base->random)) / step_size);
    const double limit =
        fmin(kernel->most_leapfrogs, (double)gamc_hamiltonian_leapfrog_limit(base));
    gamc_trajectory trajectory = {.saturated = wanted > limit};
    while ((double)trajectory.leapfrogs < fmin(wanted, limit) && !trajectory.diverged) {
        GAMC_TRY(gamc_advance(base, &(gamc_segment){.time = step_size, .steps = 1}, particle,
                              &trajectory, error));
        trajectory.diverged = gamc_diverged(particle->energy - first_energy);
        trajectory.acceptance += gamc_acceptance(first_energy - particle->energy);
    }
    /* The step size is tuned on the whole trajectory. Its end alone would blame the step for a wall
     * that no step size avoids. */
    trajectory.acceptance /= (double)trajectory.leapfrogs;
    const double acceptance = gamc_acceptance(first_energy - particle->energy);
    const bool accepted = gamc_uniform(base->random) < acceptance;
    if (accepted) {
        gamc_point_copy(base->n, &particle->point, &base->current);
    }

    state->statistics[STEP_SIZE] = step_size;
    state->statistics[LEAPFROGS] = (double)trajectory.leapfrogs;
    state->statistics[DIVERGENT] = trajectory.diverged;
    state->statistics[ENERGY] = accepted ? particle->energy : first_energy;
    gamc_hamiltonian_end_step(base, state, &trajectory);
    state->acceptance = acceptance;
    return GAMC_OK;
}

static const gamc_option options[] = {
    GAMC_HAMILTONIAN_OPTIONS,
    {.name = "time",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "1.5",
     .help = "a trajectory's mean duration; about 1.5 gives independent draws on a normal target"},
    {.name = "max_leapfrogs",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST,
     .default_value = "256",
     .minimum = 1,
     .help = "the most leapfrog steps in a trajectory"},
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_hamiltonian_end_warmup,
    .extension = gamc_hamiltonian_extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "hmc",
    .summary = "Hamiltonian Monte Carlo, with a metric fitted to draws and gradients",
    .options = options,
    .api = &api,
};
