/* Bayesian logistic regression, as in Girolami and Calderhead (2011, section 7). Row r has
 * predictors x[r], and its response is 1 with probability p = 1 / (1 + exp(-x[r]' beta)). Each
 * coefficient has the prior N(0, s^2). The Fisher metric is minus the Hessian too:
 *
 *     gradient = sum of (y - p) x - beta / s^2
 *     G = sum of p (1 - p) x x' + I / s^2
 *     dG / dbeta[k] = sum of p (1 - p) (1 - 2 p) x[k] x x'
 */
#include "design.h"
#include "simulate.h"

#include <gamc/ext/costs.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/start.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/offer.h>

#include <math.h>

/* Each factor is at most 2, so a product of this many stays finite. */
enum { FACTORS_A_LOGARITHM = 512 };

typedef struct logistic {
    gamc_arena arena;
    design data;
    double prior_sd;
    gamc_model_costs costs;
} logistic;

/* One number a row in each. */
typedef struct logistic_workspace {
    gamc_arena arena;
    double *residuals, *weights, *product, *second_product;
} logistic_workspace;

/* The constants are times in ns for one row, from tests/bench/bench_costs.c. Only their ratios
 * count. */
static gamc_model_costs estimate_costs(size_t n) {
    const double exponential = 6.3;
    const double scaled_sum = 0.16;
    const double dot_product = 0.26;
    const double pairs = 0.5 * (double)n * ((double)n + 1.0);
    const double density = exponential + scaled_sum * (double)n;
    const double gradient = density + dot_product * (double)n;
    return (gamc_model_costs){gradient / density, (gradient + dot_product * pairs) / density};
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    logistic *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    model->prior_sd = gamc_number(options, "prior_sd");
    GAMC_TRY(design_read(&model->data, &model->arena, host, options, error));
    model->costs = estimate_costs(model->data.n);
    shape->dimension = shape->quantity_count = (uint32_t)model->data.n;
    shape->quantities = model->data.quantities;
    return GAMC_OK;
}

static gamc_status create_workspace(const void *instance, void **result, gamc_error *error) {
    const logistic *model = instance;
    logistic_workspace *room = *result = gamc_new(sizeof *room);
    if (!room) {
        return gamc_out_of_memory(error);
    }
    room->residuals = gamc_doubles(&room->arena, model->data.rows);
    room->weights = gamc_doubles(&room->arena, model->data.rows);
    room->product = gamc_doubles(&room->arena, model->data.rows);
    room->second_product = gamc_doubles(&room->arena, model->data.rows);
    return gamc_arena_check(&room->arena, error);
}

/* Also leaves y - p in `residuals`, and p (1 - p) in `weights`. All come from exp(-|log odds|),
 * which neither overflows nor cancels. */
static double log_likelihood(const design *data, const logistic_workspace *room,
                             const double *beta) {
    double *log_odds = room->product;
    memset(log_odds, 0, data->rows * sizeof *log_odds);
    for (size_t j = 0; j < data->n; j++) {
        gamc_add_scaled(data->rows, beta[j], data->columns[j], log_odds);
    }
    double sum = 0.0;
    double product = 1.0;
    for (size_t r = 0; r < data->rows; r++) {
        const double sign = 2.0 * data->response[r] - 1.0;
        const double margin = sign * log_odds[r]; /* the log odds of what was seen */
        const double odds = exp(-fabs(margin));
        const double greater = 1.0 / (1.0 + odds);
        room->residuals[r] = sign * greater * (margin > 0.0 ? odds : 1.0);
        room->weights[r] = odds * greater * greater;
        sum += 0.5 * (margin - fabs(margin));
        product *= 1.0 + odds;
        if ((r + 1) % FACTORS_A_LOGARITHM == 0) {
            sum -= log(product);
            product = 1.0;
        }
    }
    return sum - log(product);
}

static gamc_status log_prior(const void *instance, void *workspace, const double *beta,
                             double *result, double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const logistic *model = instance;
    const size_t n = model->data.n;
    const double precision = 1.0 / (model->prior_sd * model->prior_sd);
    *result =
        0.5 * ((double)n * log(precision / (2.0 * M_PI)) - precision * gamc_dot(n, beta, beta));
    for (size_t j = 0; gradient && j < n; j++) {
        gradient[j] = -precision * beta[j];
    }
    if (metric) {
        gamc_set_diagonal(n, precision, metric);
    }
    return GAMC_OK;
}

static void multiply_rows(size_t rows, const double *a, const double *b, double *product) {
    for (size_t r = 0; r < rows; r++) {
        product[r] = a[r] * b[r];
    }
}

/* `gradient` and `metric` may be NULL. */
static gamc_status metric_at(const void *instance, void *workspace, const double *beta,
                             double *result, double *gradient, double *metric, gamc_error *error) {
    const design *data = &((const logistic *)instance)->data;
    const logistic_workspace *room = workspace;
    const size_t n = data->n;
    GAMC_TRY(log_prior(instance, workspace, beta, result, gradient, metric, error));
    *result += log_likelihood(data, room, beta);
    for (size_t i = 0; gradient && i < n; i++) {
        gradient[i] += gamc_dot(data->rows, room->residuals, data->columns[i]);
    }
    for (size_t i = 0; metric && i < n; i++) {
        multiply_rows(data->rows, room->weights, data->columns[i], room->product);
        for (size_t j = 0; j <= i; j++) {
            metric[i * n + j] += gamc_dot(data->rows, room->product, data->columns[j]);
            metric[j * n + i] = metric[i * n + j];
        }
    }
    return GAMC_OK;
}

