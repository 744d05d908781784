#include "checkpoints.h"

#include "host/run/restore.h"
#include "host/run/restore_model.h"
#include "host/run/search_stage.h"
#include "host/storage/checkpoint/fields.h"
#include "host/storage/checkpoint/files.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_PLANS = 32,
    MOST_ORIGINALS = 128,
    STAGES = 3,
    STEPS_AFTER = 8,
    /* From docs/reference/checkpoint-format.md. */
    PREAMBLE = 16,
    HEAD = 16
};

typedef struct span {
    size_t start, end;
} span;

typedef struct original {
    const gamc_plan *plan;
    gamc_identity identity; /* of the run that resumes it */
    gamc_checkpoint checkpoint;
    const unsigned char *bytes;
    size_t size;
    size_t field_count;
    span *fields; /* with those within groups */
} original;

static gamc_plan plans[MOST_PLANS];
static original originals[MOST_ORIGINALS];
static size_t plan_count, original_count;

void fuzz_open_job(gamc_job *job, const gamc_plan *plan, gamc_journal *journal) {
    gamc_error error;
    gamc_journal_open(journal);
    PROMISE(gamc_job_open(job, plan, plan->sampler, NULL, journal, &error) == GAMC_OK,
            error.message);
    job->checkpointer.folder = "absent";
    PROMISE(gamc_save_model(job, &error) == GAMC_OK, error.message);
}

gamc_status fuzz_search(gamc_job *job, gamc_error *error) {
    GAMC_TRY(gamc_job_search(job, NULL, error));
    return gamc_search_hand_over(&job->search, &job->chain_records[0]->chain, error);
}

gamc_status fuzz_take_steps(gamc_chain_record *chain_record, int count, gamc_error *error) {
    for (int i = 0; i < count; i++) {
        if (!chain_record->chain.sampling) {
            GAMC_TRY(gamc_chain_warm(&chain_record->chain, error));
        } else {
            GAMC_TRY(gamc_chain_step(&chain_record->chain, error));
            GAMC_TRY(gamc_chain_draw(&chain_record->chain, chain_record->rows, error));
            GAMC_TRY(gamc_store_append(&chain_record->store, 1, chain_record->rows, error));
        }
    }
    return GAMC_OK;
}

static void find_fields(original *from, const unsigned char *bytes, size_t size) {
    gamc_arena *arena = &from->checkpoint.arena;
    gamc_fields fields;
    PROMISE(gamc_fields_read(&fields, arena, bytes, size), "");
    for (const gamc_field *field = fields.items; field < fields.items + fields.count; field++) {
        const size_t values = (size_t)(field->values - from->bytes);
        from->fields = gamc_grow(arena, from->fields, from->field_count, sizeof *from->fields);
        PROMISE(from->fields, "");
        from->fields[from->field_count++] =
            (span){values - field->head.name_size - HEAD, values + field->head.size};
        if (field->head.type == GAMC_FIELD_GROUP) {
            find_fields(from, field->values, field->head.size);
        }
    }
}

const gamc_plan *fuzz_add_plan(const char *model, const char *sampler, const char *run,
                               const char *rest) {
    char text[1024];
    snprintf(
        text, sizeof text,
        "model: {use: %s}\nsampler: %s\nrun: {chains: 1, threads: 1, seed: 1, draws: 100, %s}\n%s",
        model, sampler, run, rest);
    PROMISE(plan_count < MOST_PLANS, "");
    fuzz_plan(text, &plans[plan_count]);
    return &plans[plan_count++];
}

static original *add_original(const gamc_plan *plan) {
    PROMISE(original_count < MOST_ORIGINALS, "");
    original *made = &originals[original_count++];
    made->plan = plan;
    made->identity = gamc_identity_of(&made->checkpoint.arena, plan);
    return made;
}

static void index_original(original *made, size_t size) {
    made->bytes = made->checkpoint.record.bytes;
    made->size = size;
    find_fields(made, made->bytes + PREAMBLE, size - PREAMBLE - sizeof(uint64_t));
}

void fuzz_make_checkpoints(const gamc_plan *plan, bool searches, int steps) {
    gamc_job job = {0};
    gamc_journal journal;
    gamc_error error;
    fuzz_open_job(&job, plan, &journal);
    gamc_chain_record *chain_record = job.chain_records[0];
    job.checkpointer.folder = NULL; /* so the search keeps no log */
    PROMISE(!searches || fuzz_search(&job, &error) == GAMC_OK, error.message);
    for (int stage = 0; stage < STAGES; stage++) {
        original *made = add_original(plan);
        gamc_checkpoint *checkpoint = &made->checkpoint;
        PROMISE(fuzz_take_steps(chain_record, steps, &error) == GAMC_OK, error.message);
        checkpoint->identity = made->identity;
        checkpoint->identity.count = 2; /* more would draw the edits away from the state */
        checkpoint->has_state = true;
        checkpoint->draws = chain_record->store.count;
        checkpoint->model = job.checkpointer.model;
        PROMISE(gamc_checkpoint_write(checkpoint, chain_record, &error) == GAMC_OK, error.message);
        index_original(made, checkpoint->record.size);
    }
    gamc_job_close(&job);
    gamc_journal_close(&journal);
}

