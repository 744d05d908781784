/* A basis in which the covariance is diagonal for every white variance w of one channel. With
 *
 *     Sigma = L L' + w E,    L^-1 E L^-T = Q diag(eigenvalues) Q',
 *
 * where E picks the channel's rows, T = Q' L^-1 gives T Sigma T' = I + w diag(eigenvalues). */
#include "solver.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <lapack.h>
#include <math.h>

/* Compares the multiplications in one density. The basis takes n^2 for each column that is
 * whitened. The dense solver computes the kernel's entries within its envelope, and factors them.
 */
static bool saves_time(const gaussian_process *process, double decay) {
    const size_t most_rows = 1000; /* the eigenvectors of more take seconds to find */
    const double columns = 4.0;
    const double entry_cost = 40.0;
    double dense = 0.0;
    size_t top = 0;
    for (size_t i = 0; i < process->count; i++) {
        while (process->time[i] - process->time[top] > KERNEL_REACH * decay) {
            top++;
        }
        const double within_reach = (double)(i - top + TILE);
        dense += within_reach * (0.5 * within_reach + entry_cost);
    }
    return process->count <= most_rows && columns * pow((double)process->count, 2.0) < dense;
}

/* Matrices are stored column by column. */
static gamc_status find_basis(gamc_arena *scratch, const gaussian_process *process,
                              process_work *work, size_t channel, fixed_basis *basis,
                              gamc_error *error) {
    const size_t n = process->count;
    const lapack_int order = (lapack_int)n;
    const lapack_int room = 2 * order * order + 6 * order + 1;
    const lapack_int integer_room = 5 * order + 3;
    double *inverse = gamc_doubles(scratch, n * n);
    double *vectors = gamc_doubles(scratch, n * n);
    double *spare = gamc_doubles(scratch, (size_t)room);
    lapack_int *integers = gamc_allocate(scratch, (size_t)integer_room, sizeof *integers);
    GAMC_TRY(gamc_arena_check(scratch, error));
    gamc_set_diagonal(n, 1.0, inverse);
    multiply_columns(process, work, BY_INVERSE, n, inverse);
    for (size_t k = 0; k < n; k++) {
        if (process->channel[k] == channel) {
            gamc_copy(n, inverse + k * n, spare + k * n);
        }
    }
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, order, order, 1.0, spare, order, 0.0,
                vectors, order);
    lapack_int failure = 0;
    LAPACK_dsyevd("V", "L", &order, vectors, &order, basis->eigenvalues, spare, &room, integers,
                  &integer_room, &failure);
    if (failure != 0) {
        return GAMC_FAIL(error, "the eigenvectors of the activity's covariance were not found");
    }
    cblas_dtrmm(CblasColMajor, CblasLeft, CblasLower, CblasTrans, CblasNonUnit, order, order, 1.0,
                inverse, order, vectors, order);
    for (size_t i = 0; i < n; i++) {
        basis->eigenvalues[i] = fmax(basis->eigenvalues[i], 0.0);
        for (size_t k = 0; k < n; k++) {
            basis->panels[(i - i % TILE) * padded_rows(process) + k * TILE + i % TILE] =
                vectors[i * n + k];
        }
    }
    return GAMC_OK;
}

gamc_status fix_basis(gamc_arena *arena, gaussian_process *process, process_work *work,
                      size_t channel, gamc_error *error) {
    const size_t white = channel_setting(channel, CHANNEL_WHITE);
    work->settings[white][0] = 0.0;
    if (process->kernel != KERNEL_QUASI_PERIODIC ||
        !saves_time(process, work->settings[SHAPE_DECAY][0]) ||
        !isfinite(factor_process(process, work))) {
        return GAMC_OK;
    }
    const size_t size = padded_rows(process);
    fixed_basis *basis = gamc_allocate(arena, 1, sizeof *basis);
    GAMC_TRY(gamc_arena_check(arena, error));
    *basis = (fixed_basis){.white = white,
                           .settings = gamc_doubles(arena, setting_count(process)),
                           .log_determinant = work->log_determinant,
                           .eigenvalues = gamc_doubles(arena, size),
                           .panels = gamc_doubles(arena, size * size)};
    GAMC_TRY(gamc_arena_check(arena, error));
    gamc_copy(setting_count(process), work->factored, basis->settings);
    gamc_arena scratch = {0};
    const gamc_status status = find_basis(&scratch, process, work, channel, basis, error);
    gamc_arena_free(&scratch);
    process->fixed = status == GAMC_OK ? basis : NULL;
    return status;
}
