/* A triangular map is fitted to most of a window's draws, and judged on the rest. It is kept where
 * it lowers the cost of an effective draw (effort.h), its own arithmetic included. */
#include "shared/hamiltonian/reparameterisation.h"

#include "shared/hamiltonian/effort.h"

#include <string.h>

enum {
    /* The screen for parents costs n^2 for each draw. */
    LARGEST_REPARAMETERISED = 5000,
    FEWEST_DRAWS = 36
};

gamc_reparameterisation gamc_reparameterisation_create(gamc_arena *arena, size_t n, size_t capacity,
                                                       bool is_wanted) {
    gamc_reparameterisation reparam = {.is_wanted =
                                           is_wanted && n > 1 && n <= LARGEST_REPARAMETERISED,
                                       .map = {.n = n},
                                       .variances = gamc_doubles(arena, n),
                                       .gradient_variances = gamc_doubles(arena, n)};
    if (reparam.is_wanted) {
        reparam.map = gamc_triangular_create(arena, n);
        reparam.fit = gamc_triangular_fit_create(arena, n, capacity);
        reparam.draws = gamc_doubles(arena, capacity * n);
        reparam.gradients = gamc_doubles(arena, capacity * n);
    }
    return reparam;
}

/* Of each column, over the rows from `first` on. */
static void find_variances(const gamc_fisher_fit *window, const double *rows, size_t first,
                           double *variances) {
    const size_t n = window->n;
    const double share = 1.0 / (double)(window->count - first);
    double *means = window->row;
    memset(means, 0, n * sizeof *means);
    memset(variances, 0, n * sizeof *variances);
    for (size_t k = first; k < window->count; k++) {
        gamc_add_scaled(n, share, rows + k * n, means);
    }
    for (size_t k = first; k < window->count; k++) {
#pragma omp simd
        for (size_t i = 0; i < n; i++) {
            variances[i] += share * (rows[k * n + i] - means[i]) * (rows[k * n + i] - means[i]);
        }
    }
}

/* With the best scales, a coordinate and its gradient both have the variance sd(x) sd(g). A map
 * that is overfitted shows in the held-out gradients. */
static double gradients_a_draw(const gamc_fisher_fit *window, gamc_reparameterisation *reparam,
                               const double *draws, const double *gradients) {
    find_variances(window, draws, 0, reparam->variances);
    find_variances(window, gradients, gamc_fitted_rows(window->count), reparam->gradient_variances);
    gamc_spectrum sums = {0};
    for (size_t i = 0; i < window->n; i++) {
        const double variance = sqrt(reparam->variances[i] * reparam->gradient_variances[i]);
        gamc_add_axes(&sums, 1.0, variance, variance);
    }
    return gamc_gradients_a_draw(&sums);
}

static double gradients_a_draw_under(const gamc_fisher_fit *window,
                                     gamc_reparameterisation *reparam,
                                     const gamc_preconditioner *map) {
    const size_t n = window->n;
    gamc_copy(window->count * n, window->draws, reparam->draws);
    gamc_copy(window->count * n, window->gradients, reparam->gradients);
    for (size_t k = 0; k < window->count; k++) {
        gamc_precondition_inverse(map, reparam->draws + k * n);
        gamc_precondition_transposed(map, reparam->gradients + k * n);
    }
    return gradients_a_draw(window, reparam, reparam->draws, reparam->gradients);
}

static void map_window(const gamc_fisher_fit *window, gamc_reparameterisation *reparam) {
    const size_t n = window->n;
    gamc_copy(window->count * n, window->gradients, reparam->gradients);
    for (size_t k = 0; k < window->count; k++) {
        gamc_triangular_invert(&reparam->map, window->draws + k * n, reparam->draws + k * n);
        gamc_triangular_pull_back(&reparam->map, reparam->gradients + k * n);
    }
}

/* Leaves the window's rows under the new map in `reparam`, or makes the map the identity. */
static void refit_map(const gamc_fisher_fit *window, gamc_reparameterisation *reparam,
                      const gamc_preconditioner *map) {
    double without = gradients_a_draw(window, reparam, window->draws, window->gradients);
    if (map->form == GAMC_DENSE && reparam->map.row_count == 0) {
        without = fmin(without, gradients_a_draw_under(window, reparam, map));
    }
    gamc_fit_triangular(&reparam->fit, gamc_fitted_rows(window->count), window->draws,
                        window->gradients, &reparam->map);
    map_window(window, reparam);
    const double with = gradients_a_draw(window, reparam, reparam->draws, reparam->gradients);
    const double time = window->gradient_time + GAMC_TIME_A_COORDINATE * (double)window->n;
    const double map_time = GAMC_TIME_A_PARENT * (double)reparam->map.term_count;
    /* Coordinates alone show neither the widest direction nor the narrowest, so they understate
     * what a map changes. On autoregressions the true gain was over the square of this one. */
    if (!(with * with * (time + map_time) < without * without * time)) {
        reparam->map.row_count = reparam->map.term_count = 0;
    }
}

/* The preconditioner starts again from the window's sds, as its coordinates are new. */
static void change_coordinates(gamc_fisher_fit *window, gamc_reparameterisation *reparam,
                               gamc_preconditioner *map) {
    const size_t n = window->n;
    if (reparam->map.row_count > 0) {
        gamc_copy(window->count * n, reparam->draws, window->draws);
        gamc_copy(window->count * n, reparam->gradients, window->gradients);
    }
    double *scales = reparam->variances;
    find_variances(window, window->draws, 0, scales);
    for (size_t i = 0; i < n; i++) {
        scales[i] = isnormal(scales[i]) ? sqrt(scales[i]) : map->scales[i];
    }
    gamc_preconditioner_set_scales(map, scales);
}

bool gamc_refit_geometry(gamc_fisher_fit *window, gamc_reparameterisation *reparam,
                         gamc_preconditioner *map, bool has_reached_bulk) {
    const bool had_map = reparam->map.row_count > 0;
    if (window->count < 2) {
        window->count = 0;
        return false;
    }
    if (reparam->is_wanted && has_reached_bulk && window->count >= FEWEST_DRAWS) {
        refit_map(window, reparam, map);
    } else if (had_map) {
        map_window(window, reparam);
    }
    const bool has_new_coordinates = had_map || reparam->map.row_count > 0;
    if (has_new_coordinates) {
        change_coordinates(window, reparam, map);
    }
    find_variances(window, window->draws, 0, reparam->variances);
    find_variances(window, window->gradients, 0, reparam->gradient_variances);
    return gamc_fisher_refit(window, map) || has_new_coordinates;
}
