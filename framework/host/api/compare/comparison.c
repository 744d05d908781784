#include "host/api/compare/comparison.h"
#include "support/results/search_results.h"
#include "support/results/verdict.h"
#include "support/statistics/sort.h"
#include "support/text/words.h"

#include "host/api/compare/names.h"

#include <math.h>

/* The table says which samplers have not converged. That is a result here, and no fault. */
static void pass_on(void *context, uint32_t level, const char *text) {
    gamc_entry *entry = context;
    if (level == GAMC_LOG_NOTE) {
        gamc_log(entry->console, level, "%s", text);
    } else if (!gamc_says_not_converged(text)) {
        entry->warned = true;
        gamc_log(entry->console, level, "%s: %s", entry->label, text);
    }
}

static gamc_status open_entry(gamc_comparison *comparison, size_t index, const gamc_host *console,
                              gamc_error *error) {
    gamc_arena *arena = &comparison->arena;
    const gamc_plan *plan = comparison->plan;
    gamc_entry *entry = &comparison->entries[index];
    entry->sampler = &plan->samplers->items[index];
    entry->label = gamc_sampler_label(arena, plan, index);
    entry->folder = gamc_sampler_folder(arena, entry->label, index);
    entry->console = console;
    gamc_journal_open(&entry->journal);
    entry->journal.show = pass_on;
    entry->journal.context = entry;
    gamc_value *writers = gamc_allocate(arena, 1, sizeof *writers);
    if (writers) {
        *writers = gamc_outputs_in_folder(arena, plan->outputs, entry->folder);
    }
    GAMC_TRY(gamc_arena_check(arena, error));
    return gamc_job_open(&entry->job, plan, entry->sampler, writers, &entry->journal, error);
}

static gamc_status keep_quantities(gamc_comparison *comparison, gamc_error *error) {
    gamc_arena *arena = &comparison->arena;
    const gamc_model_shape *shape = &comparison->entries[0].job.model.shape;
    comparison->quantity_count = shape->quantity_count;
    comparison->quantities = gamc_allocate(arena, shape->quantity_count, sizeof(gamc_quantity));
    for (size_t i = 0; comparison->quantities && i < shape->quantity_count; i++) {
        const gamc_quantity *quantity = &shape->quantities[i];
        comparison->quantities[i].name = gamc_copy_text(arena, quantity->name);
        comparison->quantities[i].unit =
            quantity->unit ? gamc_copy_text(arena, quantity->unit) : NULL;
    }
    return gamc_arena_check(arena, error);
}

static gamc_status choose_by_name(gamc_comparison *comparison, const char *name,
                                  gamc_error *error) {
    gamc_suggestion suggestion = {.word = name};
    for (uint32_t i = 0; i < comparison->quantity_count; i++) {
        if (strcmp(comparison->quantities[i].name, name) == 0) {
            comparison->shown = i;
            comparison->shown_chosen = true;
            return GAMC_OK;
        }
        gamc_suggest(&suggestion, comparison->quantities[i].name);
    }
    return GAMC_REFUSE(error, "--parameter",
                       "the model reports no '%s'. Name one that it does, such as '%s'.", name,
                       suggestion.best ? suggestion.best : comparison->quantities[0].name);
}

gamc_status gamc_comparison_open(gamc_comparison *comparison, const gamc_plan *plan,
                                 const char *shown, const gamc_host *console, gamc_error *error) {
    if (!plan->samplers || plan->samplers->count == 0) {
        const gamc_value *place = plan->samplers;
        if (!place) {
            place = plan->sampler->given ? plan->sampler : plan->model;
        }
        return GAMC_REFUSE(error, place->where,
                           "there is nothing to compare. List the kernels under 'samplers', as in "
                           "`samplers: [mala, am, gamc]`.");
    }
    comparison->plan = plan;
    comparison->entries =
        gamc_allocate(&comparison->arena, plan->samplers->count, sizeof(gamc_entry));
    GAMC_TRY(gamc_arena_check(&comparison->arena, error));
    while (comparison->count < plan->samplers->count) {
        GAMC_TRY(open_entry(comparison, comparison->count++, console, error));
    }
    GAMC_TRY(keep_quantities(comparison, error));
    return shown ? choose_by_name(comparison, shown, error) : GAMC_OK;
}

