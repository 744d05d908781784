#include "programs/manual/manual.h"

gamc_status gamc_print_completion_words(gamc_invocation *call, gamc_error *error) {
    (void)call, (void)error;
    puts("    local -A flags_of=(");
    for (const gamc_command *const *command = gamc_commands; *command; command++) {
        printf("        [%s]='", (*command)->name);
        for (const gamc_flag *flag = (*command)->flags; flag && flag->name; flag++) {
            printf("%s%s ", flag->name, flag->value ? "=" : "");
        }
        puts("--help'");
    }
    puts("    )");
    return GAMC_OK;
}
