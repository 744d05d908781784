/* The fields of one group in a record that is being read, and how a name finds its own. */
#ifndef GAMC_FIELDS_H
#define GAMC_FIELDS_H

#include <gamc/sdk/arena.h>

#include <stdint.h>

enum { GAMC_FIELD_NUMBERS = 1, GAMC_FIELD_INTEGERS = 2, GAMC_FIELD_TEXT = 3, GAMC_FIELD_GROUP = 4 };

/* As it is stored. The name follows it, and then the values. */
typedef struct gamc_field_head {
    uint32_t type, name_size;
    uint64_t size;
} gamc_field_head;

typedef struct gamc_field {
    gamc_field_head head;
    const char *name; /* with no closing zero */
    const unsigned char *values;
    bool taken;
} gamc_field;

/* A parent that was built for format 1 lists its children with no groups. Its fields then fall
 * into sections, each from where a child begins, and a name is looked for in the present one. */
typedef struct gamc_fields {
    gamc_field *items;
    size_t count;
    size_t section; /* where the present one begins */
    size_t next;    /* all before it are taken or passed over */
} gamc_fields;

/* False where the bytes are no series of whole fields, or the arena has failed. */
bool gamc_fields_read(gamc_fields *fields, gamc_arena *arena, const unsigned char *bytes,
                      size_t size);
/* Format 1 ends with the kernel's fields, after the last "tail". They become the group "kernel". */
void gamc_fields_group_kernel(gamc_fields *fields, const unsigned char *end);

/* The first of this name that is not taken yet, or NULL. */
gamc_field *gamc_fields_find(const gamc_fields *fields, const char *name);
size_t gamc_fields_count(const gamc_fields *fields, const char *name);
bool gamc_fields_has_taken(const gamc_fields *fields, const char *name);
/* Returns NULL, unless that ends a section in which gamc_fields_half_read finds a field. */
const gamc_field *gamc_fields_take(gamc_fields *fields, gamc_field *field);
/* A field of the present section that is left over while another of its name was taken, so that
 * the wrong one may have been. NULL if there is none. */
const gamc_field *gamc_fields_half_read(const gamc_fields *fields);

#endif
