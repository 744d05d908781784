/* For writers: files that appear only when they are whole. */
#ifndef GAMC_SDK_OUTPUT_H
#define GAMC_SDK_OUTPUT_H

#include <gamc/sdk/arena.h>
#include <gamc/status.h>

#include <stdbool.h>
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
 * that went: gamc_publish renames the draft or removes it, and returns the first failure. */
const char *gamc_draft_path(gamc_arena *arena, const char *path);
gamc_status gamc_publish(const char *draft, const char *path, gamc_status status,
                         gamc_error *error);

/* Does all that for a file whose contents `print` gives. That leaves the file open, and need not
 * check its writes. */
typedef gamc_status gamc_printer(FILE *file, const void *context, gamc_error *error);
gamc_status gamc_write_whole(const char *path, gamc_printer *print, const void *context,
                             gamc_error *error);

#ifdef __cplusplus
}
#endif

#endif
