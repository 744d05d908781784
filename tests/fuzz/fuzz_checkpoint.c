/* A checkpoint, through to the steps that follow it. Blind changes would never get past the
 * checksum and the fields' names, so an input is a recipe: its first byte picks a real checkpoint,
 * and each `edit` after that changes one place. The result is then sealed again. Those of the
 * present format are made here, and those of format 1 are the ones that release 1.0 left. */
#include "fuzz.h"
#include "host/run/restore.h"
#include "host/run/restore_model.h"
#include "host/storage/checkpoint/fields.h"
#include "host/storage/checkpoint/files.h"

#include <math.h>
#include <stdlib.h>

static const char *const samplers[] = {"am",
                                       "ram",
                                       "dram",
                                       "mala",
                                       "smmala",
                                       "mmala",
                                       "rmhmc",
                                       "hmc",
                                       "nuts",
                                       "gamc",
                                       "pcn",
                                       "auto",
                                       "{use: nuts, metric: low-rank}",
                                       "{use: tempering, temperatures: 3, kernel: am}",
                                       "mams",
                                       "walnuts"};

static const char *const samplers_of_1_0[] = {"am",    "auto",   "dram",     "gamc", "hmc",
                                              "mala",  "mmala",  "nuts",     "pcn",  "ram",
                                              "rmhmc", "smmala", "tempering"};

#define RELEASE_1_0 SOURCE_DIR "/tests/compatibility/1.0/"

enum {
    MOST_PLANS = 32,
    MOST_ORIGINALS = 128,
    SAMPLER_COUNT = sizeof samplers / sizeof *samplers,
    /* Early and late in a warm-up of 400 steps, and after it. */
    STAGES = 3,
    STEPS_A_STAGE = 150,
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

typedef struct edit {
    uint8_t field[2], kind, place, value[8];
} edit;

enum { SMALL_INTEGER, ODD_NUMBER, ANY_VALUE, ANY_HEAD, CUT, KIND_COUNT };

static gamc_plan plans[MOST_PLANS];
static original originals[MOST_ORIGINALS];
static size_t plan_count, original_count;

static void open_job(gamc_job *job, const gamc_plan *plan, gamc_journal *journal) {
    gamc_error error;
    gamc_journal_open(journal);
    PROMISE(gamc_job_open(job, plan, plan->sampler, NULL, journal, &error) == GAMC_OK,
            error.message);
    job->checkpointer.folder = "absent";
    PROMISE(gamc_save_model(job, &error) == GAMC_OK, error.message);
}

static gamc_status take_steps(gamc_chain_record *chain_record, int count, gamc_error *error) {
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

static const gamc_plan *add_plan(const char *model, const char *sampler, const char *run) {
    char text[1024];
    snprintf(text, sizeof text,
             "model: {use: %s}\nsampler: %s\nrun: {threads: 1, seed: 1, draws: 100, %s}", model,
             sampler, run);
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

static void make_originals(const gamc_plan *plan) {
    gamc_job job = {0};
    gamc_journal journal;
    gamc_error error;
    open_job(&job, plan, &journal);
    gamc_chain_record *chain_record = job.chain_records[0];
    for (int stage = 0; stage < STAGES; stage++) {
        original *made = add_original(plan);
        gamc_checkpoint *checkpoint = &made->checkpoint;
        PROMISE(take_steps(chain_record, STEPS_A_STAGE, &error) == GAMC_OK, error.message);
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

static void load_original(const gamc_plan *plan, const char *folder, const char *name) {
    original *made = add_original(plan);
    gamc_checkpoint *checkpoint = &made->checkpoint;
    gamc_error error;
    const char *path = gamc_print_text(
        &checkpoint->arena, RELEASE_1_0 "stored/%s/%scheckpoint/chain-1.state", folder, name);
    PROMISE(gamc_checkpoint_load(checkpoint, path, &error) == GAMC_OK, path);
    index_original(made, checkpoint->record.size + sizeof(uint64_t));
}

void fuzz_prepare(void) {
    static const char table[] = "x,y\n-1,0\n0.5,0\n0,1\n2,1\n";
    static const char star[] =
        "radial-velocity, data: " RELEASE_1_0 "pipelines/star.csv, trend: linear, angle_unit: deg, "
        "planets: [{period: 50, e: {beta: [0.867, 3.03]}}], star_mass: {normal: [1.0, 0.05]}";
    fuzz_write("d.csv", table, strlen(table));
    for (size_t i = 0; i < SAMPLER_COUNT; i++) {
        /* Tempering's evidence needs a normalised prior. */
        make_originals(
            add_plan(i + 1 < SAMPLER_COUNT ? "student-t, dimension: 2" : "logistic, data: d.csv",
                     samplers[i], "chains: 1, warmup: 400"));
    }
    make_originals(add_plan(star, "am", "chains: 1, warmup: 400"));
    for (size_t i = 0; i < sizeof samplers_of_1_0 / sizeof *samplers_of_1_0; i++) {
        const gamc_plan *plan =
            add_plan("logistic, prior_sd: 2, data: " RELEASE_1_0 "pipelines/table.csv",
                     samplers_of_1_0[i], "chains: 1, warmup: 10000");
        char name[64];
        snprintf(name, sizeof name, "%s/summary.json.", samplers_of_1_0[i]);
        load_original(plan, "warming", name);
        load_original(plan, "sampling", name);
    }
    load_original(add_plan(star, "auto", "chains: 1"), "star", "draws/");
}

/* Returns the size that is left. */
static size_t apply(const edit *change, const original *from, uint8_t *bytes, size_t size) {
    static const double odd[] = {0.0, -1.0, 0.5, 1e-300, 1e300, -1e300, INFINITY, NAN};
    const size_t field = (change->field[0] + 256U * change->field[1]) % from->field_count;
    const size_t start = from->fields[field].start;
    const size_t end = from->fields[field].end;
    /* A field ends with its values. */
    uint8_t *value = bytes + end - sizeof(uint64_t) * (1 + change->place % ((end - start) / 8));
    switch (change->kind % KIND_COUNT) {
    case SMALL_INTEGER:
        memcpy(value, &(uint64_t){change->value[0]}, sizeof(uint64_t));
        return size;
    case ODD_NUMBER:
        memcpy(value, &odd[change->value[0] % (sizeof odd / sizeof *odd)], sizeof *odd);
        return size;
    case ANY_VALUE:
        memcpy(value, change->value, sizeof change->value);
        return size;
    case ANY_HEAD:
        bytes[start - PREAMBLE + change->place % (PREAMBLE + HEAD)] = change->value[0];
        return size;
    default:
        return start + change->place < size ? start + change->place : size;
    }
}

static gamc_status resume(gamc_checkpoint *checkpoint, const original *from, gamc_error *error) {
    gamc_job job = {0};
    gamc_journal journal;
    open_job(&job, from->plan, &journal);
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
    status = status == GAMC_OK ? take_steps(chain_record, STEPS_AFTER, error) : status;
    status = status == GAMC_OK
                 ? gamc_chain_result_of(&chain_record->chain, chain_record->result, error)
                 : status;
    gamc_job_close(&job);
    gamc_journal_close(&journal);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const original *from = &originals[(size > 0 ? bytes[0] : 0) % original_count];
    uint8_t *edited = malloc(from->size);
    PROMISE(edited, "");
    memcpy(edited, from->bytes, from->size);
    size_t kept = from->size;
    for (size_t at = 1; at + sizeof(edit) <= size; at += sizeof(edit)) {
        kept = apply((const edit *)(bytes + at), from, edited, kept);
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
    return 0;
}
