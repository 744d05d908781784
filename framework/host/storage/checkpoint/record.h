/* Named fields in nested groups, in a buffer with a format version and a checksum. One function
 * lists the fields for writing and for reading, as in gamc/ext/archive.h. A reader finds them by
 * name, as gamc/ext/archive_fields.h says. docs/reference/checkpoint-format.md has the bytes. */
#ifndef GAMC_RECORD_H
#define GAMC_RECORD_H

#include "host/system/status.h"

#include <gamc/ext/archive.h>
#include <gamc/sdk/arena.h>

/* The one that is written. Every earlier one is read. */
enum { GAMC_RECORD_VERSION = 2 };

/* It points to itself, so it cannot be copied. The first fault is remembered, and later fields are
 * then left as they are. */
typedef struct gamc_record {
    gamc_archive archive;
    gamc_arena arena;
    uint64_t version;
    unsigned char *buffer; /* its own, when writing */
    const unsigned char *bytes;
    size_t size, capacity;
    struct gamc_record_group *group; /* the innermost that is open */
    size_t absent_groups;            /* those open that were not saved, and any within them */
    bool next_is_optional;
    bool faulty;
    char faulty_field[64];
} gamc_record;

void gamc_record_begin(gamc_record *record);

/* Reads from `bytes`, which must outlast the texts taken from it. GAMC_DAMAGED where they are
 * damaged, and GAMC_BAD_INPUT where they are whole and of a later version. The record is freed
 * whatever the outcome. */
gamc_status gamc_record_open(gamc_record *record, const void *bytes, size_t size,
                             gamc_error *error);

/* Fails after a fault. A written record is then whole in `bytes` and `size`. */
gamc_status gamc_record_end(gamc_record *record, gamc_error *error);
void gamc_record_free(gamc_record *record);

/* Sets the last eight bytes to the checksum of the rest. */
void gamc_record_seal(void *bytes, size_t size);

void gamc_record_enter(gamc_record *record, const char *name);
void gamc_record_leave(gamc_record *record);
/* The next field, list or group may be absent, and is then left as it is. Every one that is added
 * to a checkpoint needs this. */
void gamc_record_optional(gamc_record *record);

void gamc_record_numbers(gamc_record *record, const char *name, size_t count, double *values);
/* For numbers whose count may differ in another release. False, with `values` left as they are,
 * where they are absent or it does. */
bool gamc_record_fitting_numbers(gamc_record *record, const char *name, size_t count,
                                 double *values);
void gamc_record_integer(gamc_record *record, const char *name, uint64_t *value);
void gamc_record_flag(gamc_record *record, const char *name, bool *value);
/* The text may be NULL only where `nullable`. After a fault in reading it is "". */
void gamc_record_text(gamc_record *record, const char *name, bool nullable, const char **text);
/* The length of a list whose items follow, each of one field or more. It returns `items`, or in
 * reading new ones of `size` bytes each. After a fault in reading the length is 0. */
void *gamc_record_list(gamc_record *record, const char *name, gamc_arena *arena, size_t size,
                       uint32_t *length, const void *items);
/* For a value that was read and cannot be right. */
void gamc_record_fault(gamc_record *record, const char *name);

/* In reading: how many numbers the next field of this name has, or 0 if there is none; and how
 * many fields of this name are yet to be read. */
size_t gamc_record_length(const gamc_record *record, const char *name);
size_t gamc_record_repeats(const gamc_record *record, const char *name);

/* What a plugin's `archive` listed. It is read apart, so that a fault in it affects nothing else.
 * All zero is none. */
typedef struct gamc_plugin_state {
    uint64_t version; /* of the format */
    const unsigned char *bytes;
    size_t size;
} gamc_plugin_state;

typedef gamc_status gamc_archiver(void *instance, const gamc_archive *archive, gamc_error *error);

gamc_status gamc_save_plugin(gamc_arena *arena, gamc_archiver *archiver, void *instance,
                             gamc_plugin_state *state, gamc_error *error);
/* GAMC_REJECTED, with the reason as the error's message, where the state is of no use. The
 * instance may then hold a part of it. A plugin's own GAMC_BAD_INPUT is passed on. */
gamc_status gamc_restore_plugin(const gamc_plugin_state *state, gamc_archiver *archiver,
                                void *instance, gamc_error *error);
/* As a group, which may be absent. */
void gamc_record_plugin(gamc_record *record, const char *name, gamc_plugin_state *state);

#endif
