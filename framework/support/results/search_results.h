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
/* Of several modes, the values in which they differ most are their axes. These give axis j's name,
 * and the value and sd on it of mode k's peak, with k and then j from 1. */
#define GAMC_MODE_AXIS_FACT GAMC_MODE_PEAK_FACT "axis.%u"
#define GAMC_MODE_VALUE_FACT GAMC_MODE_PEAK_FACT "%u.value.%u"
#define GAMC_MODE_SD_FACT GAMC_MODE_PEAK_FACT "%u.sd.%u"
enum { GAMC_MOST_MODE_AXES = 3 };

/* Of the whole run, its search included. The counts may be GAMC_UNKNOWN_COUNT. */
typedef struct gamc_effort {
    uint64_t densities, gradients, metrics;
    double search_seconds; /* 0 without a search */
} gamc_effort;

gamc_effort gamc_effort_of(const gamc_results *results);
/* Of the search alone. */
gamc_effort gamc_search_effort_of(const gamc_results *results);

typedef struct gamc_weighed_mode {
    double weight, error; /* NaN where the chains did not weigh it */
    const char *peak;     /* in words; NULL for an only mode */
} gamc_weighed_mode;

/* 0 without a search. */
uint32_t gamc_mode_count(const gamc_results *results);
/* From 0, with the heaviest first as the search judged them. */
gamc_weighed_mode gamc_mode_at(const gamc_results *results, uint32_t index);

typedef struct gamc_mode_place {
    double value, sd; /* NaN where unknown */
} gamc_mode_place;

/* Modes and axes count from 0. NULL past the last axis. */
const char *gamc_mode_axis_name(const gamc_results *results, uint32_t axis);
gamc_mode_place gamc_mode_place_on(const gamc_results *results, uint32_t mode, uint32_t axis);

/* Whether it tells of the search or its modes, and so of no one chain. */
bool gamc_is_search_fact(const gamc_fact *fact);
/* Whether it is a mode's weight or peak, which outputs show in a place of their own. */
bool gamc_is_mode_fact(const gamc_fact *fact);

#endif
