/* A made-up run for a writer, in a new folder under the scratch folder, which becomes the working
 * directory. The writer's output paths are moved into it, so no file of the user's is touched. */
#ifndef GAMC_CONFORMANCE_REHEARSAL_H
#define GAMC_CONFORMANCE_REHEARSAL_H

#include "host/run/outputs.h"
#include "programs/validate/check.h"

enum { GAMC_REHEARSAL_CHAINS = 2, GAMC_REHEARSAL_COLUMNS = 5 };

typedef struct gamc_rehearsal {
    gamc_arena arena;
    const char *folder;
    uint64_t seed;
    bool awkward; /* odd names, values that are not finite, and figures that are undefined */
    gamc_run run;
    gamc_chain_result chain_result;
    gamc_outputs outputs;
} gamc_rehearsal;

/* Goes as far as `create` and `files`. */
gamc_rehearsal *gamc_rehearsal_open(gamc_subject *subject, uint64_t seed, uint64_t draws,
                                    bool awkward);
/* Writes the chains, in turn or at once, and finishes. */
void gamc_rehearse(gamc_rehearsal *it, bool at_once);
void gamc_rehearsal_close(gamc_rehearsal *it);

#endif
