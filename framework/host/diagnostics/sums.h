/* The diagnostics' loops over whole chains, for each vector width. */
#ifndef GAMC_SUMS_H
#define GAMC_SUMS_H

#include "support/simd/vector.h"

#include <stddef.h>

enum {
    GAMC_LAG_BLOCK = 8,
    /* The zeros that must follow a series whose lagged products are taken. */
    GAMC_SERIES_PADDING = GAMC_LAG_BLOCK + GAMC_MAX_LANES
};

/* The greatest distance of a value from `origin`, and at least DBL_MIN. It is infinite where a
 * value is not finite. */
typedef double gamc_farthest_function(size_t count, const double *values, double origin);
GAMC_VECTOR_DECLARE(gamc_farthest_function, gamc_farthest);

/* Writes the values minus their mean, which is exactly 0 where all are equal. Returns the mean,
 * and adds the sum of the squares to `squares`. */
typedef double gamc_centre_function(size_t count, const double *values, double *centred,
                                    double *squares);
GAMC_VECTOR_DECLARE(gamc_centre_function, gamc_centre);

/* Adds the sum over i of x[i] x[i + first + j] to sums[j], for each j of one block of lags.
 * `first` is less than `count`. */
typedef void gamc_lag_function(size_t count, const double *x, size_t first, double *sums);
GAMC_VECTOR_DECLARE(gamc_lag_function, gamc_add_lagged_products);

#endif
