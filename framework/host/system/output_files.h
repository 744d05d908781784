/* The files that a command will write. They are all checked before any is touched. */
#ifndef GAMC_OUTPUT_FILES_H
#define GAMC_OUTPUT_FILES_H

#include "host/system/lock.h"

#include <gamc/value.h>

typedef struct gamc_output_file {
    const char *path;
    const char *full_path; /* the same for any two names of one place */
    const char *where;
} gamc_output_file;

/* All zero is an empty list. */
typedef struct gamc_output_files {
    gamc_arena arena;
    gamc_output_file *items;
    size_t count;
    size_t locked; /* the first so many are */
    gamc_locks locks;
} gamc_output_files;

/* Releases the locks, and leaves the list empty. */
void gamc_output_files_close(gamc_output_files *output_files);

void gamc_output_files_add(gamc_output_files *output_files, const char *path, const char *where);
bool gamc_is_output_file(const gamc_output_files *output_files, const char *path);
/* The first of a writer's options that is an output path, or NULL. */
const char *gamc_output_path(const gamc_value *options);
/* A copy of `value` in which each output path is what `renamer` makes of it. A failure shows in the
 * arena. */
typedef const char *gamc_path_renamer(gamc_arena *arena, const char *path, const void *context);
gamc_value gamc_rename_outputs(gamc_arena *arena, const gamc_value *value,
                               gamc_path_renamer *renamer, const void *context);

/* realpath, for a path whose last parts need not exist yet. */
const char *gamc_full_path(gamc_arena *arena, const char *path);

/* Refuses a file that is listed twice, cannot be written, or is an input: the file `pipeline`,
 * or one named among the values in `inputs`. Either may be NULL. It changes nothing on disk. */
gamc_status gamc_output_files_check(gamc_output_files *output_files, const char *pipeline,
                                    const gamc_value *inputs, gamc_error *error);

/* The first file that exists, or NULL. */
const gamc_output_file *gamc_output_files_existing(const gamc_output_files *output_files);

/* Fails where another process has locked one of the files. Without `make_folders` it passes over
 * those whose folder is missing. */
gamc_status gamc_output_files_lock(gamc_output_files *output_files, bool make_folders,
                                   gamc_error *error);

/* Makes the folders and locks the files. It refuses where one exists, unless `force` has it
 * removed. */
gamc_status gamc_output_files_clear(gamc_output_files *output_files, bool force, gamc_error *error);

#endif
