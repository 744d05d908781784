#include "programs/cli/command.h"

static gamc_status list(gamc_invocation *call, gamc_error *error) {
    gamc_catalogue found;
    GAMC_TRY(gamc_load_all(&call->plan.loader, &call->journal.host, &found, error));
    int width = 0;
    for (size_t i = 0; i < found.count; i++) {
        const int length = (int)strlen(found.items[i].name);
        width = length > width ? length : width;
    }
    for (uint32_t kind = GAMC_KIND_MODEL; kind <= GAMC_KIND_WRITER; kind++) {
        printf("%ss:\n", gamc_kind_name(kind));
        for (size_t i = 0; i < found.count; i++) {
            if (found.items[i].plugin->kind == kind) {
                printf("  %-*s  %s\n", width, found.items[i].name, found.items[i].plugin->summary);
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
