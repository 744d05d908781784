/* Fits T to draws x and their gradients g together, as nutpie does, by the least Fisher divergence
 * from a standard normal:
 *
 *     E |T^-1 x + T' g|^2,    with x and g centred
 *
 * With X and G their covariances, S = T T' then solves S G S = X. A diagonal T has scales
 * (var x / var g)^(1/4). For a normal target the answer is exact from any n + 1 points, whether or
 * not the chain has converged, which is what makes a short warm-up possible. */
#include "shared/hamiltonian/fisher.h"

#include <gamc/sdk/kernel.h>

#include <cblas.h>

enum { AMPLE_DRAWS_A_DIMENSION = 4 };

/* The divergence of a variance that is off by a factor of 2. With less, scales are enough. */
static const double least_remaining = 0.5;
/* Where a gradient barely changes, as on a straight tail, a scale may grow this much a window. */
static const double most_growth = 30.0;
/* A floor on minus the correlation of a coordinate and its gradient, which is 1 for a normal. */
static const double least_agreement = 1e-3;
/* The usual ridge is this times the square of the dimensions for each draw. */
static const double ridge_factor = 0.02;
/* With more dimensions for each draw, and none to hold out, only scales are fitted. */
static const double most_scarcity = 4.0;

gamc_fisher_fit gamc_fisher_create(gamc_arena *arena, const gamc_preconditioner *map,
                                   size_t capacity) {
    const size_t n = map->n;
    size_t order = map->directions ? GAMC_LARGEST_SUBSPACE : 0;
    if (map->factor || n < order) {
        order = n;
    }
    const size_t basis_size = map->directions ? order : 0;
    return (gamc_fisher_fit){
        .n = n,
        .capacity = capacity,
        .gradient_time = GAMC_USUAL_GRADIENT_TIME * (double)n,
        .draws = gamc_doubles(arena, capacity * n),
        .gradients = gamc_doubles(arena, capacity * n),
        .order = order,
        .eigen = gamc_eigen_create(arena, order),
        .scales = gamc_doubles(arena, n),
        .row = gamc_doubles(arena, n),
        .sums = gamc_doubles(arena, 3 * n),
        .basis = gamc_doubles(arena, basis_size * n),
        .projected_draws = gamc_doubles(arena, basis_size * capacity),
        .projected_gradients = gamc_doubles(arena, basis_size * capacity),
        .projected = gamc_doubles(arena, basis_size * capacity),
        .draw_moments = gamc_doubles(arena, order * order),
        .gradient_moments = gamc_doubles(arena, order * order),
        .root = gamc_doubles(arena, order * order),
        .product = gamc_doubles(arena, order * order),
    };
}

void gamc_fisher_add(gamc_fisher_fit *fit, const double *x, const double *gradient) {
    gamc_copy(fit->n, x, fit->draws + fit->count * fit->n);
    gamc_copy(fit->n, gradient, fit->gradients + fit->count * fit->n);
    fit->count++;
}

void gamc_fisher_archive(gamc_fisher_fit *fit, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "fit_count", fit->capacity, &fit->count);
    gamc_archive_numbers(archive, "fit_positions", fit->count * fit->n, fit->draws);
    gamc_archive_numbers(archive, "fit_gradients", fit->count * fit->n, fit->gradients);
}

/* The first row is taken away first, so that a column that never changed is exactly zero. */
static void centre(size_t count, size_t n, double *rows, double *mean) {
    memset(mean, 0, n * sizeof *mean);
    for (size_t k = count; k-- > 0;) {
        gamc_add_scaled(n, -1.0, rows, rows + k * n);
        gamc_add_scaled(n, 1.0 / (double)count, rows + k * n, mean);
    }
    for (size_t k = 0; k < count; k++) {
        gamc_add_scaled(n, -1.0, mean, rows + k * n);
    }
}

/* Rescales each coordinate of the draws and gradients by its best scale, left in fit->scales.
 * `old` holds the scales to fall back on, or is NULL for ones. It gives the divergence that
 * remains, which is the sum of v + 1 / v - 2 over the variances v along the principal axes, or NaN
 * where the chain never moved. */
