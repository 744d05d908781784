#include "host/storage/checkpoint/record.h"

#include "host/storage/checkpoint/fields.h"
#include "host/system/buffer.h"

#include <gamc/ext/archive_fields.h>

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { FIRST_WITH_GROUPS = 2 };

typedef struct preamble {
    char magic[8];
    uint64_t version;
} preamble;

typedef struct gamc_record_group {
    struct gamc_record_group *parent;
    gamc_fields fields; /* in reading */
    size_t head_at;     /* in writing */
} group;

static const preamble ours = {{'G', 'A', 'M', 'C', 'C', 'K', 'P', 'T'}, GAMC_RECORD_VERSION};

static void fault(gamc_record *record, const char *name, size_t size) {
    if (!record->faulty) {
        const size_t room = sizeof record->faulty_field;
        snprintf(record->faulty_field, room, "%.*s", (int)(size < room ? size : room), name);
    }
    record->faulty = true;
}

void gamc_record_fault(gamc_record *record, const char *name) {
    fault(record, name, strlen(name));
}

static void fault_unless_null(gamc_record *record, const gamc_field *field) {
    if (field) {
        fault(record, field->name, field->head.name_size);
    }
}

static void put(gamc_record *record, const void *bytes, size_t size) {
    if (record->faulty || size == 0) {
        return;
    }
    gamc_error unused; /* the arena's mark makes the same error at the record's end */
    if (gamc_grow_buffer(&record->buffer, &record->capacity, record->size + size, &unused) !=
        GAMC_OK) {
        record->arena.failed = record->faulty = true;
        return;
    }
    record->bytes = record->buffer;
    memcpy(record->buffer + record->size, bytes, size);
    record->size += size;
}

static void put_field(gamc_record *record, uint32_t type, const char *name, const void *values,
                      size_t size) {
    const gamc_field_head head = {type, (uint32_t)strlen(name), size};
    put(record, &head, sizeof head);
    put(record, name, head.name_size);
    put(record, values, size);
}

static bool can_read(const gamc_record *record) {
    return !record->faulty && record->absent_groups == 0;
}

/* NULL where it is absent, which is a fault unless it is optional. */
static const gamc_field *take_field(gamc_record *record, uint32_t type, const char *name) {
    const bool optional = record->next_is_optional;
    record->next_is_optional = false;
    if (!can_read(record)) {
        return NULL;
    }
    gamc_fields *fields = &record->group->fields;
    gamc_field *field = gamc_fields_find(fields, name);
    if (field && field->head.type == type) {
        fault_unless_null(record, gamc_fields_take(fields, field));
        return field;
    }
    if (field || !optional || gamc_fields_has_taken(fields, name)) {
        gamc_record_fault(record, name);
    }
    return NULL;
}

void gamc_record_optional(gamc_record *record) {
    record->next_is_optional = true;
}

/* In reading, `bytes` hold its fields. */
static void open_group(gamc_record *record, const char *name, const unsigned char *bytes,
                       size_t size) {
    group *inner = gamc_allocate(&record->arena, 1, sizeof *inner);
    if (!inner || !gamc_fields_read(&inner->fields, &record->arena, bytes, size)) {
        gamc_record_fault(record, name);
        return;
    }
    inner->parent = record->group;
    inner->head_at = record->size;
    record->group = inner;
}

void gamc_record_enter(gamc_record *record, const char *name) {
    if (!record->archive.restoring) {
        open_group(record, name, NULL, 0);
        put_field(record, GAMC_FIELD_GROUP, name, NULL, 0);
    } else if (record->version >= FIRST_WITH_GROUPS) {
        const gamc_field *field = take_field(record, GAMC_FIELD_GROUP, name);
        if (field) {
            open_group(record, name, field->values, field->head.size);
        } else {
            record->absent_groups++;
        }
    } else if (record->next_is_optional || record->absent_groups > 0) {
        /* In format 1 a group's fields lie among the others, unless it has been added since. */
        record->next_is_optional = false;
        record->absent_groups++;
    }
}

void gamc_record_leave(gamc_record *record) {
    if (record->absent_groups > 0) {
        record->absent_groups--;
        return;
    }
    if (record->faulty || record->version < FIRST_WITH_GROUPS) {
        return;
    }
    const group *inner = record->group;
    if (!inner->parent) {
        gamc_record_fault(record, GAMC_ARCHIVE_LEAVE);
        return;
    }
    if (record->archive.restoring) {
        fault_unless_null(record, gamc_fields_half_read(&inner->fields));
    } else {
        gamc_field_head head;
        memcpy(&head, record->buffer + inner->head_at, sizeof head);
        head.size = record->size - inner->head_at - sizeof head - head.name_size;
        memcpy(record->buffer + inner->head_at, &head, sizeof head);
    }
    record->group = inner->parent;
}

