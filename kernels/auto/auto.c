/* The default sampler. Its warm-up has three stages:
 *
 * 1. A geometric kernel finds the posterior and its shape.
 * 2. A kernel that proposes from a fit takes over that shape and those draws, and refines the fit.
 * 3. Whichever needs fewer evaluations for each effective draw is chosen, if it looks safe.
 *
 * Then all is frozen. A draw is a fixed sequence of valid steps, so the draws are exact. */
#include "choice.h"

#include <gamc/ext/fit.h>
#include <gamc/ext/handover.h>
#include <gamc/sdk/child.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum {
    /* Beyond this a fit needs more draws than it could save, or beyond twice this where each
     * gradient is made of finite differences. */
    LARGEST_FITTED = 64,
    /* A proposal from a fit needs a truer shape than the geometric kernel itself does. */
    EXPLORING_A_DIMENSION = 9,
    /* The steps that each trial is judged on. The first is the settled end of a short warm-up. */
    GEOMETRIC_TRIAL = 120,
    FITTED_TRIAL = 2000,
    SHORTEST_FITTED_TRIAL = 500,
    /* Steps of the fitted kernel in one step of warm-up, so that a usual run.warmup suits both. */
    FITTED_STRIDE = 32,
    LONGEST_FITTING = 1100,
    /* The trial ends once it has cost as much as this many effective draws of the other kernel. */
    FITTING_BUDGET = 1500,
    USUAL_DRAWS = 5000,
    DRAWS_WHEN_LARGE = 1000,
    REASON_SIZE = 256
};

typedef enum { EXPLORING, FITTING, CHOSEN } stage;

static const char *const seat_names[] = {[GEOMETRIC] = "geometric", [FITTED] = "fitted"};

typedef struct chooser {
    gamc_arena arena;
    const gamc_host *host;
    size_t n;
    seat seats; /* 1 where the model is too large to fit */
    gamc_child children[SEAT_COUNT];
    const char *names[SEAT_COUNT];
    trial trials[SEAT_COUNT];
    double *scratch;
    uint64_t stage;
    double budget;
    choice made;
    bool sampling;
} chooser;

static void destroy(void *instance) {
    chooser *kernel = instance;
    for (seat each = 0; each < SEAT_COUNT; each++) {
        gamc_child_destroy(&kernel->children[each]);
    }
    gamc_delete(kernel);
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const size_t trial_lengths[] = {[GEOMETRIC] = GEOMETRIC_TRIAL, [FITTED] = FITTED_TRIAL};
    chooser *kernel = *instance = gamc_new(sizeof *kernel);
    if (!kernel) {
        return gamc_out_of_memory(error);
    }
    const size_t n = setup->target->dimension;
    const bool large =
        n > (setup->target->native & GAMC_GRADIENT ? 1U : 2U) * (size_t)LARGEST_FITTED;
    kernel->host = host;
    kernel->n = n;
    kernel->seats = large ? 1 : SEAT_COUNT;
    kernel->stage = large ? CHOSEN : EXPLORING;
    kernel->made = choose_untried(large ? TOO_LARGE : UNTRIED);
    kernel->scratch = gamc_doubles(&kernel->arena, large ? 0 : n * n + FITTED_TRIAL);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        const gamc_value *child = gamc_find(options, seat_names[each]);
        kernel->names[each] = child->plugin->name;
        if (each < kernel->seats) {
            trial *record = &kernel->trials[each];
            trial_open(record, &kernel->arena, setup->target, large ? 0 : trial_lengths[each]);
            GAMC_TRY(gamc_child_create(&kernel->children[each], &kernel->arena, host, child,
                                       &(gamc_kernel_setup){&record->target, setup->random},
                                       error));
        }
    }
    shape->warmup = kernel->children[GEOMETRIC].shape.warmup + (large ? 0 : LONGEST_FITTING);
    shape->draws = large ? DRAWS_WHEN_LARGE : USUAL_DRAWS;
    return gamc_arena_check(&kernel->arena, error);
}

static bool has_diverged(const gamc_child *child) {
    for (uint32_t i = 0; i < child->shape.statistic_count; i++) {
        if (child->statistics[i] != 0.0 &&
            gamc_child_statistic_flags(child, i) & GAMC_STATISTIC_DIVERGENCE) {
            return true;
        }
    }
    return false;
}

