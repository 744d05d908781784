/* A Metropolis-Hastings kernel that proposes from a fitted mixture of Student-t. The fit is frozen
 * after warm-up, so the draws are exact however good it is. The proposals are in moves.c. */
#include "pcn.h"
#include "sdk/kernel/sizing.h"

#include <gamc/ext/fit.h>
#include <gamc/ext/handover.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum {
    FIRST_WINDOW = 256,
    FITTING_STEPS = 70000, /* room for eight windows */
    USUAL_DRAWS = 20000,
    /* Beyond this, no warm-up of sensible length has the draws to fit a second component. */
    LARGEST_MIXED = 64,
    MOST_FITTED_COMPONENTS = 12
};

static const double local_acceptance = 0.3;
/* A longer reach would make a local move as blind as an independent one. */
static const double longest_reach = 0.6;

static void destroy(void *instance) {
    pcn *kernel = instance;
    gamc_child_destroy(&kernel->scout);
    gamc_delete(kernel);
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    pcn *kernel = *instance = gamc_new(sizeof *kernel);
    if (!kernel) {
        return gamc_out_of_memory(error);
    }
    gamc_arena *arena = &kernel->arena;
    const size_t n = setup->target->dimension;
    GAMC_TRY(gamc_limit_dimension(options, n, GAMC_MOST_SQUARED, error));
    const size_t most = n > LARGEST_MIXED ? 1 : (size_t)gamc_integer(options, "max_components");
    kernel->given_most_components =
        gamc_find(options, "max_components")->given ? (uint32_t)most : 0;
    kernel->host = host;
    kernel->target = setup->target;
    kernel->random = setup->random;
    kernel->n = n;
    kernel->q = mixture_create(arena, n, most);
    kernel->position = gamc_doubles(arena, n);
    kernel->log_density = kernel->log_ratio = NAN;
    kernel->batch = point_set_create(arena, n, MOST_COMPONENTS + 1, BATCH);
    kernel->queue = gamc_doubles(arena, n * BATCH);
    kernel->next = BATCH;
    kernel->nearby = gamc_doubles(arena, n);
    kernel->ahead.is_used = setup->target->native & GAMC_NATIVE_VECTOR_BATCHES;
    kernel->ahead.points = gamc_doubles(arena, n * GAMC_MAX_LANES);
    kernel->reach = gamc_tuner_create(longest_reach, local_acceptance);
    kernel->reach.largest = longest_reach;
    kernel->local_share = 0.25;
    kernel->line = renewal_create(NAN);
    kernel->adapting = true;
    kernel->points = sample_create(arena, n, most + 1);
    kernel->fit = fitter_create(arena, &kernel->q, &kernel->points);
    kernel->window_length = FIRST_WINDOW;
    kernel->seen.largest_log_ratio = -INFINITY;
    GAMC_TRY(gamc_arena_check(arena, error));
    gamc_suggest_length(shape, n, 2.0 * (double)pcn_scouting_length(n) + FITTING_STEPS,
                        USUAL_DRAWS);
    return gamc_child_create(&kernel->scout, arena, host, gamc_find(options, "scout"), setup,
                             error);
}

/* Catches up with the chain. It tells whether something else had moved it. */
static bool follow_chain(pcn *kernel, const gamc_state *state) {
    const bool moved = kernel->log_density != state->log_density ||
                       !gamc_equal(kernel->n, kernel->position, state->position);
    if (moved) {
        pcn_release(kernel);
        gamc_copy(kernel->n, state->position, kernel->position);
        kernel->log_density = state->log_density;
        kernel->seen.stay = 0;
        kernel->ahead.left = 0;
    }
    pcn_prepare(kernel, state->position);
    if (moved || isnan(kernel->log_ratio)) {
        kernel->log_ratio = state->log_density - pcn_log_q(kernel, state->position);
    }
    return moved;
}

static void take(pcn *kernel, const move *taken) {
    gamc_copy(kernel->n, taken->x, kernel->position);
    kernel->log_density = taken->log_density;
    kernel->log_ratio = taken->log_ratio;
    kernel->ahead.left = 0;
}

