/* What a calling program offers to a pipeline, beside the files and plugins on disk. */
#ifndef GAMC_RESOURCES_H
#define GAMC_RESOURCES_H

#include <gamc/plugin.h>

#include <stddef.h>

typedef struct gamc_own_plugin {
    const gamc_plugin *plugin;
    const char *name; /* a copy, as the caller may free a descriptor that no fit uses */
    const char *revision;
} gamc_own_plugin;

typedef struct gamc_memory_input {
    const char *name;
    char *bytes;
    size_t size;
    size_t row_count, column_count; /* of a table; 0 for other bytes */
} gamc_memory_input;

typedef struct gamc_resources {
    const char **folders;
    size_t folder_count;
    gamc_own_plugin *plugins;
    size_t plugin_count;
    gamc_memory_input *inputs;
    size_t input_count;
} gamc_resources;

#endif
