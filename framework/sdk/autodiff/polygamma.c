/* The polygamma functions psi_m, for x > 0. The recurrence
 *
 *     psi_m(x) = psi_m(x + 1) - (-1)^m m! / x^(m + 1)
 *
 * carries x up to where the asymptotic series, with the Bernoulli numbers B, is exact:
 *
 *     psi_m(x) = (-1)^(m + 1) [lead + m! / (2 x^(m + 1))
 *                              + sum B_2k (2k + m - 1)! / ((2k)! x^(2k + m))]
 *
 * The lead is -log x for m = 0, and else (m - 1)! / x^m. */
#include "graph.h"

#include <math.h>

/* From here, the first term left out is below 1e-15 of the result for orders up to 2. */
static const double series_start = 16.0;

double gamc_polygamma(int order, double x) {
    static const double bernoulli[] = {1.0 / 6,  -1.0 / 30,     1.0 / 42, -1.0 / 30,
                                       5.0 / 66, -691.0 / 2730, 7.0 / 6};
    if (!(x > 0.0)) {
        return NAN;
    }
    if (order < 0) {
        int sign = 0;
        return lgamma_r(x, &sign); /* lgamma writes to a global */
    }
    double factorial = 1.0;
    for (int k = 2; k <= order; k++) {
        factorial *= k;
    }
    double sum = 0.0;
    double term = 0.0; /* m! / x^(m + 1) */
    for (;;) {
        term = factorial / x;
        for (int k = 0; k < order; k++) {
            term /= x;
        }
        if (x >= series_start) {
            break;
        }
        sum += term;
        x += 1.0;
    }
    sum += (order == 0 ? -log(x) : term * x / order) + term / 2.0;
    term *= (order + 1) / (2.0 * x);
    for (int k = 1; k <= (int)(sizeof bernoulli / sizeof *bernoulli); k++) {
        sum += bernoulli[k - 1] * term;
        term *= (2 * k + order) * (2 * k + order + 1) / ((2 * k + 1) * (2 * k + 2) * x * x);
    }
    return order % 2 ? sum : -sum;
}
