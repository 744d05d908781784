/* Writers that are named after a fit has its results. */
#include "host/api/context.h"

#include "host/plan/bind.h"

enum { BLOCK_VALUES = 1 << 16 /* are handed to the writers at a time */ };

typedef struct late_writing {
    gamc_arena arena;
    gamc_fit *fit;
    gamc_value writers;
    gamc_outputs outputs;
} late_writing;

static void log_text(void *context, uint32_t level, const char *text) {
    gamc_fit *fit = context;
    gamc_aside(&fit->journal, level, "%s", text);
}

static const void *lend_inputs(void *context, const char *name) {
    const gamc_fit *fit = context;
    return !fit->stored.files && strcmp(name, GAMC_RESULTS_INPUTS) == 0 ? &fit->inputs : NULL;
}

static gamc_status bind_writers(late_writing *self, const char *text, gamc_error *error) {
    gamc_plan *plan = &self->fit->plan;
    const gamc_source source = {.name = "output", .text = text, .is_snippet = true};
    gamc_node node;
    GAMC_TRY(gamc_parse_document(&self->arena, &source, &node, error));
    plan->loader.resources = &self->fit->context->resources;
    /* The loader keeps what it has loaded in its own memory, and the paths in the plan's. */
    gamc_binder binder = {.arena = &plan->arena, .loader = &plan->loader, .folder = ""};
    return gamc_bind(&binder, gamc_pipeline_option("output"), &node, &self->writers, error);
}

static gamc_status hand_over_chain(late_writing *self, uint32_t chain, gamc_error *error) {
    const gamc_results *results = self->fit->results;
    const gamc_chain_result *result = &results->chains[chain];
    const size_t width = results->run->column_count;
    const size_t most = 1 + BLOCK_VALUES / width;
    double *column = gamc_doubles(&self->arena, most);
    double *rows = gamc_doubles(&self->arena, most * width);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    GAMC_TRY(gamc_outputs_begin_chain(&self->outputs, chain, result->warmup, error));
    for (uint64_t first = 0; first < result->draws; first += most) {
        const size_t count = result->draws - first < most ? result->draws - first : most;
        for (uint32_t j = 0; j < width; j++) {
            GAMC_TRY(results->read_column(results->context, chain, j, first, count, column, error));
            for (size_t i = 0; i < count; i++) {
                rows[i * width + j] = column[i];
            }
        }
        GAMC_TRY(gamc_outputs_write(&self->outputs, chain, count, rows, error));
    }
    return gamc_outputs_end_chain(&self->outputs, chain, result, error);
}

static gamc_status check_state(gamc_fit *fit, gamc_error *error) {
    GAMC_TRY(gamc_require_results(fit, error));
    if (fit->stored.files) {
        return fit->stored.run.plan ? GAMC_OK : gamc_stored_rebuild(&fit->stored, NULL, error);
    }
    return fit->settings[GAMC_FIT_WRITE_LATER]
               ? GAMC_OK
               : GAMC_REFUSE(error, NULL, "set GAMC_FIT_WRITE_LATER before the fit is run");
}

static gamc_status write_late(late_writing *self, const gamc_host *host, const char *text,
                              bool force, gamc_error *error) {
    gamc_fit *fit = self->fit;
    gamc_outputs *outputs = &self->outputs;
    GAMC_TRY(check_state(fit, error));
    GAMC_TRY(bind_writers(self, text, error));
    GAMC_TRY(gamc_outputs_open(outputs, host, &self->writers, fit->run, error));
    if (outputs->take_draws && fit->stored.files) {
        return GAMC_REFUSE(error, NULL, "these draws are stored already, in %s. Copy the files.",
                           fit->stored.files[0].path);
    }
    const gamc_value *inputs =
        fit->stored.files ? gamc_stored_sources(&fit->stored) : &fit->plan.root;
    GAMC_TRY(gamc_output_files_check(&outputs->output_files, fit->plan.path, inputs, error));
    GAMC_TRY(gamc_output_files_clear(&outputs->output_files, force, error));
    for (uint32_t chain = 0; outputs->take_draws && chain < fit->run->chain_count; chain++) {
        GAMC_TRY(hand_over_chain(self, chain, error));
    }
    return gamc_outputs_finish(outputs, fit->results, error);
}

gamc_status gamc_fit_write(gamc_fit *fit, const char *output, bool force, gamc_error *error) {
    if (!fit || !output) {
        return gamc_refuse_null(__func__, error);
    }
    gamc_call call;
    gamc_begin_call(&call, fit->context, &fit->plan);
    const gamc_host host = {fit, log_text, lend_inputs};
    late_writing self = {.fit = fit};
    const gamc_status status = write_late(&self, &host, output, force, &call.error);
    gamc_outputs_close(&self.outputs);
    gamc_arena_free(&self.arena);
    return gamc_end_call(&call, status, error);
}
