/* Delayed rejection adaptive Metropolis (Haario, Laine, Mira and Saksman 2006). Where the adaptive
 * proposal y1 = x + L z1 is rejected, a shorter one, y2 = x + r L z2, is accepted on the ratio
 *
 *     p(y2) q(y1 | y2) (1 - a(y2, y1))
 *     --------------------------------,    a(x, y) = min(1, p(y) / p(x))
 *      p(x) q(y1 | x)  (1 - a(x, y1))
 *
 * where q(y1 | y2) / q(y1 | x) = exp(r z1' z2 - r^2 |z2|^2 / 2). */
#include "shared/walk/walk.h"

typedef struct dram {
    gamc_walk walk;
    double shrink; /* r */
} dram;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    GAMC_TRY(gamc_walk_create(sizeof(dram), options, setup, instance, shape, error));
    dram *kernel = *instance;
    kernel->shrink = gamc_number(options, "shrink");
    return GAMC_OK;
}

static double log_rejection(double log_ratio) {
    return log_ratio >= 0.0 ? -INFINITY : log(-expm1(log_ratio));
}

/* `first` is the log density at y1. */
static gamc_status try_again(dram *kernel, gamc_state *state, double first, gamc_error *error) {
    gamc_walk *walk = &kernel->walk;
    const size_t n = walk->n;
    const double r = kernel->shrink;
    const double *z1 = walk->noise;
    double *z2 = walk->second_noise;
    gamc_normals(walk->random, n, z2);
    gamc_walk_propose(walk, state->position, r, z2);
    double second = 0.0;
    GAMC_TRY(gamc_proposal_density(walk->target, walk->proposal, &second, error));
    const double log_ratio =
        second - state->log_density + r * (gamc_dot(n, z1, z2) - 0.5 * r * gamc_dot(n, z2, z2)) +
        log_rejection(first - second) - log_rejection(first - state->log_density);
    gamc_metropolis(walk->random, state, n, walk->proposal, second, log_ratio);
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    dram *kernel = instance;
    gamc_walk *walk = &kernel->walk;
    if (gamc_walk_scouting(walk, state)) {
        return gamc_walk_scout(walk, state, error);
    }
    gamc_normals(walk->random, walk->n, walk->noise);
    gamc_walk_propose(walk, state->position, 1.0, walk->noise);
    double first = 0.0;
    GAMC_TRY(gamc_proposal_density(walk->target, walk->proposal, &first, error));
    const bool moved = gamc_metropolis(walk->random, state, walk->n, walk->proposal, first,
                                       first - state->log_density);
    const double first_acceptance = state->acceptance;
    if (moved) {
        state->acceptance = 1.0; /* so that its mean is the chance of a move at either stage */
    } else {
        GAMC_TRY(try_again(kernel, state, first, error));
    }
    if (gamc_walk_adapting(walk)) {
        gamc_walk_learn(walk, state);
        gamc_tuner_follow(&walk->tuner, state, first_acceptance);
    }
    return GAMC_OK;
}

static const gamc_option options[] = {
    GAMC_WALK_OPTIONS,
    {.name = "shrink",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE | GAMC_OPTION_AT_MOST,
     .default_value = "0.5",
     .maximum = 1,
     .help = "the length of the second proposal, as a share of the first's"},
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_walk_end_warmup,
    .extension = gamc_walk_extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "dram",
    .summary = "Adaptive Metropolis with a second, shorter try after each rejection",
    .options = options,
    .api = &api,
};
