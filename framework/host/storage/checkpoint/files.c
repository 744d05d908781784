#include "host/storage/checkpoint/files.h"

#include "host/system/disk.h"

#include <gamc/sdk/output.h>

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char prefix[] = "chain-";
static const char *const endings[GAMC_FILE_KINDS] = {".state",  ".before", ".draft",   ".draws",
                                                     ".draws2", ".search", ".answers", ".variants"};

const char *gamc_chain_path(gamc_arena *arena, const char *folder, uint32_t chain,
                            gamc_file_kind kind) {
    return gamc_print_text(arena, "%s/%s%u%s", folder, prefix, chain, endings[kind]);
}

const char *gamc_draws_path(gamc_arena *arena, const char *folder, uint32_t chain, bool second) {
    return gamc_chain_path(arena, folder, chain, second ? GAMC_FILE_SECOND_DRAWS : GAMC_FILE_DRAWS);
}

/* Inside an output that is a folder, so that they are moved and removed with it. Failing that,
 * beside one that is a file. With `output_files` NULL, what is on disk decides. */
static const char *search(gamc_arena *arena, const gamc_value *writers,
                          const gamc_output_files *output_files) {
    for (int beside = 0; beside < 2; beside++) {
        for (uint64_t i = 0; i < writers->count; i++) {
            const char *path = gamc_output_path(&writers->items[i]);
            if (!path || gamc_is_stream(path)) {
                continue;
            }
            const char *folder =
                gamc_print_text(arena, beside ? "%s.checkpoint" : "%s/checkpoint", path);
            if (output_files ? gamc_is_output_file(output_files, path) == beside
                             : access(folder, F_OK) == 0) {
                return folder;
            }
        }
    }
    return NULL;
}

const char *gamc_find_checkpoints(gamc_arena *arena, const gamc_value *writers) {
    return search(arena, writers, NULL);
}

const char *gamc_place_checkpoints(gamc_arena *arena, const gamc_value *writers,
                                   const gamc_output_files *output_files) {
    return search(arena, writers, output_files);
}

uint32_t gamc_chain_of_file(const char *name, gamc_file_kind kind, const char **rest) {
    if (strncmp(name, prefix, strlen(prefix)) != 0) {
        return 0;
    }
    char *ending = NULL;
    const long long chain = strtoll(name + strlen(prefix), &ending, 10);
    const size_t length = strlen(endings[kind]);
    if (chain < 1 || chain > UINT32_MAX || strncmp(ending, endings[kind], length) != 0) {
        return 0;
    }
    *rest = ending + length;
    return (uint32_t)chain;
}

static bool is_of_later_chain(const char *name, uint32_t last) {
    for (gamc_file_kind kind = 0; kind < GAMC_FILE_KINDS; kind++) {
        const char *rest = NULL;
        if (gamc_chain_of_file(name, kind, &rest) > last && (!*rest || kind == GAMC_FILE_ANSWERS)) {
            return true;
        }
    }
    return false;
}

void gamc_add_later_chains(gamc_output_files *output_files, const char *folder, uint32_t last,
                           const char *where) {
    DIR *list = opendir(folder);
    if (!list) {
        return;
    }
    for (const struct dirent *entry = readdir(list); entry; entry = readdir(list)) {
        if (is_of_later_chain(entry->d_name, last)) {
            gamc_output_files_add(
                output_files, gamc_print_text(&output_files->arena, "%s/%s", folder, entry->d_name),
                where);
        }
    }
    closedir(list);
}

gamc_status gamc_load_file(gamc_arena *arena, const char *path, void **bytes, size_t *size,
                           gamc_error *error) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return errno == ENOENT ? GAMC_DAMAGED : gamc_cannot_read(path, error);
    }
    struct stat about;
    *size = fstat(file, &about) == 0 ? (size_t)about.st_size : 0;
    *bytes = gamc_allocate(arena, *size, 1);
    const gamc_status status =
        *bytes ? gamc_read_at(file, path, 0, *size, *bytes, error) : gamc_out_of_memory(error);
    close(file);
    return status;
}

gamc_status gamc_checkpoint_load(gamc_checkpoint *checkpoint, const char *path, gamc_error *error) {
    void *bytes = NULL;
    size_t size = 0;
    GAMC_TRY(gamc_load_file(&checkpoint->arena, path, &bytes, &size, error));
    const gamc_status status = gamc_checkpoint_read(checkpoint, bytes, size, error);
    if (status == GAMC_BAD_INPUT) {
        snprintf(error->where, sizeof error->where, "%s", path);
    }
    return status;
}

/* Not every file system can sync a folder, and there is then nothing better to do. */
static void sync_folder(const char *path) {
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

gamc_status gamc_checkpoint_save(gamc_checkpoint *checkpoint, const char *folder, bool sync,
                                 gamc_error *error) {
    gamc_arena *arena = &checkpoint->arena;
    const uint32_t chain = (uint32_t)checkpoint->chain;
    const char *newest = gamc_chain_path(arena, folder, chain, GAMC_FILE_NEWEST);
    const char *before = gamc_chain_path(arena, folder, chain, GAMC_FILE_BEFORE);
    const char *draft = gamc_chain_path(arena, folder, chain, GAMC_FILE_DRAFT);
    const char *parent = gamc_print_text(arena, "%s/..", folder);
    GAMC_TRY(gamc_arena_check(arena, error));
    const int file = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE);
    if (file < 0) {
        return gamc_cannot_write(newest, error);
    }
    const gamc_record *record = &checkpoint->record;
    gamc_status status = gamc_write_at(file, newest, 0, record->size, record->bytes, error);
    status = gamc_close_written(file, newest, sync, status, error);
    if (status == GAMC_OK && rename(newest, before) != 0 && errno != ENOENT) {
        status = gamc_cannot_write(before, error);
    }
    GAMC_TRY(gamc_publish(draft, newest, status, error));
    if (sync) {
        sync_folder(folder);
        sync_folder(parent);
    }
    return GAMC_OK;
}
