/* For m chains of n draws, with W the mean of their variances and B the variance of their means
 * (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021, Bayesian Analysis 16, 667):
 *
 *     V = W (n - 1)/n + B        R-hat = sqrt(V / W)        rho(t) = 1 - (W - c(t)) / V
 *     ESS = m n / tau            tau = -1 + 2 sum over k of P(k)
 *
 * P(k) = rho(2k) + rho(2k + 1) is summed while it is positive, and never allowed to rise (Geyer
 * 1992, Statistical Science 7, 473). Geyer's own estimator has one chain and rho(t) = c(t)/c(0). */
#include "effective.h"
#include "support/statistics/geyer.h"

#include <math.h>

double gamc_pooled_variance(const gamc_autocovariance *series) {
    const double n = (double)series->length;
    return series->within * (n - 1.0) / n + series->between;
}

double gamc_rhat(const gamc_autocovariance *series) {
    return sqrt(gamc_pooled_variance(series) / series->within);
}

/* An antithetic chain can make tau tiny or negative, so it has a floor, as in Stan and ArviZ. */
static double effective_size(const gamc_autocovariance *series, double tau) {
    const double size = (double)(series->chain_count * series->length);
    return size / fmax(tau, 1.0 / log10(size));
}

static double pooled_correlation(void *context, size_t lag) {
    gamc_autocovariance *series = context;
    if (lag == 0) {
        return 1.0;
    }
    return 1.0 -
           (series->within - gamc_autocovariance_at(series, lag)) / gamc_pooled_variance(series);
}

double gamc_pooled_ess(gamc_autocovariance *series) {
    /* As in Stan and ArviZ, the last lags rest on too few products to be summed. */
    enum { UNUSED_LAGS = 3 };
    if (!(gamc_pooled_variance(series) > 0.0)) {
        return NAN;
    }
    const size_t most_lags = series->length > UNUSED_LAGS ? series->length - UNUSED_LAGS : 0;
    const gamc_geyer_sum pairs =
        gamc_sum_lag_pairs(pooled_correlation, series, most_lags, GAMC_INITIAL_MONOTONE);
    /* Half of the next even lag's weight steadies the estimate for an antithetic chain. */
    const double even = pooled_correlation(series, pairs.lags);
    const double next_pair = even + pooled_correlation(series, pairs.lags + 1);
    return effective_size(series,
                          -1.0 + 2.0 * pairs.sum + (next_pair >= 0.0 ? even : fmax(even, 0.0)));
}

static double autocovariance(void *series, size_t lag) {
    return gamc_autocovariance_at(series, lag);
}

double gamc_geyer_ess(gamc_autocovariance *series) {
    if (!(series->within > 0.0)) {
        return NAN;
    }
    const gamc_geyer_sum pairs =
        gamc_sum_lag_pairs(autocovariance, series, series->length, GAMC_INITIAL_MONOTONE);
    return effective_size(series, -1.0 + 2.0 * pairs.sum / gamc_autocovariance_at(series, 0));
}
