#include "support/statistics/geyer.h"

#include <gamc/sdk/dense.h>

#include <math.h>

gamc_geyer_sum gamc_sum_lag_pairs(double (*at)(void *context, size_t lag), void *context,
                                  size_t most_lags, gamc_geyer_rule rule) {
    gamc_geyer_sum found = {0};
    double least = INFINITY;
    for (; found.lags + 1 < most_lags; found.lags += 2) {
        const double even = at(context, found.lags);
        const double pair = even + at(context, found.lags + 1);
        if (!(pair > 0.0)) {
            break;
        }
        least = fmin(least, pair);
        found.sum += rule == GAMC_INITIAL_MONOTONE ? least : pair;
    }
    return found;
}

typedef struct centred_series {
    size_t count;
    const double *values;
} centred_series;

static double lagged_products(void *context, size_t lag) {
    const centred_series *series = context;
    return gamc_dot(series->count - lag, series->values, series->values + lag);
}

gamc_geyer_sum gamc_sum_lag_pairs_of(size_t count, const double *series, size_t most_lags,
                                     gamc_geyer_rule rule) {
    return gamc_sum_lag_pairs(lagged_products, &(centred_series){count, series}, most_lags, rule);
}
