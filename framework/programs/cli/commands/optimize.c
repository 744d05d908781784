#include "host/api/context.h"
#include "host/api/optimize/peaks.h"
#include "programs/cli/command.h"
#include "programs/cli/console.h"
#include "support/text/words.h"

#include <gamc/sdk/output.h>

static gamc_printer *printer_for(const char *format) {
    if (!format || gamc_same_word(format, "table")) {
        return gamc_print_peaks;
    }
    if (gamc_same_word(format, "json")) {
        return gamc_print_peaks_json;
    }
    return gamc_same_word(format, "csv") ? gamc_print_peaks_csv : NULL;
}

static gamc_status find_peaks(gamc_invocation *call, gamc_peaks *peaks, gamc_error *error) {
    gamc_plan_request request = gamc_plan_request_of(call);
    request.for_search = true;
    GAMC_TRY(gamc_plan_read(&request, &call->plan, error));
    GAMC_TRY(gamc_peaks_open(peaks, &call->plan, &call->journal, error));
    const gamc_observer observer = gamc_observer_of(call->context);
    gamc_console_begin_sampling(call->context);
    return gamc_console_end_sampling(gamc_peaks_find(peaks, &observer, error), error);
}

static gamc_status optimize(gamc_invocation *call, gamc_error *error) {
    const char *format = gamc_flag_value(call, "--format");
    gamc_printer *print = printer_for(format);
    if (!print) {
        return GAMC_REFUSE(error, NULL, "--format takes table, json or csv, not '%s'", format);
    }
    gamc_peaks peaks = {0};
    gamc_status status = find_peaks(call, &peaks, error);
    if (status == GAMC_OK) {
        status = print(stdout, &peaks, error);
    }
    gamc_job_close(&peaks.job);
    return status;
}

const gamc_command gamc_command_optimize = {
    .name = "optimize",
    .operands = "PIPELINE",
    .summary = "find its model's modes, with Laplace's errors and weights",
    .least_operands = 1,
    .most_operands = 1,
    .flags =
        (const gamc_flag[]){
            {"--format", "FORMAT", "table, json or csv"}, GAMC_FLAG_SET, GAMC_FLAG_QUIET, {0}},
    .run = optimize,
};
