/* A table, understood as a response of two values and its predictors. */
#ifndef LOGISTIC_DESIGN_H
#define LOGISTIC_DESIGN_H

#include <gamc/model.h>
#include <gamc/sdk/arena.h>

typedef struct design {
    size_t rows;
    size_t n;                  /* coefficients, the intercept included */
    double *response;          /* 0 or 1 */
    double **columns;          /* n of them; the intercept's is all 1 */
    gamc_quantity *quantities; /* the coefficients' names */
} design;

/* Logs how it understood the table. */
gamc_status design_read(design *data, gamc_arena *arena, const gamc_host *host,
                        const gamc_value *options, gamc_error *error);

#endif
