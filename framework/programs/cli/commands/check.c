/* What it prints is itself a pipeline: all but the plan is in comments. */
#include "programs/cli/command.h"
#include "programs/cli/console.h"
#include "support/results/descriptions.h"

#include <gamc/gamc.h>

#include <inttypes.h>

enum { MOST_NAMES = 40 };

static void print_comment(const char *label, const char *text) {
    printf("# %s", label);
    for (; *text; text++) {
        if (*text == '\n') {
            fputs("\n#   ", stdout);
        } else {
            const bool is_control = (unsigned char)*text < ' ';
            putchar(is_control ? ' ' : *text);
        }
    }
    putchar('\n');
}

static void print_priors(gamc_arena *arena, const gamc_run *run) {
    const gamc_descriptions all = gamc_model_descriptions(run);
    for (const gamc_description *about = all.items; about < all.items + all.count; about++) {
        if (gamc_has_prior(about)) {
            print_comment(
                "Prior of ",
                gamc_print_text(arena, "%s: %s%s%s%s", about->name, gamc_prior_text(arena, about),
                                about->unit ? " " : "", about->unit ? about->unit : "",
                                about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR ? " (default)" : ""));
        }
    }
    for (uint32_t i = 0; i < all.convention_count; i++) {
        print_comment("", all.conventions[i]);
    }
}

static void print_fit(gamc_arena *arena, gamc_fit *fit) {
    const gamc_run *run = gamc_fit_run_info(fit);
    const char *names = "";
    for (uint32_t i = 0; run->statistic_count + i < run->column_count && i <= MOST_NAMES; i++) {
        names =
            gamc_print_text(arena, "%s %s", names,
                            i < MOST_NAMES ? run->columns[run->statistic_count + i].name : "...");
    }
    fputs(run->pipeline, stdout);
    printf("# Parameters sampled: %" PRIu64 ". Threads: %" PRIu64 ".\n",
           gamc_fit_get(fit, GAMC_FIT_DIMENSION), gamc_fit_get(fit, GAMC_FIT_THREADS));
    print_comment("Reported:", names);
    print_priors(arena, run);
    if (!gamc_fit_get(fit, GAMC_FIT_WARMUP_GIVEN)) {
        printf("# The sampler chooses its warm-up, of at most %" PRIu64 " steps.\n", run->warmup);
    }
    const char *checkpoints = gamc_fit_text(fit, GAMC_FIT_CHECKPOINTS);
    if (checkpoints) {
        print_comment("Checkpoints go to ", checkpoints);
    }
    const char *obstacle = gamc_fit_text(fit, GAMC_FIT_EXISTING_OUTPUT);
    if (obstacle) {
        print_comment("A run needs --force or --resume, as this exists: ", obstacle);
    }
}

static gamc_status check_samplers(gamc_arena *arena, gamc_fit *fit, gamc_error *error) {
    const uint64_t first = gamc_fit_get(fit, GAMC_FIT_HAS_SAMPLER) ? 0 : 1;
    for (uint64_t i = first; i <= gamc_fit_get(fit, GAMC_FIT_SAMPLER_COUNT); i++) {
        GAMC_TRY(gamc_fit_set(fit, GAMC_FIT_SAMPLER, i, error));
        GAMC_TRY(gamc_fit_check(fit, error));
        fputs(i == first ? "" : "---\n", stdout);
        print_fit(arena, fit);
    }
    return GAMC_OK;
}

static gamc_status check(gamc_invocation *call, gamc_error *error) {
    gamc_console_attach(&call->journal, true);
    gamc_fit *fit = NULL;
    GAMC_TRY(gamc_open_operand(call, &fit, error));
    const gamc_status status = check_samplers(&call->arena, fit, error);
    gamc_fit_close(fit);
    GAMC_TRY(status);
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
