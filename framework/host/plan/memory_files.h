/* Data from memory, as files for the plugins to open. A plugin may take an instrument's name or a
 * format from a file's name, and /proc may be missing, so /proc/self/fd would not do. They are real
 * files, in a private folder that lasts as long as the run. */
#ifndef GAMC_MEMORY_FILES_H
#define GAMC_MEMORY_FILES_H

#include "host/plan/resources.h"

#include <gamc/sdk/arena.h>

/* All zero is none. */
typedef struct gamc_memory_files {
    gamc_arena arena;
    const char *folder; /* it ends with a slash; NULL before the first file */
    const char **paths;
    size_t count;
} gamc_memory_files;

/* NULL where `resources` is NULL or has no such input. */
gamc_memory_input *gamc_find_memory_input(const gamc_resources *resources, const char *name);

gamc_status gamc_memory_file(gamc_memory_files *files, const gamc_memory_input *input,
                             const char **path, gamc_error *error);

/* Removes the files and the folder. The texts of their paths stay until it is closed. */
void gamc_memory_files_remove(gamc_memory_files *files);
void gamc_memory_files_close(gamc_memory_files *files);

#endif
