#include "programs/cli/stored_writer.h"

#include "host/api/stored/stored.h"
#include "host/plan/bind.h"
#include "host/run/outputs.h"
#include "support/results/verdict.h"

static gamc_node scalar(const char *key, const char *where, const char *text) {
    return (gamc_node){GAMC_NODE_SCALAR, key, where, text, .from_command_line = true};
}

static gamc_status add_option(gamc_arena *arena, const gamc_writer_flag *flag, const char *value,
                              gamc_node *writer, gamc_error *error) {
    if (!flag->is_list) {
        return gamc_node_append(arena, writer, scalar(flag->option, flag->flag, value), error);
    }
    gamc_node list = {.shape = GAMC_NODE_LIST, .key = flag->option, .where = flag->flag};
    for (const char *rest = value; *rest; rest += strspn(rest, ", ")) {
        const size_t length = strcspn(rest, ",");
        const char *item = gamc_print_text(arena, "%.*s", (int)length, rest);
        GAMC_TRY(gamc_node_append(arena, &list, scalar(NULL, list.where, item), error));
        rest += length;
    }
    return list.count > 0 ? gamc_node_append(arena, writer, list, error) : GAMC_OK;
}

/* As if a pipeline said `output: {use: NAME, path: ...}`. */
static gamc_status bind_writer(gamc_invocation *call, const char *name,
                               const gamc_writer_flag *flags, gamc_value *writers,
                               gamc_error *error) {
    gamc_arena *arena = &call->arena;
    gamc_node writer = {.shape = GAMC_NODE_MAP, .where = "--output"};
    GAMC_TRY(gamc_node_append(arena, &writer, scalar("use", name, name), error));
    for (const gamc_writer_flag *flag = flags; flag->flag; flag++) {
        const char *value = gamc_flag_value(call, flag->flag);
        GAMC_TRY(value ? add_option(arena, flag, value, &writer, error) : GAMC_OK);
    }
    gamc_binder binder = {.arena = arena, .loader = &call->plan.loader, .folder = ""};
    return gamc_bind(&binder, gamc_pipeline_option("output"), &writer, writers, error);
}

static gamc_status write_all(gamc_invocation *call, gamc_stored *stored, gamc_outputs *outputs,
                             const gamc_value *writers, gamc_error *error) {
    const char *pipeline = gamc_flag_value(call, "--pipeline");
    GAMC_TRY(gamc_stored_open(stored, call->operand_count, call->operands,
                              gamc_flag_value(call, "--partial") != NULL, &call->journal, error));
    GAMC_TRY(gamc_stored_rebuild(stored, pipeline, error));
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

gamc_status gamc_write_stored(gamc_invocation *call, const char *writer,
                              const gamc_writer_flag *flags, gamc_error *error) {
    gamc_value writers = {0};
    GAMC_TRY(bind_writer(call, writer, flags, &writers, error));
    gamc_stored stored = {0};
    gamc_outputs outputs = {0};
    const gamc_status status = write_all(call, &stored, &outputs, &writers, error);
    gamc_outputs_close(&outputs);
    gamc_stored_close(&stored);
    return status;
}
