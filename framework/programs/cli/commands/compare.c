#include "host/api/compare/comparison.h"
#include "host/api/context.h"
#include "programs/cli/command.h"
#include "programs/cli/console.h"

#include <gamc/sdk/output.h>

static const struct {
    const char *name;
    gamc_printer *print;
} files[] = {
    {"table.txt", gamc_print_comparison},
    {"table.json", gamc_print_comparison_json},
    {"running-means.svg", gamc_draw_running_means},
    {"autocorrelations.svg", gamc_draw_autocorrelations},
    {"traces.svg", gamc_draw_traces},
};

enum { FILE_COUNT = sizeof files / sizeof *files };

/* The comparison's own files come first among the output files. */
static gamc_status add_output_files(gamc_invocation *call, const gamc_comparison *comparison,
                                    const char *folder, gamc_output_files *output_files,
                                    gamc_error *error) {
    if (folder && !folder[0]) {
        return GAMC_REFUSE(error, "--output",
                           "the folder has no name. Give one, such as out/compare.");
    }
    for (size_t i = 0; folder && i < FILE_COUNT; i++) {
        gamc_output_files_add(output_files,
                              gamc_print_text(&output_files->arena, "%s/%s", folder, files[i].name),
                              "--output");
    }
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_output_files *own = &comparison->entries[i].job.outputs.output_files;
        for (size_t k = 0; k < own->count; k++) {
            gamc_output_files_add(output_files, own->items[k].path, own->items[k].where);
        }
    }
    GAMC_TRY(gamc_output_files_check(output_files, call->plan.path, &call->plan.root, error));
    return gamc_output_files_clear(output_files, gamc_flag_value(call, "--force") != NULL, error);
}

static gamc_status choose_format(const char *format, gamc_printer **print, gamc_error *error) {
    const bool is_json = format && strcasecmp(format, "json") == 0;
    if (format && !is_json && strcasecmp(format, "table") != 0) {
        return GAMC_REFUSE(error, NULL, "--format takes table or json, not '%s'", format);
    }
    *print = is_json ? gamc_print_comparison_json : gamc_print_comparison;
    return GAMC_OK;
}

static gamc_status run_all(gamc_invocation *call, gamc_comparison *comparison,
                           gamc_output_files *output_files, gamc_error *error) {
    const gamc_host *host = &call->journal.host;
    const char *folder = gamc_flag_value(call, "--output");
    gamc_printer *print = NULL;
    GAMC_TRY(choose_format(gamc_flag_value(call, "--format"), &print, error));
    GAMC_TRY(gamc_comparison_open(comparison, &call->plan, gamc_flag_value(call, "--parameter"),
                                  host, error));
    GAMC_TRY(add_output_files(call, comparison, folder, output_files, error));
    for (size_t i = 0; i < comparison->count; i++) {
        gamc_entry *entry = &comparison->entries[i];
        gamc_log(host, GAMC_LOG_NOTE, "running %s (%zu of %zu)", entry->label, i + 1,
                 comparison->count);
        const gamc_observer observer = gamc_observer_of(call->context);
        gamc_console_begin_sampling(call->context);
        GAMC_TRY(gamc_console_end_sampling(gamc_job_run(&entry->job, &observer, error), error));
        GAMC_TRY(gamc_outputs_finish(&entry->job.outputs, &entry->job.results, error));
        call->exit_status = entry->job.missed_targets ? GAMC_EXIT_MISSED : call->exit_status;
        GAMC_TRY(gamc_comparison_record(comparison, entry, error));
    }
    GAMC_TRY(print(stdout, comparison, error));
    for (size_t i = 0; folder && i < FILE_COUNT; i++) {
        GAMC_TRY(gamc_write_whole(output_files->items[i].path, files[i].print, comparison, error));
    }
    if (folder) {
        gamc_log(host, GAMC_LOG_NOTE, "wrote the table, and figures of %s, to %s",
                 comparison->quantities[comparison->shown].name, folder);
    } else {
        gamc_log(host, GAMC_LOG_NOTE, "for the figures, add --output FOLDER");
    }
    return GAMC_OK;
}

static gamc_status compare(gamc_invocation *call, gamc_error *error) {
    GAMC_TRY(gamc_read_plan(call, error));
    gamc_comparison comparison = {0};
    gamc_output_files output_files = {0};
    const gamc_status status = run_all(call, &comparison, &output_files, error);
    gamc_comparison_close(&comparison);
    gamc_output_files_close(&output_files);
    return status;
}

const gamc_command gamc_command_compare = {
    .name = "compare",
    .operands = "PIPELINE",
    .summary = "run each of its `samplers:`, and print a table of their efficiency",
    .least_operands = 1,
    .most_operands = 1,
    .flags =
        (const gamc_flag[]){
            {"--output", "FOLDER", "store the table there, as text and JSON, with SVG figures"},
            {"--parameter", "NAME",
             "the one that the figures show; by default the first sampler's slowest"},
            {"--format", "FORMAT", "table or json"},
            GAMC_FLAG_SET,
            GAMC_FLAG_FORCE,
            GAMC_FLAG_QUIET,
            {0}},
    .run = compare,
};
