/* Writing JSON with Jansson, which a plugin that includes this must link. Jansson passes a failure
 * to allocate up as NULL, and so do these. */
#ifndef GAMC_SUPPORT_JSON_H
#define GAMC_SUPPORT_JSON_H

#include <gamc/ext/descriptions.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/escape.h>

#include <jansson.h>
#include <math.h>

/* JSON has no NaN and no infinity, so those are null. */
static inline json_t *gamc_json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

/* Takes over both, and returns the list. */
static inline json_t *gamc_json_append(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

/* Takes over both, and returns the object. */
static inline json_t *gamc_json_set(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

/* Sets `family`, `numbers`, `lower` and `upper`. */
static inline json_t *gamc_json_add_prior(gamc_arena *arena, json_t *object,
                                          const gamc_described_prior *prior) {
    json_t *numbers = json_array();
    for (uint32_t i = 0; i < prior->count && i < GAMC_MAX_PRIOR_NUMBERS; i++) {
        numbers = gamc_json_append(numbers, gamc_json_number(prior->numbers[i]));
    }
    object = gamc_json_set(object, "family", json_string(gamc_plain_text(arena, prior->family)));
    object = gamc_json_set(object, "numbers", numbers);
    object = gamc_json_set(object, "lower", gamc_json_number(prior->lower));
    return gamc_json_set(object, "upper", gamc_json_number(prior->upper));
}

/* Frees `root`, and the arena that served to make it. A failure to write shows in the file. */
static inline gamc_status gamc_json_print(FILE *file, json_t *root, gamc_arena *arena,
                                          gamc_error *error) {
    const bool whole =
        root && !arena->failed && (json_dumpf(root, file, JSON_INDENT(2)) == 0 || ferror(file));
    fputc('\n', file);
    json_decref(root);
    gamc_arena_free(arena);
    return whole ? GAMC_OK : gamc_out_of_memory(error);
}

#endif
