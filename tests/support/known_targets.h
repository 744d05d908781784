/* Runs on targets with known answers, and how their verdicts and results compare with the truth. */
#ifndef TESTS_KNOWN_TARGETS_H
#define TESTS_KNOWN_TARGETS_H

#include "support/program.h"

typedef struct known_target {
    const char *name;
    const char *model;     /* as in a pipeline, without the closing brace */
    const char *parameter; /* the one that a sampler gets wrong first */
    double mean, sd;
    double lighter_weight; /* of the second mode; 0 with only one */
} known_target;

/* By its shape in tests/plugins/known-target.c. */
const known_target *find_known_target(const char *name);

/* `options` are more of the model's, each after a comma. `rest` is the rest of the pipeline. */
json_t *fit_known(const known_target *target, const char *options, const char *rest);

bool is_converged(const json_t *summary);
/* Converged, with no warning. */
bool is_clean(const json_t *summary);
/* The mean is within 0.1 sd of the truth, and the sd within 10%. */
bool is_right(const json_t *summary, const known_target *target);

/* The check of this name, or NULL. */
const json_t *find_check(const json_t *summary, const char *name);
/* Its message if it was made and did not pass, and otherwise "". */
const char *failure_of(const json_t *summary, const char *name);

/* Misses over stated errors. The targets all have a log evidence of 0. */
double evidence_score(const json_t *summary);
double weight_score(const json_t *summary, const known_target *target);

#endif
