#include "host/api/stored/stored.h"
#include "host/chain/stream.h"
#include "support/results/verdict.h"

#include "host/diagnostics/diagnose.h"
#include "host/system/machine.h"

#include <gamc/sdk/check.h>

#include <inttypes.h>
#include <math.h>

/* NaN where there is no such column. */
static double column_sum(const gamc_chain_file *file, const char *name) {
    for (size_t column = 0; column < file->column_count; column++) {
        if (strcmp(file->names[column], name) == 0) {
            double sum = 0.0;
            double values[GAMC_BLOCK_ROWS];
            gamc_error error;
            for (size_t first = file->first_draw; first < file->store.count;
                 first += GAMC_BLOCK_ROWS) {
                const size_t left = file->store.count - first;
                const size_t count = left < GAMC_BLOCK_ROWS ? left : GAMC_BLOCK_ROWS;
                if (gamc_store_read(&file->store, column, first, count, values, &error) !=
                    GAMC_OK) {
                    return NAN;
                }
                for (size_t i = 0; i < count; i++) {
                    sum += values[i];
                }
            }
            return sum;
        }
    }
    return NAN;
}

/* "# check NAME = OUTCOME MESSAGE", with a line for each message. */
static void repeat_check(gamc_stored *stored, const gamc_comment *comment) {
    const char *line = strchr(comment->value, ' ');
    const size_t length = line ? (size_t)(line - comment->value) : strlen(comment->value);
    uint32_t outcome = GAMC_CHECK_PASSED;
    while (outcome < GAMC_CHECK_NOT_CONVERGED &&
           strncmp(comment->value, gamc_outcome_word(outcome), length) != 0) {
        outcome++;
    }
    for (; line; line = strchr(line + 1, '\n')) {
        gamc_report_check(&stored->journal->host, comment->name, outcome, "%.*s",
                          (int)strcspn(line + 1, "\n"), line + 1);
    }
}

/* Whether a warning comes from a check that is made afresh. */
static bool is_outdated(const gamc_chain_file *file, const char *warning) {
    for (size_t i = 0; i < file->comment_count; i++) {
        const gamc_comment *comment = &file->comments[i];
        if (strcmp(comment->key, "check") == 0 && gamc_is_check_of_draws(comment->name) &&
            strstr(comment->value, warning)) {
            return true;
        }
    }
    return gamc_says_not_converged(warning);
}

/* What the run said of itself. The draws are judged afresh, as these may be other chains. */
static void repeat_messages(gamc_stored *stored) {
    const gamc_host *host = &stored->journal->host;
    double divergences = 0.0;
    for (const gamc_chain_file *file = stored->files; file < stored->files + stored->file_count;
         file++) {
        for (size_t i = 0; i < file->comment_count; i++) {
            const gamc_comment *comment = &file->comments[i];
            if (strcmp(comment->key, "note") == 0) {
                host->log(host->context, GAMC_LOG_NOTE, comment->value);
            } else if (strcmp(comment->key, "warning") == 0 && !is_outdated(file, comment->value)) {
                host->log(host->context, GAMC_LOG_WARNING, comment->value);
            } else if (strcmp(comment->key, "check") == 0 &&
                       !gamc_is_check_of_draws(comment->name)) {
                repeat_check(stored, comment);
            }
        }
        const bool has_messages = gamc_comment_text(file, "setup_seconds") != NULL;
        divergences += has_messages ? 0.0 : column_sum(file, "divergent__");
    }
    if (divergences > 0.0) {
        gamc_report_check(
            host, "divergences", GAMC_CHECK_WARNING,
            "%s of the draws ended in a divergence, so they may be biased. Try a smaller step "
            "size, or other coordinates for the model",
            gamc_exact(divergences).text);
    }
}

static gamc_status read_column(void *context, uint32_t chain, uint32_t column, uint64_t first,
                               uint64_t count, double *values, gamc_error *error) {
    const gamc_stored *stored = context;
    if (chain >= stored->run.chain_count || column >= stored->run.column_count ||
        first + count > stored->results.chains[chain].draws) {
        return GAMC_FAIL(error, "there are no such draws");
    }
    const gamc_chain_file *file = &stored->files[chain];
    return gamc_store_read(&file->store, stored->sources[column], file->first_draw + first, count,
                           values, error);
}

