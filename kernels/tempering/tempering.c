/* Population MCMC. Copies of a child kernel sample q^(1 - beta) p^beta for beta from 0 to 1, where
 * p is the target and q a wide reference, and neighbours swap their points. The chain is the copy
 * at beta = 1. It crosses between modes by way of the hot copies, which see no valleys, and by
 * jumps to the modes that they have found. */
#include "evidence.h"
#include "sdk/kernel/sizing.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

typedef enum task { FORGET_START, OPEN_LADDER, RESPACE, PRUNE, FIT_MODES, START_EVIDENCE } task;

/* What is done at which fraction of warm-up. The cold rung starts alone, since it is cheap to let
 * it find a mode. The ladder stops changing early enough for the children to adapt to it. */
static const struct {
    double at;
    task task;
} timetable[] = {{0.1, FORGET_START}, {0.2, OPEN_LADDER}, {0.22, RESPACE},   {0.25, RESPACE},
                 {0.3, PRUNE},        {0.37, RESPACE},    {0.37, FIT_MODES}, {0.5, RESPACE},
                 {0.5, FIT_MODES},    {0.65, FIT_MODES},  {0.9, FIT_MODES},  {0.9, START_EVIDENCE}};

enum { TASK_COUNT = sizeof timetable / sizeof *timetable };
enum { MOST_RUNGS = 1000, MOST_DEFAULT_RUNGS = 96, LEAST_WARMUP = 10000, USUAL_DRAWS = 20000 };

/* Warm-up grows with the n^2 numbers of a mode's covariance. */
static const double WARMUP_FOR_EACH_COVARIANCE = 25.0;
/* The default is this many rungs, and as many again for each unit of sqrt(n). */
static const double BASE_RUNGS = 12.0;
/* With fewer, the weights of the modes rest on too few crossings. */
static const uint64_t FEW_ROUND_TRIPS = 10;
static const double POOR_SWAP_ACCEPTANCE = 0.1;
/* Rungs this cool are watched for modes. A wide mode can stay just above the cold rung for long. */
static const double LEAST_WATCHED_BETA = 0.25;

typedef struct tempering {
    gamc_arena arena;
    const gamc_host *host;
    const gamc_random *random;
    size_t n;
    double reach;
    bool may_prune;
    bool jumps;
    bool gives_evidence;

    reference reference;
    ladder ladder;
    gamc_scatter first_mode;
    modes modes;
    evidence evidence;

    uint64_t tasks_done;
    uint64_t opened_at; /* the iteration from which the hot children count theirs */
    bool started;
    bool warming;
} tempering;

/* The barrier between prior and posterior grows as the square root of the dimension. */
static size_t default_rung_count(size_t n) {
    return (size_t)fmin(MOST_DEFAULT_RUNGS, BASE_RUNGS + BASE_RUNGS * sqrt((double)n));
}

static gamc_status choose_evidence(tempering *self, const gamc_value *options, gamc_error *error) {
    const gamc_value *wanted = gamc_find(options, "evidence");
    const gamc_target_prior *prior = self->reference.prior;
    const bool possible = prior && prior->flags & GAMC_PRIOR_NORMALISED;
    if (wanted && wanted->integer && !possible) {
        return GAMC_REFUSE(error, wanted->where,
                           "the evidence needs a proper, normalised prior, and this model declares "
                           "none. Give every parameter one, or leave out `evidence` to sample "
                           "without it.");
    }
    if (!wanted && !possible) {
        gamc_log(self->host, GAMC_LOG_NOTE,
                 "tempering gives no evidence, since the model declares no normalised prior");
    }
    self->gives_evidence = possible && (!wanted || wanted->integer);
    return GAMC_OK;
}

/* Each level would multiply the kernels by its rungs. */
static gamc_status refuse_nesting(const gamc_plugin *own, const gamc_value *value,
                                  gamc_error *error) {
    if (value->plugin == own) {
        return GAMC_REFUSE(error, value->where,
                           "tempering cannot run inside tempering. Raise `temperatures` instead.");
    }
    for (uint64_t i = 0; i < value->count; i++) {
        GAMC_TRY(refuse_nesting(own, &value->items[i], error));
    }
    return GAMC_OK;
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    tempering *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    const gamc_value *temperatures = gamc_find(options, "temperatures");
    const size_t n = setup->target->dimension;
    GAMC_TRY(refuse_nesting(options->plugin, gamc_find(options, "kernel"), error));
    const size_t capacity = temperatures ? (size_t)temperatures->integer : default_rung_count(n);
    /* Each rung has matrices of its own. */
    const size_t most = (size_t)(GAMC_MOST_SQUARED / sqrt((double)capacity));
    GAMC_TRY(gamc_limit_dimension(options, n, most, error));
    self->host = host;
    self->random = setup->random;
    self->n = n;
    self->reach = gamc_number(options, "reach");
    self->may_prune = !temperatures;
    self->jumps = gamc_integer(options, "jumps");
    self->warming = true;
    self->reference = reference_create(&self->arena, setup->target);
    GAMC_TRY(choose_evidence(self, options, error));
    self->ladder = ladder_create(&self->arena, capacity);
    self->first_mode = gamc_scatter_create(&self->arena, n);
    self->modes = modes_create(&self->arena, setup->target);
    self->evidence = evidence_create(&self->arena, capacity);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    for (size_t k = 0; k < capacity; k++) {
        GAMC_TRY(rung_create(&self->ladder.rungs[k], k + 1 == capacity, &self->reference,
                             &self->arena, host, gamc_find(options, "kernel"), setup, error));
    }
    *shape = ladder_cold(&self->ladder)->child.shape;
    /* A child's own lengths may be ceilings that it means to cut short, which a ladder cannot. */
    gamc_suggest_length(shape, n, fmax(LEAST_WARMUP, WARMUP_FOR_EACH_COVARIANCE * (double)(n * n)),
                        USUAL_DRAWS);
    return GAMC_OK;
}

