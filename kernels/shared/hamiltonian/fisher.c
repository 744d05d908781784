/* Fits T to draws x and their gradients g together, as nutpie does, by the least Fisher divergence
 * from a standard normal:
 *
 *     E |T^-1 x + T' g|^2,    with x and g centred
 *
 * With X and G their covariances, S = T T' then solves S G S = X. A diagonal T has scales
 * (var x / var g)^(1/4). For a normal target the answer is exact from any n + 1 points, whether or
 * not the chain has converged, which is what makes a short warm-up possible. */
#include "sdk/dense/eigen.h"
#include "shared/hamiltonian/preconditioner.h"

#include <gamc/sdk/kernel.h>

#include <cblas.h>

/* The low-rank fit works in the span of this many draws and as many gradients, at cubic cost. */
enum { MOST_SPANNING_DRAWS = 64 };
enum { FEWEST_TO_HOLD_OUT = 18, AMPLE_DRAWS_A_DIMENSION = 4 };

/* A direction is worth stretching once its variance is off by this factor. */
static const double least_distortion = 2.0;
/* Where a gradient barely changes, as on a straight tail, a scale may grow this much a window. */
static const double most_growth = 30.0;

gamc_fisher_fit gamc_fisher_create(gamc_arena *arena, const gamc_preconditioner *map,
                                   size_t capacity) {
    const size_t n = map->n;
    const bool low_rank = map->form == GAMC_LOW_RANK;
    const size_t order = map->form == GAMC_DENSE ? n : low_rank ? 2 * MOST_SPANNING_DRAWS : 0;
    return (gamc_fisher_fit){
        .n = n,
        .capacity = capacity,
        .draws = gamc_doubles(arena, capacity * n),
        .gradients = gamc_doubles(arena, capacity * n),
        .order = order,
        .eigen = gamc_eigen_create(arena, order),
        .scales = gamc_doubles(arena, n),
        .basis = gamc_doubles(arena, low_rank ? order * n : 0),
        .projected = gamc_doubles(arena, low_rank ? order * capacity : 0),
        .draw_moments = gamc_doubles(arena, order * order),
        .gradient_moments = gamc_doubles(arena, order * order),
        .root = gamc_doubles(arena, order * order),
        .product = gamc_doubles(arena, order * order),
        .trial = gamc_preconditioner_create(arena, n, low_rank ? GAMC_LOW_RANK : GAMC_DIAGONAL),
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
    const int count = (int)fit->count;
    const int n = (int)fit->n;
    double remaining = 0.0;
    bool moved = false;
    for (int i = 0; i < n; i++) {
        double *x = fit->draws + i;
        double *g = fit->gradients + i;
        const double x_length = sqrt(cblas_ddot(count, x, n, x, n));
        const double g_length = sqrt(cblas_ddot(count, g, n, g, n));
        const double before = old ? old[i] : 1.0;
        const double largest = fmax(x_length / sqrt(count), most_growth * before);
        const double best = g_length > 0.0 ? sqrt(x_length / g_length) : x_length / sqrt(count);
        const double scale = best > 0.0 && isfinite(best) ? fmin(best, largest) : before;
        const double agreement = -cblas_ddot(count, x, n, g, n) / (x_length * g_length);
        remaining += 2.0 / fmax(agreement, 1e-3) - 2.0;
        moved = moved || x_length > 0.0;
        cblas_dscal(count, 1.0 / scale, x, n);
        cblas_dscal(count, scale, g, n);
        fit->scales[i] = scale;
    }
    return moved ? remaining : (double)NAN;
}

/* c = op(a) op(b), all row by row. */
static void multiply(size_t rows, size_t inner, size_t columns, const double *a, bool transpose_a,
                     const double *b, bool transpose_b, double keep, double *c) {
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

/* Solves S (G + r I) S = X + r I for S, in fit->product, where r is `ridge` times the mean
 * variance. With G + r I = L L', S = L'^-1 (L' (X + r I) L)^(1/2) L^-1. */
static bool geometric_mean(gamc_fisher_fit *fit, size_t m, double ridge) {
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
    multiply(m, m, m, fit->eigen.vectors, true, fit->eigen.vectors, false, 0.0, fit->product);
    return true;
}

static void find_moments(gamc_fisher_fit *fit, size_t count) {
    const size_t n = fit->n;
    multiply(n, count, n, fit->draws, true, fit->draws, false, 0.0, fit->draw_moments);
    multiply(n, count, n, fit->gradients, true, fit->gradients, false, 0.0, fit->gradient_moments);
}

/* Leaves the factor of S in fit->product. With an infinite ridge, or on a failure, S is I. */
static void solve_dense(gamc_fisher_fit *fit, double ridge) {
    if (isinf(ridge) || !geometric_mean(fit, fit->n, ridge) ||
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
    const double usual = 0.02 * scarcity * scarcity;
    if (fit->count >= AMPLE_DRAWS_A_DIMENSION * n) {
        return usual;
    }
    if (fit->count < FEWEST_TO_HOLD_OUT) {
        return scarcity > 4.0 ? (double)INFINITY : usual;
    }
    const size_t fitted = fit->count - fit->count / 4;
    double *row = fit->trial.scales;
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
    if (isnan(equalise(fit, NULL))) {
        return false;
    }
    const double ridge = choose_ridge(fit);
    find_moments(fit, fit->count);
    solve_dense(fit, ridge);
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

/* An orthonormal basis for the first `count` draws and gradients, by Gram-Schmidt. */
static size_t span(gamc_fisher_fit *fit, size_t count) {
    const size_t n = fit->n;
    size_t size = 0;
    for (size_t k = 0; k < 2 * count && size < n; k++) {
        double *vector = fit->basis + size * n;
        gamc_copy(n, (k % 2 ? fit->gradients : fit->draws) + k / 2 * n, vector);
        const double before = gamc_dot(n, vector, vector);
        for (size_t j = 0; j < size; j++) {
            const double *earlier = fit->basis + j * n;
            gamc_add_scaled(n, -gamc_dot(n, earlier, vector), earlier, vector);
        }
        const double after = gamc_dot(n, vector, vector);
        if (after > 1e-8 * before) {
            gamc_scale(n, 1.0 / sqrt(after), vector);
            size++;
        }
    }
    return size;
}

/* Gives fit->trial the most distorted directions of the solution in fit->product. */
static bool pick_directions(gamc_fisher_fit *fit, size_t m) {
    gamc_preconditioner *trial = &fit->trial;
    if (!gamc_eigen_decompose(&fit->eigen, m, fit->product) || !(fit->eigen.values[0] > 0.0)) {
        return false;
    }
    const double *values = fit->eigen.values;
    trial->rank = 0;
    for (size_t low = 0, high = m; low < high && trial->rank < GAMC_MOST_RANK; trial->rank++) {
        const size_t k = values[low] * values[high - 1] < 1.0 ? low++ : --high;
        if (fmax(values[k], 1.0 / values[k]) < least_distortion) {
            break;
        }
        trial->stretches[trial->rank] = sqrt(values[k]);
        multiply(1, m, fit->n, fit->eigen.vectors + k * m, false, fit->basis, false, 0.0,
                 trial->directions + trial->rank * fit->n);
    }
    return true;
}

/* How much the trial's stretches lower the divergence of the rows from `first` on. */
static double held_out_gain(const gamc_fisher_fit *fit, size_t first) {
    const size_t n = fit->n;
    double gain = 0.0;
    for (size_t k = 0; k < fit->trial.rank; k++) {
        const double *direction = fit->trial.directions + k * n;
        const double variance = fit->trial.stretches[k] * fit->trial.stretches[k];
        for (size_t row = first; row < fit->count; row++) {
            const double x = gamc_dot(n, direction, fit->draws + row * n);
            const double g = gamc_dot(n, direction, fit->gradients + row * n);
            gain += x * x * (1.0 - 1.0 / variance) + g * g * (1.0 - variance);
        }
    }
    return gain;
}

/* The moments of the first `count` rows, in a basis of their own. It gives that basis's size. */
static size_t project_moments(gamc_fisher_fit *fit, size_t count) {
    const size_t n = fit->n;
    const size_t m = span(fit, count < MOST_SPANNING_DRAWS ? count : MOST_SPANNING_DRAWS);
    double *rows = fit->projected;
    if (m > 0) {
        multiply(count, n, m, fit->draws, false, fit->basis, true, 0.0, rows);
        multiply(m, count, m, rows, true, rows, false, 0.0, fit->draw_moments);
        multiply(count, n, m, fit->gradients, false, fit->basis, true, 0.0, rows);
        multiply(m, count, m, rows, true, rows, false, 0.0, fit->gradient_moments);
    }
    return m;
}

static bool try_ridge(gamc_fisher_fit *fit, size_t m, double ridge) {
    return m > 0 && geometric_mean(fit, m, ridge) && pick_directions(fit, m);
}

/* With fewer draws than dimensions, noise looks like structure. So the ridge, and whether to
 * stretch at all, are chosen on draws that the fit has not seen. */
static void find_directions(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    static const double ridges[] = {1e-5, 1e-2, 0.5};
    const size_t fitted = fit->count - fit->count / 4;
    const size_t m = project_moments(fit, fitted);
    double best = 0.0;
    double ridge = 0.0;
    for (size_t i = 0; i < sizeof ridges / sizeof *ridges; i++) {
        const double gain = try_ridge(fit, m, ridges[i]) ? held_out_gain(fit, fitted) : 0.0;
        if (gain > best) {
            best = gain;
            ridge = ridges[i];
        }
    }
    if (best > 0.0 && try_ridge(fit, project_moments(fit, fit->count), ridge)) {
        map->rank = fit->trial.rank;
        gamc_copy(map->rank, fit->trial.stretches, map->stretches);
        gamc_copy(map->rank * fit->n, fit->trial.directions, map->directions);
    }
}

static bool refit_scales(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    const double remaining = equalise(fit, map->scales);
    if (isnan(remaining)) {
        return false;
    }
    gamc_preconditioner_set_scales(map, fit->scales);
    if (map->form == GAMC_LOW_RANK && fit->count >= FEWEST_TO_HOLD_OUT &&
        remaining >= least_distortion + 1.0 / least_distortion - 2.0) {
        find_directions(fit, map);
    }
    return true;
}

bool gamc_fisher_refit(gamc_fisher_fit *fit, gamc_preconditioner *map) {
    centre(fit->count, fit->n, fit->draws, fit->scales);
    centre(fit->count, fit->n, fit->gradients, fit->scales);
    const bool changed = fit->count > 1 &&
                         (map->form == GAMC_DENSE ? refit_dense(fit, map) : refit_scales(fit, map));
    fit->count = 0;
    return changed;
}
