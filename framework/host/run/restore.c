#include "host/run/restore.h"

#include "host/run/restore_model.h"
#include "host/storage/checkpoint/files.h"
#include "host/storage/checkpoint/point.h"
#include "host/storage/checkpoint/snapshot.h"
#include "support/simd/vector.h"

#include <gamc/sdk/check.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <math.h>
#include <unistd.h>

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
        const gamc_value *draws = gamc_run_option(job->plan, "draws");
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

/* NULL where the draws to come are those of an unbroken run. */
static const char *other_code(const gamc_job *job, const gamc_checkpoint *checkpoint) {
    if (is_upgraded(job, checkpoint)) {
        return "another build of gamc";
    }
    return checkpoint->vector_path != gamc_vector_level() ? "vectors of another width" : NULL;
}

static bool is_finished(const gamc_job *job, const gamc_checkpoint *checkpoint) {
    return checkpoint->draws == job->run.draws;
}

static gamc_status restore_kernel(const gamc_job *job, const gamc_checkpoint *checkpoint,
                                  gamc_chain *chain, gamc_error *error) {
    const gamc_kernel_archive *archive = gamc_archive_of(chain);
    gamc_status status = GAMC_REJECTED;
    gamc_set_error(error, NULL, "it cannot be restored");
    if (archive && checkpoint->kernel.version > 0) {
        status = gamc_restore_plugin(&checkpoint->kernel, archive->archive, chain->kernel, error);
        status = status == GAMC_BAD_INPUT ? GAMC_REJECTED : status;
    }
    GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
    chain->kernel_is_new = false;
    chain->kernel_is_lost = status == GAMC_REJECTED;
    const char *option =
        gamc_changed_sampler_option(&checkpoint->identity, &job->checkpointer.identity);
    if (!chain->untuned && option) {
        chain->untuned = gamc_print_text(&chain->arena, "%s is not what it was", option);
    } else if (!chain->untuned && chain->kernel_is_lost) {
        chain->untuned =
            gamc_print_text(&chain->arena, "this build cannot use the stored state of '%s' (%s)",
                            job->run.sampler_name, error->message);
    }
    gamc_clear_error(error);
    return gamc_arena_check(&chain->arena, error);
}

/* A chain that has all its draws can hand them to the writers whatever has changed. It must then
 * not be saved as this build's own. */
static gamc_status judge_point(const gamc_job *job, const gamc_checkpoint *checkpoint,
                               gamc_chain_record *chain_record, const gamc_point_finding *finding,
                               gamc_error *error) {
    gamc_chain *chain = &chain_record->chain;
    const gamc_host *host = &chain_record->journal.host;
    switch (finding->outcome) {
    case GAMC_POINT_SAME:
        return GAMC_OK;
    case GAMC_POINT_SHIFTED:
        chain->untuned = "the model's log density has changed";
        return GAMC_OK;
    case GAMC_POINT_MAPPED:
        chain->untuned = "the model's coordinates have changed";
        if (finding->is_improbable) {
            gamc_report_check(
                host, "stored_draws", GAMC_CHECK_NOT_CONVERGED,
                "the stored draws are far less probable under this build's model than "
                "its own starts are, so it reads the data otherwise or has found a "
                "better mode. Start again with --force and without --resume.");
        }
        if (finding->other_value && !is_finished(job, checkpoint)) {
            gamc_log(host, GAMC_LOG_WARNING,
                     "the model now reports %s otherwise than in the stored draws, so its figures "
                     "mix the two. Start again with --force for this build's alone.",
                     finding->other_value);
        }
        return GAMC_OK;
    case GAMC_POINT_LOST:
        gamc_log(host, GAMC_LOG_WARNING,
                 "a chain that had no draw yet begins its warm-up again from a new start, as the "
                 "model's coordinates have changed");
        *chain_record->outline = (gamc_warmup_outline){0};
        return gamc_chain_retune(chain, error);
    default:
        chain_record->corrupt = true;
        if (is_finished(job, checkpoint)) {
            return GAMC_OK;
        }
        return GAMC_REFUSE(error, NULL,
                           "the model '%s' has changed: its log density at the chain's point is "
                           "%.8g here, and %.8g in the checkpoint. Go on with the gamc and the "
                           "processor that wrote it, or start again with --force and without "
                           "--resume.",
                           job->run.model_name, finding->log_density,
                           checkpoint->point.log_density);
    }
}

/* No checksum covers a model in the caller's own code, or the arrays that it reads. So its density
 * has to be the same. */
static gamc_status check_callers_model(const gamc_job *job, const gamc_stored_point *point,
                                       gamc_chain *chain, gamc_error *error) {
    double now = NAN;
    if (point->dimension == job->model.shape.dimension) {
        GAMC_TRY(gamc_proposal_density(&chain->evaluator.target, point->position, &now, error));
    }
    if (gamc_same_log_density(now, point->log_density)) {
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, NULL,
                       "the model '%s' or its data have changed: its log density at the chain's "
                       "point is %.12g here, and %.12g in the checkpoint. Start again with --force "
                       "and without --resume.",
                       job->run.model_name, now, point->log_density);
}

