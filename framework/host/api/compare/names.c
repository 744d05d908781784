#include "host/api/compare/names.h"
#include "host/system/output_files.h"
#include "support/text/words.h"

#include <gamc/sdk/escape.h>

enum { LONGEST_FOLDER = 48 };

/* "name(option: value, ...)" */
static const char *with_given_options(gamc_arena *arena, const gamc_value *value) {
    if (!value->plugin) {
        return value->count > 0 || !value->text ? "..." : value->text;
    }
    const char *options = "";
    for (size_t i = 0; i < value->count; i++) {
        const gamc_value *option = &value->items[i];
        if (option->given) {
            options = gamc_print_text(arena, "%s%s%s: %s", options, options[0] ? ", " : "",
                                      option->name, with_given_options(arena, option));
        }
    }
    return options[0] ? gamc_print_text(arena, "%s(%s)", value->plugin->name, options)
                      : value->plugin->name;
}

const char *gamc_sampler_label(gamc_arena *arena, const gamc_plan *plan, size_t index) {
    const gamc_value *sampler = &plan->samplers->items[index];
    if (plan->labels[index]) {
        return gamc_plain_text(arena, plan->labels[index]);
    }
    bool shared = false;
    for (size_t i = 0; i < plan->samplers->count; i++) {
        shared = shared || (i != index && strcmp(plan->samplers->items[i].plugin->name,
                                                 sampler->plugin->name) == 0);
    }
    return gamc_plain_text(arena,
                           shared ? with_given_options(arena, sampler) : sampler->plugin->name);
}

const char *gamc_sampler_folder(gamc_arena *arena, const char *label, size_t index) {
    char name[LONGEST_FOLDER + 2] = "";
    size_t length = 0;
    bool gap = true;
    for (; *label && length < LONGEST_FOLDER; label++) {
        const char letter = gamc_lower(*label);
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (plain && gap) {
            name[length++] = '-';
        }
        if (plain) {
            name[length++] = letter;
        }
        gap = !plain;
    }
    return gamc_print_text(arena, "%zu%s", index + 1, name);
}

static const char *path_in_folder(gamc_arena *arena, const char *path, const void *context) {
    const char *folder = context;
    size_t start = strlen(path);
    while (start > 1 && path[start - 1] == '/') {
        start--;
    }
    while (start > 0 && path[start - 1] != '/') {
        start--;
    }
    /* These name no file to move, and the second would lead out of the folder again. */
    if (gamc_listed(".|..|./|../", path + start)) {
        return gamc_print_text(arena, "%s/%s", path, folder);
    }
    return gamc_print_text(arena, "%.*s%s/%s", (int)start, path, folder, path + start);
}

gamc_value gamc_outputs_in_folder(gamc_arena *arena, const gamc_value *value, const char *folder) {
    return gamc_rename_outputs(arena, value, path_in_folder, folder);
}
