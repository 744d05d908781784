/* Checks a document against declared options, and gives the values that plugins receive. */
#ifndef GAMC_BIND_H
#define GAMC_BIND_H

#include "host/plan/document.h"
#include "host/plan/loader.h"
#include "host/plan/memory_files.h"

#include <gamc/value.h>

typedef struct gamc_binder {
    gamc_arena *arena;
    gamc_loader *loader;
    gamc_memory_files *memory_files; /* for the inputs among the loader's resources; or NULL */
    const char *folder;              /* what inputs are relative to: "", or it ends with a slash */
    bool inputs_may_be_missing;
    int plugin_depth;
} gamc_binder;

/* `forms` is an option's first entry in an array, and its other forms follow it. */
gamc_status gamc_bind(gamc_binder *binder, const gamc_option *forms, const gamc_node *node,
                      gamc_value *value, gamc_error *error);

/* Binds a mapping, or an empty node, to `options`. Messages call it `owner`. */
gamc_status gamc_bind_record(gamc_binder *binder, const gamc_option *options, const char *owner,
                             const gamc_node *map, gamc_value *value, gamc_error *error);

/* For an option that is neither a record nor a plugin. */
gamc_status gamc_bind_scalar(const gamc_binder *binder, const gamc_option *option,
                             const gamc_node *node, gamc_value *value, gamc_error *error);

/* The file that an input path in `node` stands for. */
const char *gamc_resolve_input(const gamc_binder *binder, const gamc_node *node);

/* What one form takes, in words: "a whole number, at least 1". */
const char *gamc_describe_form(gamc_arena *arena, const gamc_option *option);

/* The first form of the option with this name, or NULL. `options` may be NULL. */
const gamc_option *gamc_find_option(const gamc_option *options, const char *name);

/* The entry after an option's last form. */
const gamc_option *gamc_next_option(const gamc_option *option);

/* The default as it is shown to users, or NULL where there is none worth showing. */
static inline const char *gamc_default_text(const gamc_option *option) {
    const char *text = option->flags & GAMC_OPTION_REQUIRED ? NULL : option->default_value;
    return text && strcmp(text, "{}") != 0 && strcmp(text, "[]") != 0 ? text : NULL;
}

/* The first of `options` with the same fields, which are spelt out for that one alone. */
static inline const gamc_option *gamc_first_with_fields(const gamc_option *options,
                                                        const gamc_option *option) {
    while (options->fields != option->fields) {
        options++;
    }
    return options;
}

/* With GAMC_OPTION_MAP: a key may have a list. This flag is the host's, and no part of the ABI. */
enum { GAMC_OPTION_OF_LISTS = 1 << 30 };

/* With a map of records: a key may have a number instead. It too is the host's alone. */
enum { GAMC_OPTION_OR_NUMBER = 1 << 29 };

static inline bool gamc_is_map_of_lists(const gamc_option *option) {
    return option->flags & GAMC_OPTION_OF_LISTS;
}

static inline bool gamc_is_plugin_type(uint32_t type) {
    return type >= GAMC_TYPE_MODEL && type <= GAMC_TYPE_WRITER;
}

static inline bool gamc_same_option(const gamc_option *a, const gamc_option *b) {
    return a->name && b->name && strcmp(a->name, b->name) == 0;
}

#endif
