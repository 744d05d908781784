#include "support/results/description_json.h"

#include "support/results/json.h"

#include <gamc/sdk/escape.h>

#include <stdlib.h>

#define TEXT_FIELD(name)                                                                           \
    { #name, offsetof(gamc_description, name) }

static const struct {
    const char *key;
    size_t offset;
} text_fields[] = {TEXT_FIELD(group),      TEXT_FIELD(meaning),
                   TEXT_FIELD(symbol),     TEXT_FIELD(subscript),
                   TEXT_FIELD(unit),       TEXT_FIELD(unit_symbol),
                   TEXT_FIELD(small_unit), TEXT_FIELD(small_unit_symbol)};

static const struct {
    const char *key;
    uint32_t flag;
} flag_fields[] = {{"may_be_zero", GAMC_DESCRIPTION_MAY_BE_ZERO},
                   {"headline", GAMC_DESCRIPTION_HEADLINE},
                   {"default_prior", GAMC_DESCRIPTION_DEFAULT_PRIOR},
                   {"fixed", GAMC_DESCRIPTION_FIXED},
                   {"measured", GAMC_DESCRIPTION_MEASURED}};

enum {
    TEXT_COUNT = sizeof text_fields / sizeof *text_fields,
    FLAG_COUNT = sizeof flag_fields / sizeof *flag_fields
};

static const char **text_at(gamc_description *about, size_t field) {
    return (const char **)((char *)about + text_fields[field].offset);
}

const char *gamc_description_to_json(gamc_arena *arena, const gamc_description *about) {
    gamc_description copy = *about;
    json_t *object = json_object();
    for (size_t i = 0; i < TEXT_COUNT; i++) {
        const char *text = *text_at(&copy, i);
        if (text) {
            object = gamc_json_set(object, text_fields[i].key,
                                   json_string(gamc_plain_text(arena, text)));
        }
    }
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        if (about->flags & flag_fields[i].flag) {
            object = gamc_json_set(object, flag_fields[i].key, json_true());
        }
    }
    if (about->small_unit) {
        object = gamc_json_set(object, "small_units", gamc_json_number(about->small_units));
    }
    if (about->flags & (GAMC_DESCRIPTION_FIXED | GAMC_DESCRIPTION_MEASURED)) {
        object = gamc_json_set(object, "value", gamc_json_number(about->value));
    }
    if (about->prior.family) {
        object = gamc_json_add_prior(arena, object, &about->prior);
    }
    char *text = json_dumps(object, JSON_COMPACT);
    json_decref(object);
    arena->failed |= !text;
    const char *kept = gamc_copy_text(arena, text ? text : "");
    free(text);
    return kept;
}

static const char *text_of(gamc_arena *arena, const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? gamc_copy_text(arena, text) : NULL;
}

static double number_of(const json_t *object, const char *key, double otherwise) {
    const json_t *number = json_object_get(object, key);
    return json_is_number(number) ? json_number_value(number) : otherwise;
}

bool gamc_description_from_json(gamc_arena *arena, const char *name, const char *text,
                                gamc_description *about) {
    json_t *object = json_loads(text, 0, NULL);
    *about = (gamc_description){.name = name,
                                .small_units = number_of(object, "small_units", 1.0),
                                .value = number_of(object, "value", NAN),
                                .prior = {.family = text_of(arena, object, "family"),
                                          .lower = number_of(object, "lower", -HUGE_VAL),
                                          .upper = number_of(object, "upper", HUGE_VAL)}};
    for (size_t i = 0; i < TEXT_COUNT; i++) {
        *text_at(about, i) = text_of(arena, object, text_fields[i].key);
    }
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        if (json_is_true(json_object_get(object, flag_fields[i].key))) {
            about->flags |= flag_fields[i].flag;
        }
    }
    const json_t *numbers = json_object_get(object, "numbers");
    for (size_t i = 0; i < json_array_size(numbers) && i < GAMC_MAX_PRIOR_NUMBERS; i++) {
        about->prior.numbers[about->prior.count++] = json_number_value(json_array_get(numbers, i));
    }
    const bool is_object = json_is_object(object);
    json_decref(object);
    return is_object;
}