/* A point where target / q is large holds the chain for about that many independent proposals.
 * So there, and only there, the chain takes extra local moves. Each keeps to the region above one
 * level of the ratio, which leaves the target invariant. */
static gamc_status rescue(pcn *kernel, gamc_state *state, gamc_error *error) {
    /* Ratios of 55, 12 and 4. The rarer the region, the more moves it can afford. */
    static const struct {
        double log_ratio;
        int moves;
    } levels[] = {{4.0, 16}, {2.5, 8}, {1.4, 2}};
    const double acceptance = state->acceptance;
    for (size_t i = 0; i < sizeof levels / sizeof *levels; i++) {
        const double lowest = kernel->fit.typical_log_ratio + levels[i].log_ratio;
        for (int k = 0; k < levels[i].moves && kernel->log_ratio > lowest; k++) {
            move next;
            GAMC_TRY(pcn_propose_local(kernel, true, &next, error));
            if (next.log_ratio > lowest &&
                gamc_metropolis(kernel->random, state, kernel->n, next.x, next.log_density,
                                next.log_ratio - kernel->log_ratio)) {
                pcn_release(kernel);
                take(kernel, &next);
            }
        }
    }
    state->acceptance = acceptance;
    return GAMC_OK;
}

static bool takes_strides(const pcn *kernel) {
    return !isnan(kernel->line.log_stride);
}

/* Of the kind that `next` has. */
static gamc_status try_move(pcn *kernel, bool alone, gamc_state *state, move *next, bool *accepted,
                            gamc_error *error) {
    if (next->local) {
        GAMC_TRY(pcn_propose_local(kernel, false, next, error));
    } else if (takes_strides(kernel)) {
        return pcn_stride(kernel, alone, state, next, accepted, error);
    } else {
        GAMC_TRY(pcn_propose_independent(kernel, alone, next, error));
    }
    *accepted = gamc_metropolis(kernel->random, state, kernel->n, next->x, next->log_density,
                                next->log_ratio - kernel->log_ratio);
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    pcn *kernel = instance;
    if (kernel->adapting && pcn_scouting(kernel, state)) {
        return pcn_scout(kernel, state, error);
    }
    /* In warm-up a parent may have changed the target too, which would spoil queued densities. */
    const bool alone = follow_chain(kernel, state) && kernel->adapting;
    if (alone) {
        kernel->evaluated = kernel->next;
    }
    move next = {.local = pcn_next_is_local(kernel)};
    bool accepted = false;
    GAMC_TRY(try_move(kernel, alone, state, &next, &accepted, error));
    if (!next.local) {
        kernel->independent_steps += 1.0;
        kernel->independent_acceptance += state->acceptance;
    }
    const bool fitting = kernel->adapting && !kernel->has_given_mixture;
    if (fitting) {
        pcn_learn(kernel, &next, state->acceptance, accepted);
    }
    if (accepted) {
        take(kernel, &next);
    }
    GAMC_TRY(rescue(kernel, state, error));
    const double at_proposal = takes_strides(kernel) ? kernel->line.ratio_behind : next.log_ratio;
    kernel->last_step = (gamc_mixture_step){next.local ? NAN : at_proposal, kernel->log_ratio};
    if (fitting) {
        pcn_review(kernel, state);
    } else if (kernel->adapting) {
        pcn_tune_reach(kernel, &next, state);
    } else {
        pcn_watch(kernel, accepted);
    }
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    pcn *kernel = instance;
    kernel->adapting = false;
    kernel->held = 0.0;
    kernel->evaluated = kernel->next;
    kernel->ahead.left = 0;
    kernel->independent_steps = kernel->independent_acceptance = 0.0;
    gamc_tuner_settle(&kernel->reach);
    kernel->local_share = pcn_final_local_share(kernel);
    return gamc_child_end_warmup(&kernel->scout, error);
}

