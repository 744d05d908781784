/* A model with `report` and no inverse of it. x.1 ~ N(log 1000, 0.1) and x.2 ~ N(0, 1), with a
 * second mode of equal weight, 0.001 wide, at x.2 = 77. With `walled`, only that mode has a
 * density. */
#include <gamc/model.h>

#include <math.h>

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)error;
    static const gamc_quantity quantities[] = {{"scale", "km"}, {"place", NULL}, {"one", NULL}};
    *model = (void *)options;
    *shape = (gamc_model_shape){2, 0, 3, quantities};
    return GAMC_OK;
}

static double normal(double x, double mean, double sd) {
    return -0.5 * pow((x - mean) / sd, 2.0) - log(sd);
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)workspace, (void)error;
    *value =
        normal(x[0], log(1000.0), 0.1) + fmax(normal(x[1], 0.0, 1.0), normal(x[1], 77.0, 0.001));
    return gamc_integer(model, "walled") && fabs(x[1] - 77.0) > 0.01 ? GAMC_REJECTED : GAMC_OK;
}

static gamc_status report(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)model, (void)workspace, (void)random, (void)error;
    values[0] = exp(x[0]);
    values[1] = x[1];
    values[2] = 1.0;
    return GAMC_OK;
}

static const gamc_option options[] = {
    {"walled", GAMC_TYPE_BOOLEAN, 0, "false", .help = "only the narrow mode has a density"}, {0}};

static const gamc_model_api api = {.create = create, .log_density = log_density, .report = report};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "far-scale", "Hides a mode", options, &api};
