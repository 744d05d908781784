#include "programs/cli/batch/batch.h"
#include "host/api/context.h"
#include "host/plan/bind.h"
#include "host/system/machine.h"
#include "host/system/output_files.h"
#include "programs/cli/console.h"

#include <gamc/sdk/format.h>

#include <unistd.h>

static gamc_status read_flags(batch *self, gamc_error *error) {
    const gamc_invocation *call = self->call;
    const char *limit = gamc_flag_value(call, "--time-limit");
    self->folder = gamc_flag_value(call, "--output");
    self->column = gamc_flag_value(call, "--split-by");
    self->resume = gamc_flag_value(call, "--resume") != NULL;
    self->force = gamc_flag_value(call, "--force") != NULL;
    if (!self->folder || !*self->folder) {
        return GAMC_REFUSE(error, NULL,
                           "batch needs a folder for its results: add --output FOLDER");
    }
    if (self->resume && self->force) {
        return GAMC_REFUSE(error, NULL,
                           "--resume keeps what is finished, and --force replaces it; give one");
    }
    if (limit && !(gamc_parse_number(limit, &self->time_limit) && self->time_limit > 0.0)) {
        return GAMC_REFUSE(error, "--time-limit", "'%s' is no positive number of seconds", limit);
    }
    return GAMC_OK;
}

/* A fault of the pipeline is refused once, and its plugins are loaded for all the processes. */
static gamc_status read_pipeline(batch *self, gamc_error *error) {
    gamc_invocation *call = self->call;
    gamc_plan_request request = gamc_plan_request_of(call);
    request.overrides = trial_overrides(&call->arena, self);
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    for (request.override_count = 0; request.overrides[request.override_count];) {
        request.override_count++;
    }
    GAMC_TRY(gamc_plan_read(&request, &call->plan, error));
    const gamc_plugin *model = call->plan.model->plugin;
    if (self->column && !gamc_find_option(model->options, "select")) {
        return GAMC_REFUSE(error, "--split-by",
                           "the model '%s' has no option `select`, so give it a file for each star",
                           model->name);
    }
    return check_outputs(&call->plan.root, error);
}

/* A star takes one thread, unless there are too few stars for the cores. */
static void share_cores(batch *self) {
    const gamc_value *given = gamc_run_option(&self->call->plan, "threads");
    const uint32_t allotted = gamc_allotted_cores();
    uint32_t cores = allotted > 0 ? allotted : gamc_usable_cores();
    cores = given && given->given ? (uint32_t)given->integer : cores;
    const size_t share = (self->count + self->cluster->others) / gamc_rank_count(self->cluster);
    self->slots = share < cores ? (uint32_t)share : cores;
    self->threads = cores / self->slots;
}

static gamc_status plan_batch(batch *self, gamc_error *error) {
    GAMC_TRY(read_flags(self, error));
    GAMC_TRY(read_pipeline(self, error));
    const gamc_value *seed = gamc_run_option(&self->call->plan, "seed");
    GAMC_TRY(list_stars(self, seed && seed->given ? (uint64_t)seed->integer : 0, error));
    share_cores(self);
    return GAMC_OK;
}

/* The lock on the index keeps a second batch out of the folder. */
static gamc_status prepare_folder(const batch *self, gamc_output_files *index, gamc_error *error) {
    gamc_arena *arena = &self->call->arena;
    const char *const names[] = {INDEX_CSV, INDEX_HTML};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        gamc_output_files_add(index, gamc_print_text(arena, "%s/%s", self->folder, names[i]),
                              "--output");
    }
    GAMC_TRY(gamc_output_files_check(index, self->call->operands[0], NULL, error));
    const gamc_output_file *existing = gamc_output_files_existing(index);
    const char *obstacle = existing ? existing->path : NULL;
    for (size_t i = 0; i < self->count && !obstacle; i++) {
        gamc_arena scratch = {0};
        const char *log = star_path(&scratch, self, &self->stars[i], STAR_LOG);
        obstacle = access(log, F_OK) == 0 ? gamc_copy_text(arena, log) : NULL;
        gamc_arena_free(&scratch);
    }
    if (obstacle && !self->resume && !self->force) {
        return GAMC_REFUSE(error, "--output",
                           "%s exists. Add --resume to go on with that batch, or --force to fit "
                           "every star again",
                           obstacle);
    }
    GAMC_TRY(gamc_output_files_clear(index, true, error));
    for (size_t i = 0; self->force && i < self->count; i++) {
        remove_row(self, &self->stars[i]);
    }
    return GAMC_OK;
}

static gamc_status conclude(const batch *self, gamc_error *error) {
    batch_counts counts;
    GAMC_TRY(write_index(self, &counts, error));
    printf("%s\nSee %s/" INDEX_HTML ".\n", counts_text(&self->call->arena, &counts), self->folder);
    if (counts.by_status[ROW_FAILED] + counts.by_status[ROW_REFUSED] + counts.stopped > 0) {
        self->call->exit_status = GAMC_EXIT_MISSED;
    }
    return GAMC_OK;
}

static gamc_status run_batch(batch *self, gamc_output_files *index, gamc_error *error) {
    gamc_cluster *cluster = self->cluster;
    const bool leads = cluster->rank == 0;
    gamc_status status = plan_batch(self, error);
    if (status == GAMC_OK && leads) {
        status = prepare_folder(self, index, error);
    }
    GAMC_TRY(gamc_cluster_agree(cluster, status, error));
    gamc_console_begin_sampling(self->call->context);
    status = fit_stars(self, error);
    gamc_console_end_sampling(GAMC_OK, error);
    if (leads && (status == GAMC_OK || status == GAMC_INTERRUPTED)) {
        GAMC_TRY(conclude(self, error));
    }
    return status == GAMC_INTERRUPTED
               ? GAMC_FAIL(error, "stopped by a signal. Add --resume to fit the rest.")
               : status;
}

static gamc_status run(gamc_invocation *call, gamc_error *error) {
    GAMC_TRY(gamc_join_ranks(call->context, error));
    batch self = {.call = call, .cluster = &call->context->cluster};
    gamc_output_files index = {0};
    const gamc_status status = run_batch(&self, &index, error);
    gamc_output_files_close(&index);
    return gamc_reports_failures(call->context) ? status : GAMC_OK;
}

const gamc_command gamc_command_batch = {
    .name = "batch",
    .operands = "PIPELINE FILES",
    .summary = "run it for each file as model.data, and write an index",
    .least_operands = 2,
    .most_operands = SIZE_MAX,
    .flags =
        (const gamc_flag[]){{"--output", "FOLDER", "for the index, and a folder for each star"},
                            {"--split-by", "COLUMN", "one run for each name in that column"},
                            {"--time-limit", "SECONDS", "stop a star that takes longer"},
                            {"--resume", NULL, "pass over the stars that are finished"},
                            GAMC_FLAG_SET,
                            GAMC_FLAG_FORCE,
                            GAMC_FLAG_QUIET,
                            {0}},
    .run = run,
};
