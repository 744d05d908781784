/* SoftAbs (Betancourt 2013) in the units of a reference metric R = L L':
 *
 *     L^-1 H L'^-1 = Q diag(l) Q',    B = L Q,    G = B diag(f(l)) B'
 *     f(l) = l coth(alpha l) / coth(alpha)
 *
 * Its derivative is that of any function of a symmetric matrix (Daleckii and Krein 1965):
 *
 *     dG = B (J o (B^-1 dH B'^-1)) B',    J[i][j] = (f(l[i]) - f(l[j])) / (l[i] - l[j])
 *
 * where o multiplies element by element, and J takes f' for equal eigenvalues.
 *
 * Two cases give G without the eigenvalues, several times sooner: where all are large, and where
 * all are small. */
#include "shared/geometry/softabs.h"
#include "sdk/dense/eigen.h"

#include <cblas.h>
#include <lapack.h>
#include <math.h>

/* From here on coth is 1 in double precision. */
static const double SATURATION = 19.0;
/* Below this, the series of t coth t is more exact than the formula. */
static const double SERIES_BELOW = 1e-2;
/* Eigenvalues this close, relatively, would lose more to cancellation than f' is wrong by. */
static const double COINCIDENT = 1e-5;
/* Up to |t| = PADE_REACH, the approximant of this order gives t coth t to 1e-12. */
enum { PADE_ORDER = 13 };
static const double PADE_REACH = 4.0;

gamc_softabs gamc_softabs_create(gamc_arena *arena, size_t n, double alpha) {
    const gamc_softabs softabs = {
        .n = n,
        .alpha = alpha,
        .reference = gamc_doubles(arena, n * n),
        .eigen = gamc_eigen_create(arena, n),
        .basis = gamc_doubles(arena, n * n),
        .dual_basis = gamc_doubles(arena, n * n),
        .slopes = gamc_doubles(arena, n * n),
        .whitened = gamc_doubles(arena, n * n),
        .scratch = gamc_doubles(arena, n * n),
    };
    if (softabs.reference) {
        gamc_set_diagonal(n, 1.0, softabs.reference);
    }
    return softabs;
}

/* f, but for its divisor. */
static double soften(double alpha, double value) {
    const double t = alpha * value;
    if (fabs(t) < SERIES_BELOW) {
        return (1.0 + t * t / 3.0 * (1.0 - t * t / 15.0)) / alpha;
    }
    return value / tanh(t);
}

static double soften_slope(double alpha, double value) {
    const double t = alpha * value;
    if (fabs(t) < SERIES_BELOW) {
        return 2.0 * t / 3.0 * (1.0 - 2.0 * t * t / 15.0);
    }
    if (fabs(t) > 2.0 * SATURATION) {
        return copysign(1.0, t);
    }
    return 1.0 / tanh(t) - t / (sinh(t) * sinh(t));
}

/* matrix = L^-1 matrix L'^-1 to whiten, and otherwise L matrix L'. */
static void change_units(const gamc_softabs *softabs, bool whiten, double *matrix) {
    const int n = (int)softabs->n;
    (whiten ? cblas_dtrsm : cblas_dtrmm)(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans,
                                         CblasNonUnit, n, n, 1.0, softabs->reference, n, matrix, n);
    (whiten ? cblas_dtrsm : cblas_dtrmm)(CblasColMajor, CblasRight, CblasLower, CblasTrans,
                                         CblasNonUnit, n, n, 1.0, softabs->reference, n, matrix, n);
}

static void multiply(size_t order, double factor, const double *a, const double *b,
                     double *product) {
    const int n = (int)order;
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, factor, a, n, b, n, 0.0,
                product, n);
}

static void add_to_diagonal(size_t n, double term, double *matrix) {
    for (size_t i = 0; i < n; i++) {
        matrix[i * n + i] += term;
    }
}

static bool all_saturated(const gamc_softabs *softabs) {
    const size_t n = softabs->n;
    gamc_copy(n * n, softabs->whitened, softabs->scratch);
    add_to_diagonal(n, -SATURATION / softabs->alpha, softabs->scratch);
    return softabs->alpha >= SATURATION && gamc_cholesky(n, softabs->scratch, softabs->scratch);
}

/* sum = c[0] + c[2] S + c[4] S^2 + ... + c[12] S^6, where powers[k] = S^(k + 1). */
static void polynomial(const gamc_softabs *softabs, double *const *powers, const double *c,
                       double *sum) {
    const size_t n = softabs->n;
    for (size_t i = 0; i < n * n; i++) {
        softabs->scratch[i] = c[8] * powers[0][i] + c[10] * powers[1][i] + c[12] * powers[2][i];
    }
    multiply(n, 1.0, powers[2], softabs->scratch, sum);
    for (size_t i = 0; i < n * n; i++) {
        sum[i] += c[2] * powers[0][i] + c[4] * powers[1][i] + c[6] * powers[2][i];
    }
    add_to_diagonal(n, c[0], sum);
}

/* The Pade approximant e^(2t) = p(t) / p(-t) makes t coth t the even part of p over its odd part
 * divided by t. False where an eigenvalue may be beyond its reach. */
