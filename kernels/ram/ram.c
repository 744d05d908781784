/* Robust adaptive Metropolis (Vihola 2012). Step k proposes x + L z, has acceptance a, and then
 * stretches or shrinks the proposal along the direction that it tried:
 *
 *     L L' += eta (a - target) (L z) (L z)' / |z|^2,    eta = min(1, n k^(-2/3))
 *
 * So it needs no moments of the target. At that eta it hardly learns a strong correlation in more
 * than a few dimensions, so warm-up holds eta above a floor that falls to zero at its end. */
#include "sdk/kernel/sizing.h"
#include "shared/walk/walk.h"

/* The floor starts at this over n. Much more, and the shape drowns in its own noise. */
static const double FIRST_FLOOR = 3.0;
/* A step teaches about eta / n^2 of the shape, so at that floor warm-up needs of order n^3. */
static const double WARMUP_IN_CUBES = 30.0;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    GAMC_TRY(gamc_walk_create(sizeof(gamc_walk), options, setup, kernel, shape, error));
    const size_t n = setup->target->dimension;
    gamc_suggest_length(shape, n, 1e4 + WARMUP_IN_CUBES * pow((double)n, 3.0),
                        (double)shape->draws);
    return GAMC_OK;
}

static double next_eta(gamc_walk *walk, const gamc_state *state) {
    const double n = (double)walk->n;
    const double k = walk->covariance.weight += 1.0;
    double eta = n / cbrt(k * k);
    if (walk->warming && !walk->seeded) {
        const double left = 1.0 - (double)state->iteration / (double)state->warmup;
        eta = fmax(eta, FIRST_FLOOR / n * left * left);
    }
    return fmin(1.0, eta);
}

static void adapt(gamc_walk *walk, const gamc_state *state) {
    const size_t n = walk->n;
    double *factor = walk->covariance.factor;
    double *z = walk->noise;
    const double change = next_eta(walk, state) * (state->acceptance - walk->tuner.target);
    gamc_scale(n, sqrt(fabs(change) / gamc_dot(n, z, z)), z);
    gamc_factor_multiply(n, factor, z);
    if (change > 0.0) {
        gamc_factor_update(n, factor, z);
    } else if (!gamc_factor_downdate(n, factor, z)) {
        gamc_walk_use_scales(walk); /* only rounding can bring this about, as change > -1 */
    }
}

static gamc_status step(void *kernel, gamc_state *state, gamc_error *error) {
    gamc_walk *walk = kernel;
    if (gamc_walk_scouting(walk, state)) {
        return gamc_walk_scout(walk, state, error);
    }
    gamc_normals(walk->random, walk->n, walk->noise);
    gamc_walk_propose(walk, state->position, 1.0, walk->noise);
    GAMC_TRY(gamc_walk_decide(walk, state, error));
    if (gamc_walk_adapting(walk)) {
        adapt(walk, state);
    }
    return GAMC_OK;
}

static const gamc_option options[] = {GAMC_WALK_OPTIONS, {0}};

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
    .name = "ram",
    .summary = "Robust adaptive Metropolis: a random walk shaped by its own acceptance",
    .options = options,
    .api = &api,
};
