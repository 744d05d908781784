/* The Metropolis-adjusted Langevin algorithm, with a constant preconditioner M:
 *
 *     x* ~ N(x + h^2 M^-1 grad log p / 2, h^2 M^-1)
 *
 * In many dimensions it does best at an acceptance of 0.574 (Roberts and Rosenthal 1998). */
#include "sdk/kernel/sizing.h"
#include "shared/geometry/langevin.h"

/* Lets through a matrix that was printed to six digits. */
static const double ASYMMETRY = 1e-5;

static gamc_status precondition(gamc_manifold *manifold, const gamc_value *list,
                                gamc_error *error) {
    const size_t n = manifold->n;
    GAMC_TRY(gamc_limit_dimension(manifold->options, n, GAMC_MOST_SQUARED, error));
    if (list->count != n && list->count != n * n) {
        return GAMC_REFUSE(error, list->where,
                           "the preconditioner has %zu numbers, and the model has %zu dimensions. "
                           "Give the %zu on its diagonal, or all %zu, row by row.",
                           (size_t)list->count, n, n, n * n);
    }
    double *matrix = gamc_doubles(&manifold->arena, n * n);
    GAMC_TRY(gamc_arena_check(&manifold->arena, error));
    const size_t stride = list->count == n ? n + 1 : 1;
    for (size_t i = 0; i < list->count; i++) {
        matrix[i * stride] = list->items[i].number;
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < i; j++) {
            const double scale = sqrt(matrix[i * n + i] * matrix[j * n + j]);
            if (fabs(matrix[i * n + j] - matrix[j * n + i]) > ASYMMETRY * scale) {
                return GAMC_REFUSE(error, list->where,
                                   "the preconditioner is not symmetric. Make row %zu, column %zu "
                                   "equal to row %zu, column %zu.",
                                   i + 1, j + 1, j + 1, i + 1);
            }
            matrix[i * n + j] = matrix[j * n + i];
        }
    }
    const gamc_status status = gamc_manifold_fix_metric(manifold, matrix, error);
    if (status == GAMC_REJECTED) {
        return GAMC_REFUSE(error, list->where,
                           "the preconditioner is not positive definite. Give the inverse of the "
                           "target's covariance, or something near it.");
    }
    return status;
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    GAMC_TRY(gamc_langevin_create(GAMC_GRADIENT, options, setup, kernel, shape, error));
    const gamc_value *preconditioner = gamc_find(options, "preconditioner");
    return preconditioner ? precondition(*kernel, preconditioner, error) : GAMC_OK;
}

static const gamc_option options[] = {
    GAMC_STEP_OPTIONS("0.574"),
    {.name = "preconditioner",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_LIST,
     .help = "an inverse covariance, as its diagonal or row by row; by default the identity"},
    {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = gamc_langevin_step,
    .end_warmup = gamc_manifold_end_warmup,
    .extension = gamc_manifold_extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "mala",
    .summary = "Metropolis-adjusted Langevin: steps along the gradient",
    .options = options,
    .api = &api,
};
