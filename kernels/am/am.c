/* Adaptive Metropolis, where S is the running covariance of the chain, and F is small and fixed:
 *
 *     mixture (Roberts and Rosenthal 2009):  x* ~ (1 - w) N(x, h^2 S) + w N(x, F)
 *     haario (Haario et al. 2001):           x* ~ N(x, h^2 (S + F))
 *
 * Either is symmetric, so a step needs no inverse and costs O(n^2). */
#include "shared/walk/walk.h"

/* By default F has this sd over sqrt(n), as Roberts and Rosenthal's has, but in units of each
 * coordinate's scale. */
static const double RELATIVE_FIXED_SD = 0.1;

enum { MIXTURE, HAARIO };

typedef struct am {
    gamc_walk walk;
    int64_t form;
    double fixed_weight;
    double fixed_sd;
    bool relative;
} am;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    GAMC_TRY(gamc_walk_create(sizeof(am), options, setup, instance, shape, error));
    am *kernel = *instance;
    const gamc_value *variance = gamc_find(options, "fixed_variance");
    kernel->form = gamc_integer(options, "form");
    kernel->fixed_weight = gamc_number(options, "fixed_weight");
    kernel->relative = !variance;
    kernel->fixed_sd =
        variance ? sqrt(variance->number) : RELATIVE_FIXED_SD / sqrt((double)kernel->walk.n);
    return GAMC_OK;
}

/* proposal += length F^(1/2) z */
static void add_fixed_jump(am *kernel, double length) {
    gamc_walk *walk = &kernel->walk;
    gamc_normals(walk->random, walk->n, walk->noise);
    for (size_t i = 0; i < walk->n; i++) {
        const double sd = kernel->fixed_sd * (kernel->relative ? walk->scales[i] : 1.0);
        walk->proposal[i] += length * sd * walk->noise[i];
    }
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    am *kernel = instance;
    gamc_walk *walk = &kernel->walk;
    if (gamc_walk_scouting(walk, state)) {
        return gamc_walk_scout(walk, state, error);
    }
    const bool fixed = kernel->form == MIXTURE && gamc_uniform(walk->random) < kernel->fixed_weight;
    if (fixed) {
        gamc_copy(walk->n, state->position, walk->proposal);
        add_fixed_jump(kernel, 1.0);
    } else {
        gamc_normals(walk->random, walk->n, walk->noise);
        gamc_walk_propose(walk, state->position, 1.0, walk->noise);
        if (kernel->form == HAARIO) {
            add_fixed_jump(kernel, walk->tuner.step_size);
        }
    }
    GAMC_TRY(gamc_walk_decide(walk, state, error));
    if (gamc_walk_adapting(walk)) {
        gamc_walk_learn(walk, state);
        if (!fixed) {
            gamc_tuner_follow(&walk->tuner, state, state->acceptance);
        }
    }
    return GAMC_OK;
}

static const char *const forms[] = {[MIXTURE] = "mixture", [HAARIO] = "haario", NULL};

static const gamc_option options[] = {
    {.name = "form",
     .type = GAMC_TYPE_CHOICE,
     .default_value = "mixture",
     .choices = forms,
     .help = "whether the small fixed covariance is a mixture component, or is added to the "
             "learned one"},
    GAMC_WALK_OPTIONS,
    {.name = "fixed_weight",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_BELOW,
     .default_value = "0.01",
     .maximum = 1,
     .help = "the share of the mixture's proposals that come from the fixed component"},
    {.name = "fixed_variance",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .help = "the fixed covariance as a multiple of the identity; by default scaled to each "
             "coordinate"},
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
    .name = "am",
    .summary = "Adaptive Metropolis: a random walk that learns the chain's covariance",
    .options = options,
    .api = &api,
};
