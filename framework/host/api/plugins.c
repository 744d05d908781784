/* The plugins, and folders of plugins, that a caller adds to a context. */
#include "host/api/context.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

static gamc_status add_folder(gamc_context *context, const char *folder, gamc_error *error) {
    gamc_resources *resources = &context->resources;
    char full[PATH_MAX];
    struct stat about;
    if (!realpath(folder, full) || stat(full, &about) != 0) {
        return GAMC_REFUSE(error, NULL, "cannot look for plugins in %s: %s", folder,
                           strerror(errno));
    }
    if (!S_ISDIR(about.st_mode)) {
        return GAMC_REFUSE(error, NULL, "%s is a file, and a folder of plugins is needed", folder);
    }
    const char **folders =
        gamc_grow(&context->arena, resources->folders, resources->folder_count, sizeof *folders);
    const char *copy = gamc_copy_text(&context->arena, full);
    GAMC_TRY(gamc_arena_check(&context->arena, error));
    folders[resources->folder_count++] = copy;
    resources->folders = folders;
    return GAMC_OK;
}

gamc_status gamc_add_plugin_folder(gamc_context *context, const char *folder, gamc_error *error) {
    if (!context || !folder) {
        return gamc_refuse_null(__func__, error);
    }
    gamc_call call;
    gamc_begin_call(&call, context, NULL);
    return gamc_end_call(&call, add_folder(context, folder, &call.error), error);
}

/* The loader takes the last of a name. */
static gamc_status add_plugin(gamc_context *context, const gamc_plugin *plugin,
                              const char *revision, gamc_error *error) {
    gamc_resources *resources = &context->resources;
    GAMC_TRY(gamc_check_descriptor(plugin, "the caller's plugin", error));
    if (gamc_is_plugin_path(plugin->name)) {
        return GAMC_REFUSE(error, NULL,
                           "a plugin cannot be named '%s', which a pipeline would take for a path",
                           plugin->name);
    }
    gamc_own_plugin *plugins =
        gamc_grow(&context->arena, resources->plugins, resources->plugin_count, sizeof *plugins);
    const gamc_own_plugin added = {
        plugin, gamc_copy_text(&context->arena, plugin->name),
        gamc_print_text(&context->arena, "revision '%s'", revision ? revision : "")};
    GAMC_TRY(gamc_arena_check(&context->arena, error));
    plugins[resources->plugin_count++] = added;
    resources->plugins = plugins;
    return GAMC_OK;
}

gamc_status gamc_add_plugin(gamc_context *context, const gamc_plugin *plugin, const char *revision,
                            gamc_error *error) {
    if (!context || !plugin) {
        return gamc_refuse_null(__func__, error);
    }
    gamc_call call;
    gamc_begin_call(&call, context, NULL);
    return gamc_end_call(&call, add_plugin(context, plugin, revision, &call.error), error);
}
