/* Geometric adaptive Monte Carlo (Papamarkou, Lindo and Ford, algorithm 1). Step k is that of a
 * geometric kernel with probability s[k], which a schedule gives, and otherwise that of an
 * adaptive kernel. The choice does not depend on the chain's position, so two fixed, valid kernels
 * make a valid one. */
#include "columns.h"
#include "cost.h"
#include "handover.h"
#include "sdk/kernel/sizing.h"

#include <gamc/schedule.h>
#include <gamc/sdk/offer.h>

/* As in the code of the paper's authors, whatever the schedule. */
enum { PUBLISHED_FIRST_GEOMETRIC_STEPS = 3 };

/* The paper's warm-up, over which its schedule leaves the adaptive kernel a third of the steps. */
static const double PUBLISHED_WARMUP = 1e4;
static const double FEWEST_DRAWS = 2e4;

static const char *const seat_names[] = {[GEOMETRIC] = "geometric", [ADAPTIVE] = "adaptive"};

typedef struct composite {
    gamc_arena arena;
    const gamc_random *random;
    gamc_child children[SEAT_COUNT];
    const gamc_schedule_api *schedule_api;
    void *schedule;
    handover link;
    column_map columns;
    cost_tally cost;
} composite;

static void destroy(void *instance) {
    composite *kernel = instance;
    for (seat each = 0; each < SEAT_COUNT; each++) {
        gamc_child_destroy(&kernel->children[each]);
    }
    if (kernel->schedule && kernel->schedule_api->destroy) {
        kernel->schedule_api->destroy(kernel->schedule);
    }
    gamc_delete(kernel);
}

static uint32_t adapts_after_warmup(const void *instance) {
    const composite *kernel = instance;
    return kernel->link.always || gamc_child_adapts_after_warmup(&kernel->children[GEOMETRIC]) ||
           gamc_child_adapts_after_warmup(&kernel->children[ADAPTIVE]);
}

static gamc_status create_schedule(composite *kernel, const gamc_host *host,
                                   const gamc_value *options, gamc_error *error) {
    gamc_schedule_shape shape = {0};
    kernel->schedule_api = options->plugin->api;
    GAMC_TRY(kernel->schedule_api->create(host, options, &kernel->schedule, &shape, error));
    if (!(shape.flags & GAMC_SCHEDULE_SUMMABLE) && adapts_after_warmup(kernel)) {
        gamc_log(
            host, GAMC_LOG_WARNING,
            "The probabilities of the schedule '%s' have no finite sum, and adaptation goes on "
            "after warm-up, so the paper's convergence result does not apply. Use a schedule "
            "that decays faster, or adapt in warm-up only.",
            options->plugin->name);
    }
    return GAMC_OK;
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    composite *kernel = *instance = gamc_new(sizeof *kernel);
    if (!kernel) {
        return gamc_out_of_memory(error);
    }
    const gamc_target *target = setup->target;
    GAMC_TRY(target->require(target->context, 0, "gamc", error));
    GAMC_TRY(gamc_limit_dimension(options, target->dimension, GAMC_MOST_SQUARED, error));
    kernel->random = setup->random;
    gamc_child *children = kernel->children;
    for (seat each = 0; each < SEAT_COUNT; each++) {
        GAMC_TRY(gamc_child_create(&children[each], &kernel->arena, host,
                                   gamc_find(options, seat_names[each]), setup, error));
    }
    const bool always = strcmp(gamc_text(options, "handover"), "always") == 0;
    GAMC_TRY(handover_create(&kernel->link, &kernel->arena, host, children, target->dimension,
                             always, error));
    GAMC_TRY(create_schedule(kernel, host, gamc_find(options, "schedule"), error));
    GAMC_TRY(columns_create(&kernel->columns, &kernel->arena, children, error));
    shape->statistic_count = kernel->columns.count;
    shape->statistic_names = kernel->columns.names;

    /* An adaptive kernel that is handed nothing needs its own warm-up too. */
    const gamc_kernel_shape *adaptive = &children[ADAPTIVE].shape;
    const double warmup = PUBLISHED_WARMUP + (kernel->link.giver ? 0.0 : (double)adaptive->warmup);
    gamc_suggest_length(shape, target->dimension, warmup,
                        fmax(FEWEST_DRAWS, (double)adaptive->draws));
    return GAMC_OK;
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    composite *kernel = instance;
    const bool forced = kernel->link.always && state->iteration < PUBLISHED_FIRST_GEOMETRIC_STEPS;
    const double probability =
        forced ? 1.0 : kernel->schedule_api->probability(kernel->schedule, state->iteration);
    const seat taken = gamc_uniform(kernel->random) < probability ? GEOMETRIC : ADAPTIVE;

    cost_begin(&kernel->cost, taken, probability);
    GAMC_TRY(gamc_child_step(&kernel->children[taken], state, error));
    if (taken == GEOMETRIC) {
        GAMC_TRY(handover_pass(&kernel->link, state, error));
    }
    cost_end(&kernel->cost);

    columns_fill(&kernel->columns, kernel->children, taken, state->statistics);
    state->warmed_up =
        kernel->children[GEOMETRIC].warmed_up && kernel->children[ADAPTIVE].warmed_up;
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    composite *kernel = instance;
    kernel->link.seeding = false;
    for (seat each = 0; each < SEAT_COUNT; each++) {
        GAMC_TRY(gamc_child_end_warmup(&kernel->children[each], error));
    }
    return GAMC_OK;
}

