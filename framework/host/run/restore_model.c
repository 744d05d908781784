#include "host/run/restore_model.h"

#include "host/storage/checkpoint/point.h"

#include <gamc/ext/model_archive.h>

#include <math.h>

static const gamc_model_archive *archive_of(const gamc_model *model) {
    return gamc_find_model_extension(model, GAMC_MODEL_ARCHIVE);
}

gamc_status gamc_save_model(gamc_job *job, gamc_error *error) {
    const gamc_model_archive *archive = archive_of(&job->model);
    if (!archive) {
        return GAMC_OK;
    }
    return gamc_locate_error(job->model.options,
                             gamc_save_plugin(&job->arena, archive->archive, job->model.instance,
                                              &job->checkpointer.model, error),
                             error);
}

/* NaN for a column that has no number. */
static gamc_status find_middle(const gamc_store *store, size_t column, double *middle,
                               gamc_error *error) {
    double least = NAN;
    double most = NAN;
    double values[GAMC_BLOCK_ROWS];
    for (size_t first = 0; column != GAMC_NEW_COLUMN && first < store->count;
         first += GAMC_BLOCK_ROWS) {
        const size_t left = store->count - first;
        const size_t count = left < GAMC_BLOCK_ROWS ? left : GAMC_BLOCK_ROWS;
        GAMC_TRY(gamc_store_read(store, column, first, count, values, error));
        for (size_t i = 0; i < count; i++) {
            least = fmin(least, values[i]);
            most = fmax(most, values[i]);
        }
    }
    *middle = 0.5 * (least + most);
    return GAMC_OK;
}

static gamc_status centre_on_draws(gamc_job *job, gamc_chain_record *chain_record,
                                   const gamc_column_map *map, gamc_error *error) {
    const gamc_model_archive *archive = archive_of(&job->model);
    bool alike = true;
    if (archive->centre_cycles) {
        GAMC_TRY(gamc_reports_stored_draws(chain_record, map, &alike, error));
    }
    if (alike) {
        return GAMC_OK;
    }
    double *middles = gamc_doubles(&job->arena, map->count - map->first_value);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    for (size_t i = map->first_value; i < map->count; i++) {
        GAMC_TRY(find_middle(&chain_record->store, map->sources[i], &middles[i - map->first_value],
                             error));
    }
    return gamc_locate_error(job->model.options,
                             archive->centre_cycles(job->model.instance, middles, error), error);
}

static gamc_status start_chains_again(gamc_job *job, gamc_error *error) {
    for (uint32_t i = 0; i < job->range.count; i++) {
        if (job->chain_records[i]->local) {
            GAMC_TRY(gamc_chain_start(&job->chain_records[i]->chain, error));
        }
    }
    return GAMC_OK;
}

gamc_status gamc_restore_model(gamc_job *job, const gamc_checkpoint *checkpoint,
                               gamc_chain_record *chain_record, const gamc_column_map *map,
                               gamc_error *error) {
    const gamc_model_archive *archive = archive_of(&job->model);
    const bool has_model = checkpoint->model.version > 0;
    if (!archive || job->checkpointer.model_is_restored || !(has_model || checkpoint->has_state)) {
        return GAMC_OK;
    }
    job->checkpointer.model_is_restored = true;
    const gamc_plugin_state fresh = job->checkpointer.model;
    gamc_status status = GAMC_REJECTED;
    if (has_model) {
        status =
            gamc_restore_plugin(&checkpoint->model, archive->archive, job->model.instance, error);
    }
    if (has_model && status == GAMC_REJECTED &&
        gamc_restore_plugin(&fresh, archive->archive, job->model.instance, error) != GAMC_OK) {
        return GAMC_FAIL(error, "the model '%s' cannot restore the state that it has just saved",
                         job->run.model_name);
    }
    if (status == GAMC_REJECTED) {
        status = checkpoint->has_state ? centre_on_draws(job, chain_record, map, error) : GAMC_OK;
    }
    GAMC_TRY(status);
    gamc_clear_error(error);
    GAMC_TRY(gamc_save_model(job, error));
    const gamc_plugin_state *now = &job->checkpointer.model;
    const bool is_same =
        now->size == fresh.size && memcmp(now->bytes, fresh.bytes, fresh.size) == 0;
    if (is_same) {
        return GAMC_OK;
    }
    GAMC_TRY(gamc_dispatcher_renew(&job->dispatcher, error));
    return start_chains_again(job, error);
}
