#include "own_moves.h"

#include "auto.h"
#include "shared/evidence/tally.h"
#include "shared/handover/handover.h"

#include <gamc/sdk/archive.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum {
    /* A chain starts at a pilot's draw, and has only to part from it. */
    WARMUP = 100,
    /* A bound for a model that never calls its tuning final. */
    MOST_ROUNDS = 20,
    /* Apart from those of the sampler's other states, so that neither is taken for the other. */
    STATE_VERSION = 101
};

/* The result of a task that tunes: these numbers, and then the tuning. */
enum { AT_IS_FINAL, AT_LOG_EVIDENCE, AT_TUNING };

typedef struct pilot_findings {
    gamc_arena arena;
    double *tuned, *earlier, *records;
    bool has_records;
} pilot_findings;

static const gamc_target_moves *moves_of(const gamc_target *target) {
    return target->extension(target->context, GAMC_TARGET_MOVES);
}

gamc_status own_moves_create(chooser *kernel, gamc_kernel_shape *shape, gamc_error *error) {
    own_moves *own = &kernel->own;
    if (!kernel->options[GEOMETRIC]->given && !kernel->options[FITTED]->given) {
        own->offered = moves_of(kernel->target);
    }
    if (!own->offered) {
        return GAMC_OK;
    }
    own->tuning = gamc_doubles(&kernel->arena, own->offered->shape.tuning_size);
    own->point = gamc_doubles(&kernel->arena, kernel->n);
    own->evidence = bridge_create(&kernel->arena, 1);
    shape->warmup = WARMUP;
    shape->draws = own->offered->shape.draws;
    return gamc_arena_check(&kernel->arena, error);
}

static gamc_status tune_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    (void)index;
    const pilot_findings *found = job;
    const double *earlier = found->has_records ? found->earlier + AT_TUNING : NULL;
    gamc_moves_outcome outcome = {0};
    GAMC_TRY(moves_of(tools->target)
                 ->tune(tools->target->context, earlier, earlier ? found->records : NULL,
                        tools->random, result + AT_TUNING, &outcome, error));
    result[AT_IS_FINAL] = outcome.is_final;
    result[AT_LOG_EVIDENCE] = outcome.log_evidence;
    return GAMC_OK;
}

static gamc_status pilot_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    (void)error;
    const pilot_findings *found = job;
    moves_of(tools->target)
        ->pilot(tools->target->context, found->tuned + AT_TUNING, index, tools->random, result);
    return GAMC_OK;
}

static gamc_status run_pilots(const gamc_moves_shape *shape, const gamc_search_host *host,
                              pilot_findings *found, gamc_error *error) {
    const size_t size = AT_TUNING + shape->tuning_size;
    found->tuned = gamc_doubles(&found->arena, size);
    found->earlier = gamc_doubles(&found->arena, size);
    found->records = gamc_doubles(&found->arena, shape->pilots * shape->record_size);
    GAMC_TRY(gamc_arena_check(&found->arena, error));
    for (int round = 0;; round++) {
        GAMC_TRY(host->run_tasks(host->context, tune_task, found, 1, size, found->tuned, error));
        if (found->tuned[AT_IS_FINAL] != 0.0 || round == MOST_ROUNDS) {
            return GAMC_OK;
        }
        GAMC_TRY(host->run_tasks(host->context, pilot_task, found, shape->pilots,
                                 shape->record_size, found->records, error));
        gamc_copy(size, found->tuned, found->earlier);
        found->has_records = true;
    }
}

/* Findings of either kind, since `optimize` wants the modes of the usual search. */
typedef struct either_findings {
    pilot_findings pilots;
    void *usual;
} either_findings;

static gamc_status search(const void *instance, const gamc_search_host *host, void **result,
                          gamc_error *error) {
    const chooser *kernel = instance;
    either_findings *found = *result = gamc_new(sizeof *found);
    if (!found) {
        return gamc_out_of_memory(error);
    }
    if (!host->wants_modes_only) {
        return run_pilots(&kernel->own.offered->shape, host, &found->pilots, error);
    }
    const search_request request = {
        .n = kernel->n, .native = kernel->target->native, .host = kernel->host};
    findings *usual = NULL;
    const gamc_status status = search_posterior(&request, host, &usual, error);
    found->usual = usual;
    return status;
}

