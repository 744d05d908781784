#include "host/storage/checkpoint/snapshot.h"

#include "host/chain/dispatch/failures.h"

const gamc_kernel_archive *gamc_archive_of(const gamc_chain *chain) {
    return gamc_find_kernel_extension(chain, GAMC_KERNEL_ARCHIVE);
}

void gamc_record_texts(gamc_record *record, const char *name, gamc_arena *arena,
                       gamc_texts *texts) {
    gamc_record_enter(record, name);
    texts->items =
        gamc_record_list(record, name, arena, sizeof *texts->items, &texts->count, texts->items);
    for (uint32_t i = 0; i < texts->count; i++) {
        gamc_record_text(record, "text", false, &texts->items[i]);
    }
    gamc_record_leave(record);
}

static void record_checks(gamc_record *record, gamc_arena *arena, gamc_check_list *checks) {
    gamc_record_optional(record);
    gamc_record_enter(record, "checks");
    checks->items = gamc_record_list(record, "checks", arena, sizeof *checks->items, &checks->count,
                                     checks->items);
    for (uint32_t i = 0; i < checks->count; i++) {
        gamc_check *check = &checks->items[i];
        uint64_t outcome = check->outcome;
        gamc_record_text(record, "name", false, &check->name);
        gamc_record_text(record, "message", false, &check->message);
        gamc_record_integer(record, "outcome", &outcome);
        check->outcome = (uint32_t)outcome;
    }
    gamc_record_leave(record);
}

static void record_messages(gamc_record *record, gamc_journal *journal) {
    const bool restoring = record->archive.restoring;
    gamc_arena arena = {0};
    gamc_texts notes = journal->notes;
    gamc_texts warnings = journal->warnings;
    gamc_check_list checks = journal->checks;
    gamc_record_texts(record, "notes", &arena, &notes);
    gamc_record_texts(record, "warnings", &arena, &warnings);
    record_checks(record, &arena, &checks);
    if (restoring) {
        gamc_journal_add(journal, &notes, &warnings);
        gamc_journal_add_checks(journal, &checks);
    }
    gamc_arena_free(&arena);
}

/* The chain's times, the outline of its warm-up, and its messages. */
static void record_history(gamc_record *record, gamc_chain_record *chain_record) {
    gamc_warmup_outline *outline = chain_record->outline;
    gamc_record_numbers(record, "warmup_seconds", 1, &chain_record->result->warmup_seconds);
    gamc_record_numbers(record, "sampling_seconds", 1, &chain_record->result->sampling_seconds);
    gamc_record_integer(record, "outline_points", &outline->count);
    if (outline->count > GAMC_WARMUP_POINTS) {
        outline->count = 0;
        gamc_record_fault(record, "outline_points");
    }
    gamc_record_numbers(record, "outline_steps", outline->count, outline->steps);
    gamc_record_numbers(record, "outline_log_density", outline->count, outline->log_density);
    /* One more holds the sum since the last point. */
    gamc_record_numbers(record, "outline_acceptance",
                        outline->count + (outline->count < GAMC_WARMUP_POINTS),
                        outline->acceptance);
    record_messages(record, &chain_record->journal);
}

static void record_stream(gamc_record *record, const char *name, gamc_stream *stream) {
    uint64_t position = gamc_stream_tell(stream);
    gamc_record_integer(record, name, &position);
    if (record->archive.restoring) {
        gamc_stream_seek(stream, position);
    }
}

static void record_chain(gamc_record *record, gamc_chain *chain) {
    gamc_state *state = &chain->state;
    gamc_counts *counts = &chain->evaluator.counts;
    bool warmed_up = state->warmed_up != 0;
    gamc_record_integer(record, "iteration", &state->iteration);
    gamc_record_integer(record, "warmup", &state->warmup);
    gamc_record_flag(record, "warmed_up", &warmed_up);
    gamc_record_flag(record, "sampling", &chain->sampling);
    gamc_record_numbers(record, "acceptance", 1, &state->acceptance);
    (void)gamc_record_fitting_numbers(record, "statistics", chain->shape.statistic_count,
                                      state->statistics);
    gamc_record_numbers(record, "acceptance_sum", 1, &chain->acceptance_sum);
    record_stream(record, "kernel_stream", &chain->stream);
    record_stream(record, "report_stream", &chain->report_stream);
    gamc_record_integer(record, "densities", &counts->density);
    gamc_record_integer(record, "gradients", &counts->gradient);
    gamc_record_integer(record, "metrics", &counts->metric);
    gamc_record_integer(record, "metric_derivatives", &counts->metric_derivatives);
    gamc_record_integer(record, "rejected", &counts->rejected);
    gamc_record_optional(record);
    gamc_record_integer(record, "dearest_step", &chain->costliest_step);
    if (record->archive.restoring) {
        state->warmed_up = warmed_up;
    }
}

static void record_retuning(gamc_record *record, gamc_chain *chain) {
    gamc_record_optional(record);
    gamc_record_enter(record, "retuning");
    gamc_record_text(record, "reason", true, &chain->untuned);
    gamc_record_integer(record, "count", &chain->retunings);
    gamc_record_integer(record, "earlier_steps", &chain->earlier_steps);
    gamc_record_numbers(record, "earlier_acceptance_sum", 1, &chain->earlier_acceptance_sum);
    gamc_record_leave(record);
    if (record->archive.restoring && chain->untuned) {
        chain->untuned = gamc_copy_text(&chain->arena, chain->untuned);
    }
}

