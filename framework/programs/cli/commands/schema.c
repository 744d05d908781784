#include "host/plan/schema.h"

#include "programs/cli/command.h"

static gamc_status schema(gamc_invocation *call, gamc_error *error) {
    gamc_catalogue found;
    GAMC_TRY(gamc_load_all(&call->plan.loader, &call->journal.host, &found, error));
    return gamc_print_schema(stdout, &found, error);
}

const gamc_command gamc_command_schema = {
    .name = "schema",
    .operands = "",
    .summary = "print a JSON Schema of pipelines with the plugins found, for editors",
    .run = schema,
};
