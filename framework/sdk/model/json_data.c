/* Stan's JSON: one object of numbers and rectangular arrays. NaN and the infinities may stand
 * with quotes or without. */
#include "json_data.h"

#include <gamc/sdk/format.h>

#include <jansson.h>
#include <string.h>

/* Jansson keeps no lines and refuses a bare NaN, so one pass over the text sees to both. */
typedef struct scan {
    char *text;
    size_t *key_lines; /* of the outer object's keys, in order */
    size_t key_count;
} scan;

static size_t string_length(const char *at) {
    size_t length = 1;
    while (at[length] && at[length] != '"' && at[length] != '\n') {
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    }
    return length + (at[length] == '"' ? 1 : 0);
}

static size_t non_finite_length(const char *at) {
    static const char *const words[] = {"NaN", "Infinity", "Inf", "-Infinity", "-Inf"};
    for (size_t k = 0; k < sizeof words / sizeof *words; k++) {
        const size_t length = strlen(words[k]);
        if (*at == words[k][0] && strncmp(at, words[k], length) == 0) {
            return length;
        }
    }
    return 0;
}

static scan scan_text(gamc_arena *arena, const gamc_text_file *file) {
    scan result = {.text = gamc_allocate(arena, file->size + 1, 2)};
    char *to = result.text;
    size_t line = 1;
    long depth = 0;
    for (const char *at = file->text; *at && !arena->failed;) {
        const size_t bare = non_finite_length(at);
        const size_t length = *at == '"' ? string_length(at) : bare ? bare : 1;
        line += *at == '\n';
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        if (*at == ':' && depth == 1) {
            result.key_lines = gamc_grow(arena, result.key_lines, result.key_count, sizeof line);
            if (result.key_lines) {
                result.key_lines[result.key_count++] = line;
            }
        }
        if (bare) {
            *to++ = '"';
        }
        to = mempcpy(to, at, length);
        if (bare) {
            *to++ = '"';
        }
        at += length;
    }
    return result;
}

/* `model` is the first element at this depth, whose shape all the others must have. */
static const char *flatten(const json_t *json, const json_t *model, double *values, size_t *count) {
    if (json_is_array(json) != json_is_array(model) ||
        json_array_size(json) != json_array_size(model)) {
        return "has rows of unequal length";
    }
    if (json_is_array(json)) {
        const char *fault = NULL;
        for (size_t i = 0; !fault && i < json_array_size(json); i++) {
            fault = flatten(json_array_get(json, i), json_array_get(model, 0), values, count);
        }
        return fault;
    }
    double value = json_is_true(json) ? 1.0 : json_number_value(json);
    if (json_is_null(json)) {
        return "has a missing value (null)";
    }
    if (json_is_object(json) ||
        (json_is_string(json) && !gamc_parse_number(json_string_value(json), &value))) {
        return "must hold numbers only";
    }
    if (values) {
        values[*count] = value;
    }
    ++*count;
    return NULL;
}

static void read_variable(gamc_arena *arena, const json_t *json, gamc_datum *variable) {
    const char *fault = flatten(json, json, NULL, &variable->count);
    double *values = gamc_doubles(arena, variable->count);
    if (fault) {
        variable->fault = gamc_print_text(arena, "'%s' %s", variable->name, fault);
    } else if (values) {
        size_t count = 0;
        flatten(json, json, values, &count);
        variable->values = values;
    }
    for (json = json_array_get(json, 0); json_is_array(json); json = json_array_get(json, 0)) {
        variable->columns = json_array_size(json);
    }
}

/* What other languages allow, and people therefore write. Jansson stopped just before `end`. */
static const char *explain_syntax(const char *text, size_t end) {
    const char last = (char)(end > 0 ? text[end - 1] : '\0');
    size_t before = end - (end > 0);
    while (before > 0 && strchr(" \t\n", text[before - 1])) {
        before--;
    }
    if ((last == '}' || last == ']') && before > 0 && text[before - 1] == ',') {
        return " Remove the comma after the last item.";
    }
    if (last == '/' || last == '#' || last == '`') {
        return " JSON allows no comments or other text around it.";
    }
    return last == '\'' ? " Names take double quotes." : "";
}

gamc_status gamc_parse_json_data(gamc_arena *arena, const gamc_text_file *file, gamc_data *data,
                                 gamc_error *error) {
    const scan scanned = scan_text(arena, file);
    gamc_datum *variables = gamc_allocate(arena, scanned.key_count, sizeof *variables);
    GAMC_TRY(gamc_arena_check(arena, error));
    data->variables = variables;
    json_error_t failure;
    json_t *json =
        json_loads(scanned.text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &failure);
    if (!json) {
        return GAMC_REFUSE(
            error, gamc_print_text(arena, "%s:%d", file->path, failure.line),
            "this is not valid JSON: %s.%s Data look like {\"N\": 2, \"y\": [1.5, 3]}.",
            failure.text,
            explain_syntax(scanned.text, strnlen(scanned.text, (size_t)failure.position)));
    }
    if (!json_is_object(json)) {
        json_decref(json);
        return GAMC_REFUSE(error, gamc_print_text(arena, "%s:1", file->path),
                           "this JSON is a list. Data are one object, with an array for each "
                           "variable: {\"x\": [1, 2], \"y\": [1.5, 3]}.");
    }
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(json, name, value) {
        if (data->count < scanned.key_count) {
            gamc_datum *variable = &variables[data->count];
            variable->name = gamc_copy_text(arena, name);
            variable->where =
                gamc_print_text(arena, "%s:%zu", file->path, scanned.key_lines[data->count++]);
            read_variable(arena, value, variable);
        }
    }
    json_decref(json);
    return gamc_arena_check(arena, error);
}
