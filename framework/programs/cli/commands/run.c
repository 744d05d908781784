#include "programs/cli/command.h"
#include "programs/cli/console.h"
#include "programs/cli/crash.h"

#include <gamc/gamc.h>

#include <stdlib.h>

static const char resume_advice[] = "The checkpoints stand: add --resume to go on from them.";

typedef struct watched_run {
    gamc_invocation *call;
    gamc_fit *fit;
    gamc_status status;
    gamc_error *error;
} watched_run;

static unsigned long take_number(const char **text) {
    char *rest = (char *)*text;
    const unsigned long number = **text >= '0' && **text <= '9' ? strtoul(*text, &rest, 10) : 0;
    *text = rest;
    return number;
}

static gamc_status set_range(gamc_fit *fit, const char *given, gamc_error *error) {
    const char *rest = given;
    const unsigned long first = take_number(&rest);
    unsigned long last = first;
    if (*rest == '-') {
        rest++;
        last = take_number(&rest);
    }
    if (*rest || first < 1 || last < first) {
        return GAMC_REFUSE(error, "--chain",
                           "'%s' names no chains. Give a number from 1, or a range such as 5-8.",
                           given);
    }
    GAMC_TRY(gamc_fit_set(fit, GAMC_FIT_FIRST_CHAIN, first, error));
    return gamc_fit_set(fit, GAMC_FIT_LAST_CHAIN, last, error);
}

static gamc_status set_flags(const gamc_invocation *call, gamc_fit *fit, gamc_error *error) {
    const char *range = gamc_flag_value(call, "--chain");
    GAMC_TRY(range ? set_range(fit, range, error) : GAMC_OK);
    GAMC_TRY(gamc_fit_set(fit, GAMC_FIT_RESUME, gamc_flag_value(call, "--resume") != NULL, error));
    return gamc_fit_set(fit, GAMC_FIT_FORCE, gamc_flag_value(call, "--force") != NULL, error);
}

static gamc_status sample(watched_run *self, gamc_error *error) {
    gamc_console_begin_sampling(self->call->context);
    GAMC_TRY(gamc_console_end_sampling(gamc_fit_sample(self->fit, error), error));
    /* The table comes first, so that a writer's failure cannot cost it. */
    const char *table = gamc_fit_text(self->fit, GAMC_FIT_TABLE);
    fputs(table ? table : "", stdout);
    (void)fflush(stdout); /* main looks for a failure */
    GAMC_TRY(gamc_fit_run(self->fit, error));
    if (gamc_fit_get(self->fit, GAMC_FIT_MISSED_TARGETS)) {
        self->call->exit_status = GAMC_EXIT_MISSED;
    }
    return GAMC_OK;
}

static void add_advice(gamc_error *error, const char *advice) {
    const size_t length = strlen(error->message);
    snprintf(error->message + length, sizeof error->message - length, "%s %s",
             length > 0 && strchr(".?!", error->message[length - 1]) ? "" : ".", advice);
}

static gamc_status run_fit(watched_run *self, gamc_error *error) {
    GAMC_TRY(gamc_open_operand(self->call, &self->fit, error));
    GAMC_TRY(set_flags(self->call, self->fit, error));
    GAMC_TRY(gamc_fit_prepare(self->fit, error));
    const bool saves = gamc_fit_text(self->fit, GAMC_FIT_CHECKPOINTS) != NULL;
    gamc_advise_on_crash(saves ? resume_advice : NULL);
    const gamc_status status = sample(self, error);
    if (status == GAMC_FAILED && saves) {
        add_advice(error, resume_advice);
    }
    return status;
}

static void run_and_close(void *argument) {
    watched_run *self = argument;
    self->status = run_fit(self, self->error);
    gamc_fit_close(self->fit);
}

static gamc_status run(gamc_invocation *call, gamc_error *error) {
    watched_run self = {.call = call, .error = error};
    GAMC_TRY(gamc_join_ranks(call->context, error));
    gamc_watch_for_crashes(call->context, run_and_close, &self);
    /* The leader speaks for all, and its exit status is the job's. A launcher may kill every rank
     * once one has failed, so the others end well. */
    return gamc_reports_failures(call->context) ? self.status : GAMC_OK;
}

const gamc_command gamc_command_run = {
    .name = "run",
    .operands = "PIPELINE",
    .summary = "run it, and print the summary table (the default)",
    .least_operands = 1,
    .most_operands = 1,
    .flags =
        (const gamc_flag[]){
            GAMC_FLAG_SET,
            GAMC_FLAG_FORCE,
            {"--resume", NULL, "go on from the checkpoints, or start if there are none"},
            {"--chain", "N-M", "run only these chains, as one task of a job array"},
            GAMC_FLAG_QUIET,
            {0}},
    .run = run,
};
