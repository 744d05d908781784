#include "host/run/variants_checkpoint.h"

#include "host/storage/checkpoint/files.h"

#include <gamc/sdk/output.h>

#include <xxhash.h>

/* The chains' identity leaves out the length of a run, on which an evidence depends. */
static uint64_t key_of(gamc_variants *variants, const gamc_plan *plan) {
    const gamc_identity identity = gamc_identity_of(&variants->arena, plan);
    const double length[] = {(double)plan->run.draws, plan->run.until_ess, plan->run.until_rhat};
    return XXH3_64bits_withSeed(length, sizeof length, gamc_key_of(&identity, plan->run.seed));
}

static void record_head(gamc_record *record, uint64_t *seed, uint64_t *key) {
    gamc_record_integer(record, "seed", seed);
    gamc_record_integer(record, "key", key);
}

static void record_progress(gamc_record *record, gamc_variants *variants,
                            gamc_plugin_state *model) {
    gamc_record_integer(record, "evaluations", &variants->evaluations);
    gamc_record_integer(record, "finished", &variants->finished);
    if (variants->finished > variants->weighed.count) {
        gamc_record_fault(record, "finished");
        return;
    }
    for (uint64_t v = 0; v < variants->finished; v++) {
        gamc_variant_evidence *own = &variants->weighed.evidences[v];
        gamc_record_numbers(record, "log_evidence", 1, &own->value);
        gamc_record_numbers(record, "error", 1, &own->error);
        gamc_record_flag(record, "converged", &own->converged);
        gamc_record_integer(record, "draws", &own->draws);
    }
    gamc_record_plugin(record, "model", model);
}

static gamc_status take_up(gamc_variants *variants, gamc_record *record, gamc_plan *plan,
                           gamc_error *error) {
    const uint64_t own_seed = plan->run.seed;
    uint64_t seed = 0;
    uint64_t key = 0;
    record_head(record, &seed, &key);
    if (!gamc_find(gamc_find(&plan->root, "run"), "seed")) {
        plan->run.seed = seed;
    }
    if (record->faulty || key != key_of(variants, plan)) {
        plan->run.seed = own_seed;
        return GAMC_OK;
    }
    gamc_plugin_state model = {0};
    record_progress(record, variants, &model);
    gamc_status status = gamc_record_end(record, error);
    if (status == GAMC_OK && variants->api->archive) {
        status = gamc_restore_plugin(&model, variants->api->archive, variants->weighing, error);
    }
    if (status != GAMC_OK) {
        return GAMC_REFUSE(error, variants->checkpoint.path,
                           "it cannot be restored. Remove it, and the variants are weighed again.");
    }
    variants->checkpoint.was_recalled = true;
    return GAMC_OK;
}

static gamc_status recall(gamc_variants *variants, gamc_plan *plan, gamc_error *error) {
    gamc_arena arena = {0};
    gamc_record record = {0};
    void *bytes = NULL;
    size_t size = 0;
    gamc_status status = gamc_load_file(&arena, variants->checkpoint.path, &bytes, &size, error);
    if (status == GAMC_OK && gamc_record_open(&record, bytes, size, error) == GAMC_OK) {
        status = take_up(variants, &record, plan, error);
    }
    gamc_record_free(&record);
    gamc_arena_free(&arena);
    return status == GAMC_DAMAGED ? GAMC_OK : status;
}

gamc_status gamc_open_variants_checkpoint(gamc_variants *variants, const gamc_job *job,
                                          gamc_plan *plan, gamc_error *error) {
    gamc_variants_checkpoint *own = &variants->checkpoint;
    const bool can_save = variants->api->archive || !variants->api->observe;
    if (!gamc_leads(job) || !job->checkpointer.folder || !can_save) {
        return GAMC_OK;
    }
    own->path = gamc_chain_path(&variants->arena, job->checkpointer.folder, job->range.first,
                                GAMC_FILE_VARIANTS);
    GAMC_TRY(gamc_arena_check(&variants->arena, error));
    gamc_output_files_add(&own->lock, own->path, plan->outputs->where);
    GAMC_TRY(gamc_output_files_lock(&own->lock, true, error));
    GAMC_TRY(job->resumes ? recall(variants, plan, error) : GAMC_OK);
    own->seed = plan->run.seed;
    own->key = key_of(variants, plan);
    return gamc_arena_check(&variants->arena, error);
}

static gamc_status print_record(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const gamc_record *record = context;
    (void)fwrite(record->bytes, 1, record->size, file); /* a failure shows in the file */
    return GAMC_OK;
}

gamc_status gamc_save_variants(gamc_variants *variants, gamc_error *error) {
    gamc_variants_checkpoint *own = &variants->checkpoint;
    if (!own->path) {
        return GAMC_OK;
    }
    gamc_arena arena = {0};
    gamc_plugin_state model = {0};
    gamc_record record;
    gamc_record_begin(&record);
    gamc_status status = GAMC_OK;
    if (variants->api->archive) {
        status =
            gamc_save_plugin(&arena, variants->api->archive, variants->weighing, &model, error);
    }
    if (status == GAMC_OK) {
        record_head(&record, &own->seed, &own->key);
        record_progress(&record, variants, &model);
        status = gamc_record_end(&record, error);
    }
    if (status == GAMC_OK) {
        status = gamc_write_whole(own->path, print_record, &record, error);
    }
    gamc_record_free(&record);
    gamc_arena_free(&arena);
    return status;
}
