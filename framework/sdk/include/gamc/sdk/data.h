/* Named data, from JSON in Stan's layout or from a table, whose columns are its variables. */
#ifndef GAMC_SDK_DATA_H
#define GAMC_SDK_DATA_H

#include <gamc/host.h>
#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One variable. The caller reads these structs, and writes to neither. */
typedef struct gamc_datum {
    const char *name;
    const char *where; /* "file:line" */
    size_t count;
    size_t columns;       /* the last dimension of nested arrays, and else 0 */
    const double *values; /* in the file's order, so row by row */
    const size_t *lines;  /* in a table, each value's line; else NULL */
    const char *fault;    /* why it cannot be read as numbers, or NULL */
} gamc_datum;

typedef struct gamc_data {
    const char *path;
    bool is_table;
    bool lacks_header; /* a table whose variables are named "1", "2" and so on */
    size_t count;
    const gamc_datum *variables; /* in the file's order */
} gamc_data;

/* A file that opens with "{", or is named .json, is JSON. All memory comes from the arena. Only the
 * variables that are asked for have to be numbers. */
gamc_status gamc_read_data(gamc_arena *arena, const gamc_host *host, const char *path,
                           gamc_data *data, gamc_error *error);

/* [any thread] Refuses a variable that is absent, empty or not numbers. A table's column may also
 * be named in another case, or by its number from 1. */
gamc_status gamc_find_datum(const gamc_data *data, const char *name, const gamc_datum **variable,
                            gamc_error *error);

/* [any thread] Refuses value number `index`, from 0, which "must be `wanted`". */
gamc_status gamc_refuse_value(const gamc_data *data, const gamc_datum *variable, size_t index,
                              const char *wanted, gamc_error *error);

#ifdef __cplusplus
}
#endif

#endif
