/* x ~ N(mean, 1) in two dimensions, reported as `sum` and `difference`. */
#include <gamc/ext/derivatives.h>
#include <gamc/model.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    static const gamc_quantity quantities[] = {{"sum", "m"}, {"difference", NULL}};
    const gamc_value *mean = gamc_find(options, "mean");
    if (mean->count != 2) {
        return GAMC_REFUSE(error, mean->where, "the mean needs two numbers");
    }
    gamc_log(host, GAMC_LOG_NOTE, "the first mean is %g", mean->items[0].number);
    *model = (void *)mean;
    *shape = (gamc_model_shape){.dimension = 2, .quantity_count = 2, .quantities = quantities};
    return GAMC_OK;
}

static gamc_status gradient(const void *model, void *workspace, const double *x, double *value,
                            double *slopes, gamc_error *error) {
    (void)workspace, (void)error;
    const gamc_value *mean = model;
    slopes[0] = mean->items[0].number - x[0];
    slopes[1] = mean->items[1].number - x[1];
    *value = -0.5 * (slopes[0] * slopes[0] + slopes[1] * slopes[1]);
    return GAMC_OK;
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    double slopes[2];
    return gradient(model, workspace, x, value, slopes, error);
}

static gamc_status report(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)model, (void)workspace, (void)random, (void)error;
    values[0] = x[0] + x[1];
    values[1] = x[0] - x[1];
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_gradient offered = {gradient};
    (void)model;
    return strcmp(name, GAMC_MODEL_GRADIENT) == 0 ? &offered : NULL;
}

static const gamc_option options[] = {
    {"mean", GAMC_TYPE_NUMBER, GAMC_OPTION_LIST, "[0, 0]", .help = "the mean of x"}, {0}};

static const gamc_model_api api = {
    .create = create, .log_density = log_density, .report = report, .extension = extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "model", "A normal", options, &api};
