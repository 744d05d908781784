/* A printer's output as bytes. */
#ifndef GAMC_IN_MEMORY_H
#define GAMC_IN_MEMORY_H

#include <gamc/sdk/output.h>

/* A NUL follows the bytes. `*bytes` starts as NULL, and is freed whatever the outcome. */
gamc_status gamc_print_to_memory(gamc_printer *print, const void *context, char **bytes,
                                 size_t *size, gamc_error *error);

#endif
