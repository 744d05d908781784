/* MALA that treats its proposal as symmetric. It mixes well, to the wrong distribution. */
#include "shared/geometry/manifold.h"

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **kernel, gamc_kernel_shape *shape,
                          gamc_error *error) {
    (void)host;
    static const char *const statistics[] = {"stepsize__"};
    shape->statistic_count = 1;
    shape->statistic_names = statistics;
    return gamc_manifold_create(sizeof(gamc_manifold), GAMC_GRADIENT, options, setup, kernel,
                                error);
}

static gamc_status propose(gamc_manifold *manifold, double *log_ratio, gamc_error *error) {
    const double h = manifold->tuner.step_size;
    const gamc_local_point *here = &manifold->here;
    gamc_local_point *there = &manifold->there;
    for (size_t i = 0; i < manifold->n; i++) {
        there->position[i] =
            here->position[i] + h * (0.5 * h * here->gradient[i] + gamc_normal(manifold->random));
    }
    GAMC_TRY(gamc_manifold_evaluate(manifold, there, error));
    *log_ratio = there->log_density - here->log_density;
    return GAMC_OK;
}

static gamc_status step(void *kernel, gamc_state *state, gamc_error *error) {
    return gamc_manifold_step(kernel, propose, state, error);
}

static const gamc_option options[] = {GAMC_STEP_OPTIONS("0.574"), {0}};

static const gamc_kernel_api api = {
    .create = create,
    .destroy = gamc_delete,
    .step = step,
    .end_warmup = gamc_manifold_end_warmup,
    .extension = gamc_manifold_extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "mala-without-ratio",
    .summary = "MALA without its proposal ratio",
    .options = options,
    .api = &api,
};
