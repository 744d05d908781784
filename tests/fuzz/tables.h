/* Reading a data file, and checking whatever was accepted. */
#ifndef TESTS_FUZZ_TABLES_H
#define TESTS_FUZZ_TABLES_H

#include "fuzz.h"

void fuzz_read_cells(gamc_arena *arena, const char *path);
/* `options` are a model's, and name the files. */
void fuzz_read_velocities(gamc_arena *arena, const gamc_host *host, const gamc_value *options);
void fuzz_read_transits(gamc_arena *arena, const gamc_host *host, const gamc_value *options);

#endif