static void destroy(void *instance) {
    tempering *self = instance;
    for (size_t k = 0; self->ladder.rungs && k < self->ladder.capacity; k++) {
        gamc_child_destroy(&self->ladder.rungs[k].child);
    }
    gamc_delete(self);
}

static gamc_status perform(tempering *self, task due, uint64_t iteration, gamc_error *error) {
    switch (due) {
    case FORGET_START:
        gamc_scatter_clear(&self->first_mode);
        break;
    case OPEN_LADDER:
        reference_place(&self->reference, &self->first_mode, self->reach);
        self->opened_at = iteration;
        return ladder_open(&self->ladder, self->random, error);
    case RESPACE:
    case PRUNE:
        ladder_adapt(&self->ladder, due == PRUNE && self->may_prune);
        break;
    case FIT_MODES:
        modes_fit(&self->modes);
        break;
    case START_EVIDENCE:
        if (self->gives_evidence) {
            evidence_start(&self->evidence, &self->ladder, &self->modes);
        }
        break;
    }
    return GAMC_OK;
}

/* Whatever a short warm-up has left undone is done before the first draw. */
static gamc_status follow_timetable(tempering *self, const gamc_state *state, gamc_error *error) {
    while (self->tasks_done < TASK_COUNT &&
           (!self->warming ||
            (double)state->iteration >= timetable[self->tasks_done].at * (double)state->warmup)) {
        GAMC_TRY(perform(self, timetable[self->tasks_done++].task, state->iteration, error));
    }
    return GAMC_OK;
}

/* The host sets the first point, and a parent kernel may set any. */
static gamc_status take_position(tempering *self, const gamc_state *state, gamc_error *error) {
    rung *cold = ladder_cold(&self->ladder);
    const bool moved = !gamc_equal(self->n, state->position, cold->replica.position);
    if (!self->started) {
        gamc_copy(self->n, state->position, self->reference.mean);
        self->started = true;
    }
    cold->replica.log_density = state->log_density;
    return moved ? rung_place(cold, state->position, state->log_density, error) : GAMC_OK;
}

static gamc_status step_hot_rungs(tempering *self, const gamc_state *state, gamc_error *error) {
    const uint64_t skipped = self->opened_at < state->warmup ? self->opened_at : state->warmup;
    gamc_state own = {.iteration = state->iteration - skipped, .warmup = state->warmup - skipped};
    for (size_t k = 0; k + 1 < self->ladder.count; k++) {
        rung *hot = ladder_rung(&self->ladder, k);
        GAMC_TRY(k == 0 && reference_can_draw(&self->reference)
                     ? rung_draw(hot, self->random, error)
                     : rung_step(hot, &own, error));
    }
    return GAMC_OK;
}

static gamc_status learn(tempering *self, gamc_error *error) {
    const ladder *rungs = &self->ladder;
    if (rungs->count == 0) {
        gamc_scatter_add(&self->first_mode, ladder_cold(rungs)->replica.position, 1.0);
    }
    for (size_t k = rungs->count; k-- > 0 && ladder_rung(rungs, k)->beta >= LEAST_WATCHED_BETA;) {
        GAMC_TRY(modes_watch(&self->modes, ladder_rung(rungs, k), error));
    }
    return GAMC_OK;
}

/* The cold child moves last, so that its statistics belong to the draw. */
static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    tempering *self = instance;
    rung *cold = ladder_cold(&self->ladder);
    GAMC_TRY(take_position(self, state, error));
    GAMC_TRY(follow_timetable(self, state, error));
    if (self->ladder.count > 0) {
        ladder_swap(&self->ladder, self->random);
        GAMC_TRY(step_hot_rungs(self, state, error));
    }
    jump_weights jump = {0};
    if (self->modes.fitted_count > 0) {
        GAMC_TRY(modes_jump(&self->modes, cold, self->random, self->jumps, &jump, error));
    }
    gamc_state own = *state;
    GAMC_TRY(rung_step(cold, &own, error));
    gamc_copy(self->n, cold->replica.position, state->position);
    gamc_copy(cold->child.shape.statistic_count, cold->child.statistics, state->statistics);
    state->log_density = cold->replica.log_density;
    state->acceptance = own.acceptance;

    if (self->tasks_done < TASK_COUNT) {
        return learn(self, error);
    }
    if (self->gives_evidence) {
        evidence_observe(&self->evidence, &self->ladder, &jump, self->warming);
    }
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    tempering *self = instance;
    self->warming = false;
    ladder_clear_counts(&self->ladder);
    for (size_t k = 0; k < self->ladder.capacity; k++) {
        GAMC_TRY(gamc_child_end_warmup(&self->ladder.rungs[k].child, error));
    }
    return GAMC_OK;
}

