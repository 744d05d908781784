/* A made-up run for a writer, in a new folder under the scratch folder, which becomes the working
 * directory. The writer's output paths are moved into it, so no file of the user's is touched. */
#ifndef GAMC_VALIDATE_MOCK_RUN_H
#define GAMC_VALIDATE_MOCK_RUN_H

#include "host/run/outputs.h"
#include "programs/validate/check.h"

enum { GAMC_MOCK_RUN_CHAINS = 2, GAMC_MOCK_RUN_COLUMNS = 5 };

typedef struct gamc_mock_run {
    gamc_arena arena;
    const char *folder;
    uint64_t seed;
    bool awkward; /* odd names, values that are not finite, and figures that are undefined */
    gamc_run run;
    gamc_chain_result chain_result;
    gamc_outputs outputs;
} gamc_mock_run;

/* Goes as far as `create` and `files`. */
gamc_mock_run *gamc_mock_run_open(gamc_subject *subject, uint64_t seed, uint64_t draws,
                                  bool awkward);
/* Writes the chains, in turn or at once, and finishes. */
void gamc_mock_run_write(gamc_mock_run *it, bool at_once);
void gamc_mock_run_close(gamc_mock_run *it);

#endif
