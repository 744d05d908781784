/* The No-U-Turn sampler (Hoffman and Gelman 2014), in its multinomial form (Betancourt 2017).
 *
 * A trajectory doubles, forwards or backwards in time, until it turns back. Within the new half a
 * point is drawn in proportion to exp(-H). It replaces the old half's with probability
 * min(1, weight of the new half / weight of the old). */
#include "shared/hamiltonian/tree.h"

enum { STEP_SIZE, TREE_DEPTH, LEAPFROGS, DIVERGENT, ENERGY, STATISTIC_COUNT };

typedef struct half {
    double log_weight;
    double energy; /* of its candidate */
    bool valid;
} half;

void gamc_tree_open(gamc_tree *kernel, int most_depth) {
    gamc_arena *arena = &kernel->base.arena;
    const size_t n = kernel->base.n;
    kernel->most_depth = most_depth;
    kernel->ends[0] = gamc_particle_create(arena, n);
    kernel->ends[1] = gamc_particle_create(arena, n);
    kernel->candidate = gamc_point_create(arena, n);
    kernel->whole = span_create(arena, n);
    for (int depth = 0; depth < most_depth; depth++) {
        kernel->pending[depth] = span_create(arena, n);
    }
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[STATISTIC_COUNT] = {"stepsize__", "treedepth__", "n_leapfrog__",
                                                       "divergent__", "energy__"};
    static const uint32_t flags[STATISTIC_COUNT] = {
        [DIVERGENT] = GAMC_STATISTIC_DIVERGENCE, [ENERGY] = GAMC_STATISTIC_UNDEFINED_WHEN_IDLE};
    GAMC_TRY(
        gamc_hamiltonian_create(sizeof(gamc_tree), host, options, setup, instance, shape, error));
    gamc_tree *kernel = *instance;
    gamc_tree_open(kernel, (int)gamc_integer(options, "max_depth"));
    shape->statistic_count = STATISTIC_COUNT;
    shape->statistic_names = names;
    kernel->base.statistic_flags = flags;
    return gamc_arena_check(&kernel->base.arena, error);
}

static double log_sum(double a, double b) {
    return fmax(a, b) + log(1.0 + exp(-fabs(a - b)));
}

/* Takes 2^depth leapfrogs from `end`, and leaves their span in pending[0]. Leaf number k, from 1,
 * completes one subtree for each factor of 2 in k. */
static gamc_status grow(gamc_tree *kernel, gamc_particle *end, double step, int depth,
                        double first_energy, half *grown, gamc_trajectory *trajectory,
                        gamc_error *error) {
    gamc_hamiltonian *base = &kernel->base;
    size_t pending = 0;
    *grown = (half){.valid = true};
    for (uint64_t leaf = 1; leaf <= (uint64_t)1 << depth && grown->valid; leaf++) {
        const uint64_t shortened = trajectory->shortened_steps;
        GAMC_TRY(
            gamc_advance(base, &(gamc_segment){.time = step, .steps = 1}, end, trajectory, error));
        const double log_weight = first_energy - end->energy;
        trajectory->diverged = !trajectory->irreversible && gamc_diverged(-log_weight);
        if (trajectory->diverged || trajectory->irreversible) {
            grown->valid = false;
            break;
        }
        /* For the tuner, a step that had to be shortened is one that failed. */
        if (trajectory->shortened_steps == shortened) {
            trajectory->acceptance += gamc_acceptance(log_weight);
        }
        grown->log_weight = leaf == 1 ? log_weight : log_sum(grown->log_weight, log_weight);
        if (leaf == 1 || gamc_uniform(base->random) < exp(log_weight - grown->log_weight)) {
            gamc_point_copy(base->n, &end->point, &kernel->candidate);
            grown->energy = end->energy;
        }
        span_begin(&kernel->pending[pending++], base->n, end->momentum);
        for (uint64_t rest = leaf; rest % 2 == 0 && grown->valid; rest /= 2) {
            pending--;
            grown->valid =
                span_join(&kernel->pending[pending - 1], &kernel->pending[pending], base->n);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_tree_explore(gamc_tree *kernel, const gamc_state *state,
                              gamc_trajectory *trajectory, gamc_error *error) {
    gamc_hamiltonian *base = &kernel->base;
    GAMC_TRY(gamc_hamiltonian_begin_step(base, state, &kernel->ends[0], error));
    gamc_particle_copy(base->n, &kernel->ends[0], &kernel->ends[1]);
    span_begin(&kernel->whole, base->n, kernel->ends[0].momentum);

    const double step_size = base->tuner.step_size;
    const double first_energy = kernel->ends[0].energy;
    const uint64_t limit = gamc_hamiltonian_leapfrog_limit(base);
    *trajectory = (gamc_trajectory){0};
    half kept = {.energy = first_energy, .valid = true};
    bool ends_forwards = true;
    int depth = 0;
    while (kept.valid && depth < kernel->most_depth && trajectory->steps < limit) {
        const bool forwards = gamc_uniform(base->random) < 0.5;
        half grown;
        GAMC_TRY(grow(kernel, &kernel->ends[forwards], forwards ? step_size : -step_size, depth,
                      first_energy, &grown, trajectory, error));
        kept.valid = grown.valid;
        if (!grown.valid) {
            break;
        }
        if (gamc_uniform(base->random) < gamc_acceptance(grown.log_weight - kept.log_weight)) {
            const gamc_point former = base->current;
            base->current = kernel->candidate;
            kernel->candidate = former;
            kept.energy = grown.energy;
        }
        kept.log_weight = log_sum(kept.log_weight, grown.log_weight);
        if (forwards != ends_forwards) {
            span_reverse(&kernel->whole);
            ends_forwards = forwards;
        }
        kept.valid = span_join(&kernel->whole, &kernel->pending[0], base->n);
        depth++;
    }
    trajectory->acceptance /= (double)trajectory->steps;
    trajectory->saturated = kept.valid;
    trajectory->depth = depth;
    trajectory->energy = kept.energy;
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    gamc_tree *kernel = instance;
    gamc_trajectory trajectory;
    GAMC_TRY(gamc_tree_explore(kernel, state, &trajectory, error));
    state->statistics[STEP_SIZE] = kernel->base.tuner.step_size;
    state->statistics[TREE_DEPTH] = trajectory.depth;
    state->statistics[LEAPFROGS] = (double)trajectory.leapfrogs;
    state->statistics[DIVERGENT] = trajectory.diverged;
    state->statistics[ENERGY] = trajectory.energy;
    gamc_hamiltonian_end_step(&kernel->base, state, &trajectory);
    return GAMC_OK;
}

const gamc_kernel_api gamc_tree_api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_hamiltonian_end_warmup,
    .extension = gamc_hamiltonian_extension,
};
