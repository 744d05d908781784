#include "support/results/summary.h"
#include "host/api/stored/stored.h"
#include "host/diagnostics/print.h"
#include "host/system/output_files.h"
#include "programs/cli/command.h"

#define FORMATS "table, json, csv, latex, aastex, latex-priors or aastex-priors"

static gamc_status summarise(gamc_invocation *call, gamc_stored *stored,
                             gamc_output_files *output_files, gamc_error *error) {
    const char *format = gamc_flag_value(call, "--format");
    const char *path = gamc_flag_value(call, "--output");
    const char *hint = format ? format : path;
    gamc_printer *print = hint ? gamc_summary_printer(hint) : NULL;
    if (format && !print && strcmp(format, "table") != 0) {
        return GAMC_REFUSE(error, NULL, "there is no format '%s'. Choose " FORMATS ".", format);
    }
    print = print ? print : gamc_results_printer;
    GAMC_TRY(gamc_stored_open(stored, call->operand_count, call->operands,
                              gamc_flag_value(call, "--partial") != NULL, &call->journal, error));
    if (!path) {
        return print(stdout, &stored->results, error);
    }
    gamc_output_files_add(output_files, path, "--output");
    GAMC_TRY(gamc_output_files_check(output_files, NULL, gamc_stored_sources(stored), error));
    GAMC_TRY(
        gamc_output_files_clear(output_files, gamc_flag_value(call, "--force") != NULL, error));
    return gamc_write_whole(path, print, &stored->results, error);
}

static gamc_status summary(gamc_invocation *call, gamc_error *error) {
    gamc_stored stored = {0};
    gamc_output_files output_files = {0};
    const gamc_status status = summarise(call, &stored, &output_files, error);
    gamc_output_files_close(&output_files);
    gamc_stored_close(&stored);
    return status;
}

const gamc_command gamc_command_summary = {
    .name = "summary",
    .operands = "FILES",
    .summary = "print the table of stored draws, ours or CmdStan's",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .flags = (const gamc_flag[]){{"--format", "FORMAT", FORMATS},
                                 {"--output", "FILE",
                                  "write there, by default in the format of its ending"},
                                 {"--partial", NULL, "use what there is of files that are cut off"},
                                 GAMC_FLAG_FORCE,
                                 GAMC_FLAG_QUIET,
                                 {0}},
    .run = summary,
};
