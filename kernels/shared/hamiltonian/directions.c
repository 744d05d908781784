/* Which directions a preconditioner stretches, beyond its scales.
 *
 * With few draws a dimension, noise looks like structure. So the directions come from some of the
 * draws, and the stretch along each from the others (as in Lam 2016). They are taken in order of
 * distortion, for as long as they save more gradients than they cost. */
#include "shared/hamiltonian/effort.h"
#include "shared/hamiltonian/fisher.h"

#include <cblas.h>

enum { LARGEST_ORDER = GAMC_LARGEST_AUTOMATIC_DENSE };
_Static_assert((int)LARGEST_ORDER >= (int)GAMC_LARGEST_SUBSPACE, "the arrays here hold either");

/* A direction is stretched once its variance is off by this factor. */
static const double least_distortion = 1.4;

/* It settles the directions that the draws leave open, and is too small to blunt any other. */
static const double ridge = 1e-3;
/* A row with less than this share of its square outside the others' span is rounding. */
static const double least_new_share = 1e-20;

/* Directions of the subspace: eigenvectors in fit->eigen, by their indices. */
typedef struct selection {
    size_t order; /* of the subspace, which is the whole space if this is n */
    size_t count;
    size_t indices[LARGEST_ORDER];
    double variances[LARGEST_ORDER];
    bool is_dense;
} selection;

/* Gram-Schmidt, in place. It gives the number of rows that were independent. */
static size_t orthonormalise(size_t count, size_t n, double *rows) {
    size_t size = 0;
    for (size_t k = 0; k < count; k++) {
        double *vector = rows + size * n;
        gamc_copy(n, rows + k * n, vector);
        const double before = gamc_dot(n, vector, vector);
        double along[LARGEST_ORDER] = {0};
        for (int pass = 0; pass < 2 && size > 0; pass++) {
            cblas_dgemv(CblasRowMajor, CblasNoTrans, (int)size, (int)n, 1.0, rows, (int)n, vector,
                        1, 0.0, along, 1);
            cblas_dgemv(CblasRowMajor, CblasTrans, (int)size, (int)n, -1.0, rows, (int)n, along, 1,
                        1.0, vector, 1);
        }
        const double after = gamc_dot(n, vector, vector);
        if (after > least_new_share * before) {
            gamc_scale(n, 1.0 / sqrt(after), vector);
            size++;
        }
    }
    return size;
}

/* `size` vectors near the span of the rows' widest directions: some of the rows, after one step of
 * the power method. */
static void find_wide_span(gamc_fisher_fit *fit, const double *rows, size_t count, size_t size,
                           double *vectors) {
    const size_t n = fit->n;
    for (size_t k = 0; k < size; k++) {
        gamc_copy(n, rows + k * count / size * n, vectors + k * n);
    }
    if (size < count) {
        gamc_multiply_matrices(size, n, count, vectors, false, rows, true, 0.0, fit->projected);
        gamc_multiply_matrices(size, count, n, fit->projected, false, rows, false, 0.0, vectors);
    }
}

/* Puts all rows in a basis that comes from the first `fitted`, and gives its size. */
static size_t project(gamc_fisher_fit *fit, size_t fitted) {
    const size_t n = fit->n;
    if (n == fit->order && 2 * fitted >= n) {
        gamc_set_diagonal(n, 1.0, fit->basis);
        gamc_copy(fit->count * n, fit->draws, fit->projected_draws);
        gamc_copy(fit->count * n, fit->gradients, fit->projected_gradients);
        return n;
    }
    const size_t half = fitted < fit->order / 2 ? fitted : fit->order / 2;
    find_wide_span(fit, fit->draws, fitted, half, fit->basis);
    find_wide_span(fit, fit->gradients, fitted, half, fit->basis + half * n);
    const size_t m = orthonormalise(2 * half, n, fit->basis);
    if (m > 0) {
        gamc_multiply_matrices(fit->count, n, m, fit->draws, false, fit->basis, true, 0.0,
                               fit->projected_draws);
        gamc_multiply_matrices(fit->count, n, m, fit->gradients, false, fit->basis, true, 0.0,
                               fit->projected_gradients);
    }
    return m;
}

/* Leaves them in fit->eigen. */
static bool find_axes(gamc_fisher_fit *fit, size_t m, size_t fitted) {
    const double *x = fit->projected_draws;
    const double *g = fit->projected_gradients;
    gamc_multiply_matrices(m, fitted, m, x, true, x, false, 0.0, fit->draw_moments);
    gamc_multiply_matrices(m, fitted, m, g, true, g, false, 0.0, fit->gradient_moments);
    return gamc_solve_fisher(fit, m, ridge) && gamc_eigen_decompose(&fit->eigen, m, fit->product) &&
           fit->eigen.values[0] > 0.0;
}

/* The held-out rows' variance along each axis. It gives their mean variance outside the subspace.
 */
static double measure_held_out(gamc_fisher_fit *fit, size_t m, const double *rows,
                               const double *projected, double *variances) {
    const size_t n = fit->n;
    const size_t first = gamc_fitted_rows(fit->count);
    const size_t held = fit->count - first;
    gamc_multiply_matrices(m, m, held, fit->eigen.vectors, false, projected + first * m, true, 0.0,
                           fit->projected);
    double outside = gamc_dot(held * n, rows + first * n, rows + first * n) / (double)held;
    for (size_t k = 0; k < m; k++) {
        const double *along = fit->projected + k * held;
        variances[k] = gamc_dot(held, along, along) / (double)held;
        outside -= variances[k];
    }
    return m < n ? fmax(outside, 0.0) / (double)(n - m) : 0.0;
}

