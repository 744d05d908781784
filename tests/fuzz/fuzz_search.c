/* What a run with a search leaves for its resume: the search's log, the logs of answers,
 * checkpoints that hold findings, and the evidences of weighed variants. The first byte picks one
 * of these, and a recipe follows, as in checkpoints.h. */
#include "checkpoints.h"
#include "host/storage/checkpoint/files.h"

#include <gamc/sdk/dense.h>

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <xxhash.h>

#define STAR "radial-velocity, data: " SOURCE_DIR "/tests/compatibility/1.0/pipelines/star.csv, "

enum {
    MOST_LOGS = 8,
    MOST_ENTRIES = 1 << 16,
    MOST_DIMENSIONS = 16,
    STEPS = 8,
    /* So the checkpoints are in a warm-up of 30 steps, and after it. */
    STEPS_APART = 15
};

/* In words of 8 bytes, from docs/reference/checkpoint-format.md. The first is the checksum. */
typedef struct log_format {
    const char *path;
    size_t head_words, count_word;
} log_format;

static const log_format search_format = {"logs/chain-1.search", 9, 2};
static const log_format answers_format = {"logs/chain-1.answers", 4, 3};

typedef struct original_log {
    const gamc_plan *plan;
    const log_format *format;
    uint64_t *words;
    size_t word_count;
    size_t entry_count;
    size_t *starts;              /* of each entry, and then the end */
    double end[MOST_DIMENSIONS]; /* where the chain was after its steps */
} original_log;

static gamc_arena kept;
static original_log logs[MOST_LOGS];
static size_t log_count;
/* With no traits, the key depends on the seed alone. */
static uint64_t key;

static gamc_status recall_answers(gamc_job *job, bool is_first, gamc_error *error) {
    gamc_chain_record *chain_record = job->chain_records[0];
    gamc_answer_log *log = chain_record->chain.evaluator.caller.log = &chain_record->answers;
    job->dispatcher.logs_all = true;
    if (is_first) {
        return gamc_answer_log_write_to(log, answers_format.path, key, error);
    }
    void *bytes = NULL;
    size_t size = 0;
    if (gamc_load_file(&log->arena, answers_format.path, &bytes, &size, error) == GAMC_OK) {
        PROMISE(gamc_seconds_in_log(bytes, size) >= 0.0, "");
        PROMISE(gamc_answer_log_read(log, key, bytes, size) <= size, "");
    }
    return GAMC_OK;
}

/* The first run writes the log, and later ones read it. */
static gamc_status run_with_log(const original_log *log, bool is_first, double *end,
                                gamc_error *error) {
    gamc_job job = {0};
    gamc_journal journal;
    fuzz_open_job(&job, log->plan, &journal);
    job.checkpointer.folder = "logs";
    job.checkpointer.seconds = is_first ? 0.0 : HUGE_VAL;
    gamc_status status = log->format == &search_format ? fuzz_search(&job, error)
                                                       : recall_answers(&job, is_first, error);
    if (status == GAMC_OK) {
        status = fuzz_take_steps(job.chain_records[0], STEPS, error);
    }
    PROMISE(job.model.shape.dimension <= MOST_DIMENSIONS, "");
    gamc_copy(job.model.shape.dimension, job.chain_records[0]->chain.state.position, end);
    gamc_job_close(&job);
    gamc_journal_close(&journal);
    return status;
}

static void make_log(const gamc_plan *plan, const log_format *format) {
    PROMISE(log_count < MOST_LOGS, "");
    original_log *log = &logs[log_count++];
    *log = (original_log){.plan = plan, .format = format};
    gamc_error error;
    void *bytes = NULL;
    size_t size = 0;
    (void)remove(format->path);
    PROMISE(run_with_log(log, true, log->end, &error) == GAMC_OK, error.message);
    PROMISE(gamc_load_file(&kept, format->path, &bytes, &size, &error) == GAMC_OK, format->path);
    log->words = bytes;
    log->word_count = size / sizeof *log->words;
    log->starts = gamc_allocate(&kept, MOST_ENTRIES + 1, sizeof *log->starts);
    PROMISE(log->starts, "");
    for (size_t at = 0; at < log->word_count; log->starts[++log->entry_count] = at) {
        PROMISE(log->entry_count < MOST_ENTRIES, "");
        at += format->head_words + log->words[at + format->count_word];
    }
}

static const char variants_path[] = "out.json.checkpoint/chain-1.variants";
static void *variants;
static size_t variants_size;

static gamc_status weigh_variants(uint32_t setting, gamc_error *error) {
    static const char pipeline[] =
        "model: {use: " STAR
        "planets: {up_to: 1}, circular: true, jitter: false, min_period: 40, max_period: 60}\n"
        "run: {chains: 1, threads: 1, seed: 1, draws: 400}\noutput: {use: summary, path: out.json}";
    gamc_context *context = gamc_context_new();
    gamc_fit *fit = NULL;
    PROMISE(gamc_open_text(context, pipeline, NULL, &fit, error) == GAMC_OK, error->message);
    PROMISE(gamc_fit_set(fit, setting, 1, error) == GAMC_OK, error->message);
    const gamc_status status = gamc_fit_run(fit, error);
    gamc_fit_close(fit);
    gamc_context_free(context);
    return status;
}

/* Its fields have no alignment, so an edit may fall at any byte. */
static void resume_variants(const uint8_t *bytes, size_t size) {
    uint8_t *edited = malloc(variants_size);
    PROMISE(edited, "");
    memcpy(edited, variants, variants_size);
    for (size_t at = 0; at + sizeof(fuzz_edit) <= size; at += sizeof(fuzz_edit)) {
        const fuzz_edit *edit = (const fuzz_edit *)(bytes + at);
        fuzz_edit_value(edit, edited + fuzz_edited_part(edit, variants_size - sizeof edit->value));
    }
    gamc_record_seal(edited, variants_size);
    fuzz_write(variants_path, edited, variants_size);
    free(edited);
    gamc_error error;
    PROMISE(weigh_variants(GAMC_FIT_RESUME, &error) == GAMC_OK || error.message[0], "");
}

