/* A shared object's symbols and memory, so that a fault can be called by its name. */
#ifndef GAMC_VALIDATE_SYMBOLS_H
#define GAMC_VALIDATE_SYMBOLS_H

#include <gamc/sdk/arena.h>

#include <stdint.h>

/* Offsets count from `base`, as the values of symbols do. */
typedef struct gamc_image {
    uintptr_t base;
    size_t size;
    size_t variables, variables_end;
} gamc_image;

/* Of the loaded object that holds `address`. */
gamc_image gamc_image_of(const void *address);

/* The function or variable at an offset. NULL where the file is stripped. */
const char *gamc_symbol_at(gamc_arena *arena, const char *file, size_t offset);

/* The names that the file defines and exports, ending with NULL. Weak ones are left out: C++
 * exports the templates of its standard library whatever it is told. */
const char **gamc_exported_symbols(gamc_arena *arena, const char *file);

#endif