void fuzz_load_checkpoint(const gamc_plan *plan, const char *path) {
    original *made = add_original(plan);
    gamc_checkpoint *checkpoint = &made->checkpoint;
    gamc_error error;
    PROMISE(gamc_checkpoint_load(checkpoint, path, &error) == GAMC_OK, path);
    index_original(made, checkpoint->record.size + sizeof(uint64_t));
}

size_t fuzz_edited_part(const fuzz_edit *edit, size_t part_count) {
    return (edit->part[0] + 256U * edit->part[1]) % part_count;
}

void fuzz_edit_value(const fuzz_edit *edit, uint8_t *value) {
    static const double odd[] = {0.0, -1.0, 0.5, 1e-300, 1e300, -1e300, INFINITY, NAN};
    switch (edit->kind % EDIT_KINDS) {
    case SMALL_INTEGER:
        memcpy(value, &(uint64_t){edit->value[0]}, sizeof(uint64_t));
        break;
    case ODD_NUMBER:
        memcpy(value, &odd[edit->value[0] % (sizeof odd / sizeof *odd)], sizeof *odd);
        break;
    default:
        memcpy(value, edit->value, sizeof edit->value);
    }
}

/* Returns the size that is left. */
static size_t apply(const fuzz_edit *edit, const original *from, uint8_t *bytes, size_t size) {
    const span field = from->fields[fuzz_edited_part(edit, from->field_count)];
    const size_t words = (field.end - field.start) / sizeof(uint64_t);
    switch (edit->kind % EDIT_KINDS) {
    case ANY_HEAD:
        bytes[field.start - PREAMBLE + edit->place % (PREAMBLE + HEAD)] = edit->value[0];
        return size;
    case CUT:
        return field.start + edit->place < size ? field.start + edit->place : size;
    default:
        /* A field ends with its values. */
        fuzz_edit_value(edit, bytes + field.end - sizeof(uint64_t) * (1 + edit->place % words));
        return size;
    }
}

static gamc_status resume(gamc_checkpoint *checkpoint, const original *from, gamc_error *error) {
    gamc_job job = {0};
    gamc_journal journal;
    fuzz_open_job(&job, from->plan, &journal);
    gamc_chain_record *chain_record = job.chain_records[0];
    (void)gamc_identity_match(&checkpoint->identity, &from->identity, true, "it", "", error);
    job.checkpointer.identity = from->identity;
    gamc_column_map columns = {0};
    gamc_status status = gamc_restore_from(&job, checkpoint, chain_record, &columns, error);
    if (status == GAMC_OK && columns.differs) {
        status = gamc_convert_draws(chain_record, &columns, NULL, error);
    }
    if (status == GAMC_OK && chain_record->chain.untuned) {
        status = gamc_chain_retune(&chain_record->chain, error);
    }
    status = status == GAMC_OK ? fuzz_take_steps(chain_record, STEPS_AFTER, error) : status;
    status = status == GAMC_OK
                 ? gamc_chain_result_of(&chain_record->chain, chain_record->result, error)
                 : status;
    gamc_job_close(&job);
    gamc_journal_close(&journal);
    return status;
}

void fuzz_resume_edited(const uint8_t *bytes, size_t size) {
    const original *from = &originals[(size > 0 ? bytes[0] : 0) % original_count];
    uint8_t *edited = malloc(from->size);
    PROMISE(edited, "");
    memcpy(edited, from->bytes, from->size);
    size_t kept = from->size;
    for (size_t at = 1; at + sizeof(fuzz_edit) <= size; at += sizeof(fuzz_edit)) {
        kept = apply((const fuzz_edit *)(bytes + at), from, edited, kept);
    }
    /* In a block of its own size, so that a read past the end is seen. */
    uint8_t *exact = realloc(edited, kept);
    PROMISE(exact, "");
    const bool changed = kept != from->size || memcmp(exact, from->bytes, kept) != 0;
    gamc_checkpoint checkpoint = {0};
    gamc_error error;
    gamc_clear_error(&error);
    PROMISE((gamc_checkpoint_read(&checkpoint, exact, kept, &error) == GAMC_DAMAGED) == changed,
            "only the checksum tells damage");
    gamc_checkpoint_free(&checkpoint);

    gamc_record_seal(exact, kept);
    checkpoint = (gamc_checkpoint){0};
    gamc_status status = gamc_checkpoint_read(&checkpoint, exact, kept, &error);
    status = status == GAMC_OK ? resume(&checkpoint, from, &error) : status;
    PROMISE(status == GAMC_OK || (changed && (status == GAMC_DAMAGED || error.message[0])),
            error.message);
    gamc_checkpoint_free(&checkpoint);
    free(exact);
}
