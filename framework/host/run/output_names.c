#include "host/run/output_names.h"

#include <string.h>

gamc_texts gamc_name_outputs(gamc_arena *arena, const gamc_outputs *outputs) {
    gamc_texts names = {gamc_allocate(arena, 2 * outputs->count, sizeof *names.items), 0};
    for (size_t i = 0; names.items && i < outputs->count; i++) {
        const gamc_value *options = outputs->items[i].options;
        const char *path = gamc_output_path(options);
        names.items[names.count++] = path ? path : options->plugin->name;
        names.items[names.count++] = path ? gamc_full_path(arena, path) : options->plugin->name;
    }
    return names;
}

static bool names_output(const gamc_texts *outputs, const char *const pair[2]) {
    for (uint32_t i = 0; i + 1 < outputs->count; i += 2) {
        if (strcmp(outputs->items[i], pair[0]) == 0 &&
            strcmp(outputs->items[i + 1], pair[1]) == 0) {
            return true;
        }
    }
    return false;
}

void gamc_merge_output_names(gamc_arena *arena, const gamc_texts *from, gamc_texts *to) {
    const char **items = gamc_allocate(arena, (size_t)to->count + from->count, sizeof *items);
    if (!items) {
        return;
    }
    for (uint32_t i = 0; i < to->count; i++) {
        items[i] = to->items[i];
    }
    to->items = items;
    for (uint32_t i = 0; i + 1 < from->count; i += 2) {
        if (!names_output(to, from->items + i)) {
            items[to->count++] = from->items[i];
            items[to->count++] = from->items[i + 1];
        }
    }
}

bool gamc_was_written_to(const gamc_texts *names, size_t output, const gamc_texts *earlier) {
    for (uint32_t i = 0; i < earlier->count; i++) {
        if (strcmp(earlier->items[i], names->items[2 * output + i % 2]) == 0) {
            return true;
        }
    }
    return false;
}
