/* For writers: files that appear only when they are whole, and a run's columns as variables. */
#ifndef GAMC_SDK_OUTPUT_H
#define GAMC_SDK_OUTPUT_H

#include <gamc/results.h>
#include <gamc/sdk/arena.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* "cannot write PATH: " and the reason in errno. */
gamc_status gamc_cannot_write(const char *path, gamc_error *error);
/* Closes the file, and fails if anything written to it was lost. */
gamc_status gamc_close_output(FILE *file, const char *path, gamc_error *error);

/* A device or a pipe, such as /dev/stdout. It is written as it is, and never replaced. */
bool gamc_is_stream(const char *path);

/* A file takes its name only once it is whole. Write it at gamc_draft_path, and then pass on how
 * that went: gamc_publish renames the draft or removes it. */
const char *gamc_draft_path(gamc_arena *arena, const char *path);
gamc_status gamc_publish(const char *draft, const char *path, gamc_status status,
                         gamc_error *error);

/* Does all that for a file whose contents `print` gives. */
typedef gamc_status gamc_printer(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_write_whole(const char *path, gamc_printer *print, const void *context,
                             gamc_error *error);

enum { GAMC_HIGHEST_RANK = 8 };

/* The columns P.1 and P.2 are the elements of the variable P, and Sigma.2.1 is one of a matrix.
 * Where columns do not fill such an array, each is a scalar under its full name. */
typedef struct gamc_variable {
    const char *name;
    size_t rank;
    size_t *extents;
    size_t size;
    uint32_t *columns; /* of its elements, with the first index changing fastest, as in Stan */
} gamc_variable;

typedef struct gamc_variables {
    size_t count;
    gamc_variable *items;
} gamc_variables;

/* The model's quantities as variables, in order of first appearance. A failure shows in the
 * arena. */
gamc_variables gamc_find_variables(gamc_arena *arena, const gamc_run *run);

#ifdef __cplusplus
}
#endif

#endif
