/* What it prints is itself a pipeline: all but the plan is in comments. */
#include "host/run/resume.h"
#include "programs/cli/command.h"
#include "programs/cli/console.h"

enum { MOST_NAMES = 40 };

static void print_comment(const char *label, const char *text) {
    printf("# %s", label);
    for (; *text; text++) {
        const bool control = (unsigned char)*text < ' ';
        fputs(*text == '\n' ? "\n#   " : (char[]){(char)(control ? ' ' : *text), '\0'}, stdout);
    }
    putchar('\n');
}

static void print_job(gamc_invocation *call, const gamc_job *job) {
    gamc_arena *arena = &call->arena;
    const gamc_model_shape *shape = &job->model.shape;
    const char *names = "";
    for (uint32_t i = 0; i < shape->quantity_count && i <= MOST_NAMES; i++) {
        names = gamc_print_text(arena, "%s %s", names,
                                i < MOST_NAMES ? shape->quantities[i].name : "...");
    }
    fputs(job->run.pipeline, stdout);
    printf("# Parameters sampled: %u. Threads: %u.\n", shape->dimension, job->settings.threads);
    print_comment("Reported:", names);
    if (!job->settings.warmup_given) {
        printf("# The sampler chooses its warm-up, of at most %llu steps.\n",
               (unsigned long long)job->settings.warmup);
    }
    const gamc_output_file *existing = gamc_output_files_existing(&job->outputs.output_files);
    if (job->checkpoint_place && gamc_integer(gamc_find(&job->plan->root, "run"), "checkpoints")) {
        print_comment("Checkpoints go to ", job->checkpoint_place);
    }
    if (existing || (job->checkpoint_place && gamc_has_unfinished(job, job->checkpoint_place))) {
        print_comment("A run needs --force or --resume, as this exists: ",
                      existing ? existing->path : job->checkpoint_place);
    }
}

static gamc_status check_sampler(gamc_invocation *call, const gamc_value *sampler, bool first,
                                 gamc_error *error) {
    const gamc_plan *plan = &call->plan;
    gamc_job job = {0};
    const gamc_status status =
        gamc_job_open(&job, plan, sampler, plan->outputs, &call->journal, error);
    if (status == GAMC_OK) {
        fputs(first ? "" : "---\n", stdout);
        print_job(call, &job);
    }
    gamc_job_close(&job);
    return status;
}

static gamc_status check(gamc_invocation *call, gamc_error *error) {
    gamc_console_attach(&call->journal, true);
    GAMC_TRY(gamc_read_plan(call, error));
    const gamc_plan *plan = &call->plan;
    const bool has_one = !plan->samplers || plan->sampler->given;
    if (has_one) {
        GAMC_TRY(check_sampler(call, plan->sampler, true, error));
    }
    for (uint64_t i = 0; plan->samplers && i < plan->samplers->count; i++) {
        GAMC_TRY(check_sampler(call, &plan->samplers->items[i], !has_one && i == 0, error));
    }
    for (uint32_t i = 0; i < call->journal.notes.count; i++) {
        print_comment("Note: ", call->journal.notes.items[i]);
    }
    return GAMC_OK;
}

const gamc_command gamc_command_check = {
    .name = "check",
    .operands = "PIPELINE",
    .summary = "read it and its data, and print the plan with its defaults",
    .least_operands = 1,
    .most_operands = 1,
    .flags = (const gamc_flag[]){GAMC_FLAG_SET, {0}},
    .run = check,
};
