/* What a run's search cost and found, read from the facts of its chains. */
#ifndef GAMC_SUPPORT_SEARCH_RESULTS_H
#define GAMC_SUPPORT_SEARCH_RESULTS_H

#include <gamc/results.h>

#include <stdbool.h>

#define GAMC_SEARCH_SECONDS_FACT "search_seconds"
#define GAMC_SEARCH_DENSITIES_FACT "search_density_evaluations"
#define GAMC_SEARCH_GRADIENTS_FACT "search_gradient_evaluations"
#define GAMC_SEARCH_METRICS_FACT "search_metric_evaluations"
#define GAMC_MODE_COUNT_FACT "modes"
/* With the mode's number after it, as GAMC_MODE_WEIGHT_FACT has. */
#define GAMC_MODE_PEAK_FACT "mode_peak."

/* Of the whole run, its search included. The counts may be GAMC_UNKNOWN_COUNT. */
typedef struct gamc_effort {
    uint64_t densities, gradients, metrics;
    double search_seconds; /* 0 without a search */
} gamc_effort;

gamc_effort gamc_effort_of(const gamc_results *results);

typedef struct gamc_weighed_mode {
    double weight, error; /* NaN where the chains did not weigh it */
    const char *peak;     /* in words; NULL for an only mode */
} gamc_weighed_mode;

/* 0 without a search. */
uint32_t gamc_mode_count(const gamc_results *results);
/* From 0, with the heaviest first as the search judged them. */
gamc_weighed_mode gamc_mode_at(const gamc_results *results, uint32_t index);
/* Whether it is a mode's weight or peak, which outputs show in a place of their own. */
bool gamc_is_mode_fact(const gamc_fact *fact);

#endif