static gamc_status take_covariance(void *instance, const double *covariance, double weight,
                                   uint32_t manner, gamc_error *error) {
    (void)weight, (void)error;
    pcn *kernel = instance;
    fitter *fit = &kernel->fit;
    if (!gamc_cholesky(kernel->n, covariance, fit->work)) {
        return GAMC_REJECTED;
    }
    gamc_copy(kernel->n * kernel->n, fit->work, fit->reference.factor);
    component_update(kernel->n, &fit->reference);
    kernel->seeded = true;
    if (isnan(fit->typical_log_ratio) && kernel->adapting) {
        kernel->placed = false;
    } else if (manner == GAMC_HANDOVER_REPLACE && kernel->placed) {
        fit_to_reference(fit, fit->whole.parts[0].centre, &kernel->q);
        pcn_forget_proposals(kernel);
    }
    return GAMC_OK;
}

static void observe(void *instance, const double *x, double log_density) {
    pcn *kernel = instance;
    sample_add(&kernel->points, x, log_density, 1.0);
    kernel->points.fresh_worth += 1.0;
    kernel->points.arrived = true;
    kernel->fit_is_due = !kernel->placed;
}

static double largest_ratio(const void *instance) {
    return ((const pcn *)instance)->fit.largest_ratio;
}

static uint32_t components_per_mode(const void *instance) {
    return ((const pcn *)instance)->given_most_components;
}

static gamc_status take_mixture(void *instance, const gamc_mixture *given, gamc_error *error) {
    pcn *kernel = instance;
    mixture *q = &kernel->q;
    if (given->count < 2 || given->count > GAMC_MAX_MIXTURE_COMPONENTS) {
        return GAMC_FAIL(error, "'pcn' cannot take a mixture of %u components", given->count);
    }
    mixture_reserve(&kernel->arena, q, given->count - 1);
    GAMC_TRY(gamc_arena_check(&kernel->arena, error));
    q->count = given->count - 1;
    for (size_t k = 0; k < given->count; k++) {
        gamc_copy(kernel->n, given->components[k].centre, q->parts[k].centre);
        gamc_copy(kernel->n * kernel->n, given->components[k].factor, q->parts[k].factor);
        q->parts[k].weight = given->components[k].weight;
        q->parts[k].degrees = given->components[k].dof;
        component_update(kernel->n, &q->parts[k]);
    }
    kernel->fit.typical_log_ratio = given->typical_ratio;
    kernel->has_given_mixture = kernel->placed = true;
    pcn_expect(kernel, given);
    return GAMC_OK;
}

static void last_step(const void *instance, gamc_mixture_step *step_taken) {
    *step_taken = ((const pcn *)instance)->last_step;
}

static const void *extension(const void *instance, const char *name) {
    const pcn *kernel = instance;
    static const gamc_kernel_take_covariance taker = {take_covariance};
    static const gamc_kernel_fit fit = {observe, largest_ratio};
    static const gamc_kernel_mixture mixture_taker = {components_per_mode, take_mixture, last_step};
    static const gamc_kernel_archive archive = {pcn_archive};
    static const gamc_kernel_facts facts = {pcn_facts};
    const bool archives = gamc_child_extension(&kernel->scout, GAMC_KERNEL_ARCHIVE);
    const gamc_offer offers[] = {
        {GAMC_KERNEL_TAKE_COVARIANCE, &taker}, {GAMC_KERNEL_FIT, &fit},
        {GAMC_KERNEL_MIXTURE, &mixture_taker}, {GAMC_KERNEL_ARCHIVE, archives ? &archive : NULL},
        {GAMC_KERNEL_FACTS, &facts},           {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {{.name = "max_components",
                                       .type = GAMC_TYPE_INTEGER,
                                       .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
                                       .default_value = "8",
                                       .minimum = 1,
                                       .maximum = MOST_FITTED_COMPONENTS,
                                       .help = "the most components that the mixture may grow to"},
                                      {.name = "scout",
                                       .type = GAMC_TYPE_KERNEL,
                                       .default_value = "am",
                                       .help = "the kernel that explores before the first fit, "
                                               "unless a parent kernel gives a covariance"},
                                      {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = destroy,
    .step = step,
    .end_warmup = end_warmup,
    .extension = extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "pcn",
    .summary = "Preconditioned Crank-Nicolson on a fitted Student-t mixture; needs no derivatives",
    .options = options,
    .api = &api,
};
