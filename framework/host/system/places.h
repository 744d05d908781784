/* Where the rest of gamc lies. The folders' names are fixed, so the tree can be moved. */
#ifndef GAMC_PLACES_H
#define GAMC_PLACES_H

#include <gamc/sdk/arena.h>

/* The folder that holds libgamc, and the bundled plugins in gamc/. For one of our programs, which
 * has this code in itself, it is lib beside the program's own folder. */
const char *gamc_library_folder(gamc_arena *arena);
/* The folder above that: the build folder, or where it is installed. */
const char *gamc_install_prefix(gamc_arena *arena);
/* libgamc's file. */
const char *gamc_library_file(gamc_arena *arena);

#endif
