/* Finds plugins, opens them, and checks their descriptors. Used from the main thread. */
#ifndef GAMC_LOADER_H
#define GAMC_LOADER_H

#include "host/plan/resources.h"
#include "host/system/places.h"

#include <gamc/ext/simulate.h>
#include <gamc/host.h>
#include <gamc/plugin.h>
#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <stddef.h>

typedef struct gamc_loaded {
    const char *path;
    void *handle; /* NULL for a plugin in the caller's own code, whose path is "" */
    const gamc_plugin *plugin;
    const char *revision; /* of such a one */
} gamc_loaded;

/* All zero is a loader with nothing open. */
typedef struct gamc_loader {
    gamc_arena arena;
    const gamc_resources *resources; /* it may be set first */
    gamc_loaded *loaded;
    size_t loaded_count;
} gamc_loader;

/* Call it after every instance of a plugin is destroyed. */
void gamc_loader_close(gamc_loader *loader);

/* Whether a shared object lies in the folder of the bundled plugins. */
bool gamc_is_bundled(gamc_arena *arena, const char *path);

/* Whether `reference` is the path of a shared object, and not a plugin's name. */
bool gamc_is_plugin_path(const char *reference);

/* Opens a plugin by name or path. With a `kind` other than 0, it must be of that kind. */
gamc_status gamc_load(gamc_loader *loader, const char *reference, uint32_t kind,
                      const gamc_plugin **plugin, gamc_error *error);

/* The names of the shared objects on the search path, sorted, each once. */
gamc_status gamc_plugin_names(gamc_loader *loader, const char ***names, size_t *count,
                              gamc_error *error);

typedef struct gamc_listing {
    const char *name; /* as a pipeline gives it */
    const gamc_plugin *plugin;
} gamc_listing;

typedef struct gamc_catalogue {
    gamc_listing *items;
    size_t count;
} gamc_catalogue;

/* Opens them all, in that order. One that cannot be opened is left out, with a warning. */
gamc_status gamc_load_all(gamc_loader *loader, const gamc_host *host, gamc_catalogue *found,
                          gamc_error *error);

/* The file that a plugin of this loader came from. */
const char *gamc_plugin_file(const gamc_loader *loader, const gamc_plugin *plugin);

/* The revision of a plugin in the caller's own code, and NULL for any other. */
const char *gamc_plugin_revision(const gamc_loader *loader, const gamc_plugin *plugin);

/* Refuses a descriptor that the host could not use safely. */
gamc_status gamc_check_descriptor(const gamc_plugin *plugin, const char *path, gamc_error *error);

/* Gives NULL for any plugin but a model that simulates. Its keys are checked as options are. */
gamc_status gamc_find_simulator(const gamc_plugin *plugin, const gamc_model_simulate **simulator,
                                gamc_error *error);

/* "model", "kernel", "schedule" or "writer" */
const char *gamc_kind_name(uint32_t kind);

#endif