static gamc_status save_or_restore(void *instance, const gamc_archive *archive, gamc_error *error) {
    tempering *self = instance;
    gamc_archive_count(archive, "tasks_done", &self->tasks_done);
    gamc_archive_count(archive, "opened_at", &self->opened_at);
    gamc_archive_flag(archive, "started", &self->started);
    gamc_archive_flag(archive, "warming", &self->warming);
    reference_archive(&self->reference, archive);
    gamc_scatter_archive(&self->first_mode, archive);
    modes_archive(&self->modes, archive);
    if (self->gives_evidence) {
        evidence_archive(&self->evidence, archive);
    }
    GAMC_TRY(ladder_archive(&self->ladder, archive, error));
    bool opened = false;
    for (size_t i = 0; i < TASK_COUNT && i < self->tasks_done; i++) {
        opened |= timetable[i].task == OPEN_LADDER;
    }
    return opened == (self->ladder.count > 0)
               ? GAMC_OK
               : GAMC_FAIL(error, "the saved ladder does not fit its stage of warm-up");
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    const tempering *self = instance;
    const ladder *rungs = &self->ladder;
    gamc_child_facts(&ladder_cold(rungs)->child, "kernel", sink);
    if (rungs->count == 0) {
        return;
    }
    double least = 1.0;
    for (size_t k = 0; k + 1 < rungs->count; k++) {
        least = fmin(least, ladder_acceptance(rungs, k));
    }
    gamc_add_fact(sink, "temperatures", (double)rungs->count);
    gamc_add_fact(sink, "least_beta", ladder_rung(rungs, 1)->beta);
    gamc_add_fact(sink, "least_swap_acceptance", least);
    gamc_add_fact(sink, "mixture_components", (double)self->modes.fitted_count);
    gamc_add_fact(sink, "round_trips", (double)rungs->round_trips);
    if (rungs->round_trips < FEW_ROUND_TRIPS) {
        gamc_log(
            self->host, GAMC_LOG_WARNING,
            "fewer than %d replicas of a chain went from the hottest temperature to the coldest "
            "and back, as is usual for a sharp peak in a wide prior. The results hold for the "
            "modes that were visited, but another may be missed. To search further, raise %s.",
            (int)FEW_ROUND_TRIPS,
            least < POOR_SWAP_ACCEPTANCE ? "run.warmup and sampler.temperatures"
                                         : "run.warmup and run.draws");
    }
    if (self->gives_evidence) {
        evidence_report(&self->evidence, rungs, self->host, sink);
    }
}

/* The chain's columns are those of the cold child, and every child has the same options. */
static const gamc_child *cold_child(const tempering *self) {
    return &ladder_cold(&self->ladder)->child;
}

static uint32_t statistic_flags(const void *instance, uint32_t index) {
    return gamc_child_statistic_flags(cold_child(instance), index);
}

static uint32_t adapts_after_warmup(const void *instance) {
    return gamc_child_adapts_after_warmup(cold_child(instance));
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_kernel_archive archive = {save_or_restore};
    static const gamc_kernel_facts facts = {give_facts};
    static const gamc_kernel_statistics statistics = {statistic_flags};
    static const gamc_kernel_adaptation adaptation = {adapts_after_warmup};
    const bool archives = gamc_child_extension(cold_child(instance), GAMC_KERNEL_ARCHIVE);
    const gamc_offer offers[] = {{GAMC_KERNEL_ARCHIVE, archives ? &archive : NULL},
                                 {GAMC_KERNEL_FACTS, &facts},
                                 {GAMC_KERNEL_STATISTICS, &statistics},
                                 {GAMC_KERNEL_ADAPTATION, &adaptation},
                                 {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {
    {.name = "kernel",
     .type = GAMC_TYPE_KERNEL,
     .default_value = "pcn",
     .help = "the kernel that runs at each temperature"},
    {.name = "temperatures",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .minimum = 2,
     .maximum = MOST_RUNGS,
     .help = "how many temperatures; by default as many as warm-up finds the swaps to need"},
    {.name = "evidence",
     .type = GAMC_TYPE_BOOLEAN,
     .help = "whether to give the log evidence; by default, if the model's prior is normalised"},
    {.name = "jumps",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "true",
     .help = "whether the chain also jumps straight between the modes that warm-up has found"},
    {.name = "reach",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST,
     .default_value = "100",
     .minimum = 1,
     .help = "without a proper prior: how far to look for modes, in widths of the first one found"},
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
    .name = "tempering",
    .summary = "Parallel tempering around any kernel, for several modes and for the evidence",
    .options = options,
    .api = &api,
};
