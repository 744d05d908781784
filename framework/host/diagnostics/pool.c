#include "diagnose.h"

#include <math.h>

static bool is_estimate(const gamc_fact *fact) {
    return !fact->text && !isnan(fact->error);
}

static const gamc_fact *find_estimate(const gamc_chain_result *chain, const char *name) {
    for (uint32_t i = 0; i < chain->fact_count; i++) {
        const gamc_fact *fact = &chain->facts[i];
        if (is_estimate(fact) && strcmp(fact->name, name) == 0) {
            return fact;
        }
    }
    return NULL;
}

/* The mean of the chains' values. Its error is the one that they state, or the one that their
 * scatter shows where that is clearly larger. Always taking the larger would overstate it. */
static gamc_fact pool(const gamc_results *results, const char *name) {
    double count = 0.0;
    double mean = 0.0;
    double scatter = 0.0;
    double stated = 0.0;
    for (uint32_t i = 0; i < results->run->chain_count; i++) {
        const gamc_fact *fact = find_estimate(&results->chains[i], name);
        if (fact) {
            const double deviation = fact->value - mean;
            mean += deviation / ++count;
            scatter += deviation * (fact->value - mean);
            stated += fact->error * fact->error;
        }
    }
    const double clearly = 2.0;
    const double shown = scatter / fmax(count - 1.0, 1.0);
    const double variance = shown > clearly * stated / count ? shown : stated / count;
    return (gamc_fact){.name = name, .value = mean, .error = sqrt(variance / count)};
}

gamc_status gamc_pool_estimates(gamc_results *results, gamc_arena *arena, gamc_error *error) {
    const gamc_chain_result *first = &results->chains[0];
    gamc_fact *estimates = gamc_allocate(arena, first->fact_count, sizeof *estimates);
    GAMC_TRY(gamc_arena_check(arena, error));
    results->estimate_count = 0;
    for (uint32_t i = 0; i < first->fact_count; i++) {
        if (is_estimate(&first->facts[i])) {
            estimates[results->estimate_count++] = pool(results, first->facts[i].name);
        }
    }
    results->estimates = estimates;
    return GAMC_OK;
}
