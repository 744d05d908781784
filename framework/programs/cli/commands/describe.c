#include "host/plan/bind.h"
#include "programs/cli/command.h"

enum { INDENT = 2 };

static void print_options(gamc_arena *arena, const gamc_option *options, int indent) {
    for (const gamc_option *option = options; option && option->name; option++) {
        const bool alternative = option != options && gamc_same_option(option - 1, option);
        printf("%*s%s%s %s", indent, "", option->name, alternative ? ", or:" : ":",
               gamc_describe_form(arena, option));
        if (option->flags & GAMC_OPTION_REQUIRED) {
            fputs(" (required)", stdout);
        } else if (gamc_default_text(option)) {
            printf(" (default: %s)", option->default_value);
        }
        putchar('\n');
        if (option->help) {
            printf("%*s%s\n", indent + 2 * INDENT, "", option->help);
        }
        const gamc_option *first = gamc_first_with_fields(options, option);
        if (first == option) {
            print_options(arena, option->fields, indent + 2 * INDENT);
        } else if (option->fields) {
            printf("%*swith the keys of '%s'\n", indent + 2 * INDENT, "", first->name);
        }
    }
}

static gamc_status describe(gamc_invocation *call, gamc_error *error) {
    if (call->operand_count == 0) {
        puts("The keys of a pipeline:");
        print_options(&call->arena, gamc_pipeline_options, INDENT);
        return GAMC_OK;
    }
    const gamc_plugin *plugin = NULL;
    GAMC_TRY(gamc_load(&call->plan.loader, call->operands[0], 0, &plugin, error));
    printf("%s (%s): %s\nFrom %s\n\n", plugin->name, gamc_kind_name(plugin->kind), plugin->summary,
           gamc_plugin_file(&call->plan.loader, plugin));
    puts(plugin->options && plugin->options->name ? "Options:" : "It has no options.");
    print_options(&call->arena, plugin->options, INDENT);
    const gamc_model_simulate *simulator = NULL;
    GAMC_TRY(gamc_find_simulator(plugin, &simulator, error));
    if (simulator) {
        puts("\nKeys under `simulate:`, beside `path` and `seed`:");
        print_options(&call->arena, simulator->options, INDENT);
    }
    return GAMC_OK;
}

const gamc_command gamc_command_describe = {
    .name = "describe",
    .operands = "[NAME]",
    .summary = "show a plugin's options, or a pipeline's keys",
    .most_operands = 1,
    .run = describe,
};
