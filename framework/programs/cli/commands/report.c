/* The writer `report` does the work, as it does in a pipeline. */
#include "host/api/stored/stored.h"
#include "host/plan/bind.h"
#include "host/run/outputs.h"
#include "programs/cli/command.h"
#include "support/results/verdict.h"

static gamc_node scalar(const char *key, const char *where, const char *text) {
    return (gamc_node){GAMC_NODE_SCALAR, key, where, text, .from_command_line = true};
}

/* As if a pipeline said `output: {use: report, path: ...}`. */
static gamc_status bind_writer(gamc_invocation *call, gamc_value *writers, gamc_error *error) {
    gamc_arena *arena = &call->arena;
    gamc_node writer = {.shape = GAMC_NODE_MAP, .where = "--output"};
    GAMC_TRY(gamc_node_append(arena, &writer, scalar("use", "report", "report"), error));
    const char *const flags[][2] = {{"--output", "path"}, {"--title", "title"}};
    for (size_t i = 0; i < 2; i++) {
        const char *value = gamc_flag_value(call, flags[i][0]);
        if (value) {
            GAMC_TRY(
                gamc_node_append(arena, &writer, scalar(flags[i][1], flags[i][0], value), error));
        }
    }
    gamc_node list = {.shape = GAMC_NODE_LIST, .key = "parameters", .where = "--parameters"};
    for (const char *rest = gamc_flag_value(call, list.where); rest && *rest;
         rest += strspn(rest, ", ")) {
        const size_t length = strcspn(rest, ",");
        const char *name = gamc_print_text(arena, "%.*s", (int)length, rest);
        GAMC_TRY(gamc_node_append(arena, &list, scalar(NULL, list.where, name), error));
        rest += length;
    }
    if (list.count > 0) {
        GAMC_TRY(gamc_node_append(arena, &writer, list, error));
    }
    gamc_binder binder = {.arena = arena, .loader = &call->plan.loader, .folder = ""};
    const gamc_option forms[] = {{"output", GAMC_TYPE_WRITER, .flags = GAMC_OPTION_LIST}, {0}};
    return gamc_bind(&binder, forms, &writer, writers, error);
}

static gamc_status write_report(gamc_invocation *call, gamc_stored *stored, gamc_outputs *outputs,
                                gamc_value *writers, gamc_error *error) {
    const char *pipeline = gamc_flag_value(call, "--pipeline");
    GAMC_TRY(gamc_stored_open(stored, call->operand_count, call->operands,
                              gamc_flag_value(call, "--partial") != NULL, &call->journal, error));
    GAMC_TRY(gamc_stored_rebuild(stored, pipeline, error));
    GAMC_TRY(bind_writer(call, writers, error));
    GAMC_TRY(gamc_outputs_open(outputs, &call->journal.host, writers, &stored->run, error));
    GAMC_TRY(gamc_output_files_check(&outputs->output_files, pipeline, gamc_stored_sources(stored),
                                     error));
    GAMC_TRY(gamc_output_files_clear(&outputs->output_files,
                                     gamc_flag_value(call, "--force") != NULL, error));
    GAMC_TRY(gamc_outputs_finish(outputs, &stored->results, error));
    printf("Wrote %s. %s.\n", gamc_text(writers->items, "path"),
           gamc_verdict_on(&stored->results).headline);
    return GAMC_OK;
}

static gamc_status report(gamc_invocation *call, gamc_error *error) {
    gamc_stored stored = {0};
    gamc_outputs outputs = {0};
    gamc_value writers = {0};
    const gamc_status status = write_report(call, &stored, &outputs, &writers, error);
    gamc_outputs_close(&outputs);
    gamc_stored_close(&stored);
    return status;
}

const gamc_command gamc_command_report = {
    .name = "report",
    .operands = "FILES",
    .summary = "write the HTML report of stored draws",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .flags =
        (const gamc_flag[]){{"--output", "FILE", "write there, and not to report.html"},
                            {"--title", "TEXT", "the page's heading"},
                            {"--parameters", "P,K.1", "those to plot"},
                            {"--pipeline", "FILE", "take the model from there, for its curves"},
                            {"--partial", NULL, "use what there is of files that are cut off"},
                            GAMC_FLAG_FORCE,
                            GAMC_FLAG_QUIET,
                            {0}},
    .run = report,
};
