/* Checked option values, with defaults filled in. They belong to the host, never change, and
 * outlive every plugin instance, which may keep pointers into them. */
#ifndef GAMC_VALUE_H
#define GAMC_VALUE_H

#include <gamc/option.h>

#include <stdint.h>
#include <string.h>

struct gamc_plugin;

typedef struct gamc_value {
    const char *name;  /* the key; NULL for an item of a list */
    const char *where; /* "file:line", for GAMC_REFUSE */
    uint32_t type;
    uint32_t given;   /* 1 if the user wrote it, 0 for a default */
    int64_t integer;  /* an integer; 0 or 1 for a boolean; a choice's index */
    double number;    /* a number or an integer */
    const char *text; /* any scalar as text; a path ready to open; a plugin as it was named */
    uint64_t count;   /* items of a list, fields of a record, options of a plugin */
    const struct gamc_value *items;
    const struct gamc_plugin *plugin; /* for the four plugin types: loaded, and of that kind */
} gamc_value;

/* The named field of a record or option of a plugin. NULL if it, or `record`, is absent. */
static inline const gamc_value *gamc_find(const gamc_value *record, const char *name) {
    for (uint64_t i = 0; record && i < record->count; i++) {
        if (record->items[i].name && strcmp(record->items[i].name, name) == 0) {
            return &record->items[i];
        }
    }
    return NULL;
}

/* Shorthands for options that are required or have a default. An absent one reads as zero. */
static inline double gamc_number(const gamc_value *record, const char *name) {
    const gamc_value *value = gamc_find(record, name);
    return value ? value->number : 0.0;
}

static inline int64_t gamc_integer(const gamc_value *record, const char *name) {
    const gamc_value *value = gamc_find(record, name);
    return value ? value->integer : 0;
}

static inline const char *gamc_text(const gamc_value *record, const char *name) {
    const gamc_value *value = gamc_find(record, name);
    return value ? value->text : "";
}

#endif
