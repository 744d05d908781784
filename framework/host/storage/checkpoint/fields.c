#include "host/storage/checkpoint/fields.h"

#include <string.h>

/* The first field of every child, since release 1.0: see gamc_child_archive. */
static const char section_name[] = "child_warmed_up";

static bool has_name(const gamc_field *field, const char *name, size_t size) {
    return field->head.name_size == size && memcmp(field->name, name, size) == 0;
}

static bool is_named(const gamc_field *field, const char *name) {
    return has_name(field, name, strlen(name));
}

/* Moves `*at` past the field. */
static bool read_field(const unsigned char *bytes, size_t size, size_t *at, gamc_field *field) {
    gamc_field_head *head = &field->head;
    if (size - *at < sizeof *head) {
        return false;
    }
    memcpy(head, bytes + *at, sizeof *head);
    const size_t left = size - *at - sizeof *head;
    if (head->name_size > left || head->size > left - head->name_size) {
        return false;
    }
    field->name = (const char *)bytes + *at + sizeof *head;
    field->values = bytes + *at + sizeof *head + head->name_size;
    *at += sizeof *head + head->name_size + head->size;
    return true;
}

bool gamc_fields_read(gamc_fields *fields, gamc_arena *arena, const unsigned char *bytes,
                      size_t size) {
    size_t count = 0;
    *fields = (gamc_fields){0};
    for (size_t at = 0; at < size; count++) {
        if (!read_field(bytes, size, &at, &(gamc_field){0})) {
            return false;
        }
    }
    /* One more, for gamc_fields_group_kernel. */
    fields->items = gamc_allocate(arena, count + 1, sizeof *fields->items);
    for (size_t at = 0; fields->items && fields->count < count; fields->count++) {
        read_field(bytes, size, &at, &fields->items[fields->count]);
    }
    return fields->items != NULL;
}

void gamc_fields_group_kernel(gamc_fields *fields, const unsigned char *end) {
    static const char name[] = "kernel";
    const gamc_field *first = gamc_fields_find(fields, "tail");
    if (!first) {
        return;
    }
    const gamc_field *last = first;
    while (last + 1 < fields->items + fields->count && is_named(last + 1, "tail") &&
           last[1].head.size == first->head.size) {
        last++;
    }
    const unsigned char *values = last->values + last->head.size;
    fields->count = (size_t)(last - fields->items) + 1;
    fields->items[fields->count++] = (gamc_field){
        {GAMC_FIELD_GROUP, sizeof name - 1, (uint64_t)(end - values)}, name, values, false};
}

static bool begins_section(const gamc_field *field) {
    return !field->taken && is_named(field, section_name);
}

static gamc_field *find_from(const gamc_fields *fields, size_t from, const char *name) {
    for (size_t i = from; i < fields->count; i++) {
        gamc_field *field = &fields->items[i];
        if (!field->taken && is_named(field, name)) {
            return field;
        }
        if (begins_section(field)) {
            break;
        }
    }
    return NULL;
}

gamc_field *gamc_fields_find(const gamc_fields *fields, const char *name) {
    return find_from(fields, fields->next, name);
}

size_t gamc_fields_count(const gamc_fields *fields, const char *name) {
    size_t count = 0;
    for (const gamc_field *field = gamc_fields_find(fields, name); field; count++) {
        field = find_from(fields, (size_t)(field - fields->items) + 1, name);
    }
    return count;
}

static bool has_taken(const gamc_fields *fields, const char *name, size_t size) {
    for (size_t i = fields->section; i < fields->count && !begins_section(&fields->items[i]); i++) {
        if (fields->items[i].taken && has_name(&fields->items[i], name, size)) {
            return true;
        }
    }
    return false;
}

bool gamc_fields_has_taken(const gamc_fields *fields, const char *name) {
    return has_taken(fields, name, strlen(name));
}

const gamc_field *gamc_fields_half_read(const gamc_fields *fields) {
    for (size_t i = fields->next; i < fields->count && !begins_section(&fields->items[i]); i++) {
        const gamc_field *field = &fields->items[i];
        if (!field->taken && has_taken(fields, field->name, field->head.name_size)) {
            return field;
        }
    }
    return NULL;
}

const gamc_field *gamc_fields_take(gamc_fields *fields, gamc_field *field) {
    const gamc_field *half_read = NULL;
    if (begins_section(field)) {
        half_read = gamc_fields_half_read(fields);
        fields->section = fields->next = (size_t)(field - fields->items);
    }
    field->taken = true;
    while (fields->next < fields->count && fields->items[fields->next].taken) {
        fields->next++;
    }
    return half_read;
}
