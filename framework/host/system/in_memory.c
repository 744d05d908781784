#include "host/system/in_memory.h"

#include <gamc/sdk/arena.h>

gamc_status gamc_print_to_memory(gamc_printer *print, const void *context, char **bytes,
                                 size_t *size, gamc_error *error) {
    FILE *file = open_memstream(bytes, size);
    if (!file) {
        return gamc_out_of_memory(error);
    }
    const gamc_status status = print(file, context, error);
    const bool is_short = ferror(file);
    return fclose(file) != 0 || is_short ? gamc_out_of_memory(error) : status;
}
