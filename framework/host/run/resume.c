#include "host/run/resume.h"

#include "host/run/answer_files.h"
#include "host/run/budget.h"
#include "host/run/exchange.h"
#include "host/run/output_names.h"
#include "host/run/restore.h"
#include "host/run/restore_model.h"
#include "host/storage/checkpoint/files.h"
#include "host/storage/checkpoint/snapshot.h"
#include "host/system/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct preparation {
    gamc_job *job;
    gamc_start start;
    gamc_restored *restored; /* for each chain */
    gamc_texts earlier_outputs;
} preparation;

static const char *finished_path(gamc_arena *arena, const char *folder) {
    return gamc_print_text(arena, "%s/finished", folder);
}

/* Takes what it can from the chain's newest checkpoint that is whole. */
static gamc_status recall_chain(gamc_plan *plan, const char *folder, uint32_t chain, bool *has_seed,
                                gamc_error *error) {
    gamc_status status = GAMC_DAMAGED;
    for (gamc_file_kind kind = GAMC_FILE_NEWEST; status == GAMC_DAMAGED && kind <= GAMC_FILE_BEFORE;
         kind++) {
        gamc_checkpoint checkpoint = {0};
        status = gamc_checkpoint_load(
            &checkpoint, gamc_chain_path(&checkpoint.arena, folder, chain, kind), error);
        if (status == GAMC_OK && !*has_seed) {
            plan->run.seed = checkpoint.seed;
            *has_seed = true;
        }
        if (status == GAMC_OK && checkpoint.draws > plan->run.stored_draws) {
            plan->run.stored_draws = checkpoint.draws;
        }
        gamc_checkpoint_free(&checkpoint);
    }
    return status == GAMC_DAMAGED ? GAMC_OK : status;
}

gamc_status gamc_recall_settings(gamc_plan *plan, gamc_chain_range range, gamc_error *error) {
    bool has_seed = gamc_run_option(plan, "seed") != NULL;
    const char *folder = gamc_find_checkpoints(&plan->arena, plan->outputs);
    for (uint32_t i = 0; folder && i < range.count && (!has_seed || plan->run.draws == 0); i++) {
        GAMC_TRY(recall_chain(plan, folder, range.first + i, &has_seed, error));
    }
    return GAMC_OK;
}

/* A chain's first checkpoint holds no work. So work has been saved once a second has replaced it,
 * which leaves a GAMC_FILE_BEFORE. */
bool gamc_has_unfinished(const gamc_job *job, const char *folder) {
    gamc_arena arena = {0};
    bool found = false;
    const bool finished = !folder || access(finished_path(&arena, folder), F_OK) == 0;
    for (uint32_t i = 0; !finished && !found && i < job->range.count; i++) {
        found = access(gamc_chain_path(&arena, folder, job->range.first + i, GAMC_FILE_BEFORE),
                       F_OK) == 0;
    }
    gamc_arena_free(&arena);
    return found || (!finished && gamc_logged_seconds(job, folder) >= GAMC_BRIEF_SECONDS);
}

static gamc_status choose_folder(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    gamc_checkpointer *checkpointer = &job->checkpointer;
    const gamc_value *run = gamc_find(&job->plan->root, "run");
    const gamc_value *wanted = gamc_find(run, "checkpoints");
    self->restored = gamc_allocate(&job->arena, job->range.count, sizeof *self->restored);
    if (self->start.resume && !wanted->integer) {
        return GAMC_REFUSE(error, wanted->where,
                           "--resume needs checkpoints, and run.checkpoints turns them off");
    }
    if (gamc_leads(job) && wanted->integer) {
        const char *found =
            self->start.resume ? gamc_find_checkpoints(&job->arena, job->plan->outputs) : NULL;
        checkpointer->folder = found ? found : job->checkpoint_place;
    }
    if (checkpointer->folder || job->cluster->others > 0) {
        checkpointer->identity = gamc_identity_of(&job->arena, job->plan);
    }
    checkpointer->seconds = gamc_number(run, "checkpoint_seconds");
    checkpointer->outputs = gamc_name_outputs(&job->arena, &job->outputs);
    return gamc_arena_check(&job->arena, error);
}

static gamc_status share_folder(preparation *self, gamc_error *error) {
    return gamc_share_setup(self->job, error);
}

/* A chain's newest checkpoint stands for all its files. Each rank locks its own, since it may
 * outlive the leader. */
static gamc_status lock_files(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    gamc_checkpointer *checkpointer = &job->checkpointer;
    for (uint32_t i = 0; checkpointer->folder && i < job->range.count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        chain_record->store.scratch_folder = checkpointer->folder;
        if (chain_record->local) {
            chain_record->store.path = gamc_chain_path(&job->arena, checkpointer->folder,
                                                       chain_record->chain.number, GAMC_FILE_DRAWS);
            gamc_output_files_add(&checkpointer->output_files,
                                  gamc_chain_path(&job->arena, checkpointer->folder,
                                                  chain_record->chain.number, GAMC_FILE_NEWEST),
                                  job->plan->outputs->where);
        }
    }
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    GAMC_TRY(gamc_output_files_check(&checkpointer->output_files, job->plan->path, &job->plan->root,
                                     error));
    GAMC_TRY(gamc_output_files_lock(&job->outputs.output_files, false, error));
    return gamc_output_files_lock(&checkpointer->output_files, false, error);
}

