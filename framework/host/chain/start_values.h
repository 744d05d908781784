/* The names and numbers of run.start, matched with what a model reports. */
#ifndef GAMC_CHAIN_START_VALUES_H
#define GAMC_CHAIN_START_VALUES_H

#include "host/chain/model.h"

/* Fills `given`, which arrives as a NULL for each quantity, with the numbers that name them. */
gamc_status gamc_match_start_values(const gamc_model_shape *shape, const gamc_value *start,
                                    const gamc_value **given, gamc_error *error);

#endif
