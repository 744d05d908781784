/* The plugin under test, with its options. Only child processes load it. */
#ifndef GAMC_VALIDATE_SUBJECT_H
#define GAMC_VALIDATE_SUBJECT_H

#include "host/plan/plan.h"
#include "host/system/journal.h"

typedef struct gamc_validation {
    const char *operand; /* a plugin, or a pipeline */
    const char **overrides;
    size_t override_count;
    double seconds;
    const char *scratch; /* an empty folder */
    const char *home;    /* the working directory, which a check may leave */
} gamc_validation;

typedef struct gamc_subject {
    const gamc_validation *request;
    gamc_arena arena;
    gamc_plan plan;
    gamc_journal journal;
    gamc_error error;
    size_t count; /* of the subjects that the request names */
    const gamc_value *options;
    const gamc_plugin *plugin;
    const char *file;
} gamc_subject;

/* Of a pipeline, the subjects are the plugins that it names by path, or else its model. Where the
 * one asked for cannot be had, this ends the check. `subject` starts zeroed. */
void gamc_subject_open(gamc_subject *subject, const gamc_validation *request, size_t index);

#endif
