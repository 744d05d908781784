/* A model whose key for `simulate` has a type that no host knows. */
#include <gamc/ext/simulate.h>
#include <gamc/model.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)options, (void)model, (void)error;
    shape->dimension = 1;
    return GAMC_OK;
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    *value = -0.5 * x[0] * x[0];
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    (void)model;
    static const gamc_option keys[] = {{.name = "count", .type = UINT32_MAX}, {0}};
    static const gamc_model_simulate simulator = {.options = keys};
    return strcmp(name, GAMC_MODEL_SIMULATE) == 0 ? &simulator : NULL;
}

static const gamc_model_api api = {
    .create = create, .log_density = log_density, .extension = extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "odd-simulation", "Odd keys", NULL, &api};
