#include "host/plan/memory_files.h"

#include "host/system/disk.h"
#include "support/results/provenance.h"

#include <gamc/sdk/output.h>
#include <gamc/sdk/table.h>

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

gamc_memory_input *gamc_find_memory_input(const gamc_resources *resources, const char *name) {
    for (size_t i = 0; resources && i < resources->input_count; i++) {
        if (strcmp(resources->inputs[i].name, name) == 0) {
            return &resources->inputs[i];
        }
    }
    return NULL;
}

/* A place that is known to be too small is passed over: a container's /dev/shm may be. */
static gamc_status make_folder(gamc_memory_files *files, size_t size, gamc_error *error) {
    const char *const places[] = {getenv("TMPDIR"), "/dev/shm", "/tmp", "/var/tmp"};
    for (size_t i = 0; !files->folder && i < sizeof places / sizeof *places; i++) {
        char place[PATH_MAX];
        if (places[i] && realpath(places[i], place) && gamc_free_disk_bytes(place) > (double)size) {
            char *name = (char *)gamc_print_text(&files->arena, "%s/" GAMC_MEMORY_FOLDER "XXXXXX",
                                                 strcmp(place, "/") == 0 ? "" : place);
            if (*name && mkdtemp(name)) {
                files->folder = gamc_print_text(&files->arena, "%s/", name);
            }
        }
    }
    return files->folder ? gamc_arena_check(&files->arena, error)
                         : GAMC_FAIL(error, "there is no place to hand data from memory to the "
                                            "plugins. Set TMPDIR to a folder that can be written.");
}

/* The table reader allows for titles and footers, and could take a row of texts for one. A table
 * that it cannot read at all is left to the plugin, which may have a reader of its own. */
static gamc_status check_shape(const gamc_memory_input *input, const char *path,
                               gamc_error *error) {
    gamc_arena arena = {0};
    gamc_table table;
    const bool is_misread =
        input->row_count > 0 && gamc_read_table(&arena, path, &table, error) == GAMC_OK &&
        (table.row_count != input->row_count || table.column_count < input->column_count);
    gamc_arena_free(&arena);
    if (is_misread) {
        return GAMC_REFUSE(error, input->name,
                           "the table of %zu rows and %zu columns would be read as one of %zu and "
                           "%zu, as some of its texts look like a title or a header. Give its "
                           "numbers as numbers, or add a column that counts the rows.",
                           input->row_count, input->column_count, table.row_count,
                           table.column_count);
    }
    return GAMC_OK;
}

gamc_status gamc_memory_file(gamc_memory_files *files, const gamc_memory_input *input,
                             const char **path, gamc_error *error) {
    GAMC_TRY(make_folder(files, input->size, error));
    *path = gamc_print_text(&files->arena, "%s%s", files->folder, input->name);
    for (size_t i = 0; i < files->count; i++) {
        if (strcmp(files->paths[i], *path) == 0) {
            return GAMC_OK;
        }
    }
    const char **paths = gamc_grow(&files->arena, files->paths, files->count, sizeof *paths);
    GAMC_TRY(gamc_arena_check(&files->arena, error));
    files->paths = paths;
    const int file = open(*path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR);
    if (file < 0) {
        return gamc_cannot_write(*path, error);
    }
    gamc_status status = gamc_close_written(
        file, *path, false, gamc_write_at(file, *path, 0, input->size, input->bytes, error), error);
    if (status == GAMC_OK) {
        status = check_shape(input, *path, error);
    }
    if (status == GAMC_OK) {
        paths[files->count++] = *path;
    } else {
        unlink(*path);
    }
    return status;
}

void gamc_memory_files_remove(gamc_memory_files *files) {
    for (; files->count > 0; files->count--) {
        unlink(files->paths[files->count - 1]);
    }
    if (files->folder) {
        rmdir(files->folder);
    }
    files->folder = NULL;
}

void gamc_memory_files_close(gamc_memory_files *files) {
    gamc_memory_files_remove(files);
    gamc_arena_free(&files->arena);
    *files = (gamc_memory_files){0};
}