static gamc_status gradient_at(const void *instance, void *workspace, const double *beta,
                               double *result, double *gradient, gamc_error *error) {
    return metric_at(instance, workspace, beta, result, gradient, NULL, error);
}

static gamc_status log_density(const void *instance, void *workspace, const double *beta,
                               double *result, gamc_error *error) {
    return metric_at(instance, workspace, beta, result, NULL, NULL, error);
}

static gamc_status metric_derivatives_at(const void *instance, void *workspace, const double *beta,
                                         double *derivatives, gamc_error *error) {
    (void)error;
    const design *data = &((const logistic *)instance)->data;
    const logistic_workspace *room = workspace;
    const size_t n = data->n;
    log_likelihood(data, room, beta);
    for (size_t r = 0; r < data->rows; r++) {
        room->weights[r] *= 1.0 - 2.0 * (data->response[r] - room->residuals[r]);
    }
    /* No order of the three indices matters, so each sum serves six places. */
    for (size_t k = 0; k < n; k++) {
        multiply_rows(data->rows, room->weights, data->columns[k], room->product);
        for (size_t i = 0; i <= k; i++) {
            multiply_rows(data->rows, room->product, data->columns[i], room->second_product);
            for (size_t j = 0; j <= i; j++) {
                const double sum = gamc_dot(data->rows, room->second_product, data->columns[j]);
                derivatives[(k * n + i) * n + j] = derivatives[(k * n + j) * n + i] = sum;
                derivatives[(i * n + k) * n + j] = derivatives[(i * n + j) * n + k] = sum;
                derivatives[(j * n + k) * n + i] = derivatives[(j * n + i) * n + k] = sum;
            }
        }
    }
    return GAMC_OK;
}

static gamc_status draw_prior(const void *instance, void *workspace, const gamc_random *random,
                              double *beta, gamc_error *error) {
    (void)workspace, (void)error;
    const logistic *model = instance;
    gamc_normals(random, model->data.n, beta);
    gamc_scale(model->data.n, model->prior_sd, beta);
    return GAMC_OK;
}

/* Log odds of order 1, whatever the predictors' units. */
static gamc_status start(const void *instance, void *workspace, const gamc_random *random,
                         double *beta, gamc_error *error) {
    (void)workspace, (void)error;
    const logistic *model = instance;
    const design *data = &model->data;
    for (size_t j = 0; j < data->n; j++) {
        const double mean_square =
            gamc_dot(data->rows, data->columns[j], data->columns[j]) / (double)data->rows;
        beta[j] =
            gamc_normal(random) * fmin(model->prior_sd, 1.0 / sqrt((double)data->n * mean_square));
    }
    return GAMC_OK;
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_model_gradient gradient = {gradient_at};
    static const gamc_model_metric metric = {GAMC_METRIC_POSITIVE_DEFINITE, metric_at};
    static const gamc_model_metric_derivatives derivatives = {metric_derivatives_at};
    static const gamc_model_prior prior = {GAMC_PRIOR_NORMALISED, log_prior, draw_prior};
    static const gamc_model_start starts = {start};
    static const gamc_offer offers[] = {{GAMC_MODEL_GRADIENT, &gradient},
                                        {GAMC_MODEL_METRIC, &metric},
                                        {GAMC_MODEL_METRIC_DERIVATIVES, &derivatives},
                                        {GAMC_MODEL_PRIOR, &prior},
                                        {GAMC_MODEL_START, &starts},
                                        {GAMC_MODEL_SIMULATE, &logistic_simulator},
                                        {0}};
    if (instance && strcmp(name, GAMC_MODEL_COSTS) == 0) {
        return &((const logistic *)instance)->costs;
    }
    return gamc_find_offer(offers, name);
}

static const gamc_option options[] = {
    {.name = "data",
     .type = GAMC_TYPE_INPUT_PATH,
     .flags = GAMC_OPTION_REQUIRED,
     .help = "a table with one observation a row"},
    {.name = "response",
     .type = GAMC_TYPE_TEXT,
     .help = "the response's column; by default y, response, outcome, or the last column with two "
             "values"},
    {.name = "success",
     .type = GAMC_TYPE_TEXT,
     .help = "the response's value that counts as 1; by default the greater, or yes or true"},
    {.name = "predictors",
     .type = GAMC_TYPE_TEXT,
     .flags = GAMC_OPTION_LIST,
     .help = "the predictors' columns, by name or number; by default all other numeric columns"},
    {.name = "intercept",
     .type = GAMC_TYPE_BOOLEAN,
     .default_value = "true",
     .help = "whether to fit an intercept"},
    {.name = "prior_sd",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "10",
     .help = "the sd of each coefficient's normal prior, in the units of the table"},
    {0}};

static const gamc_model_api api = {
    .create = create,
    .destroy = gamc_delete,
    .create_workspace = create_workspace,
    .destroy_workspace = gamc_delete,
    .log_density = log_density,
    .extension = extension,
};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_MODEL,
    .name = "logistic",
    .summary = "Bayesian logistic regression on a table, with the Fisher metric",
    .options = options,
    .api = &api,
};
