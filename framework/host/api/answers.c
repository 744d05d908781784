/* What a fit gives back. */
#include "host/api/context.h"

#include "host/diagnostics/print.h"
#include "host/system/in_memory.h"
#include "support/results/search_results.h"
#include "support/results/verdict.h"
#include "support/text/words.h"

#include <math.h>
#include <stdlib.h>

const gamc_run *gamc_fit_run_info(const gamc_fit *fit) {
    return fit ? fit->run : NULL;
}

const gamc_results *gamc_fit_results(const gamc_fit *fit) {
    return fit ? fit->results : NULL;
}

const gamc_checks *gamc_fit_checks(const gamc_fit *fit) {
    const gamc_results *results = gamc_fit_results(fit);
    return results ? results->extension(results->context, GAMC_RESULTS_CHECKS) : NULL;
}

gamc_fit_mode gamc_fit_mode_at(const gamc_fit *fit, uint32_t index) {
    if (index >= gamc_fit_get(fit, GAMC_FIT_MODE_COUNT)) {
        return (gamc_fit_mode){NAN, NAN, NULL};
    }
    const gamc_weighed_mode mode = gamc_mode_at(fit->results, index);
    return (gamc_fit_mode){mode.weight, mode.error, mode.peak};
}

uint64_t gamc_fit_get(const gamc_fit *fit, uint32_t key) {
    if (!fit) {
        return 0;
    }
    const gamc_plan *plan = &fit->plan;
    switch (key) {
    case GAMC_FIT_HAS_SAMPLER:
        return plan->sampler && (!plan->samplers || plan->sampler->given);
    case GAMC_FIT_SAMPLER_COUNT:
        return plan->samplers ? plan->samplers->count : 0;
    case GAMC_FIT_DIMENSION:
        return fit->job.model.shape.dimension;
    case GAMC_FIT_THREADS:
        return fit->job.settings.threads;
    case GAMC_FIT_WARMUP_GIVEN:
        return fit->job.settings.warmup_given;
    case GAMC_FIT_MISSED_TARGETS:
        return fit->job.missed_targets;
    case GAMC_FIT_OUT_OF_EVALUATIONS:
        return fit->job.is_out_of_evaluations;
    case GAMC_FIT_MODE_COUNT:
        return fit->results ? gamc_mode_count(fit->results) : 0;
    case GAMC_FIT_DENSITY_EVALUATIONS:
        return fit->results ? gamc_effort_of(fit->results).densities : 0;
    case GAMC_FIT_GRADIENT_EVALUATIONS:
        return fit->results ? gamc_effort_of(fit->results).gradients : 0;
    case GAMC_FIT_METRIC_EVALUATIONS:
        return fit->results ? gamc_effort_of(fit->results).metrics : 0;
    default:
        return key <= GAMC_FIT_WRITE_LATER ? fit->settings[key] : 0;
    }
}

static const char *find_checkpoints(const gamc_fit *fit) {
    if (fit->stage >= GAMC_STAGE_PREPARED) {
        return fit->job.checkpointer.folder;
    }
    const bool wanted = gamc_integer(gamc_find(&fit->plan.root, "run"), "checkpoints");
    return wanted ? fit->job.checkpoint_place : NULL;
}

static const char *find_existing_output(const gamc_fit *fit) {
    const gamc_job *job = &fit->job;
    if (fit->stage != GAMC_STAGE_CHECKED) {
        return NULL;
    }
    const gamc_output_file *existing = gamc_output_files_existing(&job->outputs.output_files);
    if (existing) {
        return existing->path;
    }
    return gamc_has_unfinished(job, job->checkpoint_place) ? job->checkpoint_place : NULL;
}

static gamc_status print_verdict(FILE *file, const void *results, gamc_error *error) {
    (void)error;
    fputs(gamc_verdict_on(results).headline, file);
    return GAMC_OK;
}

