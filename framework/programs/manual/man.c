#include "programs/manual/manual.h"

/* A plain hyphen would be set as a dash, which cannot be pasted into a shell. */
static void print_text(const char *text) {
    for (; *text; text++) {
        if (*text == '-') {
            fputs("\\-", stdout);
        } else if (*text == '\\') {
            fputs("\\e", stdout);
        } else if (*text != '`') {
            putchar(*text);
        }
    }
}

static void print_entry(const char *name, const char *operands, const char *help) {
    fputs(".TP\n\\fB", stdout);
    print_text(name);
    fputs("\\fR \\fI", stdout);
    print_text(operands ? operands : "");
    fputs("\\fR\n\\&", stdout);
    print_text(help);
    putchar('\n');
}

gamc_status gamc_print_man_commands(gamc_invocation *call, gamc_error *error) {
    (void)call, (void)error;
    for (const gamc_command *const *command = gamc_commands; *command; command++) {
        print_entry((*command)->name, (*command)->operands, (*command)->summary);
        puts(".RS");
        for (const gamc_flag *flag = (*command)->flags; flag && flag->name; flag++) {
            print_entry(flag->name, flag->value, flag->help);
        }
        puts(".RE");
    }
    return GAMC_OK;
}
