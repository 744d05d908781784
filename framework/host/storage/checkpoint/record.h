/* Named fields in a buffer, with a format version and a checksum. One function lists the fields
 * for writing and for reading, as in gamc/ext/archive.h. docs/checkpoint-format.md has the bytes.
 */
#ifndef GAMC_RECORD_H
#define GAMC_RECORD_H

#include "host/system/status.h"

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>

enum { GAMC_RECORD_VERSION = 1 };

/* It points to itself, so it cannot be copied. The first fault is remembered, and later fields are
 * then left as they are. */
typedef struct gamc_record {
    gamc_archive archive;
    unsigned char *buffer; /* its own, when writing */
    const unsigned char *bytes;
    size_t size, capacity, at;
    bool faulty;
    char faulty_field[64];
} gamc_record;

void gamc_record_begin(gamc_record *record);

/* Reads from `bytes`, which must outlast the texts taken from it. GAMC_DAMAGED where they are
 * damaged, and GAMC_BAD_INPUT where they are whole and of another version. */
gamc_status gamc_record_open(gamc_record *record, const void *bytes, size_t size,
                             gamc_error *error);

/* Fails after a fault, or where fields are left unread. A written record is then whole in `bytes`
 * and `size`. */
gamc_status gamc_record_end(gamc_record *record, gamc_error *error);
void gamc_record_free(gamc_record *record);

/* Sets the last eight bytes to the checksum of the rest. */
void gamc_record_seal(void *bytes, size_t size);

void gamc_record_numbers(gamc_record *record, const char *name, size_t count, double *values);
void gamc_record_integer(gamc_record *record, const char *name, uint64_t *value);
void gamc_record_flag(gamc_record *record, const char *name, bool *value);
/* The text may be NULL only where `optional`. After a fault in reading it is "". */
void gamc_record_text(gamc_record *record, const char *name, bool optional, const char **text);
/* The length of a list whose items follow, each of one field or more. It returns `items`, or in
 * reading new ones of `size` bytes each. After a fault in reading the length is 0. */
void *gamc_record_list(gamc_record *record, const char *name, gamc_arena *arena, size_t size,
                       uint32_t *length, const void *items);
/* For a value that was read and cannot be right. */
void gamc_record_fault(gamc_record *record, const char *name);

#endif