static bool soften_rationally(const gamc_softabs *softabs, double *result) {
    const size_t n = softabs->n;
    const double alpha = softabs->alpha;
    double *const powers[] = {softabs->basis, softabs->dual_basis, softabs->slopes};
    multiply(n, alpha * alpha, softabs->whitened, softabs->whitened, powers[0]);
    multiply(n, 1.0, powers[0], powers[0], powers[1]);
    multiply(n, 1.0, powers[0], powers[1], powers[2]);
    if (!(gamc_dot(n * n, powers[2], powers[2]) < pow(PADE_REACH, 12.0))) { /* the sum of t^12 */
        return false;
    }
    double c[PADE_ORDER + 1] = {1.0};
    for (int k = 0; k < PADE_ORDER; k++) {
        c[k + 1] = c[k] * 2.0 * (PADE_ORDER - k) / ((2.0 * PADE_ORDER - k) * (k + 1.0));
    }
    double *divisor = softabs->eigen.vectors;
    polynomial(softabs, powers, c, result);
    polynomial(softabs, powers, c + 1, divisor);
    gamc_scale(n * n, tanh(alpha) / alpha, result);
    const int order = (int)n;
    int fault = 0;
    LAPACK_dposv("L", &order, &order, divisor, &order, result, &order, &fault);
    return fault == 0;
}

static bool decompose(gamc_softabs *softabs) {
    const int n = (int)softabs->n;
    softabs->decomposed = gamc_eigen_decompose(&softabs->eigen, softabs->n, softabs->whitened);
    gamc_copy(softabs->n * softabs->n, softabs->eigen.vectors, softabs->basis);
    cblas_dtrmm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, n, n, 1.0,
                softabs->reference, n, softabs->basis, n);
    return softabs->decomposed;
}

bool gamc_softabs_apply(gamc_softabs *softabs, const double *matrix, double *metric) {
    const size_t n = softabs->n;
    gamc_copy(n * n, matrix, softabs->whitened);
    change_units(softabs, true, softabs->whitened);
    softabs->decomposed = softabs->differential = false;
    softabs->unchanged = all_saturated(softabs);
    if (softabs->unchanged) {
        gamc_copy(n * n, matrix, metric);
        return true;
    }
    if (soften_rationally(softabs, metric)) {
        change_units(softabs, false, metric);
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < i; j++) {
                metric[i * n + j] = metric[j * n + i]; /* which rounding alone sets apart */
            }
        }
        return true;
    }
    if (!decompose(softabs)) {
        return false;
    }
    double *root = softabs->scratch;
    const double gain = tanh(softabs->alpha);
    gamc_copy(n * n, softabs->basis, root);
    for (size_t k = 0; k < n; k++) {
        gamc_scale(n, sqrt(gain * soften(softabs->alpha, softabs->eigen.values[k])), root + k * n);
    }
    gamc_factor_product(n, root, metric);
    return true;
}

static void prepare_differential(gamc_softabs *softabs) {
    const size_t n = softabs->n;
    const double alpha = softabs->alpha;
    const double gain = tanh(alpha);
    const double *values = softabs->eigen.values;
    double *softened = softabs->scratch;
    for (size_t i = 0; i < n; i++) {
        softened[i] = soften(alpha, values[i]);
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j <= i; j++) {
            const double gap = values[i] - values[j];
            const double slope = fabs(gap) > COINCIDENT * softened[i]
                                     ? (softened[i] - softened[j]) / gap
                                     : soften_slope(alpha, values[j] + 0.5 * gap);
            softabs->slopes[i * n + j] = softabs->slopes[j * n + i] = gain * slope;
        }
    }
    gamc_copy(n * n, softabs->eigen.vectors, softabs->dual_basis);
    for (size_t k = 0; k < n; k++) {
        gamc_factor_solve_transposed(n, softabs->reference, softabs->dual_basis + k * n);
    }
    softabs->differential = true;
}

/* matrix = A matrix A', or with `transposed` A' matrix A. */
static void sandwich(const gamc_softabs *softabs, const double *a, bool transposed,
                     double *matrix) {
    const int n = (int)softabs->n;
    cblas_dgemm(CblasColMajor, transposed ? CblasTrans : CblasNoTrans, CblasNoTrans, n, n, n, 1.0,
                a, n, matrix, n, 0.0, softabs->scratch, n);
    cblas_dgemm(CblasColMajor, CblasNoTrans, transposed ? CblasNoTrans : CblasTrans, n, n, n, 1.0,
                softabs->scratch, n, a, n, 0.0, matrix, n);
}

bool gamc_softabs_differentiate(gamc_softabs *softabs, double *derivative) {
    if (softabs->unchanged) {
        return true;
    }
    if (!softabs->decomposed && !decompose(softabs)) {
        return false;
    }
    if (!softabs->differential) {
        prepare_differential(softabs);
    }
    sandwich(softabs, softabs->dual_basis, true, derivative);
    for (size_t i = 0; i < softabs->n * softabs->n; i++) {
        derivative[i] *= softabs->slopes[i];
    }
    sandwich(softabs, softabs->basis, false, derivative);
    return true;
}
