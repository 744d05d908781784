/* On a normal target, a random walk does best with h = 2.38 / sqrt(n) times the target's own
 * covariance factor, and then accepts 0.44 in one dimension and 0.234 in many (Gelman, Roberts
 * and Gilks 1996). It gives about 0.3 / n effective draws a step. */
#include "shared/walk/walk.h"
#include "sdk/kernel/sizing.h"

#include <gamc/ext/adaptation.h>
#include <gamc/ext/handover.h>
#include <gamc/sdk/offer.h>

static const double BEST_STEP = 2.38;
static const double ACCEPTANCE_IN_ONE = 0.44;
static const double ACCEPTANCE_IN_MANY = 0.234;

/* Far from the bulk a short step is accepted half the time, so a target well below a half makes
 * the step grow to the distance. On a normal it is met at (2 / tan(0.3 pi / 2)) sd. */
static const double SCOUT_ACCEPTANCE = 0.3;
static const double SCOUT_STEP_IN_SD = 3.93;
/* The right step shrinks as the chain nears the bulk, so tuning starts afresh in each round. */
enum { SCOUT_SWEEPS_A_ROUND = 20, SCOUT_ROUNDS = 5 };

/* In warm-up, position number k counts as k^2. */
static const double WARMUP_MEMORY = 1.0 / 3.0;
/* Weights in units of n^2 steps, which is the order of what a walk needs to estimate a covariance
 * itself. */
static const double SCOUTED_WEIGHT = 0.25;
static const double SEED_WEIGHT = 20.0;
static const double LEAST_WEIGHT = 10.0; /* in steps */

const char *const gamc_walk_adapt_choices[] = {"warmup", "always", NULL};

gamc_status gamc_walk_create(size_t size, const gamc_value *options, const gamc_kernel_setup *setup,
                             void **kernel, gamc_kernel_shape *shape, gamc_error *error) {
    gamc_walk *walk = *kernel = gamc_new(size);
    if (!walk) {
        return gamc_out_of_memory(error);
    }
    const gamc_target *target = walk->target = setup->target;
    GAMC_TRY(target->require(target->context, 0, options->plugin->name, error));
    const size_t n = walk->n = target->dimension;
    GAMC_TRY(gamc_limit_dimension(options, n, GAMC_MOST_SQUARED, error));
    walk->random = setup->random;
    walk->warming = walk->scouting = true;
    walk->adapt_always = strcmp(gamc_text(options, "adapt"), "always") == 0;
    walk->covariance = gamc_covariance_create(&walk->arena, n);
    walk->scales = gamc_doubles(&walk->arena, n);
    walk->scouts = gamc_allocate(&walk->arena, n, sizeof *walk->scouts);
    walk->noise = gamc_doubles(&walk->arena, n);
    walk->proposal = gamc_doubles(&walk->arena, n);
    walk->second_noise = gamc_doubles(&walk->arena, n);
    walk->scratch = gamc_doubles(&walk->arena, n * n);
    GAMC_TRY(gamc_arena_check(&walk->arena, error));

    const double dimension = (double)n;
    const gamc_value *acceptance = gamc_find(options, "target_acceptance");
    const double best = ACCEPTANCE_IN_MANY + (ACCEPTANCE_IN_ONE - ACCEPTANCE_IN_MANY) / dimension;
    walk->tuner =
        gamc_tuner_create(BEST_STEP / sqrt(dimension), acceptance ? acceptance->number : best);
    for (size_t i = 0; i < n; i++) {
        walk->scouts[i] = gamc_tuner_create(SCOUT_STEP_IN_SD, SCOUT_ACCEPTANCE);
        walk->scales[i] = 1.0;
    }
    gamc_walk_use_scales(walk);
    gamc_suggest_length(shape, n, fmax(1e4, 100.0 * dimension * dimension),
                        fmax(5e4, 5e3 * dimension));
    return GAMC_OK;
}

static double weight_of(const gamc_walk *walk, double in_squares) {
    return fmax(LEAST_WEIGHT, in_squares * (double)(walk->n * walk->n));
}

void gamc_walk_use_scales(gamc_walk *walk) {
    gamc_set_diagonal(walk->n, 0.0, walk->covariance.factor);
    for (size_t i = 0; i < walk->n; i++) {
        walk->covariance.factor[i * walk->n + i] = walk->scales[i];
    }
    walk->covariance.spread = 1.0;
    walk->covariance.weight = weight_of(walk, SCOUTED_WEIGHT);
}

static void end_scouting(gamc_walk *walk) {
    for (size_t i = 0; i < walk->n; i++) {
        gamc_tuner_settle(&walk->scouts[i]);
        walk->scales[i] = walk->scouts[i].step_size / SCOUT_STEP_IN_SD;
    }
    gamc_walk_use_scales(walk);
    walk->scouting = false;
}

bool gamc_walk_scouting(gamc_walk *walk, const gamc_state *state) {
    if (walk->scouting && (walk->scout_steps == walk->n * SCOUT_SWEEPS_A_ROUND * SCOUT_ROUNDS ||
                           walk->scout_steps >= state->warmup / 4)) {
        end_scouting(walk);
    }
    return walk->scouting;
}

