/* Geyer's sum, on autocovariances that are worked out by hand. */
#include "support/statistics/geyer.h"
#include "support/suite.h"

#include <math.h>

static double look_up(void *table, size_t lag) {
    return ((const double *)table)[lag];
}

static void each_rule_stops_at_the_first_pair_that_is_not_positive(void) {
    double table[] = {8, 4, 2, -1, 2, 1, 1, -1, 5, 5}; /* the pairs are 12, 1, 3, 0 and 10 */
    const gamc_geyer_sum positive = gamc_sum_lag_pairs(look_up, table, 10, GAMC_INITIAL_POSITIVE);
    CHECK_NEAR(positive.sum, 12 + 1 + 3, 0);
    CU_ASSERT_EQUAL(positive.lags, 6);
    CHECK_NEAR(gamc_sum_lag_pairs(look_up, table, 10, GAMC_INITIAL_MONOTONE).sum, 12 + 1 + 1, 0);
    table[2] = NAN;
    CHECK_NEAR(gamc_sum_lag_pairs(look_up, table, 10, GAMC_INITIAL_MONOTONE).sum, 12, 0);
}

static void only_whole_pairs_below_the_limit_count(void) {
    const double series[] = {-3, -2, -1, 0, 1, 2, 3}; /* c is 28, 16, 5, -4, ... */
    const double sums[] = {0, 0, 44, 44, 45, 45, 45, 45};
    for (size_t most_lags = 0; most_lags <= 7; most_lags++) {
        CHECK_NEAR(gamc_sum_lag_pairs_of(7, series, most_lags, GAMC_INITIAL_POSITIVE).sum,
                   sums[most_lags], 0);
    }
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(each_rule_stops_at_the_first_pair_that_is_not_positive),
                               TEST(only_whole_pairs_below_the_limit_count),
                               {0}};
    return run_suite(argc, argv, cases);
}
