/* Finding what a run's results and options hold, by name. */
#ifndef GAMC_SUPPORT_LOOKUP_H
#define GAMC_SUPPORT_LOOKUP_H

#include <gamc/results.h>
#include <gamc/value.h>

#include <stdbool.h>
#include <string.h>

/* NULL where the results lack it. */
static inline const void *gamc_results_extension_of(const gamc_results *results, const char *name) {
    return results->extension ? results->extension(results->context, name) : NULL;
}

/* NULL where none has the name. */
static inline const gamc_fact *gamc_fact_named(uint32_t count, const gamc_fact *facts,
                                               const char *name) {
    for (uint32_t i = 0; i < count; i++) {
        if (strcmp(facts[i].name, name) == 0) {
            return &facts[i];
        }
    }
    return NULL;
}

/* `list` is an option that lists texts, or NULL. */
static inline bool gamc_list_has(const gamc_value *list, const char *text) {
    for (uint64_t k = 0; list && k < list->count; k++) {
        if (strcmp(list->items[k].text, text) == 0) {
            return true;
        }
    }
    return false;
}

#endif
