/* What a descriptor must hold before the host relies on it. */
#include "host/plan/loader.h"

#include <gamc/kernel.h>
#include <gamc/model.h>
#include <gamc/schedule.h>
#include <gamc/writer.h>

/* Stops records that contain themselves. */
enum { DEEPEST_OPTION = 16 };

const char *gamc_kind_name(uint32_t kind) {
    static const char *const names[] = {"plugin", "model", "kernel", "schedule", "writer"};
    return names[kind <= GAMC_KIND_WRITER ? kind : 0];
}

static const char *missing_function(const gamc_plugin *plugin) {
    const gamc_model_api *model = plugin->api;
    const gamc_kernel_api *kernel = plugin->api;
    const gamc_schedule_api *schedule = plugin->api;
    const gamc_writer_api *writer = plugin->api;
    switch (plugin->kind) {
    case GAMC_KIND_MODEL:
        if (!model->create) {
            return "create";
        }
        return model->log_density ? NULL : "log_density";
    case GAMC_KIND_KERNEL:
        if (!kernel->create) {
            return "create";
        }
        if (!kernel->destroy) {
            return "destroy";
        }
        return kernel->step ? NULL : "step";
    case GAMC_KIND_SCHEDULE:
        if (!schedule->create) {
            return "create";
        }
        return schedule->probability ? NULL : "probability";
    default:
        return writer->create ? NULL : "create";
    }
}

static const char *option_fault(const gamc_option *option, int depth) {
    if (option->type < GAMC_TYPE_BOOLEAN || option->type > GAMC_TYPE_WRITER) {
        return "has no valid type";
    }
    if (option->flags >= 2 * GAMC_OPTION_BELOW) {
        return "has a flag that this host does not know";
    }
    if (option->type == GAMC_TYPE_CHOICE && (!option->choices || !option->choices[0])) {
        return "is a choice without choices";
    }
    if (option->type == GAMC_TYPE_RECORD && !option->fields) {
        return "is a record without fields";
    }
    if (depth == 0 && strcmp(option->name, "use") == 0) {
        return "has a name that the pipeline reserves";
    }
    return depth > DEEPEST_OPTION ? "is nested too deeply" : NULL;
}

static gamc_status check_options(const gamc_option *options, int depth, const char *path,
                                 gamc_error *error) {
    for (const gamc_option *option = options; option && option->name; option++) {
        const char *fault = option_fault(option, depth);
        if (fault) {
            return GAMC_REFUSE(error, NULL, "%s is not a valid plugin: its option '%s' %s", path,
                               option->name, fault);
        }
        GAMC_TRY(check_options(option->fields, depth + 1, path, error));
    }
    return GAMC_OK;
}

gamc_status gamc_find_simulator(const gamc_plugin *plugin, const gamc_model_simulate **simulator,
                                gamc_error *error) {
    const gamc_model_api *api = plugin->api;
    *simulator = plugin->kind == GAMC_KIND_MODEL && api->extension
                     ? api->extension(NULL, GAMC_MODEL_SIMULATE)
                     : NULL;
    return *simulator ? check_options((*simulator)->options, 0, plugin->name, error) : GAMC_OK;
}

gamc_status gamc_check_descriptor(const gamc_plugin *plugin, const char *path, gamc_error *error) {
    if (plugin->abi_version != GAMC_ABI_VERSION) {
        return GAMC_REFUSE(error, NULL,
                           "%s was built for plugin ABI version %u, and this host has version %d. "
                           "Rebuild it against this host's headers.",
                           path, plugin->abi_version, GAMC_ABI_VERSION);
    }
    const char *missing = NULL;
    if (plugin->kind < GAMC_KIND_MODEL || plugin->kind > GAMC_KIND_WRITER) {
        missing = "kind";
    } else if (!plugin->name || !plugin->name[0]) {
        missing = "name";
    } else if (!plugin->summary) {
        missing = "summary";
    } else {
        missing = plugin->api ? missing_function(plugin) : "api";
    }
    if (missing) {
        return GAMC_REFUSE(error, NULL, "%s is not a valid plugin: its descriptor lacks '%s'", path,
                           missing);
    }
    return check_options(plugin->options, 0, path, error);
}
