#include "host/run/restore.h"
#include "support/simd/vector.h"

#include "host/storage/checkpoint/files.h"

#include <gamc/sdk/kernel.h>

#include <math.h>
#include <unistd.h>

/* Rounding, and the set-up's fit that rests on it, move a log density by far less. */
static const double density_tolerance = 0.01;

static bool is_upgraded(const gamc_job *job, const gamc_checkpoint *checkpoint) {
    return !gamc_same_release(&checkpoint->identity, &job->checkpointer.identity);
}

static gamc_status check_head(const gamc_job *job, const gamc_checkpoint *checkpoint,
                              const char *path, gamc_error *error) {
    const gamc_status status = gamc_identity_match(
        &checkpoint->identity, &job->checkpointer.identity, is_upgraded(job, checkpoint),
        "the checkpoint",
        "Undo the change to resume, or start again with --force and without --resume.", error);
    if (status != GAMC_OK && !error->where[0]) {
        snprintf(error->where, sizeof error->where, "%s", job->plan->path);
    }
    GAMC_TRY(status);
    if (checkpoint->draws > job->run.draws) {
        const gamc_value *draws = gamc_find(gamc_find(&job->plan->root, "run"), "draws");
        return GAMC_REFUSE(error, draws ? draws->where : job->plan->path,
                           "run.draws is %llu, and %s has %llu draws already. A run can be made "
                           "longer, and not shorter: raise run.draws.",
                           (unsigned long long)job->run.draws, path,
                           (unsigned long long)checkpoint->draws);
    }
    return GAMC_OK;
}

static void copy_outputs(gamc_arena *arena, const gamc_texts *from, gamc_texts *to) {
    to->items = gamc_allocate(arena, from->count, sizeof *to->items);
    for (to->count = 0; to->items && to->count < from->count; to->count++) {
        to->items[to->count] = gamc_copy_text(arena, from->items[to->count]);
    }
}

/* Where the model's code is not the same, its density has to be. This call to it is not counted. */
static gamc_status check_density(const gamc_job *job, gamc_chain *chain, gamc_error *error) {
    const gamc_counts counts = chain->evaluator.counts;
    double now = NAN;
    GAMC_TRY(gamc_proposal_density(&chain->evaluator.target, chain->state.position, &now, error));
    chain->evaluator.counts = counts;
    if (fabs(now - chain->state.log_density) <= density_tolerance) {
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, NULL,
                       "the model '%s' has changed: its log density at the chain's point is %.8g "
                       "here, and %.8g in the checkpoint. Go on with the gamc and the processor "
                       "that wrote it, or start again with --force and without --resume.",
                       job->run.model_name, now, chain->state.log_density);
}

/* A chain that has all its draws can hand them to the writers whatever has changed. It must then
 * not be saved as this build's own. */
static gamc_status allow_for_other_code(const gamc_job *job, gamc_chain_record *chain_record,
                                        const gamc_checkpoint *checkpoint, gamc_error *error) {
    const char *change = is_upgraded(job, checkpoint) ? "another build of gamc"
                         : checkpoint->vector_path != gamc_vector_level()
                             ? "vectors of another width"
                             : NULL;
    if (!change) {
        return GAMC_OK;
    }
    const gamc_status status = check_density(job, &chain_record->chain, error);
    if (checkpoint->draws == job->run.draws) {
        chain_record->corrupt = status != GAMC_OK;
        gamc_clear_error(error);
        return GAMC_OK;
    }
    GAMC_TRY(status);
    gamc_log(&chain_record->journal.host, GAMC_LOG_WARNING,
             "the run was resumed with %s. The draws are valid, but may differ from those of an "
             "unbroken run.",
             change);
    return GAMC_OK;
}

static void take_up(gamc_job *job, gamc_chain_record *chain_record) {
    const gamc_chain *chain = &chain_record->chain;
    chain_record->saved_at = gamc_chain_record_mark(chain_record);
    chain_record->first_step = -INFINITY;
    chain_record->steps_restored = chain->state.iteration;
    atomic_store(&chain_record->steps_taken, chain->state.iteration);
    atomic_store(&chain_record->steps_of_warmup, chain->sampling ? chain->state.warmup : 0);
    atomic_store(&chain_record->acceptance_sum, chain->acceptance_sum);
    gamc_journal_add(job->journal, &chain_record->journal.notes, &chain_record->journal.warnings);
}

/* GAMC_DAMAGED, with the chain record untouched, where `*damaged` is so or is absent. */
static gamc_status try_file(gamc_job *job, gamc_chain_record *chain_record,
                            gamc_checkpoint *checkpoint, const char **damaged,
                            gamc_restored *restored, gamc_error *error) {
    const char *path = *damaged;
    GAMC_TRY(gamc_checkpoint_load(checkpoint, path, error));
    if (checkpoint->chain != chain_record->chain.number) {
        return GAMC_DAMAGED;
    }
    GAMC_TRY(check_head(job, checkpoint, path, error));
    if (!restored->found) {
        restored->found = true;
        copy_outputs(&job->arena, &checkpoint->outputs, &restored->outputs);
    }
    if (!checkpoint->has_state) {
        return GAMC_OK;
    }
    *damaged = chain_record->store.path;
    GAMC_TRY(gamc_store_load(&chain_record->store, checkpoint->draws, checkpoint->draws_checksum,
                             error));
    gamc_status status = gamc_checkpoint_restore(checkpoint, chain_record, error);
    if (status == GAMC_OK) {
        status = allow_for_other_code(job, chain_record, checkpoint, error);
    }
    if (status != GAMC_OK) {
        snprintf(error->where, sizeof error->where, "%s", path);
        return status;
    }
    take_up(job, chain_record);
    return GAMC_OK;
}

gamc_status gamc_restore(gamc_job *job, gamc_chain_record *chain_record, gamc_restored *restored,
                         gamc_error *error) {
    const char *first_damaged = NULL;
    gamc_status status = GAMC_DAMAGED;
    for (gamc_file_kind kind = GAMC_FILE_NEWEST; status == GAMC_DAMAGED && kind <= GAMC_FILE_BEFORE;
         kind++) {
        const char *path = gamc_chain_path(&job->arena, job->checkpointer.folder,
                                           chain_record->chain.number, kind);
        const char *damaged = path;
        gamc_checkpoint checkpoint = {0};
        status = try_file(job, chain_record, &checkpoint, &damaged, restored, error);
        gamc_checkpoint_free(&checkpoint);
        restored->fell_back |= status == GAMC_DAMAGED;
        if (status == GAMC_DAMAGED && !first_damaged && access(path, F_OK) == 0) {
            first_damaged = damaged;
        }
    }
    GAMC_TRY(status == GAMC_DAMAGED ? GAMC_OK : status);
    if (first_damaged) {
        gamc_aside(job->journal, GAMC_LOG_WARNING, "%s is damaged, so chain %u %s", first_damaged,
                   chain_record->chain.number,
                   gamc_chain_record_mark(chain_record) > 0 ? "falls back to the checkpoint before"
                                                            : "starts again");
    }
    return gamc_arena_check(&job->arena, error);
}
