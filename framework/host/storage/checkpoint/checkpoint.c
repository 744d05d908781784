#include "host/storage/checkpoint/checkpoint.h"

#include "host/chain/coordinates.h"
#include "host/storage/checkpoint/snapshot.h"

#include <math.h>

static void record_head(gamc_checkpoint *checkpoint) {
    gamc_record *record = &checkpoint->record;
    gamc_arena *arena = &checkpoint->arena;
    gamc_record_integer(record, "chain", &checkpoint->chain);
    gamc_record_integer(record, "seed", &checkpoint->seed);
    gamc_record_integer(record, "vector_path", &checkpoint->vector_path);
    gamc_record_identity(record, arena, &checkpoint->identity);
    gamc_record_texts(record, "outputs", arena, &checkpoint->outputs);
    gamc_record_flag(record, "has_state", &checkpoint->has_state);
    gamc_record_integer(record, "draws", &checkpoint->draws);
    gamc_record_integer(record, "draws_checksum", &checkpoint->draws_checksum);
    gamc_record_optional(record);
    gamc_record_flag(record, "second_draws_file", &checkpoint->uses_second_file);
    gamc_record_plugin(record, "model", &checkpoint->model);
    if (checkpoint->has_state && record->version > 1) {
        gamc_record_texts(record, "statistic_names", arena, &checkpoint->statistic_names);
        gamc_record_texts(record, "value_names", arena, &checkpoint->value_names);
    }
}

/* The counts are held to the fields that are there, before any memory is taken for them. */
static void count_columns(gamc_checkpoint *checkpoint) {
    gamc_record *record = &checkpoint->record;
    const size_t columns = gamc_record_repeats(record, "tail");
    if (record->version == 1) {
        checkpoint->statistic_names.count = (uint32_t)gamc_record_length(record, "statistics");
    }
    const size_t statistics = (size_t)GAMC_HOST_STATISTICS + checkpoint->statistic_names.count;
    if (record->version == 1 && columns > statistics) {
        checkpoint->value_names.count = (uint32_t)(columns - statistics);
    }
    if (checkpoint->value_names.count == 0 ||
        statistics + checkpoint->value_names.count != columns) {
        gamc_record_fault(record, "tail");
    }
}

static gamc_status record_body(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                               gamc_error *error) {
    gamc_record *record = &checkpoint->record;
    gamc_stored_point *point = &checkpoint->point;
    gamc_record_numbers(record, "position", point->dimension, point->position);
    gamc_record_numbers(record, "log_density", 1, &point->log_density);
    if (!isfinite(point->log_density)) {
        gamc_record_fault(record, "log_density");
    }
    if (point->values && !gamc_record_fitting_numbers(
                             record, "values", checkpoint->value_names.count, point->values)) {
        point->values = NULL;
    }
    GAMC_TRY(gamc_record_state(record, chain_record, error));
    gamc_record_plugin(record, "kernel", &checkpoint->kernel);
    return GAMC_OK;
}

/* The values only serve another release, so a point that cannot be reported is saved without. */
static void describe_point(gamc_checkpoint *checkpoint, gamc_chain *chain) {
    const gamc_model *model = chain->evaluator.model;
    gamc_stored_point *point = &checkpoint->point;
    *point = (gamc_stored_point){model->shape.dimension, chain->state.position,
                                 chain->state.log_density, NULL};
    double *values = gamc_coordinates_may_change(model)
                         ? gamc_doubles(&checkpoint->arena, model->shape.quantity_count)
                         : NULL;
    gamc_error passed_over;
    gamc_clear_error(&passed_over);
    if (values &&
        gamc_report_aside(&chain->evaluator, point->position, values, &passed_over) == GAMC_OK) {
        point->values = values;
    }
}

void gamc_name_columns(gamc_arena *arena, const gamc_chain *chain, gamc_texts *statistics,
                       gamc_texts *values) {
    const gamc_model_shape *model = &chain->evaluator.model->shape;
    *statistics =
        (gamc_texts){(const char **)chain->shape.statistic_names, chain->shape.statistic_count};
    *values = (gamc_texts){gamc_allocate(arena, model->quantity_count, sizeof *values->items), 0};
    for (; values->items && values->count < model->quantity_count; values->count++) {
        values->items[values->count] = model->quantities[values->count].name;
    }
}

static gamc_status describe_chain(gamc_checkpoint *checkpoint, gamc_chain *chain,
                                  gamc_error *error) {
    gamc_name_columns(&checkpoint->arena, chain, &checkpoint->statistic_names,
                      &checkpoint->value_names);
    GAMC_TRY(gamc_arena_check(&checkpoint->arena, error));
    describe_point(checkpoint, chain);
    const gamc_kernel_archive *archive = chain->kernel_is_lost ? NULL : gamc_archive_of(chain);
    if (!archive) {
        return GAMC_OK;
    }
    return gamc_locate_error(chain->options,
                             gamc_save_plugin(&checkpoint->arena, archive->archive, chain->kernel,
                                              &checkpoint->kernel, error),
                             error);
}

gamc_status gamc_checkpoint_write(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                  gamc_error *error) {
    if (checkpoint->has_state) {
        GAMC_TRY(describe_chain(checkpoint, &chain_record->chain, error));
    }
    gamc_record_begin(&checkpoint->record);
    record_head(checkpoint);
    if (checkpoint->has_state) {
        GAMC_TRY(record_body(checkpoint, chain_record, error));
    }
    return gamc_record_end(&checkpoint->record, error);
}

gamc_status gamc_checkpoint_read(gamc_checkpoint *checkpoint, const void *bytes, size_t size,
                                 gamc_error *error) {
    GAMC_TRY(gamc_record_open(&checkpoint->record, bytes, size, error));
    record_head(checkpoint);
    if (checkpoint->has_state) {
        count_columns(checkpoint);
    }
    GAMC_TRY(gamc_arena_check(&checkpoint->arena, error));
    GAMC_TRY(gamc_arena_check(&checkpoint->record.arena, error));
    return checkpoint->record.faulty ? GAMC_DAMAGED : GAMC_OK;
}

gamc_status gamc_checkpoint_restore(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                    gamc_error *error) {
    gamc_stored_point *point = &checkpoint->point;
    point->dimension = gamc_record_length(&checkpoint->record, "position");
    point->position = gamc_doubles(&checkpoint->arena, point->dimension);
    point->values = gamc_doubles(&checkpoint->arena, checkpoint->value_names.count);
    GAMC_TRY(gamc_arena_check(&checkpoint->arena, error));
    GAMC_TRY(record_body(checkpoint, chain_record, error));
    return gamc_record_end(&checkpoint->record, error);
}

void gamc_checkpoint_free(gamc_checkpoint *checkpoint) {
    gamc_record_free(&checkpoint->record);
    gamc_arena_free(&checkpoint->arena);
}
