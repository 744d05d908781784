#include "host/storage/checkpoint/record.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { NUMBERS = 1, INTEGERS = 2, TEXT = 3, FIRST_CAPACITY = 1 << 16 };

typedef struct preamble {
    char magic[8];
    uint64_t version;
} preamble;

/* The name follows it, and then the values. */
typedef struct field_head {
    uint32_t type, name_size;
    uint64_t size;
} field_head;

static const preamble ours = {{'G', 'A', 'M', 'C', 'C', 'K', 'P', 'T'}, GAMC_RECORD_VERSION};

void gamc_record_fault(gamc_record *record, const char *name) {
    if (!record->faulty) {
        snprintf(record->faulty_field, sizeof record->faulty_field, "%s", name);
    }
    record->faulty = true;
}

static void put(gamc_record *record, const void *bytes, size_t size) {
    if (record->faulty || size == 0) {
        return;
    }
    if (size > record->capacity - record->size) {
        const size_t capacity = 2 * record->capacity + size + FIRST_CAPACITY;
        unsigned char *larger = realloc(record->buffer, capacity);
        if (!larger) {
            gamc_record_fault(record, "");
            return;
        }
        record->bytes = record->buffer = larger;
        record->capacity = capacity;
    }
    memcpy(record->buffer + record->size, bytes, size);
    record->size += size;
}

static void put_field(gamc_record *record, uint32_t type, const char *name, const void *values,
                      size_t size) {
    const field_head head = {type, (uint32_t)strlen(name), size};
    put(record, &head, sizeof head);
    put(record, name, head.name_size);
    put(record, values, size);
}

/* NULL where the record has fewer bytes left. */
static const unsigned char *take(gamc_record *record, uint64_t size) {
    if (record->faulty || size > record->size - record->at) {
        return NULL;
    }
    record->at += size;
    return record->bytes + record->at - size;
}

static const unsigned char *take_field(gamc_record *record, uint32_t type, const char *name,
                                       uint64_t *size) {
    field_head head = {0};
    const unsigned char *bytes = take(record, sizeof head);
    if (bytes) {
        memcpy(&head, bytes, sizeof head);
    }
    bytes =
        head.type == type && head.name_size == strlen(name) ? take(record, head.name_size) : NULL;
    bytes = bytes && memcmp(bytes, name, head.name_size) == 0 ? take(record, head.size) : NULL;
    if (!bytes) {
        gamc_record_fault(record, name);
    }
    *size = head.size;
    return bytes;
}

static void transfer(gamc_record *record, uint32_t type, const char *name, uint64_t count,
                     void *values) {
    const size_t wanted = count * sizeof(uint64_t);
    if (!record->archive.restoring) {
        put_field(record, type, name, values, wanted);
        return;
    }
    uint64_t size = 0;
    const unsigned char *bytes = take_field(record, type, name, &size);
    if (!bytes || size != wanted) {
        gamc_record_fault(record, name);
    } else if (size > 0) {
        memcpy(values, bytes, size);
    }
}

static void transfer_numbers(void *record, const char *name, uint64_t count, double *values) {
    transfer(record, NUMBERS, name, count, values);
}

static void transfer_integers(void *record, const char *name, uint64_t count, uint64_t *values) {
    transfer(record, INTEGERS, name, count, values);
}

void gamc_record_numbers(gamc_record *record, const char *name, size_t count, double *values) {
    transfer(record, NUMBERS, name, count, values);
}

void gamc_record_integer(gamc_record *record, const char *name, uint64_t *value) {
    transfer(record, INTEGERS, name, 1, value);
}

void gamc_record_flag(gamc_record *record, const char *name, bool *value) {
    uint64_t integer = *value;
    gamc_record_integer(record, name, &integer);
    *value = integer != 0;
}

void gamc_record_text(gamc_record *record, const char *name, bool optional, const char **text) {
    if (!record->archive.restoring) {
        put_field(record, TEXT, name, *text, *text ? strlen(*text) + 1 : 0);
        return;
    }
    uint64_t size = 0;
    const unsigned char *bytes = take_field(record, TEXT, name, &size);
    if (bytes && (size > 0 ? bytes[size - 1] == '\0' : optional)) {
        *text = size > 0 ? (const char *)bytes : NULL;
    } else {
        gamc_record_fault(record, name);
        *text = "";
    }
}

void *gamc_record_list(gamc_record *record, const char *name, gamc_arena *arena, size_t size,
                       uint32_t *length, const void *items) {
    uint64_t count = *length;
    gamc_record_integer(record, name, &count);
    if (!record->archive.restoring) {
        return (void *)items;
    }
    const bool fits = !record->faulty && count <= UINT32_MAX &&
                      count <= (record->size - record->at) / sizeof(field_head);
    void *made = fits ? gamc_allocate(arena, count, size) : NULL;
    if (!made) {
        gamc_record_fault(record, name);
    }
    *length = made ? (uint32_t)count : 0;
    return made;
}

void gamc_record_begin(gamc_record *record) {
    *record = (gamc_record){.archive = {record, 0, transfer_numbers, transfer_integers}};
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
    *record =
        (gamc_record){.archive = {record, 1, transfer_numbers, transfer_integers}, .bytes = bytes};
    preamble found;
    uint64_t checksum = 0;
    if (size < sizeof found + sizeof checksum) {
        return GAMC_DAMAGED;
    }
    record->size = size - sizeof checksum;
    record->at = sizeof found;
    memcpy(&found, bytes, sizeof found);
    memcpy(&checksum, record->bytes + record->size, sizeof checksum);
    if (memcmp(found.magic, ours.magic, sizeof ours.magic) != 0 ||
        checksum != XXH3_64bits(bytes, record->size)) {
        return GAMC_DAMAGED;
    }
    if (found.version != ours.version) {
        return GAMC_REFUSE(error, NULL,
                           "this checkpoint has format %llu, and this gamc-host reads format %d. "
                           "Resume with the gamc-host that wrote it.",
                           (unsigned long long)found.version, GAMC_RECORD_VERSION);
    }
    return GAMC_OK;
}

gamc_status gamc_record_end(gamc_record *record, gamc_error *error) {
    if (record->archive.restoring) {
        if (record->faulty) {
            return GAMC_FAIL(error, "the saved field '%s' is missing, or does not fit this run",
                             record->faulty_field);
        }
        return record->at == record->size
                   ? GAMC_OK
                   : GAMC_FAIL(error, "more fields were saved than this run restores");
    }
    put(record, &(uint64_t){0}, sizeof(uint64_t));
    if (record->faulty) {
        return gamc_out_of_memory(error);
    }
    gamc_record_seal(record->buffer, record->size);
    return GAMC_OK;
}

void gamc_record_free(gamc_record *record) {
    free(record->buffer);
    record->bytes = record->buffer = NULL;
}