static double equalise(gamc_fisher_fit *fit, const double *old) {
    const size_t n = fit->n;
    const double count = (double)fit->count;
    double *x_squares = fit->sums;
    double *g_squares = x_squares + n;
    double *products = g_squares + n;
    memset(fit->sums, 0, 3 * n * sizeof *fit->sums);
    for (size_t k = 0; k < fit->count; k++) {
        const double *x = fit->draws + k * n;
        const double *g = fit->gradients + k * n;
#pragma omp simd
        for (size_t i = 0; i < n; i++) {
            x_squares[i] += x[i] * x[i];
            g_squares[i] += g[i] * g[i];
            products[i] += x[i] * g[i];
        }
    }
    double remaining = 0.0;
    bool moved = false;
    for (size_t i = 0; i < n; i++) {
        const double x_length = sqrt(x_squares[i]);
        const double g_length = sqrt(g_squares[i]);
        const double before = old ? old[i] : 1.0;
        const double largest = fmax(x_length / sqrt(count), most_growth * before);
        const double best = g_length > 0.0 ? sqrt(x_length / g_length) : x_length / sqrt(count);
        const double agreement = -products[i] / (x_length * g_length);
        fit->scales[i] = best > 0.0 && isfinite(best) ? fmin(best, largest) : before;
        remaining += 2.0 / fmax(agreement, least_agreement) - 2.0;
        moved = moved || x_length > 0.0;
    }
    for (size_t k = 0; k < fit->count; k++) {
        double *x = fit->draws + k * n;
        double *g = fit->gradients + k * n;
#pragma omp simd
        for (size_t i = 0; i < n; i++) {
            x[i] /= fit->scales[i];
            g[i] *= fit->scales[i];
        }
    }
    return moved ? remaining : (double)NAN;
}

void gamc_multiply_matrices(size_t rows, size_t inner, size_t columns, const double *a,
                            bool transpose_a, const double *b, bool transpose_b, double keep,
                            double *c) {
    cblas_dgemm(CblasRowMajor, transpose_a ? CblasTrans : CblasNoTrans,
                transpose_b ? CblasTrans : CblasNoTrans, (int)rows, (int)columns, (int)inner, 1.0,
                a, (int)(transpose_a ? rows : inner), b, (int)(transpose_b ? inner : columns), keep,
                c, (int)columns);
}

static double mean_diagonal(size_t m, const double *matrix) {
    double sum = 0.0;
    for (size_t i = 0; i < m; i++) {
        sum += matrix[i * m + i];
    }
    return sum / (double)m;
}

/* With G + r I = L L', S = L'^-1 (L' (X + r I) L)^(1/2) L^-1. */
bool gamc_solve_fisher(gamc_fisher_fit *fit, size_t m, double ridge) {
    const double shift =
        ridge * sqrt(mean_diagonal(m, fit->draw_moments) * mean_diagonal(m, fit->gradient_moments));
    gamc_set_diagonal(m, shift, fit->root);
    gamc_add_scaled(m * m, 1.0, fit->gradient_moments, fit->root);
    if (!gamc_cholesky(m, fit->root, fit->root)) {
        return false;
    }
    double *inner = fit->product;
    gamc_set_diagonal(m, shift, inner);
    gamc_add_scaled(m * m, 1.0, fit->draw_moments, inner);
    cblas_dtrmm(CblasColMajor, CblasLeft, CblasLower, CblasTrans, CblasNonUnit, (int)m, (int)m, 1.0,
                fit->root, (int)m, inner, (int)m);
    cblas_dtrmm(CblasColMajor, CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, (int)m, (int)m,
                1.0, fit->root, (int)m, inner, (int)m);
    if (!gamc_eigen_decompose(&fit->eigen, m, inner)) {
        return false;
    }
    for (size_t k = 0; k < m; k++) {
        double *vector = fit->eigen.vectors + k * m;
        gamc_scale(m, sqrt(sqrt(fmax(fit->eigen.values[k], shift * shift))), vector);
        gamc_factor_solve_transposed(m, fit->root, vector);
    }
    gamc_multiply_matrices(m, m, m, fit->eigen.vectors, true, fit->eigen.vectors, false, 0.0,
                           fit->product);
    return true;
}

static void find_moments(gamc_fisher_fit *fit, size_t count) {
    const size_t n = fit->n;
    gamc_multiply_matrices(n, count, n, fit->draws, true, fit->draws, false, 0.0,
                           fit->draw_moments);
    gamc_multiply_matrices(n, count, n, fit->gradients, true, fit->gradients, false, 0.0,
                           fit->gradient_moments);
}