static const char *print_results(gamc_fit *fit, uint32_t key, gamc_printer *print) {
    const char **text = &fit->texts[key - GAMC_FIT_VERDICT];
    if (fit->results && !*text) {
        gamc_call call;
        gamc_begin_call(&call, fit->context, NULL);
        char *bytes = NULL;
        size_t size = 0;
        if (gamc_print_to_memory(print, fit->results, &bytes, &size, &call.error) == GAMC_OK) {
            const char *copy = gamc_copy_text(&fit->arena, bytes);
            *text = *copy ? copy : NULL;
        }
        free(bytes);
        gamc_end_call(&call, GAMC_OK, NULL);
    }
    return *text;
}

const char *gamc_fit_text(gamc_fit *fit, uint32_t key) {
    if (!fit) {
        return NULL;
    }
    switch (key) {
    case GAMC_FIT_CHECKPOINTS:
        return find_checkpoints(fit);
    case GAMC_FIT_EXISTING_OUTPUT:
        return find_existing_output(fit);
    case GAMC_FIT_VERDICT:
        return print_results(fit, key, print_verdict);
    case GAMC_FIT_TABLE:
        return print_results(fit, key, gamc_results_printer);
    case GAMC_FIT_JSON:
        return print_results(fit, key, gamc_summary_printer("json"));
    case GAMC_FIT_CSV:
        return print_results(fit, key, gamc_summary_printer("csv"));
    case GAMC_FIT_LATEX:
        return print_results(fit, key, gamc_summary_printer("latex"));
    default:
        return NULL;
    }
}

static gamc_status find_column(const gamc_run *run, const char *name, uint32_t *column,
                               gamc_error *error) {
    for (*column = 0; *column < run->column_count; ++*column) {
        if (strcmp(run->columns[*column].name, name) == 0) {
            return GAMC_OK;
        }
    }
    gamc_suggestion suggestion = {.word = name};
    for (uint32_t i = 0; i < run->column_count; i++) {
        gamc_suggest(&suggestion, run->columns[i].name);
    }
    if (suggestion.best) {
        return GAMC_REFUSE(error, NULL, "the draws have no column '%s'; did you mean '%s'?", name,
                           suggestion.best);
    }
    return GAMC_REFUSE(error, NULL,
                       "the draws have no column '%s'. The first of the model's is '%s'.", name,
                       gamc_quantities(run)->name);
}

gamc_status gamc_require_results(const gamc_fit *fit, gamc_error *error) {
    if (!fit->results) {
        return GAMC_REFUSE(error, NULL, "this fit has no draws, as it has not been run to its end");
    }
    return GAMC_OK;
}

/* Stored chains may differ in length. As in the summaries, the shortest counts. */
static gamc_status read_draws(gamc_fit *fit, const char *name, const double **values,
                              uint64_t *count, gamc_error *error) {
    GAMC_TRY(gamc_require_results(fit, error));
    const gamc_results *results = fit->results;
    const gamc_run *run = results->run;
    const uint64_t length = gamc_totals_of(results).draws;
    uint32_t column = 0;
    GAMC_TRY(find_column(run, name, &column, error));
    if (!fit->columns) {
        fit->columns = gamc_allocate(&fit->arena, run->column_count, sizeof *fit->columns);
    }
    if (!fit->columns) {
        return gamc_out_of_memory(error);
    }
    if (!fit->columns[column]) {
        double *draws = gamc_doubles(&fit->arena, run->chain_count * length);
        if (!draws) {
            return gamc_out_of_memory(error);
        }
        for (uint32_t i = 0; i < run->chain_count; i++) {
            GAMC_TRY(results->read_column(results->context, i, column, 0, length,
                                          draws + i * length, error));
        }
        fit->columns[column] = draws;
    }
    *values = fit->columns[column];
    *count = length;
    return GAMC_OK;
}

gamc_status gamc_fit_draws(gamc_fit *fit, const char *name, const double **values, uint64_t *count,
                           gamc_error *error) {
    if (!fit || !name || !values || !count) {
        return gamc_refuse_null(__func__, error);
    }
    gamc_call call;
    gamc_begin_call(&call, fit->context, NULL);
    return gamc_end_call(&call, read_draws(fit, name, values, count, &call.error), error);
}