/* The state's acceptance becomes the mean over all the steps. */
static gamc_status take_steps(chooser *kernel, const uint64_t *steps, gamc_state *state,
                              gamc_error *error) {
    const bool on_trial = !kernel->sampling && kernel->seats == SEAT_COUNT;
    double acceptance = 0.0;
    for (seat each = 0; each < kernel->seats; each++) {
        gamc_child *child = &kernel->children[each];
        for (uint64_t k = 0; k < steps[each]; k++) {
            GAMC_TRY(gamc_child_step(child, state, error));
            acceptance += state->acceptance;
            if (on_trial) {
                trial_add(&kernel->trials[each], state->position, state->log_density,
                          has_diverged(child));
            }
        }
    }
    state->acceptance = acceptance / (double)(steps[GEOMETRIC] + steps[FITTED]);
    return GAMC_OK;
}

static gamc_status hand_over(chooser *kernel, gamc_error *error) {
    const gamc_child *from = &kernel->children[GEOMETRIC];
    const gamc_child *to = &kernel->children[FITTED];
    const gamc_kernel_give_metric *giver = gamc_child_extension(from, GAMC_KERNEL_GIVE_METRIC);
    const gamc_kernel_take_covariance *taker =
        gamc_child_extension(to, GAMC_KERNEL_TAKE_COVARIANCE);
    const gamc_kernel_fit *fit = gamc_child_extension(to, GAMC_KERNEL_FIT);
    const trial *record = &kernel->trials[GEOMETRIC];
    const size_t length = trial_length(record);
    double *matrix = kernel->scratch;
    /* After a warm-up that was cut short, the earlier draws may still be on the way. */
    for (size_t k = from->warmed_up ? 0 : length / 2; fit && k < length; k++) {
        const double log_density = trial_point(record, k, kernel->scratch);
        fit->observe(to->kernel, kernel->scratch, log_density);
    }
    gamc_status status =
        giver && taker ? giver->give_metric(from->kernel, matrix, error) : GAMC_REJECTED;
    if (status == GAMC_OK && gamc_cholesky(kernel->n, matrix, matrix)) {
        gamc_factor_inverse(kernel->n, matrix, matrix);
        status =
            taker->take_covariance(to->kernel, matrix, (double)length, GAMC_HANDOVER_SEED, error);
    }
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

static void decide(chooser *kernel) {
    const gamc_child *fitted = &kernel->children[FITTED];
    if (trial_length(&kernel->trials[FITTED]) >= SHORTEST_FITTED_TRIAL) {
        const gamc_kernel_fit *fit = gamc_child_extension(fitted, GAMC_KERNEL_FIT);
        const verdict verdicts[] = {trial_verdict(&kernel->trials[GEOMETRIC], kernel->scratch),
                                    trial_verdict(&kernel->trials[FITTED], kernel->scratch)};
        kernel->made = choose(verdicts, fit ? fit->largest_ratio(fitted->kernel) : 1.0);
    }
    kernel->stage = CHOSEN;
}

static gamc_status explore(chooser *kernel, gamc_state *state, gamc_error *error) {
    /* The geometric kernel plans for its own part of warm-up. */
    const uint64_t warmup = state->warmup;
    const uint64_t share = warmup - warmup / 3;
    state->warmup = share;
    const gamc_status status =
        take_steps(kernel, (uint64_t[SEAT_COUNT]){[GEOMETRIC] = 1}, state, error);
    state->warmup = warmup;
    GAMC_TRY(status);
    const bool ready = kernel->children[GEOMETRIC].warmed_up &&
                       state->iteration >= EXPLORING_A_DIMENSION * kernel->n;
    if (!ready && state->iteration + 1 < share) {
        return GAMC_OK;
    }
    const verdict found = trial_verdict(&kernel->trials[GEOMETRIC], kernel->scratch);
    kernel->budget = FITTING_BUDGET * found.evaluations_a_step * found.steps_a_draw;
    kernel->stage = FITTING;
    return hand_over(kernel, error);
}

static gamc_status try_fit(chooser *kernel, gamc_state *state, gamc_error *error) {
    const trial *record = &kernel->trials[FITTED];
    GAMC_TRY(take_steps(kernel, (uint64_t[SEAT_COUNT]){[FITTED] = FITTED_STRIDE}, state, error));
    if (kernel->children[FITTED].warmed_up || record->evaluations > kernel->budget ||
        record->steps >= (uint64_t)LONGEST_FITTING * FITTED_STRIDE) {
        decide(kernel);
    }
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    chooser *kernel = instance;
    const uint64_t *steps = kernel->made.steps;
    if (kernel->sampling && steps[GEOMETRIC] + steps[FITTED] == 1) {
        return gamc_child_step(&kernel->children[steps[FITTED] ? FITTED : GEOMETRIC], state, error);
    }
    if (kernel->stage == CHOSEN) {
        GAMC_TRY(take_steps(kernel, steps, state, error));
    } else {
        GAMC_TRY(kernel->stage == EXPLORING ? explore(kernel, state, error)
                                            : try_fit(kernel, state, error));
    }
    state->warmed_up = kernel->seats == SEAT_COUNT ? kernel->stage == CHOSEN
                                                   : kernel->children[GEOMETRIC].warmed_up;
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    chooser *kernel = instance;
    /* A fixed warm-up may have gone on long after the first decision, and improved the fit. */
    if (kernel->stage != CHOSEN || kernel->made.why == FITTED_WON) {
        decide(kernel);
    }
    kernel->sampling = true;
    char reason_text[REASON_SIZE];
    explain(&kernel->made, kernel->names, reason_text, sizeof reason_text);
    gamc_log(kernel->host, GAMC_LOG_NOTE, "the sampler chose %s", reason_text);
    for (seat each = 0; each < kernel->seats; each++) {
        GAMC_TRY(gamc_child_end_warmup(&kernel->children[each], error));
    }
    return GAMC_OK;
}

static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    chooser *kernel = instance;
    gamc_archive_bounded(archive, "stage", CHOSEN, &kernel->stage);
    gamc_archive_numbers(archive, "budget", 1, &kernel->budget);
    gamc_archive_bounded(archive, "reason", REASON_COUNT - 1, &kernel->made.why);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        gamc_archive_bounded(archive, "steps_per_draw", MOST_STEPS_A_DRAW,
                             &kernel->made.steps[each]);
    }
    gamc_archive_numbers(archive, "costs", SEAT_COUNT, kernel->made.costs);
    gamc_archive_flag(archive, "sampling", &kernel->sampling);
    for (seat each = 0; each < kernel->seats; each++) {
        if (!kernel->sampling) {
            trial_archive(&kernel->trials[each], archive);
        }
        GAMC_TRY(gamc_child_archive(&kernel->children[each], archive, error));
    }
    return GAMC_OK;
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    static const char *const step_names[] = {"geometric_steps_per_draw", "fitted_steps_per_draw"};
    static const char *const cost_names[] = {"geometric_evaluations_per_effective_draw",
                                             "fitted_evaluations_per_effective_draw"};
    const chooser *kernel = instance;
    char reason_text[REASON_SIZE];
    explain(&kernel->made, kernel->names, reason_text, sizeof reason_text);
    gamc_add_text_fact(sink, "chosen", reason_text);
    for (seat each = 0; each < SEAT_COUNT && each < kernel->seats; each++) {
        gamc_add_fact(sink, step_names[each], (double)kernel->made.steps[each]);
        gamc_add_fact(sink, cost_names[each], kernel->made.costs[each]);
        if (kernel->made.steps[each] > 0) {
            gamc_child_facts(&kernel->children[each], seat_names[each], sink);
        }
    }
}

static const void *extension(const void *instance, const char *name) {
    const chooser *kernel = instance;
    static const gamc_kernel_archive archive = {archive_kernel};
    static const gamc_kernel_facts facts = {give_facts};
    bool archives = true;
    for (seat each = 0; each < kernel->seats; each++) {
        archives = archives && gamc_child_extension(&kernel->children[each], GAMC_KERNEL_ARCHIVE);
    }
    const gamc_offer offers[] = {
        {GAMC_KERNEL_ARCHIVE, archives ? &archive : NULL}, {GAMC_KERNEL_FACTS, &facts}, {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {
    {.name = "geometric",
     .type = GAMC_TYPE_KERNEL,
     .default_value = "nuts",
     .help = "the kernel that finds the posterior's shape, and the one to fall back on"},
    {.name = "fitted",
     .type = GAMC_TYPE_KERNEL,
     .default_value = "pcn",
     .help = "the kernel that is handed that shape, and is chosen where it does better"},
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
    .name = "auto",
    .summary = "The default: a geometric warm-up, then whichever of nuts and pcn does better",
    .options = options,
    .api = &api,
};
