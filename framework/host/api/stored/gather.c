/* Finds the chains' files, reads them, and checks that they belong together. */
#include "host/api/stored/stored.h"

#include <dirent.h>
#include <stdlib.h>

static void add_file(gamc_stored *stored, const char *path) {
    gamc_chain_file *files =
        gamc_grow(&stored->arena, stored->files, stored->file_count, sizeof *files);
    if (files) {
        stored->files = files;
        files[stored->file_count++] = (gamc_chain_file){.arena = &stored->arena, .path = path};
    }
}

static int is_csv(const struct dirent *entry) {
    return entry->d_name[0] != '.' && gamc_ends_with(entry->d_name, ".csv");
}

static int is_our_chain(const struct dirent *entry) {
    return is_csv(entry) && strncmp(entry->d_name, "chain-", strlen("chain-")) == 0;
}

/* In a folder with chain-N.csv, another CSV file is more likely a table than a chain. */
static gamc_status add_path(gamc_stored *stored, const char *path, gamc_error *error) {
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_our_chain, versionsort);
    if (count == 0) {
        free(entries);
        entries = NULL;
        count = scandir(path, &entries, is_csv, versionsort);
    }
    if (count < 0) {
        add_file(stored, path);
    }
    for (int i = 0; i < count; i++) {
        add_file(stored, gamc_print_text(&stored->arena, "%s%s%s", path,
                                         gamc_ends_with(path, "/") ? "" : "/", entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return count == 0 ? GAMC_REFUSE(error, path,
                                    "this folder holds no .csv files. Give the folder "
                                    "of the csv writer, or the files of the chains.")
                      : gamc_arena_check(&stored->arena, error);
}

/* Whether the draws are the same, and not merely because both chains stand still. */
static bool is_copy(const gamc_chain_file *a, const gamc_chain_file *b) {
    bool moves = false;
    for (size_t i = 0; i + a->first_draw < a->store.count && i + b->first_draw < b->store.count;
         i++) {
        if (gamc_stored_value(a, 0, i) != gamc_stored_value(b, 0, i)) {
            return false;
        }
        moves |= gamc_stored_value(a, 0, i) != gamc_stored_value(a, 0, 0);
    }
    return moves;
}

static gamc_status check_same_run(gamc_stored *stored, size_t index, gamc_error *error) {
    const gamc_chain_file *first = &stored->files[0];
    const gamc_chain_file *file = &stored->files[index];
    const char *where = gamc_print_text(&stored->arena, "%s:1", file->path);
    bool alike = file->column_count == first->column_count;
    for (size_t i = 0; alike && i < file->column_count; i++) {
        alike = strcmp(file->names[i], first->names[i]) == 0;
    }
    if (!alike) {
        return GAMC_REFUSE(error, where,
                           "its columns are not those of %s. Give the chains of one run.",
                           first->path);
    }
    for (size_t i = 0; i < index; i++) {
        if (is_copy(file, &stored->files[i])) {
            return GAMC_REFUSE(error, where,
                               "its draws are those of %s, and would only seem to agree with them. "
                               "Give each chain once.",
                               stored->files[i].path);
        }
    }
    const char *const keys[] = {"model", "sha256"};
    for (size_t i = 0; i < 2; i++) {
        const char *ours = gamc_comment_text(first, keys[i]);
        const char *theirs = gamc_comment_text(file, keys[i]);
        if (ours && theirs && strcmp(ours, theirs) != 0) {
            gamc_log(&stored->journal->host, GAMC_LOG_WARNING, "%s and %s come from different %s",
                     first->path, file->path, i == 0 ? "models" : "data");
        }
    }
    return GAMC_OK;
}

/* A shell lists chain-10.csv before chain-2.csv. */
static int by_id(const void *left, const void *right) {
    const gamc_chain_file *a = left;
    const gamc_chain_file *b = right;
    const uint64_t a_id = gamc_comment_count(a, "id");
    const uint64_t b_id = gamc_comment_count(b, "id");
    return a_id != b_id ? (a_id > b_id) - (a_id < b_id) : strverscmp(a->path, b->path);
}

/* From the pipeline in the comments, where the chains come first in the run block. 0 if unknown. */
static unsigned long planned_chains(const gamc_chain_file *file) {
    static const char key[] = "  chains: ";
    for (size_t i = 1; i < file->comment_count; i++) {
        const gamc_comment *comment = &file->comments[i];
        if (comment->key[0] == '|' && strcmp(comment[-1].value, "run:") == 0 &&
            strncmp(comment->value, key, strlen(key)) == 0) {
            return strtoul(comment->value + strlen(key), NULL, 10);
        }
    }
    return 0;
}

/* A chain has no file until its warm-up ends. Files named one by one are the user's choice. */
static void check_all_are_there(const gamc_stored *stored, const char *path) {
    const unsigned long planned = planned_chains(stored->files);
    if (strcmp(stored->files->path, path) != 0 && stored->file_count < planned) {
        gamc_log(&stored->journal->host, GAMC_LOG_WARNING,
                 "%s holds %zu of the run's %lu chains. The others have not run, or were stopped "
                 "in warm-up.",
                 path, stored->file_count, planned);
    }
}

gamc_status gamc_gather_files(gamc_stored *stored, size_t count, const char *const *paths,
                              bool partial, gamc_error *error) {
    for (size_t i = 0; i < count; i++) {
        GAMC_TRY(add_path(stored, paths[i], error));
    }
    if (stored->file_count > GAMC_MOST_CHAINS) {
        return GAMC_REFUSE(error, paths[0], "%zu files are more than the limit of %d chains",
                           stored->file_count, GAMC_MOST_CHAINS);
    }
    for (size_t i = 0; i < stored->file_count; i++) {
        GAMC_TRY(gamc_read_chain_file(&stored->files[i], partial, &stored->journal->host, error));
        GAMC_TRY(check_same_run(stored, i, error));
    }
    if (count == 1) {
        check_all_are_there(stored, paths[0]);
    }
    qsort(stored->files, stored->file_count, sizeof *stored->files, by_id);
    return GAMC_OK;
}
