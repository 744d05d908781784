/* For a schedule that is a formula in a few numbers. */
#ifndef GAMC_SDK_SCHEDULE_H
#define GAMC_SDK_SCHEDULE_H

#include <gamc/schedule.h>
#include <gamc/sdk/arena.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gamc_formula {
    gamc_arena arena;
    double parameters[];
} gamc_formula;

/* Makes a gamc_formula of the plugin's options, all numbers with defaults, in their declared
 * order. Its `destroy` is gamc_delete. */
gamc_status gamc_formula_create(const gamc_value *options, void **schedule, gamc_error *error);

static inline double gamc_formula_parameter(const void *schedule, size_t index) {
    const gamc_formula *formula = (const gamc_formula *)schedule;
    return formula->parameters[index];
}

#ifdef __cplusplus
}
#endif

#endif
