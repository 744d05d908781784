#include "host/diagnostics/print.h"
#include "host/run/crash.h"
#include "host/run/resume.h"
#include "programs/cli/command.h"
#include "programs/cli/console.h"

#include <stdlib.h>

static const char resume_advice[] = "The checkpoints stand: add --resume to go on from them.";

typedef struct session {
    gamc_invocation *call;
    gamc_cluster cluster;
    gamc_job job;
    gamc_start start;
    gamc_status status;
    gamc_error *error;
} session;

static unsigned long take_number(const char **text) {
    char *rest = (char *)*text;
    const unsigned long number = **text >= '0' && **text <= '9' ? strtoul(*text, &rest, 10) : 0;
    *text = rest;
    return number;
}

static gamc_status read_range(const gamc_plan *plan, const char *given, gamc_chain_range *range,
                              gamc_error *error) {
    *range = (gamc_chain_range){1, plan->run.chains};
    if (!given) {
        return GAMC_OK;
    }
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
    if (last > plan->run.chains) {
        return GAMC_REFUSE(error, "--chain",
                           "there is no chain %lu, as run.chains is %u. Set run.chains to the "
                           "number of chains in all the parts together.",
                           last, plan->run.chains);
    }
    *range = (gamc_chain_range){(uint32_t)first, (uint32_t)(last - first + 1)};
    if (range->count < plan->run.chains && plan->run.until_ess > 0.0) {
        return GAMC_REFUSE(error, "--chain",
                           "run.until judges all the chains together, so it cannot stop some of "
                           "them. Set run.draws instead, or spread the chains with mpirun.");
    }
    return GAMC_OK;
}

static gamc_status read_request(session *self, gamc_error *error) {
    gamc_plan *plan = &self->call->plan;
    GAMC_TRY(gamc_read_plan(self->call, error));
    if (plan->samplers && !plan->sampler->given) {
        return GAMC_REFUSE(error, plan->samplers->where,
                           "a list of 'samplers' is for `gamc-host compare %s`. To run one, name "
                           "it under 'sampler'.",
                           plan->path);
    }
    GAMC_TRY(read_range(plan, gamc_flag_value(self->call, "--chain"), &self->job.range, error));
    return self->start.resume && gamc_leads(&self->job)
               ? gamc_recall_settings(plan, self->job.range, error)
               : GAMC_OK;
}

static gamc_status finish(session *self, gamc_error *error) {
    gamc_job *job = &self->job;
    /* The table comes first, so that a writer's failure cannot cost it. */
    gamc_print_results(stdout, &job->results);
    (void)fflush(stdout); /* main looks for a failure */
    GAMC_TRY(gamc_outputs_finish(&job->outputs, &job->results, error));
    gamc_job_mark_finished(job);
    self->call->exit_status = job->missed_targets ? GAMC_EXIT_MISSED : 0;
    return GAMC_OK;
}

static gamc_status sample(session *self, gamc_error *error) {
    gamc_console_release_notes();
    gamc_job_announce(&self->job);
    GAMC_TRY(gamc_run_watched(&self->job, error));
    return gamc_cluster_agree(&self->cluster,
                              gamc_leads(&self->job) ? finish(self, error) : GAMC_OK, error);
}

static void add_advice(gamc_error *error, const char *advice) {
    const size_t length = strlen(error->message);
    snprintf(error->message + length, sizeof error->message - length, "%s %s",
             length > 0 && strchr(".?!", error->message[length - 1]) ? "" : ".", advice);
}

static gamc_status run_job(session *self, gamc_error *error) {
    gamc_cluster *cluster = &self->cluster;
    gamc_job *job = &self->job;
    gamc_plan *plan = &self->call->plan;
    GAMC_TRY(gamc_cluster_agree(cluster, read_request(self, error), error));
    GAMC_TRY(gamc_cluster_share_value(cluster, &plan->run.seed, sizeof plan->run.seed, error));
    GAMC_TRY(gamc_cluster_share_value(cluster, &plan->run.stored_draws,
                                      sizeof plan->run.stored_draws, error));
    GAMC_TRY(gamc_cluster_agree(
        cluster,
        gamc_job_open(job, plan, plan->sampler, plan->outputs, &self->call->journal, error),
        error));
    GAMC_TRY(gamc_job_prepare(job, self->start, error));
    const bool saves = job->checkpointer.folder != NULL;
    gamc_advise_on_crash(saves ? resume_advice : NULL);
    const gamc_status status = sample(self, error);
    if (status == GAMC_FAILED && saves) {
        add_advice(error, resume_advice);
    }
    return status;
}

static void run_and_close(void *context) {
    session *self = context;
    self->status = run_job(self, self->error);
    gamc_job_close(&self->job);
}

static gamc_status run(gamc_invocation *call, gamc_error *error) {
    session self = {.call = call,
                    .job.cluster = &self.cluster,
                    .start = {gamc_flag_value(call, "--resume") != NULL,
                              gamc_flag_value(call, "--force") != NULL},
                    .error = error};
    GAMC_TRY(gamc_cluster_join(&self.cluster, gamc_interrupt_flag(), error));
    call->journal.muted = !gamc_leads(&self.job);
    gamc_watch_for_crashes(&call->plan);
    gamc_with_spare_stack(run_and_close, &self);
    gamc_watch_for_crashes(NULL);
    /* The leader speaks for all, and its exit status is the job's. A launcher may kill every rank
     * once one has failed, so the others end well. */
    const bool speaks = gamc_leads(&self.job) || self.cluster.lost;
    gamc_cluster_leave(&self.cluster);
    return speaks ? self.status : GAMC_OK;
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