/* The chains may have run apart, each with outputs of its own. All of those remain the run's. */
static gamc_status restore_chains(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    GAMC_TRY(job->checkpointer.folder ? gamc_save_model(job, error) : GAMC_OK);
    for (uint32_t i = 0; self->start.resume && job->checkpointer.folder && i < job->range.count;
         i++) {
        if (job->chain_records[i]->local) {
            GAMC_TRY(gamc_restore(job, job->chain_records[i], &self->restored[i], error));
        }
        gamc_merge_output_names(&job->arena, &self->restored[i].outputs, &self->earlier_outputs);
    }
    gamc_merge_output_names(&job->arena, &self->earlier_outputs, &job->checkpointer.outputs);
    return gamc_arena_check(&job->arena, error);
}

/* Resuming replaces only what the checkpoint's own run wrote. */
static gamc_status guard_results(preparation *self, gamc_error *error) {
    const gamc_job *job = self->job;
    const char *folder = job->checkpointer.folder;
    if (self->start.force || !gamc_leads(job)) {
        return GAMC_OK;
    }
    if (!self->start.resume && gamc_has_unfinished(job, folder)) {
        return GAMC_REFUSE(error, job->plan->outputs->where,
                           "%s exists already, and holds the work of an earlier run. Continue it "
                           "with --resume, or start again with --force.",
                           folder);
    }
    for (size_t i = 0; i < job->outputs.count; i++) {
        const gamc_output_file *existing = gamc_output_existing(&job->outputs, i);
        if (existing && self->start.resume &&
            !gamc_was_written_to(&job->checkpointer.outputs, i, &self->earlier_outputs)) {
            return GAMC_REFUSE(error, existing->where,
                               "%s exists already, and no checkpoint shows it to be of this run. "
                               "Choose another path, or overwrite it with --force.",
                               existing->path);
        }
        if (existing && !self->start.resume) {
            return GAMC_REFUSE(
                error, existing->where,
                "%s exists already. Choose another path, or overwrite it with "
                "--force%s.",
                existing->path,
                folder && access(folder, F_OK) == 0 ? ", or continue its run with --resume" : "");
        }
    }
    return GAMC_OK;
}

static gamc_status make_folders(preparation *self, gamc_error *error) {
    GAMC_TRY(gamc_output_files_lock(&self->job->outputs.output_files, true, error));
    return gamc_output_files_lock(&self->job->checkpointer.output_files, true, error);
}

/* Outputs are removed before checkpoints. A kill between the two must not leave an output that no
 * checkpoint names, which --resume would refuse to replace. */
static gamc_status clear_outputs(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    GAMC_TRY(gamc_output_files_clear(&job->outputs.output_files,
                                     self->start.force || self->earlier_outputs.count > 0, error));
    if (!job->checkpointer.folder || !gamc_leads(job) || !self->start.force) {
        return GAMC_OK;
    }
    gamc_output_files later = {0};
    gamc_add_later_chains(&later, job->checkpointer.folder, job->settings.chains,
                          job->plan->outputs->where);
    const gamc_status status = gamc_output_files_clear(&later, true, error);
    gamc_output_files_close(&later);
    return status;
}

static gamc_status remove_file(const char *path, gamc_error *error) {
    return unlink(path) == 0 || errno == ENOENT
               ? GAMC_OK
               : GAMC_FAIL(error, "cannot replace %s: %s", path, strerror(errno));
}

/* Whether a file that an earlier run may have left for this chain has to go. */
static bool is_obsolete(const preparation *self, uint32_t index, gamc_file_kind kind) {
    if (kind == GAMC_FILE_DRAFT) {
        return true;
    }
    /* The next save would rename a damaged checkpoint over the sound one before it. */
    if (kind == GAMC_FILE_NEWEST && self->restored[index].fell_back) {
        return true;
    }
    const bool is_log = kind == GAMC_FILE_SEARCH || kind == GAMC_FILE_ANSWERS;
    if (is_log && self->start.resume) {
        return false;
    }
    if (kind == GAMC_FILE_VARIANTS && self->job->follows_variants) {
        return false;
    }
    const bool starts_afresh = gamc_chain_record_mark(self->job->chain_records[index]) == 0;
    return starts_afresh;
}

static gamc_status clear_checkpoints(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    const char *folder = job->checkpointer.folder;
    GAMC_TRY(folder ? remove_file(finished_path(&job->arena, folder), error) : GAMC_OK);
    if (!self->start.resume && gamc_leads(job)) {
        gamc_remove_answer_logs(job, folder);
    }
    for (uint32_t i = 0; folder && i < job->range.count; i++) {
        const gamc_chain_record *chain_record = job->chain_records[i];
        for (gamc_file_kind kind = 0; chain_record->local && kind < GAMC_FILE_KINDS; kind++) {
            if (is_obsolete(self, i, kind)) {
                GAMC_TRY(remove_file(
                    gamc_chain_path(&job->arena, folder, chain_record->chain.number, kind), error));
            }
        }
    }
    return GAMC_OK;
}

