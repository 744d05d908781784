/* The funnel of Neal (2003): v ~ N(0, s^2), and each of m = n - 1 coordinates x ~ N(0, e^v).
 *
 *     log p = -v^2 / (2 s^2) - m v / 2 - e^-v |x|^2 / 2
 *
 * A point is v, then x. */
#include <gamc/ext/derivatives.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/offer.h>

#include <math.h>

typedef struct funnel {
    gamc_arena arena;
    size_t n;
    double precision; /* 1 / s^2 */
} funnel;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host;
    funnel *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    const double scale = gamc_number(options, "scale");
    model->n = (size_t)gamc_integer(options, "dimension");
    model->precision = 1.0 / (scale * scale);
    gamc_quantity *quantities = gamc_allocate(&model->arena, model->n, sizeof *quantities);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    quantities[0].name = "v";
    for (size_t i = 1; i < model->n; i++) {
        quantities[i].name = gamc_print_text(&model->arena, "x.%zu", i);
    }
    shape->dimension = shape->quantity_count = (uint32_t)model->n;
    shape->quantities = quantities;
    return gamc_arena_check(&model->arena, error);
}

typedef struct terms {
    double weight; /* e^-v */
    double spread; /* e^-v |x|^2 / 2 */
    double log_density;
} terms;

static terms terms_at(const funnel *model, const double *point) {
    const size_t m = model->n - 1;
    const double v = point[0];
    const double weight = exp(-v);
    const double spread = 0.5 * weight * gamc_dot(m, point + 1, point + 1);
    return (terms){weight, spread, -0.5 * v * (v * model->precision + (double)m) - spread};
}

static gamc_status log_density(const void *instance, void *workspace, const double *point,
                               double *result, gamc_error *error) {
    (void)workspace, (void)error;
    *result = terms_at(instance, point).log_density;
    return GAMC_OK;
}

static terms differentiate(const funnel *model, const double *point, double *gradient) {
    const terms at = terms_at(model, point);
    gradient[0] = at.spread - point[0] * model->precision - 0.5 * (double)(model->n - 1);
    for (size_t i = 1; i < model->n; i++) {
        gradient[i] = -at.weight * point[i];
    }
    return at;
}

static gamc_status gradient_at(const void *instance, void *workspace, const double *point,
                               double *result, double *gradient, gamc_error *error) {
    (void)workspace, (void)error;
    *result = differentiate(instance, point, gradient).log_density;
    return GAMC_OK;
}

/* The Hessian of `spread`, times `sign`. */
static void spread_hessian(size_t n, const terms *at, const double *point, double sign,
                           double *matrix) {
    gamc_set_diagonal(n, sign * at->weight, matrix);
    matrix[0] = sign * at->spread;
    for (size_t i = 1; i < n; i++) {
        matrix[i] = matrix[i * n] = -sign * at->weight * point[i];
    }
}

static gamc_status metric_at(const void *instance, void *workspace, const double *point,
                             double *result, double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const funnel *model = instance;
    const terms at = differentiate(model, point, gradient);
    *result = at.log_density;
    spread_hessian(model->n, &at, point, 1.0, metric);
    metric[0] += model->precision;
    return GAMC_OK;
}

static gamc_status metric_derivatives_at(const void *instance, void *workspace, const double *point,
                                         double *derivatives, gamc_error *error) {
    (void)workspace, (void)error;
    const funnel *model = instance;
    const size_t n = model->n;
    const terms at = terms_at(model, point);
    spread_hessian(n, &at, point, -1.0, derivatives);
    for (size_t k = 1; k < n; k++) {
        double *matrix = derivatives + k * n * n;
        gamc_set_diagonal(n, 0.0, matrix);
        matrix[0] = at.weight * point[k];
        matrix[k] = matrix[k * n] = -at.weight;
    }
    return GAMC_OK;
}

static const void *extension(const void *instance, const char *name) {
    (void)instance;
    static const gamc_model_gradient gradient = {gradient_at};
    static const gamc_model_metric metric = {GAMC_METRIC_NEGATIVE_HESSIAN, metric_at};
    static const gamc_model_metric_derivatives derivatives = {metric_derivatives_at};
    static const gamc_offer offers[] = {{GAMC_MODEL_GRADIENT, &gradient},
                                        {GAMC_MODEL_METRIC, &metric},
                                        {GAMC_MODEL_METRIC_DERIVATIVES, &derivatives},
                                        {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {
    {.name = "dimension",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "5",
     .minimum = 2,
     .maximum = 100000,
     .help = "the number of coordinates, v included"},
    {.name = "scale",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "1",
     .help = "the standard deviation of v; Neal's hard case has 3"},
    {0}};

static const gamc_model_api api = {
    .create = create,
    .destroy = gamc_delete,
    .log_density = log_density,
    .extension = extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_MODEL,
    .name = "funnel",
    .summary = "Neal's funnel: v ~ N(0, scale^2), and each x ~ N(0, e^v)",
    .options = options,
    .api = &api,
};