static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    composite *kernel = instance;
    handover_archive(&kernel->link, archive);
    cost_archive(&kernel->cost, archive);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        GAMC_TRY(gamc_child_archive(&kernel->children[each], archive, error));
    }
    return GAMC_OK;
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    const composite *kernel = instance;
    cost_facts(&kernel->cost, sink);
    gamc_add_fact(sink, "handovers", (double)kernel->link.count);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        gamc_child_facts(&kernel->children[each], seat_names[each], sink);
    }
}

static uint32_t statistic_flags(const void *instance, uint32_t index) {
    const composite *kernel = instance;
    return kernel->columns.flags[index];
}

static const void *extension(const void *instance, const char *name) {
    const composite *kernel = instance;
    static const gamc_kernel_archive archive = {archive_kernel};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_kernel_statistics statistics = {statistic_flags};
    static const gamc_kernel_adaptation adaptation = {adapts_after_warmup};
    const bool archives = gamc_child_extension(&kernel->children[GEOMETRIC], GAMC_KERNEL_ARCHIVE) &&
                          gamc_child_extension(&kernel->children[ADAPTIVE], GAMC_KERNEL_ARCHIVE);
    const gamc_offer offers[] = {{GAMC_KERNEL_ARCHIVE, archives ? &archive : NULL},
                                 {GAMC_KERNEL_FACTS, &facts},
                                 {GAMC_KERNEL_STATISTICS, &statistics},
                                 {GAMC_KERNEL_ADAPTATION, &adaptation},
                                 {0}};
    return gamc_find_offer(offers, name);
}

static const char *const handovers[] = {"warmup", "always", NULL};

static const gamc_option options[] = {
    {.name = "geometric",
     .type = GAMC_TYPE_KERNEL,
     .default_value = "smmala",
     .help = "the costly kernel, which takes the steps that the schedule picks"},
    {.name = "adaptive",
     .type = GAMC_TYPE_KERNEL,
     .default_value = "am",
     .help = "the cheap kernel, which takes all other steps"},
    {.name = "schedule",
     .type = GAMC_TYPE_SCHEDULE,
     .default_value = "exponential",
     .help = "the probability that each step is geometric"},
    {.name = "handover",
     .type = GAMC_TYPE_CHOICE,
     .default_value = "warmup",
     .choices = handovers,
     .help = "when the metric sets the adaptive kernel's covariance; always is as published, and "
             "biased"},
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
    .name = "gamc",
    .summary = "Geometric adaptive Monte Carlo: a schedule chooses between two kernels",
    .options = options,
    .api = &api,
};