/* Of a leapfrog with that many directions, in the cheaper form. Infinite where there is none. */
static double time_of(const gamc_fisher_fit *fit, const gamc_preconditioner *map, size_t rank,
                      bool *is_dense) {
    const double n = (double)fit->n;
    const double low_rank =
        map && rank <= GAMC_MOST_RANK ? GAMC_TIME_A_DIRECTION_ENTRY * n * (double)rank : HUGE_VAL;
    const double dense = !map || map->factor ? GAMC_TIME_A_DENSE_ENTRY * n * n : HUGE_VAL;
    *is_dense = dense < low_rank;
    return fit->gradient_time + GAMC_TIME_A_COORDINATE * n + fmin(low_rank, dense);
}

static double gradients_with(gamc_spectrum sums, size_t m, const double *a, const double *b) {
    for (size_t k = 0; k < m; k++) {
        gamc_add_axes(&sums, 1.0, a[k], b[k]);
    }
    return gamc_gradients_a_draw(&sums);
}

/* `map` is NULL where it is dense whatever is chosen. */
static selection select_directions(gamc_fisher_fit *fit, const gamc_preconditioner *map) {
    selection best = {0};
    if (fit->count < GAMC_FEWEST_TO_HOLD_OUT) {
        return best;
    }
    const size_t fitted = gamc_fitted_rows(fit->count);
    const size_t m = best.order = project(fit, fitted);
    if (m == 0 || !find_axes(fit, m, fitted)) {
        return best;
    }
    double a[LARGEST_ORDER];
    double b[LARGEST_ORDER];
    const double a_outside = measure_held_out(fit, m, fit->draws, fit->projected_draws, a);
    const double b_outside = measure_held_out(fit, m, fit->gradients, fit->projected_gradients, b);
    gamc_spectrum outside = {0};
    gamc_add_axes(&outside, (double)(fit->n - m), a_outside, b_outside);
    double least = gradients_with(outside, m, a, b) * time_of(fit, map, 0, &best.is_dense);
    const double *values = fit->eigen.values;
    for (size_t low = 0, high = m, rank = 0; low < high;) {
        /* The eigenvalues rise, so the next is whichever end lies further from 1. */
        const size_t k = values[low] * values[high - 1] < 1.0 ? low++ : --high;
        const double variance = sqrt(a[k] / b[k]);
        const double distortion = values[k] > 1.0 ? variance : 1.0 / variance;
        if (!(distortion > least_distortion && isfinite(distortion))) {
            continue;
        }
        best.indices[rank] = k;
        best.variances[rank++] = variance;
        a[k] /= variance;
        b[k] *= variance;
        bool is_dense = false;
        const double effort = gradients_with(outside, m, a, b) * time_of(fit, map, rank, &is_dense);
        if (effort < least) {
            least = effort;
            best.count = rank;
            best.is_dense = is_dense;
        }
    }
    return best;
}

static void write_directions(gamc_fisher_fit *fit, const selection *chosen, double *directions) {
    const size_t m = chosen->order;
    for (size_t k = 0; k < chosen->count; k++) {
        gamc_copy(m, fit->eigen.vectors + chosen->indices[k] * m, fit->product + k * m);
    }
    gamc_multiply_matrices(chosen->count, m, fit->n, fit->product, false, fit->basis, false, 0.0,
                           directions);
}

/* The factor of I + sum of (variance - 1) u u', in fit->product. */
static bool factor_directions(gamc_fisher_fit *fit, const selection *chosen) {
    const size_t n = fit->n;
    double *directions = fit->draw_moments;
    double *weighted = fit->gradient_moments;
    write_directions(fit, chosen, directions);
    gamc_copy(chosen->count * n, directions, weighted);
    for (size_t k = 0; k < chosen->count; k++) {
        gamc_scale(n, chosen->variances[k] - 1.0, weighted + k * n);
    }
    gamc_set_diagonal(n, 1.0, fit->product);
    gamc_multiply_matrices(n, chosen->count, n, directions, true, weighted, false, 1.0,
                           fit->product);
    return gamc_cholesky(n, fit->product, fit->product);
}

void gamc_stretch_directions(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    const size_t n = fit->n;
    const selection chosen = select_directions(fit, map);
    if (chosen.count == 0) {
        return;
    }
    if (!chosen.is_dense) {
        write_directions(fit, &chosen, map->directions);
        for (map->rank = 0; map->rank < chosen.count; map->rank++) {
            map->stretches[map->rank] = sqrt(chosen.variances[map->rank]);
        }
    } else if (factor_directions(fit, &chosen)) {
        for (size_t k = 0; k < n * n; k++) {
            fit->product[k] *= map->scales[k % n];
        }
        gamc_preconditioner_set_factor(map, fit->product);
    }
}

bool gamc_stretch_dense(gamc_fisher_fit *fit) {
    const selection chosen = select_directions(fit, NULL);
    return chosen.count > 0 && factor_directions(fit, &chosen);
}
