/* A straight line through a few points, as a third party might write it: with curves and
 * observations, with quantities in an awkward order, and with the option `label` as the name of a
 * quantity, a unit and a group of points. */
#include <gamc/ext/curves.h>
#include <gamc/ext/observed.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>

#include <math.h>

enum { POINTS = 5, QUANTITIES = 8 };

static const double xs[POINTS] = {-2.0, -1.0, 0.0, 1.0, 2.0};
static const double ys[POINTS] = {-3.1, -0.7, 1.2, 2.6, 5.3};
static const double errors[POINTS] = {0.5, 0.5, 0.5, 0.5, 0.5};

typedef struct line {
    gamc_arena arena;
    gamc_quantity quantities[QUANTITIES];
    const char *labels[POINTS];
    gamc_observed_column columns[3];
} line;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    line *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    const char *label = gamc_text(options, "label");
    const gamc_quantity quantities[QUANTITIES] = {{"b.1", "m"},  {"M.1.1", NULL}, {"M.1.2", NULL},
                                                  {"b.2", "m"},  {"M.2.1", NULL}, {"M.2.2", NULL},
                                                  {"P", "days"}, {label, label}};
    memcpy(model->quantities, quantities, sizeof quantities);
    for (size_t i = 0; i < POINTS; i++) {
        model->labels[i] = label;
    }
    model->columns[0] = (gamc_observed_column){"y", "m", .numbers = ys};
    model->columns[1] = (gamc_observed_column){"x", .numbers = xs};
    model->columns[2] = (gamc_observed_column){"source", .texts = model->labels};
    *shape = (gamc_model_shape){2, 0, QUANTITIES, model->quantities};
    gamc_log(host, GAMC_LOG_NOTE, "the label is %s", label);
    return GAMC_OK;
}

static double log_term(double intercept, double slope, size_t i) {
    const double z = (ys[i] - intercept - slope * xs[i]) / errors[i];
    return -0.5 * z * z - log(errors[i] * sqrt(2.0 * M_PI));
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *result,
                               gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    *result = 0.0;
    for (size_t i = 0; i < POINTS; i++) {
        *result += log_term(x[0], x[1], i);
    }
    return GAMC_OK;
}

/* M.i.j is near 10 i + j, and P needs seven digits to show its spread. */
static gamc_status report(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)model, (void)workspace, (void)random, (void)error;
    const double noise = x[0] - 1.06;
    const double all[QUANTITIES] = {x[0],         11.0 + noise, 12.0 + noise,           x[1],
                                    21.0 + noise, 22.0 + noise, 4.23073 + 1e-5 * noise, -x[1]};
    memcpy(values, all, sizeof all);
    return GAMC_OK;
}

static gamc_status curves(const void *instance, void *workspace, const double *best,
                          const double *values, const gamc_curve_sink *sink, gamc_error *error) {
    (void)workspace, (void)error;
    const char *label = ((const line *)instance)->labels[0];
    double fitted[POINTS];
    double residuals[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        fitted[i] = values[0] + values[3] * xs[i];
        residuals[i] = ys[i] - best[0] - best[3] * xs[i];
    }
    sink->panel(sink->context, &(gamc_panel){0, "The line", label, label, label, "y", "m"});
    sink->points(sink->context, label, POINTS, xs, ys, errors);
    sink->curve(sink->context, POINTS, xs, fitted);
    sink->panel(sink->context, &(gamc_panel){GAMC_PANEL_RESIDUALS, .y_label = "residual"});
    sink->points(sink->context, label, POINTS, xs, residuals, errors);
    return GAMC_OK;
}

static void observations(const void *instance, gamc_observations *out) {
    *out = (gamc_observations){POINTS, 3, ((const line *)instance)->columns};
}

static gamc_status log_likelihood(const void *model, void *workspace, const double *values,
                                  double *terms, gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    for (size_t i = 0; i < POINTS; i++) {
        terms[i] = log_term(values[0], values[3], i);
    }
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    (void)model;
    static const gamc_model_curves drawn = {curves};
    static const gamc_model_observed observed = {observations, log_likelihood};
    if (strcmp(name, GAMC_MODEL_CURVES) == 0) {
        return &drawn;
    }
    return strcmp(name, GAMC_MODEL_OBSERVED) == 0 ? &observed : NULL;
}

static const gamc_option options[] = {
    {"label", GAMC_TYPE_TEXT, 0, "fall", .help = "Anyone's text"},
    {"data", GAMC_TYPE_INPUT_PATH, .help = "A file that is named, and not read"},
    {0}};

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "labelled-line",
               .summary = "A line, for testing the writers",
               .options = options,
               .api = &api};
