#include "host/storage/checkpoint/checkpoint.h"

#include "host/storage/checkpoint/snapshot.h"

static void record_head(gamc_checkpoint *checkpoint) {
    gamc_record *record = &checkpoint->record;
    gamc_record_integer(record, "chain", &checkpoint->chain);
    gamc_record_integer(record, "seed", &checkpoint->seed);
    gamc_record_integer(record, "vector_path", &checkpoint->vector_path);
    gamc_record_identity(record, &checkpoint->arena, &checkpoint->identity);
    gamc_record_texts(record, "outputs", &checkpoint->arena, &checkpoint->outputs);
    gamc_record_flag(record, "has_state", &checkpoint->has_state);
    gamc_record_integer(record, "draws", &checkpoint->draws);
    gamc_record_integer(record, "draws_checksum", &checkpoint->draws_checksum);
}

gamc_status gamc_checkpoint_write(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                  gamc_error *error) {
    gamc_record_begin(&checkpoint->record);
    record_head(checkpoint);
    if (checkpoint->has_state) {
        GAMC_TRY(gamc_record_state(&checkpoint->record, chain_record, error));
    }
    return gamc_record_end(&checkpoint->record, error);
}

gamc_status gamc_checkpoint_read(gamc_checkpoint *checkpoint, const void *bytes, size_t size,
                                 gamc_error *error) {
    GAMC_TRY(gamc_record_open(&checkpoint->record, bytes, size, error));
    record_head(checkpoint);
    GAMC_TRY(gamc_arena_check(&checkpoint->arena, error));
    return checkpoint->record.faulty ? GAMC_DAMAGED : GAMC_OK;
}

gamc_status gamc_checkpoint_restore(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                    gamc_error *error) {
    if (checkpoint->has_state) {
        GAMC_TRY(gamc_record_state(&checkpoint->record, chain_record, error));
    }
    return gamc_record_end(&checkpoint->record, error);
}

void gamc_checkpoint_free(gamc_checkpoint *checkpoint) {
    gamc_record_free(&checkpoint->record);
    gamc_arena_free(&checkpoint->arena);
}