static void destroy_findings(void *result) {
    either_findings *found = result;
    if (found) {
        gamc_delete(found->usual);
    }
    gamc_delete(found);
}

static gamc_modes list_modes(const void *result) {
    const either_findings *found = result;
    return found->usual ? modes_of_findings(found->usual) : (gamc_modes){.is_complete = 1};
}

static gamc_status adopt(void *instance, const void *result, gamc_error *error) {
    (void)error;
    chooser *kernel = instance;
    const double *tuned = ((const either_findings *)result)->pilots.tuned;
    if (tuned) {
        gamc_copy(kernel->own.offered->shape.tuning_size, tuned + AT_TUNING, kernel->own.tuning);
        bridge_start(&kernel->own.evidence, 1, &tuned[AT_LOG_EVIDENCE]);
        kernel->searched = true;
    }
    return GAMC_OK;
}

/* The chain stays where it is if rounding has put the model's point outside the support. */
static gamc_status go_to_point(chooser *kernel, gamc_state *state, gamc_error *error) {
    double log_density = 0.0;
    GAMC_TRY(gamc_proposal_density(kernel->target, kernel->own.point, &log_density, error));
    if (isfinite(log_density)) {
        gamc_copy(kernel->n, kernel->own.point, state->position);
        state->log_density = log_density;
    }
    return GAMC_OK;
}

gamc_status own_moves_step(chooser *kernel, gamc_state *state, gamc_error *error) {
    own_moves *own = &kernel->own;
    void *context = kernel->target->context;
    if (kernel->searched && !own->has_started) {
        own->offered->start(context, own->tuning, kernel->random, own->point);
        GAMC_TRY(go_to_point(kernel, state, error));
        own->has_started = true;
    }
    gamc_moves_outcome outcome = {0};
    gamc_copy(kernel->n, state->position, own->point);
    own->offered->move(context, own->tuning, kernel->random, own->point, &outcome);
    state->acceptance = outcome.acceptance;
    if (kernel->sampling) {
        bridge_add(&own->evidence, &outcome.at_proposal, &outcome.at_chain);
    }
    return go_to_point(kernel, state, error);
}

static void explain_choice(const chooser *kernel, char *text) {
    snprintf(text, REASON_SIZE, "the model's own moves, as %s", kernel->own.offered->shape.reason);
}

gamc_status own_moves_end_warmup(chooser *kernel) {
    char reason_text[REASON_SIZE];
    explain_choice(kernel, reason_text);
    gamc_log(kernel->host, GAMC_LOG_NOTE, "the sampler chose %s", reason_text);
    kernel->sampling = true;
    return GAMC_OK;
}

static void list_facts(const void *instance, const gamc_fact_sink *sink) {
    const chooser *kernel = instance;
    char reason_text[REASON_SIZE];
    explain_choice(kernel, reason_text);
    gamc_add_text_fact(sink, "chosen", reason_text);
    if (auto_is_normalised(kernel)) {
        report_evidence(&kernel->own.evidence, kernel->host, sink);
    }
}

static gamc_status archive_kernel(void *instance, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    chooser *kernel = instance;
    own_moves *own = &kernel->own;
    uint64_t size = own->offered->shape.tuning_size;
    if (gamc_archive_version(archive, STATE_VERSION) != STATE_VERSION) {
        return GAMC_REJECTED;
    }
    gamc_archive_count(archive, "tuning_size", &size);
    if (size != own->offered->shape.tuning_size) {
        return GAMC_REJECTED;
    }
    gamc_archive_flag(archive, "searched", &kernel->searched);
    gamc_archive_flag(archive, "sampling", &kernel->sampling);
    gamc_archive_flag(archive, "has_started", &own->has_started);
    gamc_archive_numbers(archive, "tuning", size, own->tuning);
    bridge_archive(&own->evidence, archive);
    return GAMC_OK;
}

const void *own_moves_extension(const char *name) {
    static const gamc_kernel_archive archive = {archive_kernel};
    static const gamc_kernel_facts facts = {list_facts};
    static const gamc_kernel_search searching = {search, destroy_findings, list_modes, adopt};
    static const gamc_offer offers[] = {{GAMC_KERNEL_ARCHIVE, &archive},
                                        {GAMC_KERNEL_SEARCH, &searching},
                                        {GAMC_KERNEL_FACTS, &facts},
                                        {0}};
    return gamc_find_offer(offers, name);
}
