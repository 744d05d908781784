/* Hands over to gamc-validate (framework/programs/validate), which lies in libexec beside bin. */
#include "programs/cli/command.h"

#include <gamc/sdk/format.h>

#include <errno.h>
#include <unistd.h>

static gamc_status validate(gamc_invocation *call, gamc_error *error) {
    static const double most_seconds = 1e7;
    const char *limit = gamc_flag_value(call, "--seconds");
    double seconds = 1.0;
    if (limit &&
        !(gamc_parse_number(limit, &seconds) && seconds > 0.0 && seconds <= most_seconds)) {
        return GAMC_REFUSE(error, NULL, "--seconds takes a number above 0 and up to %g, not '%s'",
                           most_seconds, limit);
    }
    const char **words = gamc_allocate(&call->arena, 2 * call->flag_count + 3, sizeof *words);
    const char *program = gamc_print_text(&call->arena, "%s/libexec/gamc-validate",
                                          gamc_install_prefix(&call->arena));
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    words[0] = program;
    words[1] = call->operands[0];
    for (size_t i = 0; i < call->flag_count; i++) {
        words[2 + 2 * i] = call->flags[i].name;
        words[3 + 2 * i] = call->flags[i].value;
    }
    execv(program, (char *const *)words);
    return GAMC_FAIL(error, "cannot run %s: %s", program, strerror(errno));
}

const gamc_command gamc_command_validate = {
    .name = "validate",
    .operands = "PLUGIN",
    .summary = "run the conformance suite on a plugin, or on those of a pipeline",
    .least_operands = 1,
    .most_operands = 1,
    .flags =
        (const gamc_flag[]){
            {"--set", "KEY=VALUE",
             "an option of the plugin, as in --set data=y.csv; or a pipeline's key"},
            {"--only", "NAME", "run only the checks whose names start so"},
            {"--skip", "NAME", "leave out the checks whose names start so"},
            {"--seconds", "N", "the time limit of one check (default: 120)"},
            {0}},
    .run = validate,
};
