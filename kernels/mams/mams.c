/* The Metropolis-adjusted microcanonical sampler (Robnik, Cohn-Gordon and Seljak 2025): follow a
 * trajectory at constant speed, and accept its end with probability min(1, exp(-energy error)).
 *
 * No energy confines such a trajectory, so it can cross a hierarchy's whole range of scales, where
 * a Hamiltonian one creeps. Its duration is drawn anew for each step, so that it cannot match an
 * orbit's period.
 *
 * At a constant speed it would be slow to fall in from a far start. So until its log density has
 * stopped rising, a chain takes the steps of NUTS. */
#include "duration.h"
#include "isokinetic.h"
#include "shared/hamiltonian/tree.h"

#include <gamc/sdk/offer.h>

enum { STEP_SIZE, LEAPFROGS, DIVERGENT, STATISTIC_COUNT };

enum {
    NUTS_DEPTH = 10,
    /* A trajectory tells the tuner less than a tree does. */
    TUNING_STEPS = 80,
    /* After a fit the step size is nearly right, so its tuner starts with the gain that it would
     * have after this many changes of sign. */
    ASSUMED_CROSSINGS = 4,
    MOST_POINTS_COLLECTED = 4
};

/* A rejection loses a whole trajectory, so it pays to be higher than for NUTS. */
static const double usual_target = 0.9;
/* A duration is between 1 - this and 1 + this times the mean. */
static const double duration_spread = 0.5;
/* Points of a trajectory that are closer in time than this tell the metric's fit much the same. */
static const double least_collecting_time = 1.0;

typedef struct mams {
    gamc_tree tree;
    duration_tuner duration;
    double most_steps;
    bool is_isokinetic;
} mams;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[STATISTIC_COUNT] = {"stepsize__", "n_leapfrog__", "divergent__"};
    static const uint32_t flags[STATISTIC_COUNT] = {[DIVERGENT] = GAMC_STATISTIC_DIVERGENCE};
    GAMC_TRY(gamc_hamiltonian_create(sizeof(mams), host, options, setup, instance, shape, error));
    mams *kernel = *instance;
    gamc_hamiltonian *base = &kernel->tree.base;
    gamc_tree_open(&kernel->tree, NUTS_DEPTH);
    base->statistic_flags = flags;
    base->tuning_steps = TUNING_STEPS;
    base->balances_speeds = true;
    base->slowest = 1.0;
    kernel->duration = duration_create(&base->arena, base->n);
    kernel->most_steps = gamc_number(options, "max_steps");
    shape->draws *= 2; /* they cost far less than those of NUTS, and are worth somewhat less */
    shape->statistic_count = STATISTIC_COUNT;
    shape->statistic_names = names;
    return gamc_arena_check(&base->arena, error);
}

static gamc_segment plan_trajectory(const mams *kernel, bool *saturated) {
    const gamc_hamiltonian *base = &kernel->tree.base;
    const double step_size = base->tuner.step_size;
    const double time = duration_mean(&kernel->duration) *
                        (1.0 + duration_spread * (2.0 * gamc_uniform(base->random) - 1.0));
    const double wanted = fmax(round(time / step_size), 1.0);
    const double limit = (double)gamc_hamiltonian_leapfrog_limit(base) / ISOKINETIC_GRADIENTS;
    const double steps = fmin(wanted, fmin(kernel->most_steps, limit));
    const double gap = fmax(least_collecting_time / step_size, steps / MOST_POINTS_COLLECTED);
    *saturated = steps < wanted;
    return (gamc_segment){.time = *saturated ? steps * step_size : time,
                          .steps = (uint64_t)steps,
                          .collect_every = (uint64_t)ceil(fmin(gap, steps))};
}