/* The point is saved as the text of its reported values, which holds in any coordinates. */
static gamc_status record_invalid_points(gamc_record *record, gamc_chain *chain,
                                         gamc_error *error) {
    gamc_invalid_points *invalid = &chain->invalid;
    if (!record->archive.restoring) {
        GAMC_TRY(gamc_describe_invalid_point(invalid, &chain->evaluator, error));
    }
    gamc_record_optional(record);
    gamc_record_enter(record, "invalid_points");
    gamc_record_integer(record, "count", &invalid->count);
    gamc_record_integer(record, "next_examined", &invalid->next_examined);
    gamc_record_text(record, "first", true, &invalid->description);
    gamc_record_leave(record);
    if (record->archive.restoring && invalid->description) {
        invalid->description = gamc_copy_text(&chain->arena, invalid->description);
        invalid->found = true;
    }
    return GAMC_OK;
}

static void record_failures(gamc_record *record, gamc_chain *chain) {
    static const char name[] = "failures";
    gamc_caller *caller = &chain->evaluator.caller;
    if (record->archive.restoring && gamc_record_length(record, name) > 0) {
        chain->arena.failed |= !gamc_reserve_tally(caller);
    }
    if (caller->failures) {
        (void)gamc_record_fitting_numbers(record, name, gamc_tally_size(caller->model),
                                          caller->failures);
    }
}

static void record_fact(gamc_record *record, gamc_arena *arena, gamc_fact *fact) {
    gamc_record_text(record, "name", false, &fact->name);
    gamc_record_text(record, "text", true, &fact->text);
    gamc_record_numbers(record, "value", 1, &fact->value);
    gamc_record_numbers(record, "error", 1, &fact->error);
    if (record->archive.restoring) {
        fact->name = gamc_copy_text(arena, fact->name);
        fact->text = fact->text ? gamc_copy_text(arena, fact->text) : NULL;
    }
}

static const gamc_fact *record_facts(gamc_record *record, gamc_arena *arena, uint32_t *count,
                                     const gamc_fact *known) {
    gamc_fact *facts = gamc_record_list(record, "facts", arena, sizeof *facts, count, known);
    for (uint32_t i = 0; i < *count; i++) {
        record_fact(record, arena, &facts[i]);
    }
    return facts;
}

static void record_search(gamc_record *record, gamc_chain *chain) {
    gamc_record_optional(record);
    gamc_record_enter(record, "search");
    chain->search_facts =
        record_facts(record, &chain->arena, &chain->search_fact_count, chain->search_facts);
    gamc_record_leave(record);
}

static bool is_consistent(const gamc_chain_record *chain_record) {
    const gamc_chain *chain = &chain_record->chain;
    const gamc_state *state = &chain->state;
    /* The default length is the kernel's, and may have been another. */
    if (chain->run.warmup_given && state->warmup > chain->run.warmup) {
        return false;
    }
    if (!chain->sampling) {
        return state->iteration <= state->warmup &&
               chain->earlier_steps / chain->run.thin == chain_record->store.count;
    }
    return state->iteration >= state->warmup && chain->earlier_steps == 0 &&
           (state->iteration - state->warmup) / chain->run.thin == chain_record->store.count;
}

gamc_status gamc_record_state(gamc_record *record, gamc_chain_record *chain_record,
                              gamc_error *error) {
    record_chain(record, &chain_record->chain);
    record_retuning(record, &chain_record->chain);
    record_search(record, &chain_record->chain);
    record_failures(record, &chain_record->chain);
    GAMC_TRY(record_invalid_points(record, &chain_record->chain, error));
    if (record->archive.restoring && !is_consistent(chain_record)) {
        gamc_record_fault(record, "iteration");
    }
    record_history(record, chain_record);
    for (size_t column = 0; column < chain_record->store.columns; column++) {
        size_t count = 0;
        double *values = gamc_store_tail(&chain_record->store, column, &count);
        gamc_record_numbers(record, "tail", count, values);
    }
    GAMC_TRY(gamc_arena_check(&chain_record->chain.arena, error));
    return gamc_arena_check(&chain_record->journal.arena, error);
}

gamc_status gamc_record_outcome(gamc_record *record, gamc_chain_record *chain_record,
                                gamc_error *error) {
    gamc_chain_result *result = chain_record->result;
    gamc_arena *arena = &chain_record->chain.arena;
    record_history(record, chain_record);
    gamc_record_integer(record, "warmup", &result->warmup);
    gamc_record_numbers(record, "acceptance", 1, &result->acceptance);
    gamc_record_integer(record, "densities", &result->density_evaluations);
    gamc_record_integer(record, "gradients", &result->gradient_evaluations);
    gamc_record_integer(record, "metrics", &result->metric_evaluations);
    gamc_record_integer(record, "metric_derivatives", &result->metric_derivative_evaluations);
    gamc_record_integer(record, "rejected", &result->rejected_evaluations);
    record_failures(record, &chain_record->chain);
    result->facts = record_facts(record, arena, &result->fact_count, result->facts);
    GAMC_TRY(gamc_arena_check(arena, error));
    return gamc_record_end(record, error);
}
