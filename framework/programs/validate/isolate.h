/* Runs a check in a child process, so that a crash or a hang is one more verdict. */
#ifndef GAMC_VALIDATE_ISOLATE_H
#define GAMC_VALIDATE_ISOLATE_H

#include "programs/validate/check.h"

#include <limits.h>

typedef struct gamc_requirement_outcome {
    gamc_requirement_verdict verdict;
    char reason[2 * GAMC_ERROR_TEXT_SIZE];
    /* Known once the subject has loaded. Until then the kind is 0. */
    size_t subject_count;
    uint32_t kind;
    char name[NAME_MAX];
    char file[PATH_MAX];
} gamc_requirement_outcome;

/* The status is not GAMC_OK only where no child can be started. */
gamc_status gamc_isolate(const gamc_validation *request, size_t subject,
                         const gamc_requirement *check, gamc_requirement_outcome *outcome,
                         gamc_error *error);

#endif
