/* Extension of results that come from stored draws: the files that their run read, as they were
 * then. The extension is a gamc_inputs. The host offers it too, to a writer that is created after
 * the run has ended. */
#ifndef GAMC_EXT_INPUTS_H
#define GAMC_EXT_INPUTS_H

#include <stdint.h>

#define GAMC_RESULTS_INPUTS "gamc.results.inputs/1"

/* Data, or a plugin named by its path. */
typedef struct gamc_input {
    const char *path;
    char sha256[65]; /* in hexadecimal; empty where the file could not be read again */
} gamc_input;

typedef struct gamc_inputs {
    uint64_t count;
    const gamc_input *items;
} gamc_inputs;

#endif
