/* Independent normals with mean 0, whose standard deviations rise geometrically from 0.1 to 10. */
#include <gamc/ext/derivatives.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/offer.h>

#include <math.h>

typedef struct gaussian {
    gamc_arena arena;
    size_t n;
    double *precisions;
} gaussian;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host;
    gaussian *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    model->n = shape->dimension = (uint32_t)gamc_integer(options, "dimension");
    model->precisions = gamc_doubles(&model->arena, model->n);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    for (size_t i = 0; i < model->n; i++) {
        const double sd = pow(10.0, 2.0 * (double)i / (double)(model->n - 1) - 1.0);
        model->precisions[i] = 1.0 / (sd * sd);
    }
    return GAMC_OK;
}

static gamc_status log_density(const void *instance, void *workspace, const double *x,
                               double *result, gamc_error *error) {
    (void)workspace, (void)error;
    const gaussian *model = instance;
    double form = 0.0;
    for (size_t i = 0; i < model->n; i++) {
        form += model->precisions[i] * x[i] * x[i];
    }
    *result = -0.5 * form;
    return GAMC_OK;
}

static gamc_status gradient_at(const void *instance, void *workspace, const double *x,
                               double *result, double *gradient, gamc_error *error) {
    (void)workspace, (void)error;
    const gaussian *model = instance;
    for (size_t i = 0; i < model->n; i++) {
        gradient[i] = -model->precisions[i] * x[i];
    }
    *result = 0.5 * gamc_dot(model->n, x, gradient);
    return GAMC_OK;
}

static const void *extension(const void *instance, const char *name) {
    (void)instance;
    static const gamc_model_gradient gradient = {gradient_at};
    static const gamc_offer offers[] = {{GAMC_MODEL_GRADIENT, &gradient}, {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {{.name = "dimension",
                                       .type = GAMC_TYPE_INTEGER,
                                       .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
                                       .default_value = "1000",
                                       .minimum = 2,
                                       .maximum = 100000,
                                       .help = "The number of coordinates"},
                                      {0}};

static const gamc_model_api api = {
    .create = create, .destroy = gamc_delete, .log_density = log_density, .extension = extension};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_MODEL,
    .name = "scaled-gaussian",
    .summary = "Independent normals whose scales span a factor of 100",
    .options = options,
    .api = &api,
};
