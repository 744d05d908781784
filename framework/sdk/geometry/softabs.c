/* SoftAbs (Betancourt 2013) in the units of a reference metric R = L L':
 *
 *     L^-1 H L'^-1 = Q diag(l) Q',    B = L Q,    G = B diag(f(l)) B',    f(l) = l coth(alpha l)
 *
 * Its derivative is that of any function of a symmetric matrix (Daleckii and Krein 1965):
 *
 *     dG = B (J o (B^-1 dH B'^-1)) B',    J[i][j] = (f(l[i]) - f(l[j])) / (l[i] - l[j])
 *
 * where o multiplies element by element, and J takes f' for equal eigenvalues. */
#include <gamc/sdk/softabs.h>

#include <cblas.h>
#include <math.h>

/* From here on coth is 1 in double precision. */
static const double SATURATION = 19.0;
/* Below this, the series of t coth t is more exact than the formula. */
static const double SERIES_BELOW = 1e-2;
/* Eigenvalues this close, relatively, would lose more to cancellation than f' is wrong by. */
static const double COINCIDENT = 1e-5;
/* The smallest eigenvalue of a unit-diagonal matrix that rounding leaves some digits of. */
static const double SMALLEST_RESOLVED = 1e-13;

gamc_softabs gamc_softabs_create(gamc_arena *arena, size_t n, double alpha) {
    const gamc_softabs softabs = {
        .n = n,
        .alpha = alpha,
        .reference = gamc_doubles(arena, n * n),
        .eigen = gamc_eigen_create(arena, n),
        .basis = gamc_doubles(arena, n * n),
        .dual_basis = gamc_doubles(arena, n * n),
        .slopes = gamc_doubles(arena, n * n),
        .scratch = gamc_doubles(arena, n * n),
    };
    if (softabs.reference) {
        gamc_set_diagonal(n, 1.0, softabs.reference);
    }
    return softabs;
}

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

static void whiten(const gamc_softabs *softabs, const double *matrix, double *whitened) {
    const int n = (int)softabs->n;
    gamc_copy(softabs->n * softabs->n, matrix, whitened);
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, n, n, 1.0,
                softabs->reference, n, whitened, n);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, n, n, 1.0,
                softabs->reference, n, whitened, n);
}

bool gamc_softabs_refer(gamc_softabs *softabs, const double *typical) {
    const size_t n = softabs->n;
    /* A unit diagonal keeps small eigenvalues from drowning in the rounding of large ones. A
     * coordinate without curvature keeps the scale that it had. */
    double *scales = softabs->slopes;
    double *matrix = softabs->scratch;
    gamc_factor_product(n, softabs->reference, matrix);
    size_t flat = 0;
    for (size_t i = 0; i < n; i++) {
        const double curvature = fabs(typical[i * n + i]);
        flat += curvature == 0.0;
        scales[i] = sqrt(curvature == 0.0 ? matrix[i * n + i] : curvature);
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++) {
            const double element = typical[i * n + j];
            matrix[i * n + j] = i == j && element == 0.0 ? 1.0 : element / (scales[i] * scales[j]);
        }
    }
    if (flat == n || !gamc_eigen_decompose(&softabs->eigen, n, matrix)) {
        return false;
    }
    for (size_t k = 0; k < n; k++) {
        const double root = sqrt(fmax(fabs(softabs->eigen.values[k]), SMALLEST_RESOLVED));
        for (size_t i = 0; i < n; i++) {
            softabs->basis[k * n + i] = root * scales[i] * softabs->eigen.vectors[k * n + i];
        }
    }
    gamc_factor_product(n, softabs->basis, matrix);
    if (!gamc_cholesky(n, matrix, matrix)) {
        return false;
    }
    gamc_copy(n * n, matrix, softabs->reference);
    return true;
}

/* Of the whitened matrix in `scratch`. A Cholesky factorisation tells this far sooner than the
 * eigenvalues do. */
static bool all_saturated(const gamc_softabs *softabs, double *room) {
    const size_t n = softabs->n;
    gamc_copy(n * n, softabs->scratch, room);
    for (size_t i = 0; i < n; i++) {
        room[i * n + i] -= SATURATION / softabs->alpha;
    }
    return gamc_cholesky(n, room, room);
}

bool gamc_softabs_apply(gamc_softabs *softabs, const double *matrix, double *metric) {
    const size_t n = softabs->n;
    double *scratch = softabs->scratch;
    whiten(softabs, matrix, scratch);
    softabs->differential = false;
    softabs->unchanged = all_saturated(softabs, metric);
    if (softabs->unchanged) {
        gamc_copy(n * n, matrix, metric);
        return true;
    }
    if (!gamc_eigen_decompose(&softabs->eigen, n, scratch)) {
        return false;
    }
    gamc_copy(n * n, softabs->eigen.vectors, softabs->basis);
    cblas_dtrmm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, (int)n,
                1.0, softabs->reference, (int)n, softabs->basis, (int)n);
    gamc_copy(n * n, softabs->basis, scratch);
    for (size_t k = 0; k < n; k++) {
        gamc_scale(n, sqrt(soften(softabs->alpha, softabs->eigen.values[k])), scratch + k * n);
    }
    gamc_factor_product(n, scratch, metric);
    return true;
}

static void prepare_differential(gamc_softabs *softabs) {
    const size_t n = softabs->n;
    const double alpha = softabs->alpha;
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
            softabs->slopes[i * n + j] = slope;
            softabs->slopes[j * n + i] = slope;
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

void gamc_softabs_differentiate(gamc_softabs *softabs, double *derivative) {
    if (softabs->unchanged) {
        return;
    }
    if (!softabs->differential) {
        prepare_differential(softabs);
    }
    sandwich(softabs, softabs->dual_basis, true, derivative);
    for (size_t i = 0; i < softabs->n * softabs->n; i++) {
        derivative[i] *= softabs->slopes[i];
    }
    sandwich(softabs, softabs->basis, false, derivative);
}