static void transfer(gamc_record *record, uint32_t type, const char *name, uint64_t count,
                     void *values) {
    const size_t size = count * sizeof(uint64_t);
    if (!record->archive.restoring) {
        put_field(record, type, name, values, size);
        return;
    }
    const gamc_field *field = take_field(record, type, name);
    if (field && field->head.size != size) {
        gamc_record_fault(record, name);
    } else if (field && size > 0) {
        memcpy(values, field->values, size);
    }
}

static void transfer_numbers(void *record, const char *name, uint64_t count, double *values) {
    transfer(record, GAMC_FIELD_NUMBERS, name, count, values);
}

static void transfer_integers(void *record, const char *name, uint64_t count, uint64_t *values) {
    if (count == 0 && strncmp(name, GAMC_ARCHIVE_ENTER, strlen(GAMC_ARCHIVE_ENTER)) == 0) {
        gamc_record_enter(record, name + strlen(GAMC_ARCHIVE_ENTER));
    } else if (count == 0 && strcmp(name, GAMC_ARCHIVE_LEAVE) == 0) {
        gamc_record_leave(record);
    } else if (count == 0 && strcmp(name, GAMC_ARCHIVE_OPTIONAL) == 0) {
        gamc_record_optional(record);
    } else {
        transfer(record, GAMC_FIELD_INTEGERS, name, count, values);
    }
}

void gamc_record_numbers(gamc_record *record, const char *name, size_t count, double *values) {
    transfer(record, GAMC_FIELD_NUMBERS, name, count, values);
}

bool gamc_record_fitting_numbers(gamc_record *record, const char *name, size_t count,
                                 double *values) {
    const bool fits = !record->archive.restoring || (gamc_record_repeats(record, name) > 0 &&
                                                     gamc_record_length(record, name) == count);
    if (fits) {
        gamc_record_numbers(record, name, count, values);
    }
    return fits;
}

void gamc_record_integer(gamc_record *record, const char *name, uint64_t *value) {
    transfer(record, GAMC_FIELD_INTEGERS, name, 1, value);
}

void gamc_record_flag(gamc_record *record, const char *name, bool *value) {
    uint64_t integer = *value;
    gamc_record_integer(record, name, &integer);
    *value = integer != 0;
}

void gamc_record_text(gamc_record *record, const char *name, bool nullable, const char **text) {
    if (!record->archive.restoring) {
        put_field(record, GAMC_FIELD_TEXT, name, *text, *text ? strlen(*text) + 1 : 0);
        return;
    }
    const gamc_field *field = take_field(record, GAMC_FIELD_TEXT, name);
    if (field && field->head.size > 0 && field->values[field->head.size - 1] == '\0') {
        *text = (const char *)field->values;
    } else if (field && field->head.size == 0 && nullable) {
        *text = NULL;
    } else if (field || record->faulty) {
        gamc_record_fault(record, name);
        *text = "";
    }
}

void *gamc_record_list(gamc_record *record, const char *name, gamc_arena *arena, size_t size,
                       uint32_t *length, const void *items) {
    uint64_t count = record->archive.restoring ? 0 : *length;
    gamc_record_integer(record, name, &count);
    if (!record->archive.restoring) {
        return (void *)items;
    }
    const bool fits =
        !record->faulty && count <= UINT32_MAX && count <= record->group->fields.count;
    void *made = fits ? gamc_allocate(arena, count, size) : NULL;
    if (!made) {
        gamc_record_fault(record, name);
    }
    *length = made ? (uint32_t)count : 0;
    return made;
}

size_t gamc_record_length(const gamc_record *record, const char *name) {
    const gamc_field *field =
        can_read(record) ? gamc_fields_find(&record->group->fields, name) : NULL;
    return field ? field->head.size / sizeof(double) : 0;
}

size_t gamc_record_repeats(const gamc_record *record, const char *name) {
    return can_read(record) ? gamc_fields_count(&record->group->fields, name) : 0;
}

static void reset(gamc_record *record, bool restoring, uint64_t version) {
    *record = (gamc_record){.archive = {record, restoring, transfer_numbers, transfer_integers},
                            .version = version};
}

static void begin_fields(gamc_record *record) {
    reset(record, false, GAMC_RECORD_VERSION);
    open_group(record, "", NULL, 0);
}

void gamc_record_begin(gamc_record *record) {
    begin_fields(record);
    put(record, &ours, sizeof ours);
}

void gamc_record_seal(void *bytes, size_t size) {
    if (size >= sizeof(uint64_t)) {
        const uint64_t checksum = XXH3_64bits(bytes, size - sizeof checksum);
        memcpy((unsigned char *)bytes + size - sizeof checksum, &checksum, sizeof checksum);
    }
}

