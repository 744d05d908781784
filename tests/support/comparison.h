/* Reading what `gamc-host compare` gives as JSON. */
#ifndef TESTS_COMPARISON_H
#define TESTS_COMPARISON_H

#include "support/program.h"

/* Runs the pipeline's text, with `--output out`. The caller releases the result. */
json_t *compare(const char *pipeline);
const json_t *compared_row(const json_t *table, size_t row);
/* A figure such as "ess_min". NaN for null. */
double compared_value(const json_t *table, size_t row, const char *field);

#endif
