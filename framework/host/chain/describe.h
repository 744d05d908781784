/* Points in words, for messages: "P.1 = 4.231, K.1 = 55.9". */
#ifndef GAMC_DESCRIBE_H
#define GAMC_DESCRIBE_H

#include "host/chain/evaluator.h"

#include <gamc/ext/facts.h>
#include <gamc/ext/search.h>
#include <gamc/sdk/format.h>

/* With the decimals that the sd calls for, or six digits where that is zero or not finite. */
gamc_numeral gamc_round_to_sd(double value, double sd);

/* A point by its first few reported values. */
gamc_status gamc_describe_point(gamc_evaluator *evaluator, const double *x, gamc_arena *arena,
                                const char **text, gamc_error *error);

/* One text for each mode, by the few reported values in which the modes differ most. Those values
 * go to `sink` as the modes' axes (support/results/search_results.h). */
gamc_status gamc_describe_modes(gamc_evaluator *evaluator, const gamc_modes *modes,
                                gamc_arena *arena, const char **texts, const gamc_fact_sink *sink,
                                gamc_error *error);

/* The reported values at a mode's peak, and their sds under its normal, to first order. */
gamc_status gamc_report_mode(gamc_evaluator *evaluator, const gamc_mode *mode, double *values,
                             double *sds, gamc_error *error);

#endif
