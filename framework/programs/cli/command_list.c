#include "programs/cli/command.h"

/* The build defines COMMAND_LIST from the files in commands/. */
#define COMMAND(name) extern const gamc_command gamc_command_##name;
COMMAND_LIST
#undef COMMAND
#define COMMAND(name) &gamc_command_##name,
const gamc_command *const gamc_commands[] = {COMMAND_LIST NULL};
