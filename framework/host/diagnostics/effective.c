/* For m chains of n draws, with W the mean of their variances and B the variance of their means
 * (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021, Bayesian Analysis 16, 667):
 *
 *     V = W (n - 1)/n + B        R-hat = sqrt(V / W)        rho(t) = 1 - (W - c(t)) / V
 *     ESS = m n / tau            tau = -1 + 2 sum over k of P(k)
 *
 * P(k) = rho(2k) + rho(2k + 1) is summed while it is positive, and never allowed to rise (Geyer
 * 1992, Statistical Science 7, 473). Geyer's own estimator has one chain and rho(t) = c(t)/c(0). */
#include "effective.h"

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

static double pooled_correlation(gamc_autocovariance *series, size_t lag) {
    return 1.0 -
           (series->within - gamc_autocovariance_at(series, lag)) / gamc_pooled_variance(series);
}

double gamc_pooled_ess(gamc_autocovariance *series) {
    if (!(gamc_pooled_variance(series) > 0.0)) {
        return NAN;
    }
    double even = 1.0;
    double pair = even + pooled_correlation(series, 1);
    double least = pair;
    double tau = -1.0;
    for (size_t lag = 2; lag + 2 < series->length && pair > 0.0; lag += 2) {
        least = fmin(least, pair);
        tau += 2.0 * least;
        even = pooled_correlation(series, lag);
        pair = even + pooled_correlation(series, lag + 1);
    }
    /* Half of the next even lag's weight steadies the estimate for an antithetic chain. */
    return effective_size(series, tau + (pair >= 0.0 ? even : fmax(even, 0.0)));
}

double gamc_geyer_ess(gamc_autocovariance *series) {
    if (!(series->within > 0.0)) {
        return NAN;
    }
    double least = INFINITY;
    double sum = 0.0;
    for (size_t lag = 0; lag + 1 < series->length; lag += 2) {
        const double pair =
            gamc_autocovariance_at(series, lag) + gamc_autocovariance_at(series, lag + 1);
        if (!(pair > 0.0)) {
            break;
        }
        least = fmin(least, pair);
        sum += least;
    }
    return effective_size(series, -1.0 + 2.0 * sum / gamc_autocovariance_at(series, 0));
}
