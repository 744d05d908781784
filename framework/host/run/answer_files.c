#include "host/run/answer_files.h"

#include "host/storage/checkpoint/files.h"

#include <dirent.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct log_file {
    const char *path;
    uint32_t chain;
    bool is_shared; /* a process's, and not the chain's own */
} log_file;

typedef struct log_files {
    log_file *items;
    size_t count;
} log_files;

/* Those named chain-N.answers, and chain-N.answers-RANK. */
static log_files list_logs(gamc_arena *arena, const char *folder) {
    log_files files = {0};
    DIR *list = folder ? opendir(folder) : NULL;
    if (!list) {
        return files;
    }
    for (const struct dirent *entry = readdir(list); entry; entry = readdir(list)) {
        const char *rest = NULL;
        const uint32_t chain = gamc_chain_of_file(entry->d_name, GAMC_FILE_ANSWERS, &rest);
        log_file *items =
            chain > 0 ? gamc_grow(arena, files.items, files.count, sizeof *items) : NULL;
        if (items) {
            items[files.count++] = (log_file){
                gamc_print_text(arena, "%s/%s", folder, entry->d_name), chain, *rest != 0};
            files.items = items;
        }
    }
    closedir(list);
    return files;
}

static bool is_in_range(const gamc_job *job, const log_file *file) {
    return file->chain >= job->range.first && file->chain - job->range.first < job->range.count;
}

static const char *shared_path(gamc_job *job, const char *folder) {
    return gamc_print_text(
        &job->arena, "%s-%u",
        gamc_chain_path(&job->arena, folder, job->range.first, GAMC_FILE_ANSWERS),
        job->cluster->rank);
}

static gamc_status read_log(gamc_answer_log *log, const char *path, uint64_t key,
                            size_t *sound_size, gamc_error *error) {
    void *bytes = NULL;
    size_t size = 0;
    const gamc_status status = gamc_load_file(&log->arena, path, &bytes, &size, error);
    GAMC_TRY(status == GAMC_DAMAGED ? GAMC_OK : status);
    *sound_size = status == GAMC_OK ? gamc_answer_log_read(log, key, bytes, size) : 0;
    return gamc_arena_check(&log->arena, error);
}

gamc_status gamc_recall_answers(gamc_job *job, gamc_error *error) {
    const gamc_plan *plan = job->plan;
    const char *folder = gamc_find_checkpoints(&job->arena, plan->outputs);
    const log_files files = list_logs(&job->arena, folder);
    if (files.count == 0) {
        return GAMC_OK;
    }
    const gamc_identity identity = gamc_identity_of(&job->arena, plan);
    const uint64_t key = gamc_key_of(&identity, plan->run.seed);
    const char *own = shared_path(job, folder);
    for (const log_file *file = files.items; file < files.items + files.count; file++) {
        size_t size = 0;
        GAMC_TRY(file->is_shared ? read_log(&job->answers, file->path, key, &size, error)
                                 : GAMC_OK);
        if (strcmp(file->path, own) == 0) {
            job->answers.file_size = size;
        }
    }
    job->dispatcher.must_verify_logs = gamc_has_callers_model(plan);
    return gamc_arena_check(&job->arena, error);
}

gamc_status gamc_begin_answer_logs(gamc_job *job, gamc_error *error) {
    const char *folder = job->checkpointer.folder;
    if (!folder) {
        return GAMC_OK;
    }
    const uint64_t key = gamc_key_of(&job->checkpointer.identity, job->settings.seed);
    for (uint32_t i = 0; i < job->range.count; i++) {
        gamc_chain_record *chain_record = job->chain_records[i];
        if (!chain_record->local) {
            continue;
        }
        gamc_answer_log *log = chain_record->chain.evaluator.caller.log = &chain_record->answers;
        const char *path =
            gamc_chain_path(&job->arena, folder, chain_record->chain.number, GAMC_FILE_ANSWERS);
        GAMC_TRY(job->resumes ? read_log(log, path, key, &log->file_size, error) : GAMC_OK);
        GAMC_TRY(gamc_answer_log_write_to(log, path, key, error));
    }
    const char *path = shared_path(job, folder);
    GAMC_TRY(gamc_arena_check(&job->arena, error));
    return gamc_answer_log_write_to(&job->answers, path, key, error);
}

/* One that stays is passed over or overwritten, so a failure does no harm. */
void gamc_remove_answer_logs(const gamc_job *job, const char *folder) {
    gamc_arena arena = {0};
    const log_files files = list_logs(&arena, folder);
    for (size_t i = 0; i < files.count; i++) {
        if (is_in_range(job, &files.items[i])) {
            unlink(files.items[i].path);
        }
    }
    gamc_arena_free(&arena);
}

double gamc_logged_seconds(const gamc_job *job, const char *folder) {
    gamc_arena arena = {0};
    const log_files files = list_logs(&arena, folder);
    double seconds = 0.0;
    for (size_t i = 0; i < files.count && seconds < GAMC_BRIEF_SECONDS; i++) {
        void *bytes = NULL;
        size_t size = 0;
        gamc_error passed_over;
        if (is_in_range(job, &files.items[i]) &&
            gamc_load_file(&arena, files.items[i].path, &bytes, &size, &passed_over) == GAMC_OK) {
            seconds += gamc_seconds_in_log(bytes, size);
        }
    }
    gamc_arena_free(&arena);
    return seconds;
}
