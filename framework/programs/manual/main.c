/* gamc-manual TEMPLATE OUTPUT: copies the template, and fills in each line that names a part. Only
 * the build runs it. */
#include "programs/cli/console.h"
#include "programs/manual/manual.h"

#include <gamc/sdk/output.h>
#include <gamc/sdk/text.h>

#include <stdlib.h>

enum { LARGEST_TEMPLATE = 1 << 20 };

static const struct {
    const char *line;
    gamc_status (*print)(gamc_invocation *call, gamc_error *error);
} parts[] = {{"# %words%", gamc_print_completion_words},
             {"%commands%", gamc_print_man_commands},
             {"%options%", gamc_print_option_tables}};

static gamc_status print_line(const char *line, gamc_invocation *call, gamc_error *error) {
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (strcmp(line, parts[i].line) == 0) {
            return parts[i].print(call, error);
        }
    }
    puts(line);
    return GAMC_OK;
}

static gamc_status fill(const char *from, const char *to, gamc_invocation *call,
                        gamc_error *error) {
    gamc_text_file source;
    GAMC_TRY(gamc_read_text(&call->arena, from, LARGEST_TEMPLATE, &source, error));
    if (!freopen(to, "w", stdout)) {
        return gamc_cannot_write(to, error);
    }
    for (char *rest = source.text; rest && *rest;) {
        GAMC_TRY(print_line(strsep(&rest, "\n"), call, error));
    }
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    return gamc_close_output(stdout, to, error);
}

int main(int argc, char **argv) {
    gamc_invocation call = {0};
    gamc_error error = {0};
    gamc_journal_open(&call.journal);
    gamc_console_attach(&call.journal, true);
    const gamc_status status =
        argc == 3 ? fill(argv[1], argv[2], &call, &error)
                  : GAMC_REFUSE(&error, NULL, "Usage: gamc-manual TEMPLATE OUTPUT");
    if (status != GAMC_OK) {
        gamc_console_error(&error);
    }
    gamc_invocation_close(&call);
    return status == GAMC_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