/* Gives the probability with which the trajectory's end was accepted. */
static gamc_status explore(mams *kernel, const gamc_state *state, gamc_trajectory *trajectory,
                           double *acceptance, gamc_error *error) {
    gamc_hamiltonian *base = &kernel->tree.base;
    gamc_particle *particle = &kernel->tree.ends[0];
    GAMC_TRY(gamc_hamiltonian_begin_step(base, state, particle, error));
    set_isokinetic_speed(base, particle);
    particle->energy = 0.0;
    const gamc_segment whole = plan_trajectory(kernel, &trajectory->saturated);
    GAMC_TRY(gamc_advance(base, &whole, particle, trajectory, error));
    trajectory->diverged = gamc_diverged(particle->energy);
    *acceptance = trajectory->irreversible ? 0.0 : gamc_acceptance(-particle->energy);
    if (base->adapting) {
        duration_note_wall(&kernel->duration, base->met_wall);
    }
    /* For an error e, the tuner gets 2 / (1 + exp |e|), which has the mean of the acceptance and
     * less noise. It gets 0 where steps had to be shortened, and its own target at a wall, which
     * says nothing of the step size. */
    if (base->met_wall) {
        trajectory->acceptance = base->tuner.target;
    } else if (trajectory->shortened_steps == 0) {
        trajectory->acceptance = 2.0 / (1.0 + exp(fabs(particle->energy)));
    }
    if (gamc_uniform(base->random) < *acceptance) {
        if (base->adapting && !trajectory->saturated) {
            duration_update(&kernel->duration, base->current.position, particle->point.position);
        }
        gamc_point_copy(base->n, &particle->point, &base->current);
    }
    return GAMC_OK;
}

static void begin_isokinetic(mams *kernel, double leapfrog_step) {
    gamc_hamiltonian *base = &kernel->tree.base;
    kernel->is_isokinetic = true;
    base->integrator = isokinetic_step;
    if (base->raises_target) {
        base->tuner.target = fmax(base->tuner.target, usual_target);
    }
    gamc_tuner_restart(&base->tuner, ISOKINETIC_GRADIENTS * leapfrog_step);
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    mams *kernel = instance;
    gamc_hamiltonian *base = &kernel->tree.base;
    const double step_size = base->tuner.step_size;
    gamc_trajectory trajectory = {0};
    double acceptance = 0.0;
    if (kernel->is_isokinetic) {
        GAMC_TRY(explore(kernel, state, &trajectory, &acceptance, error));
        /* A step that is longer than every trajectory would grow for ever. */
        base->tuner.largest = (1.0 + duration_spread) * duration_mean(&kernel->duration);
    } else {
        GAMC_TRY(gamc_tree_explore(&kernel->tree, state, &trajectory, error));
        acceptance = trajectory.acceptance;
    }
    state->statistics[STEP_SIZE] = step_size;
    state->statistics[LEAPFROGS] = (double)trajectory.leapfrogs;
    state->statistics[DIVERGENT] = trajectory.diverged;
    const uint64_t window = base->window;
    gamc_hamiltonian_end_step(base, state, &trajectory);
    state->acceptance = acceptance;
    if (base->window != window) {
        if (!kernel->is_isokinetic && base->has_reached_bulk) {
            begin_isokinetic(kernel, step_size);
        }
        if (kernel->is_isokinetic) {
            base->tuner.crossings = ASSUMED_CROSSINGS;
            duration_restart(&kernel->duration, base->slowest);
        }
    }
    return GAMC_OK;
}

static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    mams *kernel = instance;
    duration_archive(&kernel->duration, archive);
    gamc_archive_numbers(archive, "slowest", 1, &kernel->tree.base.slowest);
    gamc_archive_flag(archive, "has_climbed", &kernel->is_isokinetic);
    kernel->tree.base.integrator = kernel->is_isokinetic ? isokinetic_step : gamc_leapfrog;
    return gamc_hamiltonian_archive(instance, archive, error);
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    const mams *kernel = instance;
    gamc_add_fact(sink, "time", duration_mean(&kernel->duration));
    gamc_hamiltonian_facts(instance, sink);
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_kernel_archive archive = {archive_kernel};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_offer offers[] = {
        {GAMC_KERNEL_ARCHIVE, &archive}, {GAMC_KERNEL_FACTS, &facts}, {0}};
    const void *own = gamc_find_offer(offers, name);
    return own ? own : gamc_hamiltonian_extension(instance, name);
}

static const gamc_option options[] = {
    GAMC_HAMILTONIAN_OPTIONS,
    GAMC_REFINING_OPTIONS,
    {.name = "max_steps",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST,
     .default_value = "512",
     .minimum = 1,
     .help = "the most steps in a trajectory, of two gradients each"},
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_hamiltonian_end_warmup,
    .extension = extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "mams",
    .summary = "The Metropolis-adjusted microcanonical sampler, for large and hierarchical models",
    .options = options,
    .api = &api,
};
