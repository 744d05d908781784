/* Whole reads and writes at a place in a file. `path` is for the message. */
#ifndef GAMC_DISK_H
#define GAMC_DISK_H

#include "host/system/status.h"

#include <gamc/status.h>

#include <stdbool.h>
#include <stddef.h>

/* "cannot read PATH: " and the reason in errno. */
gamc_status gamc_cannot_read(const char *path, gamc_error *error);

/* GAMC_DAMAGED where the file ends too soon. */
gamc_status gamc_read_at(int file, const char *path, size_t offset, size_t size, void *bytes,
                         gamc_error *error);
gamc_status gamc_write_at(int file, const char *path, size_t offset, size_t size, const void *bytes,
                          gamc_error *error);
/* Closes the file, and passes `status` on unless syncing or closing fails. */
gamc_status gamc_close_written(int file, const char *path, bool sync, gamc_status status,
                               gamc_error *error);

/* Infinite where it is not known. */
double gamc_free_disk_bytes(const char *folder);

#endif
