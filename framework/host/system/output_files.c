#include "host/system/output_files.h"

#include <gamc/sdk/output.h>

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *parent_of(gamc_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : gamc_print_text(arena, "%.*s", (int)(slash - path), path);
}

static bool is_root(const char *path) {
    return strcmp(path, "/") == 0 || strcmp(path, ".") == 0 || !*path;
}

const char *gamc_full_path(gamc_arena *arena, const char *path) {
    char full[PATH_MAX];
    if (realpath(path, full)) {
        return gamc_copy_text(arena, full);
    }
    if (is_root(path) || strlen(path) >= PATH_MAX) {
        return path;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *parent = gamc_full_path(arena, parent_of(arena, path));
    if (strcmp(name, "..") == 0) {
        return parent_of(arena, parent);
    }
    return is_root(name) ? parent : gamc_print_text(arena, "%s/%s", parent, name);
}

void gamc_output_files_add(gamc_output_files *output_files, const char *path, const char *where) {
    gamc_arena *arena = &output_files->arena;
    gamc_output_file *items =
        gamc_grow(arena, output_files->items, output_files->count, sizeof *items);
    if (items) {
        path = gamc_copy_text(arena, path);
        items[output_files->count++] = (gamc_output_file){path, gamc_full_path(arena, path), where};
        output_files->items = items;
    }
}

bool gamc_is_output_file(const gamc_output_files *output_files, const char *path) {
    for (size_t i = 0; i < output_files->count; i++) {
        if (strcmp(output_files->items[i].path, path) == 0) {
            return true;
        }
    }
    return false;
}

void gamc_output_files_close(gamc_output_files *output_files) {
    gamc_unlock_all(&output_files->locks);
    gamc_arena_free(&output_files->arena);
    *output_files = (gamc_output_files){0};
}

static bool same_file(const struct stat *info, const char *path) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == info->st_dev && other.st_ino == info->st_ino;
}

static bool is_input(const struct stat *info, const gamc_value *value) {
    if (!value) {
        return false;
    }
    for (uint64_t i = 0; i < value->count; i++) {
        if (is_input(info, &value->items[i])) {
            return true;
        }
    }
    return (value->type == GAMC_TYPE_INPUT_PATH || value->plugin) && same_file(info, value->text);
}

static gamc_status check_folder(gamc_arena *arena, const gamc_output_file *output_file,
                                gamc_error *error) {
    struct stat info = {0};
    const char *folder = parent_of(arena, output_file->path);
    while (stat(folder, &info) != 0 && !is_root(folder)) {
        folder = parent_of(arena, folder);
    }
    const bool is_folder = S_ISDIR(info.st_mode);
    if (is_folder && access(folder, W_OK | X_OK) == 0) {
        return GAMC_OK;
    }
    gamc_set_error(error, output_file->where, "cannot write %s: %s: %s", output_file->path, folder,
                   strerror(is_folder ? errno : ENOTDIR));
    return GAMC_FAILED;
}

static gamc_status check_file(gamc_arena *arena, const gamc_output_file *output_file,
                              const char *pipeline, const gamc_value *inputs, gamc_error *error) {
    struct stat info;
    if (stat(output_file->path, &info) != 0) {
        return check_folder(arena, output_file, error);
    }
    if (S_ISDIR(info.st_mode)) {
        return GAMC_REFUSE(error, output_file->where, "%s is a folder, and a file's name is needed",
                           output_file->path);
    }
    if ((pipeline && same_file(&info, pipeline)) || is_input(&info, inputs)) {
        return GAMC_REFUSE(error, output_file->where,
                           "%s is an input of this pipeline. Choose another path for the output.",
                           output_file->path);
    }
    return gamc_is_stream(output_file->path) ? GAMC_OK : check_folder(arena, output_file, error);
}

static bool overlap(const char *a, const char *b) {
    while (*a && *a == *b) {
        a++, b++;
    }
    return *a == *b || (!*a && *b == '/') || (!*b && *a == '/');
}

/* A slash sorts first after the end, so that what lies in a folder comes straight after the folder.
 */
static int sorting_key(char letter) {
    return letter == '/' ? 1 : 2 * (unsigned char)letter;
}

static int by_place(const void *left, const void *right) {
    const char *a = (*(const gamc_output_file *const *)left)->full_path;
    const char *b = (*(const gamc_output_file *const *)right)->full_path;
    while (*a && *a == *b) {
        a++, b++;
    }
    return sorting_key(*a) - sorting_key(*b);
}

