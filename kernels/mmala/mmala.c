/* Manifold MALA in the form of Xifara et al. (2014), with the metric G at each point:
 *
 *     x* ~ N(x + h^2 (G^-1 grad log p / 2 + gamma), h^2 G^-1)
 *     gamma[i] = 1/2 sum_j d G^-1[i][j] / d x[j]
 */
#include "shared/geometry/langevin.h"

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    return gamc_langevin_create(GAMC_GRADIENT | GAMC_METRIC | GAMC_METRIC_DERIVATIVES, options,
                                setup, kernel, shape, error);
}

static const gamc_option options[] = {GAMC_STEP_OPTIONS("0.7"), GAMC_SOFTABS_OPTIONS, {0}};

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
    .name = "mmala",
    .summary = "Manifold MALA: Langevin steps that follow the local metric and its change",
    .options = options,
    .api = &api,
};