static const void *extension(void *context, const char *name) {
    const gamc_stored *stored = context;
    if (strcmp(name, GAMC_RESULTS_INPUTS) == 0) {
        return &stored->inputs;
    }
    if (strcmp(name, GAMC_RESULTS_RANDOM) == 0) {
        return &gamc_streams_for_writers;
    }
    if (strcmp(name, GAMC_RESULTS_QUANTILES) == 0) {
        return stored->central;
    }
    /* Files of release 1.0 have none. Their model's then serve, once it has been made again. */
    if (strcmp(name, GAMC_RESULTS_DESCRIPTIONS) == 0 && stored->descriptions.count > 0) {
        return &stored->descriptions;
    }
    if (strcmp(name, GAMC_RESULTS_CHECKS) == 0) {
        return &stored->checks;
    }
    return strcmp(name, GAMC_RESULTS_WARMUP) == 0 ? stored->outlines : NULL;
}

static gamc_status make_results(gamc_stored *stored, gamc_error *error) {
    gamc_arena *arena = &stored->arena;
    gamc_run *run = &stored->run;
    gamc_journal *journal = stored->journal;
    gamc_chain_result *chains = gamc_allocate(arena, run->chain_count, sizeof *chains);
    gamc_summary *summaries = gamc_allocate(arena, run->column_count, sizeof *summaries);
    stored->central = gamc_allocate(arena, run->column_count, sizeof *stored->central);
    stored->outlines = gamc_allocate(arena, run->chain_count, sizeof *stored->outlines);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t i = 0; i < run->chain_count; i++) {
        chains[i] = gamc_stated_result(&stored->files[i]);
        gamc_stated_outline(&stored->files[i], &stored->outlines[i]);
        if (isnan(chains[i].acceptance)) {
            chains[i].acceptance =
                column_sum(&stored->files[i], "accept_stat__") / (double)chains[i].draws;
        }
        run->draws = chains[i].draws > run->draws ? chains[i].draws : run->draws;
    }
    gamc_results *results = &stored->results;
    *results = (gamc_results){.run = run,
                              .setup_seconds = gamc_comment_number(stored->files, "setup_seconds"),
                              .chains = chains,
                              .context = stored,
                              .read_column = read_column,
                              .extension = extension};
    const gamc_totals totals = gamc_totals_of(results);
    run->warmup = totals.warmup;
    if (totals.draws < run->draws) {
        gamc_log(&journal->host, GAMC_LOG_WARNING,
                 "the chains differ in length, so only the first %" PRIu64
                 " draws of each are used",
                 totals.draws);
    }
    repeat_messages(stored);
    GAMC_TRY(gamc_pool_estimates(results, arena, error));
    GAMC_TRY(gamc_summarise(results, gamc_usable_cores(), summaries, stored->central, error));
    results->summaries = summaries;
    GAMC_TRY(gamc_judge(results, journal, &stored->checks, error));
    gamc_stored_take_messages(stored);
    return GAMC_OK;
}

void gamc_stored_take_messages(gamc_stored *stored) {
    stored->results.notes = stored->journal->notes.items;
    stored->results.note_count = stored->journal->notes.count;
    stored->results.warnings = stored->journal->warnings.items;
    stored->results.warning_count = stored->journal->warnings.count;
}

gamc_status gamc_stored_open(gamc_stored *stored, size_t count, const char *const *paths,
                             bool partial, gamc_journal *journal, gamc_error *error) {
    stored->journal = journal;
    gamc_journal_open(&stored->model_journal);
    GAMC_TRY(gamc_gather_files(stored, count, paths, partial, error));
    GAMC_TRY(gamc_describe_stored(stored, error));
    return make_results(stored, error);
}

void gamc_stored_close(gamc_stored *stored) {
    gamc_model_close(&stored->model);
    gamc_plan_free(&stored->plan);
    gamc_journal_close(&stored->model_journal);
    for (size_t i = 0; i < stored->file_count; i++) {
        gamc_store_close(&stored->files[i].store);
    }
    gamc_arena_free(&stored->arena);
}

const gamc_value *gamc_stored_sources(gamc_stored *stored) {
    gamc_value *list =
        gamc_allocate(&stored->arena, stored->file_count + stored->inputs.count + 2, sizeof *list);
    if (!list) {
        return NULL;
    }
    gamc_value *next = list + 1;
    *next++ = stored->plan.root;
    for (size_t i = 0; i < stored->file_count; i++) {
        *next++ = (gamc_value){.type = GAMC_TYPE_INPUT_PATH, .text = stored->files[i].path};
    }
    for (size_t i = 0; i < stored->inputs.count; i++) {
        *next++ = (gamc_value){.type = GAMC_TYPE_INPUT_PATH, .text = stored->inputs.items[i].path};
    }
    *list = (gamc_value){
        .type = GAMC_TYPE_LIST, .count = (uint64_t)(next - list - 1), .items = list + 1};
    return list;
}
