/* The Fisher fit leaves a coordinate such as a hierarchy's scale both wide and stiff: under the
 * metric, it and its gradient have variances a and b that are both well above 1. Scaling it by k
 * makes them a / k^2 and b k^2. The widest coordinate sets a trajectory's length, but all share in
 * setting the step size. So it pays to narrow the few widest, down to some cap on a. */
#include "shared/hamiltonian/reparameterisation.h"

#include <math.h>

static const double cap_ratio = 1.2; /* between those that are tried */
/* The stiffest directions lie across coordinates, which therefore show only about this share of the
 * sum of b^4 (see effort.h). */
static const double visible_stiffness = 0.25;

static double fourth_power(double x) {
    return x * x * x * x;
}

static double best_cap(size_t n, const double *a, const double *b) {
    double widest = 1.0;
    double stiffness = 0.0;
    for (size_t i = 0; i < n; i++) {
        widest = isfinite(a[i]) ? fmax(widest, a[i]) : widest;
        stiffness += fourth_power(fmin(a[i], b[i])) / visible_stiffness;
    }
    double best = widest;
    double least = INFINITY;
    const int trials = (int)ceil(log(widest) / log(cap_ratio));
    for (int trial = 0; trial < trials; trial++) {
        const double cap = widest / pow(cap_ratio, trial);
        double sum = stiffness;
        for (size_t i = 0; i < n; i++) {
            if (a[i] > cap) {
                sum += fourth_power(b[i] * a[i] / cap) - fourth_power(b[i]);
            }
        }
        const double squared_effort = cap * sqrt(sqrt(sum));
        if (squared_effort < least) {
            least = squared_effort;
            best = cap;
        }
    }
    return best;
}

double gamc_balance_speeds(gamc_reparameterisation *reparam, gamc_preconditioner *map,
                           double *scratch) {
    const size_t n = map->n;
    double *a = reparam->variances;
    double *b = reparam->gradient_variances;
    gamc_preconditioner_variances(map, scratch);
    for (size_t i = 0; i < n; i++) {
        a[i] /= scratch[i];
        b[i] *= scratch[i];
    }
    const double cap = best_cap(n, a, b);
    for (size_t i = 0; i < n; i++) {
        const double factor = a[i] > cap && isfinite(a[i]) ? sqrt(a[i] / cap) : 1.0;
        map->scales[i] *= factor;
        for (size_t j = 0; map->form == GAMC_DENSE && j <= i; j++) {
            map->factor[j * n + i] *= factor;
        }
    }
    return sqrt(cap);
}
