/* For a schedule that is a formula in a few numbers. */
#ifndef GAMC_SDK_SCHEDULE_H
#define GAMC_SDK_SCHEDULE_H

#include <gamc/schedule.h>
#include <gamc/sdk/arena.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Makes an instance that holds the plugin's options, which are numbers. Its `destroy` is
 * gamc_delete. */
gamc_status gamc_formula_create(const gamc_value *options, void **schedule, gamc_error *error);

/* [any thread] The option declared in place `index`, from 0. An absent one reads as zero. */
double gamc_formula_parameter(const void *schedule, size_t index);

#ifdef __cplusplus
}
#endif

#endif