static gamc_status check_clashes(gamc_output_files *output_files, gamc_error *error) {
    const gamc_output_file **sorted =
        gamc_allocate(&output_files->arena, output_files->count, sizeof(gamc_output_file *));
    GAMC_TRY(gamc_arena_check(&output_files->arena, error));
    for (size_t i = 0; i < output_files->count; i++) {
        sorted[i] = &output_files->items[i];
    }
    qsort(sorted, output_files->count, sizeof(gamc_output_file *), by_place);
    for (size_t i = 1; i < output_files->count; i++) {
        if (overlap(sorted[i - 1]->full_path, sorted[i]->full_path)) {
            const bool in_order = sorted[i - 1] < sorted[i];
            const gamc_output_file *earlier = in_order ? sorted[i - 1] : sorted[i];
            const gamc_output_file *later = in_order ? sorted[i] : sorted[i - 1];
            return GAMC_REFUSE(error, later->where,
                               "%s clashes with the output at %s. Give each its own path.",
                               later->path, earlier->where);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_output_files_check(gamc_output_files *output_files, const char *pipeline,
                                    const gamc_value *inputs, gamc_error *error) {
    GAMC_TRY(check_clashes(output_files, error));
    for (size_t i = 0; i < output_files->count; i++) {
        GAMC_TRY(
            check_file(&output_files->arena, &output_files->items[i], pipeline, inputs, error));
    }
    return gamc_arena_check(&output_files->arena, error);
}

static bool holds_results(const gamc_output_file *output_file) {
    return access(output_file->path, F_OK) == 0 && !gamc_is_stream(output_file->path);
}

const gamc_output_file *gamc_output_files_existing(const gamc_output_files *output_files) {
    for (size_t i = 0; i < output_files->count; i++) {
        if (holds_results(&output_files->items[i])) {
            return &output_files->items[i];
        }
    }
    return NULL;
}

static bool make_folder(gamc_arena *arena, const char *path) {
    return is_root(path) || access(path, F_OK) == 0 ||
           (make_folder(arena, parent_of(arena, path)) &&
            (mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST));
}

gamc_status gamc_output_files_lock(gamc_output_files *output_files, bool make_folders,
                                   gamc_error *error) {
    for (size_t i = output_files->locked; i < output_files->count; i++) {
        const gamc_output_file *output_file = &output_files->items[i];
        if (gamc_is_stream(output_file->path)) {
            continue;
        }
        const char *folder = parent_of(&output_files->arena, output_file->path);
        if (make_folders && !make_folder(&output_files->arena, folder)) {
            return GAMC_FAIL(error, "cannot make the folder %s: %s", folder, strerror(errno));
        }
        GAMC_TRY(gamc_lock(&output_files->locks, output_file->full_path, output_file->path, error));
    }
    output_files->locked = make_folders ? output_files->count : output_files->locked;
    return gamc_arena_check(&output_files->arena, error);
}

static gamc_status refuse_existing(const gamc_output_files *output_files, bool force,
                                   gamc_error *error) {
    const gamc_output_file *existing = force ? NULL : gamc_output_files_existing(output_files);
    return existing ? GAMC_REFUSE(
                          error, existing->where,
                          "%s exists already. Choose another path, or overwrite it with --force.",
                          existing->path)
                    : GAMC_OK;
}

gamc_status gamc_output_files_clear(gamc_output_files *output_files, bool force,
                                    gamc_error *error) {
    /* A refusal makes no folder, and a failure to make or lock one costs no old results. */
    if (output_files->locked < output_files->count) {
        GAMC_TRY(refuse_existing(output_files, force, error));
        GAMC_TRY(gamc_output_files_lock(output_files, true, error));
    }
    GAMC_TRY(refuse_existing(output_files, force, error));
    for (size_t i = 0; force && i < output_files->count; i++) {
        const gamc_output_file *output_file = &output_files->items[i];
        if (holds_results(output_file) && unlink(output_file->full_path) != 0) {
            return GAMC_FAIL(error, "cannot replace %s: %s", output_file->path, strerror(errno));
        }
    }
    return GAMC_OK;
}

const char *gamc_output_path(const gamc_value *options) {
    const char *path = options->type == GAMC_TYPE_OUTPUT_PATH ? options->text : NULL;
    for (uint64_t i = 0; !path && i < options->count; i++) {
        path = gamc_output_path(&options->items[i]);
    }
    return path;
}

gamc_value gamc_rename_outputs(gamc_arena *arena, const gamc_value *value,
                               gamc_path_renamer *renamer, const void *context) {
    gamc_value copy = *value;
    if (value->type == GAMC_TYPE_OUTPUT_PATH) {
        copy.text = renamer(arena, value->text, context);
    }
    gamc_value *items = gamc_allocate(arena, value->count, sizeof *items);
    for (size_t i = 0; items && i < value->count; i++) {
        items[i] = gamc_rename_outputs(arena, &value->items[i], renamer, context);
    }
    copy.items = items;
    return copy;
}
