#include "cli/command.h"

static gamc_status list(gamc_invocation *call, gamc_error *error) {
    gamc_loader *loader = &call->plan.loader;
    const char **names = NULL;
    size_t count = 0;
    GAMC_TRY(gamc_plugin_names(loader, &names, &count, error));
    const gamc_plugin **plugins = gamc_allocate(&call->arena, count, sizeof(gamc_plugin *));
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    int width = 0;
    for (size_t i = 0; i < count; i++) {
        if (gamc_load(loader, names[i], 0, &plugins[i], error) != GAMC_OK) {
            gamc_log(&call->journal.host, GAMC_LOG_WARNING, "%s", error->message);
            plugins[i] = NULL;
        } else if ((int)strlen(names[i]) > width) {
            width = (int)strlen(names[i]);
        }
    }
    for (uint32_t kind = GAMC_KIND_MODEL; kind <= GAMC_KIND_WRITER; kind++) {
        printf("%ss:\n", gamc_kind_name(kind));
        for (size_t i = 0; i < count; i++) {
            if (plugins[i] && plugins[i]->kind == kind) {
                printf("  %-*s  %s\n", width, names[i], plugins[i]->summary);
            }
        }
    }
    return GAMC_OK;
}

const gamc_command gamc_command_list = {
    .name = "list",
    .operands = "",
    .summary = "list the plugins found",
    .run = list,
};
