#include "host/chain/start_values.h"

#include "support/text/words.h"

#include <inttypes.h>

static bool is_element_of(const char *name, const char *vector) {
    const size_t length = strlen(vector);
    return strncmp(name, vector, length) == 0 && name[length] == '.';
}

static const char *stem_of(gamc_arena *arena, const char *name) {
    return gamc_print_text(arena, "%.*s", (int)strcspn(name, "."), name);
}

static gamc_status refuse_name(const gamc_model_shape *shape, const gamc_value *entry,
                               gamc_error *error) {
    gamc_arena arena = {0};
    /* By the part before the dot, or 'e.1' would be a slip for 'P.1'. */
    const char *stem = stem_of(&arena, entry->name);
    gamc_suggestion suggestion = {.word = stem};
    gamc_suggestion element = {.word = entry->name};
    for (uint32_t i = 0; i < shape->quantity_count; i++) {
        const char *name = shape->quantities[i].name;
        gamc_suggest(&suggestion, stem_of(&arena, name));
        if (is_element_of(name, stem)) {
            gamc_suggest(&element, name);
        }
    }
    suggestion = element.best ? element : suggestion;
    if (suggestion.best) {
        gamc_set_error(error, entry->where,
                       "run.start names '%s', which the model does not report; did you mean '%s'?",
                       entry->name, suggestion.best);
    } else {
        gamc_set_error(error, entry->where,
                       "run.start names '%s', which the model does not report. Use the names in "
                       "the table of results, such as '%s'.",
                       entry->name, shape->quantities[0].name);
    }
    gamc_arena_free(&arena);
    return GAMC_BAD_INPUT;
}

static gamc_status match_entry(const gamc_model_shape *shape, const gamc_value *entry,
                               const gamc_value **given, gamc_error *error) {
    const bool is_list = entry->type == GAMC_TYPE_LIST;
    const gamc_value *numbers = is_list ? entry->items : entry;
    const uint64_t count = is_list ? entry->count : 1;
    bool is_exact = false;
    for (uint32_t i = 0; i < shape->quantity_count; i++) {
        is_exact |= strcmp(shape->quantities[i].name, entry->name) == 0;
    }
    uint64_t matches = 0;
    const char *last = NULL;
    for (uint32_t i = 0; i < shape->quantity_count; i++) {
        const char *name = shape->quantities[i].name;
        if (is_exact ? strcmp(name, entry->name) != 0 : !is_element_of(name, entry->name)) {
            continue;
        }
        if (given[i]) {
            return GAMC_REFUSE(error, entry->where, "run.start gives '%s' twice", name);
        }
        given[i] = matches < count ? &numbers[matches] : NULL;
        matches++;
        last = name;
    }
    if (matches == 0) {
        return refuse_name(shape, entry, error);
    }
    if (matches != count) {
        return GAMC_REFUSE(error, entry->where,
                           "the model reports %" PRIu64 " of '%s', and run.start gives %" PRIu64
                           ". Give a number for each, or name one alone, as in '%s: ...'.",
                           matches, entry->name, count, last);
    }
    return GAMC_OK;
}

gamc_status gamc_match_start_values(const gamc_model_shape *shape, const gamc_value *start,
                                    const gamc_value **given, gamc_error *error) {
    for (uint64_t i = 0; i < start->count; i++) {
        GAMC_TRY(match_entry(shape, &start->items[i], given, error));
    }
    return GAMC_OK;
}
