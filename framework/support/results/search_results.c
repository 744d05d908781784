#include "support/results/search_results.h"

#include "support/results/lookup.h"
#include "support/text/words.h"

#include <gamc/ext/search.h>

#include <math.h>
#include <string.h>

/* Stored facts may have been edited. */
static const double most_modes = 1000.0;
static const double largest_count = 0x1p62;

/* Every chain that had a search says the same of it. */
static const gamc_fact *find_shared(const gamc_results *results, const char *name) {
    const gamc_fact *fact = NULL;
    for (uint32_t i = 0; !fact && i < results->run->chain_count; i++) {
        fact = gamc_fact_named(results->chains[i].fact_count, results->chains[i].facts, name);
    }
    return fact;
}

static double shared_number(const gamc_results *results, const char *name, double most) {
    const gamc_fact *fact = find_shared(results, name);
    return fact && fact->value >= 0.0 ? fmin(fact->value, most) : 0.0;
}

static uint64_t add_count(uint64_t total, uint64_t more) {
    return more >= GAMC_UNKNOWN_COUNT - total ? GAMC_UNKNOWN_COUNT : total + more;
}

gamc_effort gamc_search_effort_of(const gamc_results *results) {
    return (gamc_effort){
        (uint64_t)shared_number(results, GAMC_SEARCH_DENSITIES_FACT, largest_count),
        (uint64_t)shared_number(results, GAMC_SEARCH_GRADIENTS_FACT, largest_count),
        (uint64_t)shared_number(results, GAMC_SEARCH_METRICS_FACT, largest_count),
        shared_number(results, GAMC_SEARCH_SECONDS_FACT, INFINITY)};
}

gamc_effort gamc_effort_of(const gamc_results *results) {
    gamc_effort effort = gamc_search_effort_of(results);
    for (uint32_t i = 0; i < results->run->chain_count; i++) {
        const gamc_chain_result *chain = &results->chains[i];
        effort.densities = add_count(effort.densities, chain->density_evaluations);
        effort.gradients = add_count(effort.gradients, chain->gradient_evaluations);
        effort.metrics = add_count(effort.metrics, chain->metric_evaluations);
    }
    return effort;
}

uint32_t gamc_mode_count(const gamc_results *results) {
    return (uint32_t)shared_number(results, GAMC_MODE_COUNT_FACT, most_modes);
}

gamc_weighed_mode gamc_mode_at(const gamc_results *results, uint32_t index) {
    if (gamc_mode_count(results) == 1) {
        return (gamc_weighed_mode){.weight = 1.0};
    }
    char name[64];
    snprintf(name, sizeof name, GAMC_MODE_WEIGHT_FACT "%u", index + 1);
    const gamc_fact *weight = gamc_fact_named(results->estimate_count, results->estimates, name);
    snprintf(name, sizeof name, GAMC_MODE_PEAK_FACT "%u", index + 1);
    const gamc_fact *peak = find_shared(results, name);
    return (gamc_weighed_mode){weight ? weight->value : NAN, weight ? weight->error : NAN,
                               peak ? peak->text : NULL};
}

bool gamc_is_mode_fact(const gamc_fact *fact) {
    return strncmp(fact->name, GAMC_MODE_WEIGHT_FACT, strlen(GAMC_MODE_WEIGHT_FACT)) == 0 ||
           strncmp(fact->name, GAMC_MODE_PEAK_FACT, strlen(GAMC_MODE_PEAK_FACT)) == 0;
}

bool gamc_is_search_fact(const gamc_fact *fact) {
    return gamc_is_mode_fact(fact) ||
           gamc_listed(GAMC_SEARCH_SECONDS_FACT
                       "|" GAMC_SEARCH_DENSITIES_FACT "|" GAMC_SEARCH_GRADIENTS_FACT
                       "|" GAMC_SEARCH_METRICS_FACT "|" GAMC_MODE_COUNT_FACT,
                       fact->name);
}

const char *gamc_mode_axis_name(const gamc_results *results, uint32_t axis) {
    char name[64];
    snprintf(name, sizeof name, GAMC_MODE_AXIS_FACT, axis + 1);
    const gamc_fact *fact = find_shared(results, name);
    return fact ? fact->text : NULL;
}

gamc_mode_place gamc_mode_place_on(const gamc_results *results, uint32_t mode, uint32_t axis) {
    char name[64];
    snprintf(name, sizeof name, GAMC_MODE_VALUE_FACT, mode + 1, axis + 1);
    const gamc_fact *value = find_shared(results, name);
    snprintf(name, sizeof name, GAMC_MODE_SD_FACT, mode + 1, axis + 1);
    const gamc_fact *sd = find_shared(results, name);
    return value && sd ? (gamc_mode_place){value->value, sd->value} : (gamc_mode_place){NAN, NAN};
}
