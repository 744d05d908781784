/* The Langevin proposal with metric G and step size h (Papamarkou, Lindo and Ford, section 2):
 *
 *     x* ~ N(x + h^2 (G^-1 grad log p / 2 + gamma), h^2 G^-1)
 *     gamma[i] = 1/2 sum_j d G^-1[i][j] / d x[j] = -1/2 (G^-1 sum_j (dG / dx[j]) G^-1[j])[i]
 *
 * gamma is left out where the derivatives of G are not known. With G = L L' and the drift u of
 * langevin.h, the proposal is x* = x + h L'^-1 (h u + z), for standard normal z. */
#include "shared/geometry/langevin.h"
#include "sdk/kernel/sizing.h"

gamc_status gamc_langevin_create(uint32_t needs, const gamc_value *options,
                                 const gamc_kernel_setup *setup, void **kernel,
                                 gamc_kernel_shape *shape, gamc_error *error) {
    static const char *const statistics[] = {"stepsize__"};
    shape->statistic_count = 1;
    shape->statistic_names = statistics;
    const size_t n = setup->target->dimension;
    /* Without a metric, the narrowest direction limits the step in all. */
    if (needs & GAMC_METRIC) {
        gamc_suggest_length(shape, n, fmax(3e3, 100.0 * (double)n), 2e4);
    } else {
        gamc_suggest_length(shape, n, 2e4, 3e5);
    }
    return gamc_manifold_create(sizeof(gamc_manifold), needs, options, setup, kernel, error);
}

void gamc_langevin_drift(gamc_manifold *manifold, const gamc_local_point *point) {
    const size_t n = manifold->n;
    double *drift = manifold->drift;
    gamc_copy(n, point->gradient, drift);
    if (point->derivatives) {
        gamc_factor_inverse(n, point->factor, manifold->inverse);
        for (size_t row = 0; row < n * n; row++) {
            gamc_add_scaled(n, -manifold->inverse[row], point->derivatives + row * n, drift);
        }
    }
    gamc_scale(n, 0.5, drift);
    if (point->factor) {
        gamc_factor_solve(n, point->factor, drift);
    }
}

/* log q(to | from), up to a constant, where z is the noise that leads there. */
static double log_proposal_density(size_t n, const gamc_local_point *from, const double *z) {
    return from->log_determinant - 0.5 * gamc_dot(n, z, z);
}

static gamc_status propose(gamc_manifold *manifold, double *log_ratio, gamc_error *error) {
    const size_t n = manifold->n;
    const double h = manifold->tuner.step_size;
    const gamc_local_point *here = &manifold->here;
    gamc_local_point *there = &manifold->there;
    double *z = manifold->noise;

    gamc_normals(manifold->random, n, z);
    const double forward = log_proposal_density(n, here, z);
    gamc_langevin_drift(manifold, here);
    gamc_add_scaled(n, h, manifold->drift, z);
    if (here->factor) {
        gamc_factor_solve_transposed(n, here->factor, z);
    }
    for (size_t i = 0; i < n; i++) {
        there->position[i] = here->position[i] + h * z[i];
    }
    GAMC_TRY(gamc_manifold_evaluate(manifold, there, error));

    gamc_scale(n, -1.0, z);
    if (there->factor) {
        gamc_factor_multiply_transposed(n, there->factor, z);
    }
    gamc_langevin_drift(manifold, there);
    gamc_add_scaled(n, -h, manifold->drift, z);
    const double backward = log_proposal_density(n, there, z);

    *log_ratio = there->log_density - here->log_density + backward - forward;
    return GAMC_OK;
}

gamc_status gamc_langevin_step(void *kernel, gamc_state *state, gamc_error *error) {
    return gamc_manifold_step(kernel, propose, state, error);
}
