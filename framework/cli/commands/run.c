#include "cli/command.h"
#include "cli/console.h"
#include "diagnostics/print.h"

static gamc_status run_job(gamc_invocation *call, gamc_job *job, gamc_error *error) {
    const gamc_plan *plan = &call->plan;
    if (plan->samplers && !plan->sampler->given) {
        return GAMC_REFUSE(error, plan->samplers->where,
                           "a list of 'samplers' is for `gamc-host compare %s`. To run one, name "
                           "it under 'sampler'.",
                           plan->path);
    }
    GAMC_TRY(gamc_job_open(job, plan, plan->sampler, plan->outputs, &call->journal, error));
    GAMC_TRY(
        gamc_claims_clear(&job->outputs.claims, gamc_flag_value(call, "--force") != NULL, error));
    GAMC_TRY(gamc_run_watched(job, error));
    /* The table comes first, so that a writer's failure cannot cost it. */
    gamc_print_results(stdout, &job->results);
    call->exit_status = job->missed_targets ? GAMC_EXIT_MISSED : 0;
    return gamc_outputs_finish(&job->outputs, &job->results, error);
}

static gamc_status run(gamc_invocation *call, gamc_error *error) {
    GAMC_TRY(gamc_read_plan(call, error));
    gamc_job job = {0};
    const gamc_status status = run_job(call, &job, error);
    gamc_job_close(&job);
    return status;
}

const gamc_command gamc_command_run = {
    .name = "run",
    .operands = "PIPELINE",
    .summary = "run it, and print the summary table (the default)",
    .least_operands = 1,
    .most_operands = 1,
    .flags = (const gamc_flag[]){GAMC_FLAG_SET, GAMC_FLAG_FORCE, GAMC_FLAG_QUIET, {0}},
    .run = run,
};