/* The copy goes to the chain's other file, so the checkpoints that stand keep their draws. */
static gamc_status convert_draws(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    for (uint32_t i = 0; i < job->range.count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (!self->restored[i].columns.differs) {
            continue;
        }
        const char *path = NULL;
        if (!chain_record->corrupt) {
            chain_record->uses_second_file = !chain_record->uses_second_file;
            path = gamc_draws_path(&job->arena, job->checkpointer.folder,
                                   chain_record->chain.number, chain_record->uses_second_file);
        }
        GAMC_TRY(gamc_convert_draws(chain_record, &self->restored[i].columns, path, error));
    }
    return GAMC_OK;
}

/* Before any output is written, a checkpoint names it. So does the one before, in case the
 * newest is damaged. */
static gamc_status begin_checkpoints(preparation *self, gamc_error *error) {
    gamc_job *job = self->job;
    gamc_checkpointer *checkpointer = &job->checkpointer;
    for (uint32_t i = 0; checkpointer->folder && i < job->range.count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        const bool has_state = gamc_chain_record_mark(chain_record) > 0;
        bool has_new_output = false;
        for (size_t k = 0; k < job->outputs.count; k++) {
            has_new_output |=
                !gamc_was_written_to(&checkpointer->outputs, k, &self->restored[i].outputs);
        }
        if (!chain_record->local || chain_record->corrupt) {
            continue;
        }
        const bool converted = self->restored[i].columns.differs;
        const bool both_are_outdated = has_state && (has_new_output || converted);
        if (!has_state || self->restored[i].fell_back || both_are_outdated) {
            GAMC_TRY(gamc_checkpointer_save(checkpointer, chain_record, has_state, error));
        }
        if (both_are_outdated) {
            GAMC_TRY(gamc_checkpointer_save(checkpointer, chain_record, true, error));
        }
        if (converted) {
            GAMC_TRY(remove_file(gamc_draws_path(&job->arena, checkpointer->folder,
                                                 chain_record->chain.number,
                                                 !chain_record->uses_second_file),
                                 error));
        }
    }
    checkpointer->due = gamc_wall_seconds() + checkpointer->seconds;
    return gamc_begin_answer_logs(job, error);
}

gamc_status gamc_job_prepare(gamc_job *job, gamc_start start, gamc_error *error) {
    static gamc_status (*const steps[])(preparation *, gamc_error *) = {
        choose_folder, share_folder,  lock_files,        restore_chains, guard_results,
        make_folders,  clear_outputs, clear_checkpoints, convert_draws,  begin_checkpoints};
    preparation self = {.job = job, .start = start};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        GAMC_TRY(gamc_cluster_agree(job->cluster, steps[i](&self, error), error));
    }
    return GAMC_OK;
}

gamc_status gamc_job_guard(gamc_job *job, gamc_start start, gamc_error *error) {
    preparation self = {.job = job, .start = start};
    GAMC_TRY(gamc_cluster_agree(job->cluster, choose_folder(&self, error), error));
    if (start.resume) {
        return GAMC_OK;
    }
    return gamc_cluster_agree(job->cluster, guard_results(&self, error), error);
}

void gamc_job_announce(const gamc_job *job) {
    const char *folder = job->checkpointer.folder;
    unsigned long long steps = 0;
    unsigned long long draws = 0;
    uint32_t chains = 0;
    for (uint32_t i = 0; i < job->range.count; i++) {
        chains += job->chain_records[i]->steps_restored > 0;
        steps += job->chain_records[i]->steps_restored;
        draws += job->chain_records[i]->store.count;
    }
    if (chains > 0) {
        gamc_aside(job->journal, GAMC_LOG_NOTE,
                   "resuming %u chain%s from %s, after %llu steps and %llu draws in all", chains,
                   chains == 1 ? "" : "s", folder, steps, draws);
    }
    if (folder && gamc_leads(job)) {
        gamc_check_disk(job, folder);
        if (!gamc_archive_of(&job->chain_records[0]->chain)) {
            gamc_aside(job->journal, GAMC_LOG_NOTE,
                       "the sampler '%s' cannot be saved, so --resume starts its chains again",
                       job->run.sampler_name);
        }
    }
}

void gamc_job_mark_finished(gamc_job *job) {
    const char *folder = job->is_out_of_evaluations ? NULL : job->checkpointer.folder;
    gamc_remove_answer_logs(job, folder);
    for (uint32_t i = 0; folder && i < job->range.count; i++) {
        unlink(gamc_chain_path(&job->arena, folder, job->range.first + i, GAMC_FILE_SEARCH));
    }
    /* Without the mark, a new run only asks for --force. */
    const int file =
        folder && job->range.count == job->settings.chains
            ? open(finished_path(&job->arena, folder), O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE)
            : -1;
    if (file >= 0) {
        close(file);
    }
}