gamc_status gamc_walk_scout(gamc_walk *walk, gamc_state *state, gamc_error *error) {
    const size_t i = walk->scout_steps % walk->n;
    gamc_tuner *scout = &walk->scouts[i];
    if (walk->scout_steps++ / walk->n % SCOUT_SWEEPS_A_ROUND == 0) {
        gamc_tuner_restart(scout, scout->step_size);
    }
    gamc_copy(walk->n, state->position, walk->proposal);
    walk->proposal[i] += scout->step_size * gamc_normal(walk->random);
    GAMC_TRY(gamc_walk_decide(walk, state, error));
    gamc_tuner_update(scout, state->acceptance);
    return GAMC_OK;
}

void gamc_walk_propose(gamc_walk *walk, const double *x, double length, const double *noise) {
    const double step = length * walk->tuner.step_size * sqrt(walk->covariance.spread);
    double *proposal = walk->proposal;
    gamc_copy(walk->n, noise, proposal);
    gamc_factor_multiply(walk->n, walk->covariance.factor, proposal);
    for (size_t i = 0; i < walk->n; i++) {
        proposal[i] = x[i] + step * proposal[i];
    }
}

gamc_status gamc_walk_decide(gamc_walk *walk, gamc_state *state, gamc_error *error) {
    double log_density = 0.0;
    GAMC_TRY(gamc_proposal_density(walk->target, walk->proposal, &log_density, error));
    gamc_metropolis(walk->random, state, walk->n, walk->proposal, log_density,
                    log_density - state->log_density);
    return GAMC_OK;
}

void gamc_walk_learn(gamc_walk *walk, const gamc_state *state) {
    gamc_covariance_add(&walk->covariance, state->position, walk->warming ? WARMUP_MEMORY : 1.0);
}

gamc_status gamc_walk_end_warmup(void *kernel, gamc_error *error) {
    (void)error;
    gamc_walk *walk = kernel;
    if (walk->scouting) {
        end_scouting(walk);
    }
    gamc_tuner_settle(&walk->tuner);
    walk->warming = false;
    return GAMC_OK;
}

static gamc_status take_covariance(void *kernel, const double *covariance, double weight,
                                   uint32_t manner, gamc_error *error) {
    (void)error;
    gamc_walk *walk = kernel;
    const size_t n = walk->n;
    if (!gamc_cholesky(n, covariance, walk->scratch)) {
        return GAMC_REJECTED;
    }
    gamc_copy(n * n, walk->scratch, walk->covariance.factor);
    walk->covariance.spread = 1.0;
    const bool replace = manner == GAMC_HANDOVER_REPLACE;
    /* How well a metric matches the covariance depends on the target's shape far more than on the
     * number of steps behind it, so a seed's weight is fixed. */
    walk->covariance.weight = replace ? fmax(1.0, weight) : weight_of(walk, SEED_WEIGHT);
    walk->adapt_always = walk->adapt_always || replace;
    walk->scouting = false;
    walk->seeded = true;
    if (walk->warming) {
        gamc_factor_inverse(n, walk->scratch, walk->scratch);
        for (size_t i = 0; i < n; i++) {
            walk->scales[i] = 1.0 / sqrt(walk->scratch[i * n + i]);
        }
    }
    if (!replace) {
        gamc_tuner_restart(&walk->tuner, BEST_STEP / sqrt((double)n));
    }
    return GAMC_OK;
}

static gamc_status archive_walk(void *kernel, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    gamc_walk *walk = kernel;
    gamc_covariance_archive(&walk->covariance, archive);
    gamc_tuner_archive(&walk->tuner, archive);
    gamc_archive_numbers(archive, "scales", walk->n, walk->scales);
    gamc_archive_flag(archive, "warming", &walk->warming);
    gamc_archive_flag(archive, "adapt_always", &walk->adapt_always);
    gamc_archive_flag(archive, "seeded", &walk->seeded);
    gamc_archive_flag(archive, "scouting", &walk->scouting);
    gamc_archive_count(archive, "scout_steps", &walk->scout_steps);
    for (size_t i = 0; i < walk->n; i++) {
        gamc_tuner_archive(&walk->scouts[i], archive);
    }
    return GAMC_OK;
}

static void give_facts(const void *kernel, const gamc_fact_sink *sink) {
    const gamc_walk *walk = kernel;
    gamc_add_fact(sink, "step_size", walk->tuner.step_size);
}

static uint32_t adapts_after_warmup(const void *kernel) {
    const gamc_walk *walk = kernel;
    return walk->adapt_always;
}

const void *gamc_walk_extension(const void *kernel, const char *name) {
    (void)kernel;
    static const gamc_kernel_archive archive = {archive_walk};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_kernel_take_covariance take = {take_covariance};
    static const gamc_kernel_adaptation adaptation = {adapts_after_warmup};
    static const gamc_offer offers[] = {{GAMC_KERNEL_ARCHIVE, &archive},
                                        {GAMC_KERNEL_FACTS, &facts},
                                        {GAMC_KERNEL_TAKE_COVARIANCE, &take},
                                        {GAMC_KERNEL_ADAPTATION, &adaptation},
                                        {0}};
    return gamc_find_offer(offers, name);
}
