/* Population MCMC. Copies of a child kernel sample q^(1 - beta) p^beta for beta from 0 to 1, where
 * p is the target and q a wide reference, and neighbours swap their points. The chain is the copy
 * at beta = 1. It crosses between modes by way of the hot copies, which see no valleys, and by
 * jumps to the modes that they or the search have found. */
#include "tempering.h"
#include "sdk/kernel/sizing.h"

#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum { MOST_RUNGS = 1000, MOST_DEFAULT_RUNGS = 96, USUAL_DRAWS = 20000 };

/* Warm-up grows with the n^2 numbers of a mode's covariance. */
static const double WARMUP_FOR_EACH_COVARIANCE = 25.0;
/* The default is this many rungs, and as many again for each unit of sqrt(n). */
static const double BASE_RUNGS = 12.0;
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
    self->suggested_warmup = shape->warmup;
    return GAMC_OK;
}

static void destroy(void *instance) {
    tempering *self = instance;
    for (size_t k = 0; self->ladder.rungs && k < self->ladder.capacity; k++) {
        gamc_child_destroy(&self->ladder.rungs[k].child);
    }
    gamc_delete(self);
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    tempering *self = instance;
    self->warming = false;
    ladder_clear_counts(&self->ladder);
    if (heats_fit(self)) {
        heated_end_warmup(&self->heated, &self->ladder);
        return gamc_child_end_warmup(&ladder_cold(&self->ladder)->child, error);
    }
    for (size_t k = 0; k < self->ladder.capacity; k++) {
        GAMC_TRY(gamc_child_end_warmup(&self->ladder.rungs[k].child, error));
    }
    return GAMC_OK;
}

static gamc_status save_or_restore(void *instance, const gamc_archive *archive, gamc_error *error) {
    tempering *self = instance;
    GAMC_TRY(tempering_archive_search(self, archive, error));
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
    if (heats_fit(self)) {
        heated_archive(&self->heated, &self->ladder, archive);
    }
    return tempering_has_opened(self) == (self->ladder.count > 0)
               ? GAMC_OK
               : GAMC_FAIL(error, "the saved ladder does not fit its stage of warm-up");
}

static uint32_t statistic_flags(const void *instance, uint32_t index) {
    return gamc_child_statistic_flags(cold_child(instance), index);
}

static uint32_t adapts_after_warmup(const void *instance) {
    return gamc_child_adapts_after_warmup(cold_child(instance));
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_kernel_archive archive = {save_or_restore};
    static const gamc_kernel_facts facts = {tempering_facts};
    static const gamc_kernel_statistics statistics = {statistic_flags};
    static const gamc_kernel_adaptation adaptation = {adapts_after_warmup};
    const tempering *self = instance;
    const bool archives = gamc_child_extension(cold_child(self), GAMC_KERNEL_ARCHIVE);
    const gamc_offer offers[] = {
        {GAMC_KERNEL_ARCHIVE, archives ? &archive : NULL},
        {GAMC_KERNEL_SEARCH, self->n <= LARGEST_SEARCHED ? &tempering_search : NULL},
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
     .help = "the number of temperatures; by default warm-up keeps enough for half of the swaps to "
             "succeed"},
    {.name = "evidence",
     .type = GAMC_TYPE_BOOLEAN,
     .help = "whether to give the log evidence; by default, if the model's prior is normalised"},
    {.name = "jumps",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "true",
     .help = "whether the chain also jumps straight between the modes that have been found"},
    {.name = "reach",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST,
     .default_value = "100",
     .minimum = 1,
     .help =
         "without a proper prior: how far to look for modes, in units of the first mode's width"},
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = destroy,
    .step = tempering_step,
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
