/* A checkpoint, through to the steps that follow it. Blind changes would never get past the
 * checksum and the fields' names, so an input is a recipe: its first byte picks a real checkpoint,
 * and each `edit` after that changes one place. The result is then sealed again. */
#include "fuzz.h"
#include "host/run/job.h"
#include "host/storage/checkpoint/checkpoint.h"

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
                                       "{use: tempering, temperatures: 3, kernel: am}"};

enum {
    SAMPLER_COUNT = sizeof samplers / sizeof *samplers,
    /* Early and late in a warm-up of 400 steps, and after it. */
    STAGES = 3,
    STEPS_A_STAGE = 150,
    STEPS_AFTER = 8,
    /* From docs/checkpoint-format.md. */
    PREAMBLE = 16,
    HEAD = 16
};

typedef struct original {
    gamc_plan *plan;
    gamc_checkpoint checkpoint;
    size_t field_count;
    size_t *fields; /* where each starts, and then where the checksum does */
} original;

typedef struct edit {
    uint8_t field[2], kind, place, value[8];
} edit;

enum { SMALL_INTEGER, ODD_NUMBER, ANY_VALUE, ANY_HEAD, CUT, KIND_COUNT };

static gamc_plan plans[SAMPLER_COUNT];
static original originals[SAMPLER_COUNT * STAGES];

static void open_job(gamc_job *job, const gamc_plan *plan, gamc_journal *journal) {
    gamc_error error;
    gamc_journal_open(journal);
    PROMISE(gamc_job_open(job, plan, plan->sampler, NULL, journal, &error) == GAMC_OK,
            error.message);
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

static void find_fields(original *from) {
    const gamc_record *record = &from->checkpoint.record;
    from->fields = gamc_allocate(&from->checkpoint.arena, record->size / HEAD, sizeof(size_t));
    from->fields[0] = PREAMBLE;
    for (size_t at = PREAMBLE; at + HEAD < record->size; from->fields[++from->field_count] = at) {
        uint32_t name_size = 0;
        uint64_t size = 0;
        memcpy(&name_size, record->bytes + at + sizeof(uint32_t), sizeof name_size);
        memcpy(&size, record->bytes + at + HEAD - sizeof size, sizeof size);
        at += HEAD + name_size + size;
    }
    PROMISE(from->fields[from->field_count] + sizeof(uint64_t) == record->size, "");
}

void fuzz_prepare(void) {
    static const char table[] = "x,y\n-1,0\n0.5,0\n0,1\n2,1\n";
    fuzz_write("d.csv", table, strlen(table));
    for (size_t i = 0; i < SAMPLER_COUNT; i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "model: {use: %s}\nsampler: %s\n"
                 "run: {chains: 1, threads: 1, seed: 1, warmup: 400, draws: 100}",
                 /* Tempering's evidence needs a normalised prior. */
                 i + 1 < SAMPLER_COUNT ? "student-t, dimension: 2" : "logistic, data: d.csv",
                 samplers[i]);
        fuzz_plan(text, &plans[i]);
        gamc_job job = {0};
        gamc_journal journal;
        gamc_error error;
        open_job(&job, &plans[i], &journal);
        for (original *made = originals + i * STAGES; made < originals + (i + 1) * STAGES; made++) {
            gamc_checkpoint *checkpoint = &made->checkpoint;
            PROMISE(take_steps(job.chain_records[0], STEPS_A_STAGE, &error) == GAMC_OK,
                    error.message);
            made->plan = &plans[i];
            checkpoint->identity = gamc_identity_of(&checkpoint->arena, &plans[i]);
            checkpoint->identity.count = 2; /* more would draw the edits away from the state */
            checkpoint->has_state = true;
            checkpoint->draws = job.chain_records[0]->store.count;
            PROMISE(gamc_checkpoint_write(checkpoint, job.chain_records[0], &error) == GAMC_OK,
                    text);
            find_fields(made);
        }
        gamc_job_close(&job);
        gamc_journal_close(&journal);
    }
}

/* Returns the size that is left. */
static size_t apply(const edit *change, const original *from, uint8_t *bytes, size_t size) {
    static const double odd[] = {0.0, -1.0, 0.5, 1e-300, 1e300, -1e300, INFINITY, NAN};
    const size_t field = (change->field[0] + 256U * change->field[1]) % from->field_count;
    const size_t start = from->fields[field];
    const size_t end = from->fields[field + 1];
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
    (void)gamc_identity_match(&checkpoint->identity, &from->checkpoint.identity, true, "it", "",
                              error);
    chain_record->store.path = "absent.draws";
    gamc_status status =
        gamc_store_load(&chain_record->store, checkpoint->draws, checkpoint->draws_checksum, error);
    status = status == GAMC_OK ? gamc_checkpoint_restore(checkpoint, chain_record, error) : status;
    status = status == GAMC_OK ? take_steps(chain_record, STEPS_AFTER, error) : status;
    status = status == GAMC_OK
                 ? gamc_chain_result_of(&chain_record->chain, chain_record->result, error)
                 : status;
    gamc_job_close(&job);
    gamc_journal_close(&journal);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const original *from = &originals[(size > 0 ? bytes[0] : 0) % (SAMPLER_COUNT * STAGES)];
    const gamc_record *record = &from->checkpoint.record;
    uint8_t *edited = malloc(record->size);
    PROMISE(edited, "");
    memcpy(edited, record->bytes, record->size);
    size_t kept = record->size;
    for (size_t at = 1; at + sizeof(edit) <= size; at += sizeof(edit)) {
        kept = apply((const edit *)(bytes + at), from, edited, kept);
    }
    /* In a block of its own size, so that a read past the end is seen. */
    uint8_t *exact = realloc(edited, kept);
    PROMISE(exact, "");
    const bool changed = kept != record->size || memcmp(exact, record->bytes, kept) != 0;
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
