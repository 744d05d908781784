/* Flags and operands, in any order. */
#include "programs/cli/command.h"
#include "support/text/words.h"

static gamc_status find_flag(const gamc_command *command, const char *name, const gamc_flag **found,
                             gamc_error *error) {
    gamc_suggestion suggestion = {.word = name};
    for (const gamc_flag *flag = command->flags; flag && flag->name; flag++) {
        if (strcmp(flag->name, name) == 0) {
            *found = flag;
            return GAMC_OK;
        }
        gamc_suggest(&suggestion, flag->name);
    }
    if (suggestion.best) {
        return GAMC_REFUSE(error, NULL, "unknown flag %s; did you mean %s?", name, suggestion.best);
    }
    return GAMC_REFUSE(error, NULL, "unknown flag %s. See `gamc-host %s --help`.", name,
                       command->name);
}

/* Takes `--name`, `--name value` or `--name=value`, and moves `at` to the last word used. */
static gamc_status take_flag(const gamc_command *command, size_t count, char *const *words,
                             size_t *at, gamc_invocation *call, gamc_error *error) {
    const char *word = words[*at];
    const size_t length = strcspn(word, "=");
    const gamc_flag *flag = NULL;
    GAMC_TRY(
        find_flag(command, gamc_print_text(&call->arena, "%.*s", (int)length, word), &flag, error));
    const char *value = word[length] ? word + length + 1 : NULL;
    if (value && !flag->value) {
        return GAMC_REFUSE(error, NULL, "%s takes no value", flag->name);
    }
    if (!value && flag->value) {
        if (++*at == count) {
            return GAMC_REFUSE(error, NULL, "%s needs a value: %s %s", flag->name, flag->name,
                               flag->value);
        }
        value = words[*at];
    }
    call->flags[call->flag_count++] = (gamc_given_flag){flag->name, value ? value : ""};
    return GAMC_OK;
}

gamc_status gamc_parse_arguments(const gamc_command *command, size_t count, char *const *words,
                                 gamc_invocation *call, gamc_error *error) {
    call->operands = gamc_allocate(&call->arena, count, sizeof *call->operands);
    call->flags = gamc_allocate(&call->arena, count, sizeof *call->flags);
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    bool flags_ended = false;
    for (size_t at = 0; at < count; at++) {
        if (flags_ended || words[at][0] != '-' || words[at][1] == '\0') {
            call->operands[call->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            flags_ended = true;
        } else {
            GAMC_TRY(take_flag(command, count, words, &at, call, error));
        }
    }
    if (call->operand_count < command->least_operands) {
        return GAMC_REFUSE(error, NULL, "too few arguments. Usage: gamc-host %s %s", command->name,
                           command->operands);
    }
    if (call->operand_count > command->most_operands) {
        return GAMC_REFUSE(error, NULL, "unexpected argument '%s'. Usage: gamc-host %s %s",
                           call->operands[command->most_operands], command->name,
                           command->operands);
    }
    return GAMC_OK;
}

void gamc_invocation_close(gamc_invocation *call) {
    gamc_context_free(call->context);
    gamc_plan_free(&call->plan);
    gamc_journal_close(&call->journal);
    gamc_arena_free(&call->arena);
}

const char *gamc_flag_value(const gamc_invocation *call, const char *name) {
    for (size_t i = call->flag_count; i-- > 0;) {
        if (strcmp(call->flags[i].name, name) == 0) {
            return call->flags[i].value;
        }
    }
    return NULL;
}

gamc_plan_request gamc_plan_request_of(gamc_invocation *call) {
    const char **overrides = gamc_allocate(&call->arena, call->flag_count + 1, sizeof *overrides);
    gamc_plan_request request = {.path = call->operands[0], .overrides = overrides};
    for (size_t i = 0; overrides && i < call->flag_count; i++) {
        if (strcmp(call->flags[i].name, "--set") == 0) {
            overrides[request.override_count++] = call->flags[i].value;
        }
    }
    return request;
}

gamc_status gamc_open_operand(gamc_invocation *call, gamc_fit **fit, gamc_error *error) {
    const gamc_plan_request request = gamc_plan_request_of(call);
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    return gamc_open_file(call->context, request.path, request.overrides, fit, error);
}

gamc_status gamc_read_plan(gamc_invocation *call, gamc_error *error) {
    const gamc_plan_request request = gamc_plan_request_of(call);
    GAMC_TRY(gamc_arena_check(&call->arena, error));
    return gamc_plan_read(&request, &call->plan, error);
}
