/* Writing JSON with Jansson, which a plugin that includes this must link. Jansson passes a failure
 * to allocate up as NULL, and so do these. */
#ifndef GAMC_SUPPORT_JSON_H
#define GAMC_SUPPORT_JSON_H

#include <gamc/sdk/arena.h>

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