/* Leaves the factor of S in fit->product. With an infinite ridge, or on a failure, S is I. */
static void solve_dense(gamc_fisher_fit *fit, double ridge) {
    if (isinf(ridge) || !gamc_solve_fisher(fit, fit->n, ridge) ||
        !gamc_cholesky(fit->n, fit->product, fit->product)) {
        gamc_set_diagonal(fit->n, 1.0, fit->product);
    }
}

/* With few draws a dimension, noise looks like correlation, unless the target is close to normal.
 * So the ridge is chosen on draws that the fit has not seen. */
static double choose_ridge(gamc_fisher_fit *fit) {
    static const double multiples[] = {INFINITY, 30.0, 1.0, 1e-3};
    const size_t n = fit->n;
    const double scarcity = (double)n / (double)fit->count;
    const double usual = ridge_factor * scarcity * scarcity;
    if (fit->count >= AMPLE_DRAWS_A_DIMENSION * n) {
        return usual;
    }
    if (fit->count < GAMC_FEWEST_TO_HOLD_OUT) {
        return scarcity > most_scarcity ? (double)INFINITY : usual;
    }
    const size_t fitted = gamc_fitted_rows(fit->count);
    double *row = fit->row;
    double best = INFINITY;
    double ridge = usual;
    find_moments(fit, fitted);
    for (size_t i = 0; i < sizeof multiples / sizeof *multiples; i++) {
        solve_dense(fit, usual * multiples[i]);
        double divergence = 0.0;
        for (size_t k = fitted; k < fit->count; k++) {
            gamc_copy(n, fit->draws + k * n, row);
            gamc_factor_solve(n, fit->product, row);
            divergence += gamc_dot(n, row, row);
            gamc_copy(n, fit->gradients + k * n, row);
            gamc_factor_multiply_transposed(n, fit->product, row);
            divergence += gamc_dot(n, row, row);
        }
        if (divergence < best) {
            best = divergence;
            ridge = usual * multiples[i];
        }
    }
    return ridge;
}

/* The fit is made in the coordinates of the present T, so the ridge leans on what is known. */
static bool refit_dense(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    const size_t n = fit->n;
    for (size_t k = 0; k < fit->count; k++) {
        gamc_precondition_inverse(map, fit->draws + k * n);
        gamc_precondition_transposed(map, fit->gradients + k * n);
    }
    const double remaining = equalise(fit, NULL);
    if (isnan(remaining)) {
        return false;
    }
    if (!map->directions) {
        const double ridge = choose_ridge(fit);
        find_moments(fit, fit->count);
        solve_dense(fit, ridge);
    } else if (remaining < least_remaining || !gamc_stretch_dense(fit)) {
        gamc_set_diagonal(n, 1.0, fit->product);
    }
    double *change = fit->product;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = j; i < n; i++) {
            change[j * n + i] *= fit->scales[i];
        }
        gamc_precondition(map, change + j * n);
    }
    const bool sound =
        gamc_all_finite(n * n, change) && isfinite(gamc_factor_log_determinant(n, change));
    if (sound) {
        gamc_copy(n * n, change, map->factor);
    }
    return sound;
}

static bool refit_scales(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    const double remaining = equalise(fit, map->scales);
    if (isnan(remaining)) {
        return false;
    }
    gamc_preconditioner_set_scales(map, fit->scales);
    if (map->directions && remaining >= least_remaining) {
        gamc_stretch_directions(fit, map);
    }
    return true;
}

/* Between two walls a gradient may never change, which would ask for an endless scale. Such a
 * coordinate gets the gradients of a normal with its variance. */
static void fill_flat_gradients(gamc_fisher_fit *fit) {
    const size_t n = fit->n;
    for (size_t i = 0; i < n; i++) {
        size_t flat = 0;
        while (flat < fit->count && fit->gradients[flat * n + i] == 0.0) {
            flat++;
        }
        if (flat < fit->count) {
            continue;
        }
        const double *x = fit->draws + i;
        const double variance = cblas_ddot((int)flat, x, (int)n, x, (int)n) / (double)flat;
        for (size_t k = 0; k < flat && isnormal(variance); k++) {
            fit->gradients[k * n + i] = -x[k * n] / variance;
        }
    }
}

bool gamc_fisher_refit(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    centre(fit->count, fit->n, fit->draws, fit->scales);
    centre(fit->count, fit->n, fit->gradients, fit->scales);
    fill_flat_gradients(fit);
    bool changed = false;
    if (fit->count > 1) {
        changed = map->form == GAMC_DENSE ? refit_dense(fit, map) : refit_scales(fit, map);
    }
    fit->count = 0;
    return changed;
}