gamc_status gamc_record_open(gamc_record *record, const void *bytes, size_t size,
                             gamc_error *error) {
    reset(record, true, 0);
    preamble found;
    uint64_t checksum = 0;
    if (size < sizeof found + sizeof checksum) {
        return GAMC_DAMAGED;
    }
    record->bytes = bytes;
    record->size = size - sizeof checksum;
    memcpy(&found, bytes, sizeof found);
    memcpy(&checksum, record->bytes + record->size, sizeof checksum);
    if (memcmp(found.magic, ours.magic, sizeof ours.magic) != 0 ||
        checksum != XXH3_64bits(bytes, record->size)) {
        return GAMC_DAMAGED;
    }
    if (found.version < 1 || found.version > ours.version) {
        return GAMC_REFUSE(error, NULL,
                           "this checkpoint has format %llu, and this gamc-host reads formats 1 to "
                           "%d. Resume with the gamc-host that wrote it.",
                           (unsigned long long)found.version, GAMC_RECORD_VERSION);
    }
    record->version = found.version;
    open_group(record, "", record->bytes + sizeof found, record->size - sizeof found);
    GAMC_TRY(gamc_arena_check(&record->arena, error));
    if (record->faulty) {
        return GAMC_DAMAGED;
    }
    if (record->version < FIRST_WITH_GROUPS) {
        gamc_fields_group_kernel(&record->group->fields, record->bytes + record->size);
    }
    return GAMC_OK;
}

static gamc_status end_fields(gamc_record *record, gamc_error *error) {
    GAMC_TRY(gamc_arena_check(&record->arena, error));
    if (!record->faulty && (record->group->parent || record->absent_groups > 0)) {
        gamc_record_fault(record, GAMC_ARCHIVE_LEAVE);
    }
    if (!record->archive.restoring) {
        return record->faulty ? GAMC_FAIL(error, "`archive` must leave each group that it enters")
                              : GAMC_OK;
    }
    if (!record->faulty) {
        fault_unless_null(record, gamc_fields_half_read(&record->group->fields));
    }
    return record->faulty ? GAMC_FAIL(error, "the saved field '%s' is missing, or does not fit",
                                      record->faulty_field)
                          : GAMC_OK;
}

gamc_status gamc_record_end(gamc_record *record, gamc_error *error) {
    if (record->archive.restoring) {
        return end_fields(record, error);
    }
    put(record, &(uint64_t){0}, sizeof(uint64_t));
    GAMC_TRY(end_fields(record, error));
    gamc_record_seal(record->buffer, record->size);
    return GAMC_OK;
}

void gamc_record_free(gamc_record *record) {
    free(record->buffer);
    gamc_arena_free(&record->arena);
    record->bytes = record->buffer = NULL;
    record->group = NULL;
}

gamc_status gamc_save_plugin(gamc_arena *arena, gamc_archiver *archiver, void *instance,
                             gamc_plugin_state *state, gamc_error *error) {
    gamc_record record;
    begin_fields(&record);
    gamc_status status = archiver(instance, &record.archive, error);
    if (status == GAMC_OK) {
        status = end_fields(&record, error);
    }
    unsigned char *copy = gamc_allocate(arena, record.size, 1);
    if (copy && record.size > 0) {
        memcpy(copy, record.bytes, record.size);
    }
    *state = (gamc_plugin_state){record.version, copy, record.size};
    gamc_record_free(&record);
    GAMC_TRY(status);
    return gamc_arena_check(arena, error);
}

gamc_status gamc_restore_plugin(const gamc_plugin_state *state, gamc_archiver *archiver,
                                void *instance, gamc_error *error) {
    gamc_record record;
    reset(&record, true, state->version);
    open_group(&record, "", state->bytes, state->size);
    gamc_set_error(error, NULL, "it was saved in an older form");
    gamc_status status = archiver(instance, &record.archive, error);
    const bool is_refused = status == GAMC_BAD_INPUT;
    if (status == GAMC_OK) {
        status = end_fields(&record, error);
    }
    const bool lacked_memory = record.arena.failed;
    gamc_record_free(&record);
    if (lacked_memory) {
        return gamc_out_of_memory(error);
    }
    return status == GAMC_OK || is_refused ? status : GAMC_REJECTED;
}

void gamc_record_plugin(gamc_record *record, const char *name, gamc_plugin_state *state) {
    if (record->archive.restoring) {
        gamc_record_optional(record);
        const gamc_field *field = take_field(record, GAMC_FIELD_GROUP, name);
        if (field) {
            *state = (gamc_plugin_state){record->version, field->values, field->head.size};
        }
    } else if (state->version > 0) {
        put_field(record, GAMC_FIELD_GROUP, name, state->bytes, state->size);
    }
}