void fuzz_prepare(void) {
    static const char table[] = "x,y\n-1,0\n0.5,0\n0,1\n2,1\n";
    static const char priors[] = "parameters: {a: {normal: [0, 2]}, b: {gamma: [2, 1]}, c: 3}";
    static const char warmup[] = "warmup: 30";
    static const char transits[] =
        "planet,epoch,time,uncertainty\n"
        "b,0,5.001,4e-4\nb,1,24.999,4e-4\nb,2,45.002,4e-4\nb,3,65,4e-4\nb,4,84.998,4e-4\nb,5,105,"
        "4e-4\n"
        "c,0,11.999,4e-4\nc,1,42.601,4e-4\nc,2,73.2,4e-4\nc,3,103.801,4e-4\n";
    fuzz_write("transits.csv", transits, strlen(transits));
    fuzz_write("d.csv", table, strlen(table));
    PROMISE(mkdir("logs", S_IRWXU) == 0 || errno == EEXIST, "");
    key = gamc_key_of(&(gamc_identity){0}, 1);

    const gamc_plan *searched[] = {
        fuzz_add_plan("logistic, data: d.csv", "auto", warmup, ""),
        fuzz_add_plan("logistic, data: d.csv", "{use: surrogate, batch_size: 4}", warmup, ""),
        fuzz_add_plan("student-t, dimension: 3", "auto", warmup, priors),
        fuzz_add_plan(STAR "planets: [{period: 50}], moves: always", "auto", warmup, ""), NULL};
    for (size_t i = 0; searched[i]; i++) {
        fuzz_make_checkpoints(searched[i], true, STEPS_APART);
    }
    /* These models search as they are created, and save what they found. */
    static const char *const models[] = {
        STAR "planets: 0, activity: sho",
        STAR "planets: [{period: 50}, {period: 120}], "
             "interacting: true, star_mass: 1, nbody_starts: 1, nbody_step: 2",
        "transit-times, data: transits.csv, nbody_starts: 1, nbody_step: 1"};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        fuzz_make_checkpoints(fuzz_add_plan(models[i], "am", warmup, ""), false, STEPS_APART);
    }
    gamc_error error;
    PROMISE(weigh_variants(GAMC_FIT_FORCE, &error) == GAMC_OK, error.message);
    PROMISE(gamc_load_file(&kept, variants_path, &variants, &variants_size, &error) == GAMC_OK, "");
    make_log(searched[0], &search_format);
    static const char *const askers[] = {"am", "pcn", "nuts", "mmala"};
    for (size_t i = 0; i < sizeof askers / sizeof *askers; i++) {
        make_log(fuzz_add_plan("student-t, dimension: 2", askers[i], warmup, ""), &answers_format);
    }
}

/* Returns the bytes that are left. */
static size_t apply(const fuzz_edit *edit, const original_log *log, bool seals, uint64_t *words,
                    size_t size) {
    const size_t index = fuzz_edited_part(edit, log->entry_count);
    const size_t length = log->starts[index + 1] - log->starts[index];
    uint64_t *entry = words + log->starts[index];
    if (edit->kind % EDIT_KINDS == CUT) {
        const size_t cut = log->starts[index] * sizeof *words + edit->place;
        return cut < size ? cut : size;
    }
    const log_format *format = log->format;
    size_t word = edit->place % (edit->kind % EDIT_KINDS == ANY_HEAD ? format->head_words : length);
    /* A search trusts a task's result, and that it is this task's, as only its own build can have
     * sealed them. That leaves the size and the effort. */
    if (seals && format == &search_format) {
        word = format->count_word + edit->place % (format->head_words - format->count_word);
    }
    fuzz_edit_value(edit, (uint8_t *)&entry[word]);
    if (seals) {
        entry[0] = XXH3_64bits_withSeed(entry + 1, (length - 1) * sizeof *entry, key);
    }
    return size;
}

static void resume_from_log(const uint8_t *bytes, size_t size, bool seals) {
    const original_log *log = &logs[(size > 0 ? bytes[0] : 0) % log_count];
    size_t left = log->word_count * sizeof *log->words;
    uint64_t *words = malloc(left);
    PROMISE(words, "");
    memcpy(words, log->words, left);
    for (size_t at = 1; at + sizeof(fuzz_edit) <= size; at += sizeof(fuzz_edit)) {
        left = apply((const fuzz_edit *)(bytes + at), log, seals, words, left);
    }
    fuzz_write(log->format->path, words, left);
    free(words);
    double end[MOST_DIMENSIONS] = {0};
    gamc_error error;
    gamc_clear_error(&error);
    const gamc_status status = run_with_log(log, false, end, &error);
    PROMISE(status == GAMC_OK || (seals && error.message[0]), error.message);
    PROMISE(seals || gamc_equal(MOST_DIMENSIONS, end, log->end), "damage costs only time");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size > 0 && bytes[0] == 'c') {
        fuzz_resume_edited(bytes + 1, size - 1);
    } else if (size > 0 && bytes[0] == 'v') {
        resume_variants(bytes + 1, size - 1);
    } else if (size > 0 && (bytes[0] == 'd' || bytes[0] == 's')) {
        /* Damaged, or edited and sealed again. */
        resume_from_log(bytes + 1, size - 1, bytes[0] == 's');
    }
    return 0;
}