/* A model with a state may have taken that of another chain's checkpoint. */
static gamc_status restore_point(const gamc_job *job, const gamc_checkpoint *checkpoint,
                                 gamc_chain_record *chain_record, const gamc_column_map *map,
                                 gamc_error *error) {
    const gamc_stored_point *point = &checkpoint->point;
    if (gamc_has_callers_model(job->plan)) {
        GAMC_TRY(check_callers_model(job, point, &chain_record->chain, error));
    }
    if (!other_code(job, checkpoint) && job->checkpointer.model.version == 0 &&
        point->dimension == job->model.shape.dimension) {
        gamc_copy(point->dimension, point->position, chain_record->chain.state.position);
        chain_record->chain.state.log_density = point->log_density;
        return GAMC_OK;
    }
    gamc_point_finding finding;
    GAMC_TRY(gamc_restore_point(chain_record, checkpoint, map, &finding, error));
    return judge_point(job, checkpoint, chain_record, &finding, error);
}

static gamc_status restore_state(gamc_job *job, gamc_checkpoint *checkpoint,
                                 gamc_chain_record *chain_record, const gamc_column_map *map,
                                 gamc_error *error) {
    gamc_chain *chain = &chain_record->chain;
    GAMC_TRY(gamc_checkpoint_restore(checkpoint, chain_record, error));
    /* The calls to the model that follow are no part of the run. */
    const gamc_counts counts = chain->evaluator.counts;
    GAMC_TRY(gamc_restore_model(job, checkpoint, chain_record, map, error));
    GAMC_TRY(restore_kernel(job, checkpoint, chain, error));
    GAMC_TRY(restore_point(job, checkpoint, chain_record, map, error));
    chain->evaluator.counts = counts;
    if (other_code(job, checkpoint) && !is_finished(job, checkpoint)) {
        gamc_log(&chain_record->journal.host, GAMC_LOG_WARNING,
                 "the run was resumed with %s. The draws are valid, but may differ from those of "
                 "an unbroken run.",
                 other_code(job, checkpoint));
    }
    if (map->dropped && checkpoint->draws > 0) {
        gamc_log(&chain_record->journal.host, GAMC_LOG_WARNING,
                 "the stored draws have columns that this build no longer gives, such as %s. "
                 "They are left out.",
                 map->dropped);
    }
    return GAMC_OK;
}

/* After GAMC_DAMAGED the store is as it was. */
static gamc_status load_draws(gamc_job *job, const gamc_checkpoint *checkpoint,
                              gamc_chain_record *chain_record, const gamc_column_map *map,
                              gamc_error *error) {
    gamc_store *store = &chain_record->store;
    const gamc_store empty = *store;
    store->columns = map->stored_count;
    store->path = gamc_draws_path(&job->arena, job->checkpointer.folder, chain_record->chain.number,
                                  checkpoint->uses_second_file);
    const gamc_status status =
        gamc_store_load(store, checkpoint->draws, checkpoint->draws_checksum, error);
    if (status == GAMC_DAMAGED) {
        *store = empty;
    } else {
        chain_record->uses_second_file = checkpoint->uses_second_file;
    }
    return status;
}

static void publish_restored(gamc_job *job, gamc_chain_record *chain_record) {
    const gamc_chain *chain = &chain_record->chain;
    chain_record->saved_at = gamc_chain_record_mark(chain_record);
    chain_record->first_step = -INFINITY;
    chain_record->steps_restored = chain->state.iteration + chain->earlier_steps;
    atomic_store(&chain_record->evaluations, gamc_evaluations_in(&chain->evaluator.counts));
    atomic_store(&chain_record->steps_taken, chain->state.iteration);
    atomic_store(&chain_record->steps_of_warmup, chain->sampling ? chain->state.warmup : 0);
    atomic_store(&chain_record->acceptance_sum, chain->acceptance_sum);
    gamc_journal_add(job->journal, &chain_record->journal.notes, &chain_record->journal.warnings);
    gamc_journal_add_checks(job->journal, &chain_record->journal.checks);
}

gamc_status gamc_restore_from(gamc_job *job, gamc_checkpoint *checkpoint,
                              gamc_chain_record *chain_record, gamc_column_map *columns,
                              gamc_error *error) {
    if (!checkpoint->has_state) {
        return gamc_restore_model(job, checkpoint, chain_record, NULL, error);
    }
    gamc_column_map map;
    GAMC_TRY(gamc_map_columns(&map, &job->arena, checkpoint, &chain_record->chain, error));
    GAMC_TRY(load_draws(job, checkpoint, chain_record, &map, error));
    GAMC_TRY(restore_state(job, checkpoint, chain_record, &map, error));
    publish_restored(job, chain_record);
    *columns = map;
    return GAMC_OK;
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
    const bool may_be_other_variant = job->resumes_variants && !checkpoint->has_state;
    GAMC_TRY(may_be_other_variant ? GAMC_OK : check_head(job, checkpoint, path, error));
    if (!restored->found) {
        restored->found = true;
        copy_outputs(&job->arena, &checkpoint->outputs, &restored->outputs);
    }
    if (may_be_other_variant) {
        return GAMC_OK;
    }
    *damaged = gamc_draws_path(&job->arena, job->checkpointer.folder, chain_record->chain.number,
                               checkpoint->uses_second_file);
    const gamc_status status =
        gamc_restore_from(job, checkpoint, chain_record, &restored->columns, error);
    if (status != GAMC_OK && status != GAMC_DAMAGED) {
        snprintf(error->where, sizeof error->where, "%s", path);
    }
    return status;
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
