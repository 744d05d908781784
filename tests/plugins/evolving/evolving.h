/* One model as several releases might ship it. The source defines MEAN, and OPTIONS and CONSTANT if
 * it has any. */
#include <gamc/model.h>

#include <stddef.h>

#ifndef OPTIONS
#define OPTIONS NULL
#endif
#ifndef CONSTANT
#define CONSTANT 0.0
#endif

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)error;
    *model = (void *)options;
    shape->dimension = 1;
    return GAMC_OK;
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)workspace, (void)error;
    const double deviation = x[0] - MEAN - gamc_number(model, "mean");
    *value = CONSTANT - 0.5 * deviation * deviation;
    return GAMC_OK;
}

static const gamc_model_api api = {.create = create, .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "evolving", "A normal", OPTIONS, &api};
