#include "shared/hamiltonian/preconditioner.h"

#include <gamc/sdk/kernel.h>

gamc_preconditioner gamc_preconditioner_create(gamc_arena *arena, size_t n,
                                               gamc_preconditioner_form form) {
    const gamc_preconditioner map = {
        .n = n,
        .form = form,
        .factor = gamc_doubles(arena, form == GAMC_DENSE ? n * n : 0),
        .scales = gamc_doubles(arena, n),
        .directions = gamc_doubles(arena, form == GAMC_LOW_RANK ? GAMC_MOST_RANK * n : 0),
    };
    for (size_t i = 0; !arena->failed && i < n; i++) {
        map.scales[i] = 1.0;
        if (form == GAMC_DENSE) {
            map.factor[i * n + i] = 1.0;
        }
    }
    return map;
}

void gamc_preconditioner_set_scales(gamc_preconditioner *map, const double *scales) {
    const size_t n = map->n;
    map->rank = 0;
    gamc_copy(n, scales, map->scales);
    if (map->form == GAMC_DENSE) {
        gamc_set_diagonal(n, 1.0, map->factor);
        for (size_t i = 0; i < n; i++) {
            map->factor[i * n + i] = scales[i];
        }
    }
}

void gamc_preconditioner_archive(gamc_preconditioner *map, const gamc_archive *archive) {
    const size_t n = map->n;
    gamc_archive_numbers(archive, "factor", map->form == GAMC_DENSE ? n * n : 0, map->factor);
    gamc_archive_numbers(archive, "scales", n, map->scales);
    gamc_archive_bounded(archive, "rank", map->form == GAMC_LOW_RANK ? GAMC_MOST_RANK : 0,
                         &map->rank);
    gamc_archive_numbers(archive, "directions", map->rank * n, map->directions);
    gamc_archive_numbers(archive, "stretches", map->rank, map->stretches);
}

/* The directions are orthogonal, so they can be taken one after another. */
static void stretch(const gamc_preconditioner *map, bool inverse, double *x) {
    for (size_t k = 0; k < map->rank; k++) {
        const double *direction = map->directions + k * map->n;
        const double factor = inverse ? 1.0 / map->stretches[k] : map->stretches[k];
        gamc_add_scaled(map->n, (factor - 1.0) * gamc_dot(map->n, direction, x), direction, x);
    }
}

static void multiply_by_scales(const gamc_preconditioner *map, double *x) {
    const double *scales = map->scales;
#pragma omp simd
    for (size_t i = 0; i < map->n; i++) {
        x[i] *= scales[i];
    }
}

static void divide_by_scales(const gamc_preconditioner *map, double *x) {
    for (size_t i = 0; i < map->n; i++) {
        x[i] /= map->scales[i];
    }
}

void gamc_precondition(const gamc_preconditioner *map, double *x) {
    if (map->form == GAMC_DENSE) {
        gamc_factor_multiply(map->n, map->factor, x);
    } else {
        stretch(map, false, x);
        multiply_by_scales(map, x);
    }
}

void gamc_precondition_transposed(const gamc_preconditioner *map, double *x) {
    if (map->form == GAMC_DENSE) {
        gamc_factor_multiply_transposed(map->n, map->factor, x);
    } else {
        multiply_by_scales(map, x);
        stretch(map, false, x);
    }
}

void gamc_precondition_inverse(const gamc_preconditioner *map, double *x) {
    if (map->form == GAMC_DENSE) {
        gamc_factor_solve(map->n, map->factor, x);
    } else {
        divide_by_scales(map, x);
        stretch(map, true, x);
    }
}

void gamc_precondition_inverse_transposed(const gamc_preconditioner *map, double *x) {
    if (map->form == GAMC_DENSE) {
        gamc_factor_solve_transposed(map->n, map->factor, x);
    } else {
        stretch(map, true, x);
        divide_by_scales(map, x);
    }
}
