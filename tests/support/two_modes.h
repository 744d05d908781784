/* One chain of a sampler on tests/plugins/two-modes.c. */
#ifndef TESTS_TWO_MODES_H
#define TESTS_TWO_MODES_H

#include "support/fixture.h"

typedef struct tempered_run {
    double log_evidence, error; /* NaN if none is given */
    double ladder, ladder_error;
    double temperatures, round_trips;
    double first_share; /* of the draws */
    double evaluations;
    const char *said;
} tempered_run;

/* `model` and `sampler` are further options, and `run` the settings, as in "seed: 1". */
const char *two_modes_pipeline(const char *model, const char *sampler, const char *run);
tempered_run run_tempered(const char *pipeline);

/* The exact values, with the model's defaults in n dimensions. */
double two_modes_log_evidence(int n);
double two_modes_first_share(int n);

#endif
