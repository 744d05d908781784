/* A model as a stranger would write it, with a log density and nothing else: independent normals
 * with mean 3 and sds from 1 / spread to spread. Its options make it misbehave. */
#include <gamc/model.h>

#include <math.h>
#include <stdlib.h>

typedef struct plain {
    uint32_t n;
    double nan_above, fail_above;
    double precisions[];
} plain;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host;
    const uint32_t n = (uint32_t)gamc_integer(options, "dimension");
    plain *model = *instance = malloc(sizeof *model + n * sizeof(double));
    if (!model) {
        return GAMC_FAIL(error, "out of memory");
    }
    model->n = shape->dimension = n;
    model->nan_above = gamc_number(options, "nan_above");
    model->fail_above = gamc_number(options, "fail_above");
    for (uint32_t i = 0; i < n; i++) {
        const double place = n > 1 ? 2.0 * i / (n - 1) - 1.0 : 0.0;
        model->precisions[i] = pow(gamc_number(options, "spread"), -2.0 * place);
    }
    return GAMC_OK;
}

static gamc_status log_density(const void *instance, void *workspace, const double *x,
                               double *result, gamc_error *error) {
    (void)workspace;
    const plain *model = instance;
    if (x[0] > model->fail_above) {
        return GAMC_FAIL(error, "the licence server is down");
    }
    double sum = 0.0;
#pragma omp simd reduction(+ : sum)
    for (uint32_t i = 0; i < model->n; i++) {
        sum += model->precisions[i] * (x[i] - 3.0) * (x[i] - 3.0);
    }
    *result = x[0] > model->nan_above ? (double)NAN : -0.5 * sum;
    return GAMC_OK;
}

static const gamc_option options[] = {
    {"dimension", GAMC_TYPE_INTEGER, GAMC_OPTION_AT_LEAST, "1", 1, .help = "n"},
    {"spread", GAMC_TYPE_NUMBER, GAMC_OPTION_ABOVE, "1", .help = "the largest sd"},
    {"nan_above", GAMC_TYPE_NUMBER, 0, "1e300", .help = "the density is NaN past this x.1"},
    {"fail_above", GAMC_TYPE_NUMBER, 0, "1e300", .help = "the model fails past this x.1"},
    {0}};

static const gamc_model_api api = {.create = create, .destroy = free, .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "plain-normal", "Normals", options, &api};
