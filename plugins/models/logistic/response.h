/* Finds a table's response, and reads its two values as 0 and 1. */
#ifndef LOGISTIC_RESPONSE_H
#define LOGISTIC_RESPONSE_H

#include <gamc/sdk/table.h>
#include <gamc/value.h>

/* `options` are the model's. The values live in the table's arena. */
gamc_status response_read(const gamc_table *table, const gamc_host *host, const gamc_value *options,
                          size_t *column, double **values, gamc_error *error);

#endif
