#include "host/chain/stream.h"
#include "host/system/output_files.h"
#include "programs/cli/command.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/format.h>
#include <gamc/sdk/output.h>

#include <stdlib.h>

typedef struct table {
    FILE *file;
    bool in_row;
} table;

static FILE *next_cell(table *out) {
    fputs(out->in_row ? "," : "", out->file);
    out->in_row = true;
    return out->file;
}

static void add_text(void *context, const char *cell) {
    gamc_write_csv_text(next_cell(context), cell);
}

static void add_number(void *context, double cell) {
    char text[GAMC_NUMBER_TEXT_SIZE];
    fwrite(text, 1, gamc_format_number(cell, text), next_cell(context));
}

static void end_row(void *context) {
    table *out = context;
    fputc('\n', out->file);
    out->in_row = false;
}

/* Into memory, so that a model's refusal leaves no half-written file. */
static gamc_status draw_table(gamc_invocation *call, char **text, gamc_error *error) {
    const gamc_plan *plan = &call->plan;
    const gamc_value *own_seed = gamc_find(plan->simulate, "seed");
    const uint64_t seed = own_seed ? (uint64_t)own_seed->integer : plan->run.seed;
    gamc_stream stream;
    gamc_stream_open(&stream, seed, 0, GAMC_STREAM_SIMULATE);
    size_t size = 0;
    table out = {.file = open_memstream(text, &size)};
    if (!out.file) {
        return gamc_out_of_memory(error);
    }
    fprintf(out.file, "# Simulated by gamc-host with seed %llu\n", (unsigned long long)seed);
    const gamc_status status =
        plan->simulator->simulate(&call->journal.host, plan->model, plan->simulate, &stream.random,
                                  &(gamc_table_sink){&out, add_text, add_number, end_row}, error);
    return fclose(out.file) == 0 ? gamc_locate_error(plan->model, status, error)
                                 : gamc_out_of_memory(error);
}

static gamc_status print_text(FILE *file, const void *text, gamc_error *error) {
    (void)error;
    fputs(text, file);
    return GAMC_OK;
}

static gamc_status store_table(gamc_invocation *call, gamc_output_files *output_files,
                               const char *text, gamc_error *error) {
    const gamc_value *path = gamc_find(call->plan.simulate, "path");
    if (!path) {
        fputs(text, stdout);
        return GAMC_OK;
    }
    /* The model's own data file is a fair place to write to. */
    gamc_output_files_add(output_files, path->text, path->where);
    GAMC_TRY(gamc_output_files_check(output_files, call->plan.path, NULL, error));
    GAMC_TRY(
        gamc_output_files_clear(output_files, gamc_flag_value(call, "--force") != NULL, error));
    GAMC_TRY(gamc_write_whole(path->text, print_text, text, error));
    gamc_log(&call->journal.host, GAMC_LOG_NOTE, "wrote %s", path->text);
    return GAMC_OK;
}

static gamc_status simulate(gamc_invocation *call, gamc_error *error) {
    gamc_plan_request request = gamc_plan_request_of(call);
    request.for_simulation = true;
    GAMC_TRY(gamc_plan_read(&request, &call->plan, error));
    char *text = NULL;
    gamc_output_files output_files = {0};
    gamc_status status = draw_table(call, &text, error);
    if (status == GAMC_OK) {
        status = store_table(call, &output_files, text, error);
    }
    gamc_output_files_close(&output_files);
    free(text);
    return status;
}

const gamc_command gamc_command_simulate = {
    .name = "simulate",
    .operands = "PIPELINE",
    .summary = "draw data from its model, at the values under `simulate:`",
    .least_operands = 1,
    .most_operands = 1,
    .flags = (const gamc_flag[]){GAMC_FLAG_SET, GAMC_FLAG_FORCE, GAMC_FLAG_QUIET, {0}},
    .run = simulate,
};
