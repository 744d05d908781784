/* The method of Broyden (1965) on r(u) = f(u) - u. The step is s = B r, where B starts as the
 * identity, so that the first is that of plain fixed-point iteration. With d = B r at the new u,
 *
 *     B += d s' B / (s' (s - d))
 *
 * It converges faster than linearly, and each call that it saves is an eigendecomposition. */
#include "broyden.h"

#include <string.h>

static const double SOLVED = 1e-6;
enum { MOST_ITERATIONS = 20 };

broyden broyden_create(gamc_arena *arena, size_t n) {
    return (broyden){n,
                     gamc_doubles(arena, n * n),
                     gamc_doubles(arena, n),
                     gamc_doubles(arena, n),
                     gamc_doubles(arena, n),
                     gamc_doubles(arena, n)};
}

static void update_inverse(const broyden *solver) {
    const size_t n = solver->n;
    const double *s = solver->step;
    const double *d = solver->direction;
    gamc_multiply(n, n, solver->inverse, solver->residual, solver->direction);
    const double divisor = gamc_dot(n, s, s) - gamc_dot(n, s, d);
    memset(solver->row, 0, n * sizeof *solver->row);
    for (size_t i = 0; i < n; i++) {
        gamc_add_scaled(n, s[i] / divisor, solver->inverse + i * n, solver->row);
    }
    for (size_t i = 0; i < n; i++) {
        gamc_add_scaled(n, d[i], solver->row, solver->inverse + i * n);
    }
}

gamc_status broyden_solve(const broyden *solver, broyden_map *map, void *context, double *u,
                          gamc_error *error) {
    const size_t n = solver->n;
    gamc_set_diagonal(n, 1.0, solver->inverse);
    for (int iteration = 0; iteration < MOST_ITERATIONS && gamc_all_finite(n, u); iteration++) {
        GAMC_TRY(map(context, u, solver->residual, error));
        gamc_add_scaled(n, -1.0, u, solver->residual);
        if (gamc_dot(n, solver->residual, solver->residual) < SOLVED * SOLVED) {
            return GAMC_OK;
        }
        if (iteration > 0) {
            update_inverse(solver);
        }
        gamc_multiply(n, n, solver->inverse, solver->residual, solver->step);
        gamc_add_scaled(n, 1.0, solver->step, u);
    }
    return GAMC_REJECTED;
}