void gamc_comparison_close(gamc_comparison *comparison) {
    for (size_t i = 0; i < comparison->count; i++) {
        gamc_job_close(&comparison->entries[i].job);
        gamc_journal_close(&comparison->entries[i].journal);
    }
    gamc_arena_free(&comparison->arena);
}

/* `sizes` has room for one number a quantity. A quantity that varies and has no ESS leaves all four
 * figures undefined: to pass over it would flatter the sampler. */
static void summarise_ess(gamc_entry *entry, size_t quantity_count, double *sizes) {
    size_t count = 0;
    double sum = 0.0;
    for (size_t i = 0; i < quantity_count; i++) {
        if (!gamc_is_constant(&entry->summaries[i])) {
            sum += sizes[count++] = entry->summaries[i].ess_geyer;
        }
    }
    if (count == 0 || isnan(sum)) {
        for (size_t i = 0; i < GAMC_ESS_FIGURES; i++) {
            entry->ess[i] = NAN;
        }
        return;
    }
    gamc_sort_values(count, sizes);
    entry->ess[GAMC_ESS_LEAST] = sizes[0];
    entry->ess[GAMC_ESS_MEAN] = sum / (double)count;
    entry->ess[GAMC_ESS_MEDIAN] = 0.5 * (sizes[(count - 1) / 2] + sizes[count / 2]);
    entry->ess[GAMC_ESS_GREATEST] = sizes[count - 1];
}

static uint32_t slowest_quantity(const gamc_entry *entry, uint32_t quantity_count) {
    for (uint32_t i = 0; i < quantity_count; i++) {
        if (entry->summaries[i].ess_geyer <= entry->ess[GAMC_ESS_LEAST]) {
            return i;
        }
    }
    return 0;
}

gamc_status gamc_comparison_record(gamc_comparison *comparison, gamc_entry *entry,
                                   gamc_error *error) {
    gamc_arena *arena = &comparison->arena;
    const gamc_results *results = &entry->job.results;
    const gamc_totals totals = gamc_totals_of(results);
    const uint32_t quantity_count = comparison->quantity_count;
    entry->warmup = totals.warmup;
    entry->draws = totals.draws;
    entry->acceptance = totals.acceptance;
    const gamc_effort effort = gamc_effort_of(results);
    const double chains = results->run->chain_count;
    entry->seconds =
        (effort.search_seconds + totals.warmup_seconds + totals.sampling_seconds) / chains;
    entry->evaluations =
        ((double)effort.densities + (double)effort.gradients + (double)effort.metrics) / chains;
    entry->rhat = totals.worst_rhat;
    entry->converged = results->converged != 0;
    entry->summaries = gamc_allocate(arena, quantity_count, sizeof *entry->summaries);
    entry->shown_draws = gamc_doubles(arena, entry->draws);
    double *sizes = gamc_doubles(arena, quantity_count);
    GAMC_TRY(gamc_arena_check(arena, error));
    memcpy(entry->summaries, results->summaries, quantity_count * sizeof *entry->summaries);
    summarise_ess(entry, quantity_count, sizes);
    if (!comparison->shown_chosen) {
        comparison->shown = slowest_quantity(entry, quantity_count);
        comparison->shown_chosen = true;
    }
    GAMC_TRY(results->read_column(results->context, 0,
                                  results->run->statistic_count + comparison->shown, 0,
                                  entry->draws, entry->shown_draws, error));
    gamc_job_close(&entry->job);
    entry->job = (gamc_job){0};
    return GAMC_OK;
}
