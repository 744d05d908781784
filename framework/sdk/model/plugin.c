/* The model ABI, served from a tape. Each workspace records the function for itself. */
#include "recorded.h"
#include "sdk/autodiff/graph.h"

#include <gamc/ext/batch.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/prior.h>
#include <gamc/sdk/offer.h>

const gamc_option gamc_ad_usual_options[] = {GAMC_DATA_OPTION, {0}};

gamc_status gamc_ad_create(gamc_recorder *function, const gamc_host *host,
                           const gamc_value *options, void **instance, gamc_model_shape *shape,
                           gamc_error *error) {
    recorded_model *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    model->function = function;
    model->options = options;
    const gamc_value *data = gamc_find(options, "data");
    if (data && data->type == GAMC_TYPE_INPUT_PATH) {
        GAMC_TRY(gamc_read_data(&model->arena, host, data->text, &model->data, error));
    }
    recording first = {.model = model, .unfinished = model};
    const gamc_status status = gamc_tape_create(gamc_ad_record_model, &first, &first.tape, error);
    if (status == GAMC_OK) {
        model->dimension = gamc_tape_dimension(first.tape);
        model->costs = gamc_ad_estimate_costs(first.tape, OUTPUT_DENSITY);
    }
    gamc_delete(first.tape);
    GAMC_TRY(status);
    shape->dimension = (uint32_t)model->dimension;
    shape->quantity_count = (uint32_t)model->quantity_count;
    shape->quantities = model->quantities;
    return gamc_arena_check(&model->arena, error);
}

gamc_status gamc_ad_create_workspace(const void *instance, void **workspace, gamc_error *error) {
    recording *state = *workspace = gamc_new(sizeof *state);
    if (!state) {
        return gamc_out_of_memory(error);
    }
    state->model = instance;
    return gamc_tape_create(gamc_ad_record_model, state, &state->tape, error);
}

void gamc_ad_destroy_workspace(void *workspace) {
    recording *state = workspace;
    gamc_delete(state->tape);
    gamc_delete(state);
}

static gamc_tape *tape_of(void *workspace) {
    return ((recording *)workspace)->tape;
}

static void negate(size_t count, double *values) {
    for (size_t i = 0; i < count; i++) {
        values[i] = -values[i];
    }
}

/* As many derivatives of an output as there are places for. */
static gamc_status evaluate(gamc_tape *tape, size_t output, const double *x, double *value,
                            double *gradient, double *metric, gamc_error *error) {
    GAMC_TRY(gradient ? gamc_tape_gradient(tape, output, x, value, gradient, error)
                      : gamc_tape_evaluate(tape, output, x, value, error));
    /* The host is to hear of NaN and +infinity, which are more likely slips than walls. */
    if (!isfinite(*value)) {
        return *value == -HUGE_VAL ? GAMC_REJECTED : GAMC_OK;
    }
    if (metric) {
        const size_t n = gamc_tape_dimension(tape);
        GAMC_TRY(gamc_tape_hessian(tape, output, x, metric, error));
        negate(n * n, metric);
    }
    return GAMC_OK;
}

gamc_status gamc_ad_log_density(const void *instance, void *workspace, const double *x,
                                double *log_density, gamc_error *error) {
    (void)instance;
    return evaluate(tape_of(workspace), OUTPUT_DENSITY, x, log_density, NULL, NULL, error);
}

gamc_status gamc_ad_report_values(const void *instance, void *workspace, const double *x,
                                  const gamc_random *random, double *values, gamc_error *error) {
    (void)instance, (void)random;
    return gamc_tape_evaluate(tape_of(workspace), OUTPUT_REPORT, x, values, error);
}

static gamc_status log_densities(const void *instance, void *workspace, uint32_t count,
                                 const double *points, double *values, gamc_error *error) {
    (void)instance;
    return gamc_tape_evaluate_many(tape_of(workspace), OUTPUT_DENSITY, count, points, values,
                                   error);
}

static gamc_status with_gradient(const void *instance, void *workspace, const double *x,
                                 double *log_density, double *gradient, gamc_error *error) {
    (void)instance;
    return evaluate(tape_of(workspace), OUTPUT_DENSITY, x, log_density, gradient, NULL, error);
}

static gamc_status with_metric(const void *instance, void *workspace, const double *x,
                               double *log_density, double *gradient, double *metric,
                               gamc_error *error) {
    (void)instance;
    return evaluate(tape_of(workspace), OUTPUT_DENSITY, x, log_density, gradient, metric, error);
}

static gamc_status metric_derivatives(const void *instance, void *workspace, const double *x,
                                      double *derivatives, gamc_error *error) {
    const size_t n = ((const recorded_model *)instance)->dimension;
    GAMC_TRY(gamc_tape_third(tape_of(workspace), OUTPUT_DENSITY, x, derivatives, error));
    negate(n * n * n, derivatives);
    return GAMC_OK;
}

static gamc_status log_prior(const void *instance, void *workspace, const double *x, double *value,
                             double *gradient, double *metric, gamc_error *error) {
    (void)instance;
    return evaluate(tape_of(workspace), OUTPUT_PRIOR, x, value, gradient, metric, error);
}

static void give_bounds(const void *instance, uint32_t quantity, gamc_bounds *bounds) {
    *bounds = ((const recorded_model *)instance)->bounds[quantity];
}

const void *gamc_ad_extension(const void *instance, const char *name) {
    static const gamc_model_batch batch = {log_densities};
    static const gamc_model_bounds bounds = {give_bounds};
    static const gamc_model_gradient gradient = {with_gradient};
    static const gamc_model_metric metric = {GAMC_METRIC_NEGATIVE_HESSIAN, with_metric};
    static const gamc_model_metric_derivatives derivatives = {metric_derivatives};
    static const gamc_model_prior priors[] = {{0, log_prior, NULL},
                                              {GAMC_PRIOR_NORMALISED, log_prior, NULL}};
    static const gamc_offer always[] = {{GAMC_MODEL_BATCH, &batch},
                                        {GAMC_MODEL_COORDINATES, &gamc_ad_coordinates},
                                        {GAMC_MODEL_BOUNDS, &bounds},
                                        {GAMC_MODEL_GRADIENT, &gradient},
                                        {GAMC_MODEL_METRIC, &metric},
                                        {GAMC_MODEL_METRIC_DERIVATIVES, &derivatives},
                                        {0}};
    const recorded_model *model = instance;
    if (model && strcmp(name, GAMC_MODEL_COSTS) == 0) {
        return &model->costs;
    }
    const bool gives_prior = model && model->has_prior && strcmp(name, GAMC_MODEL_PRIOR) == 0;
    return gives_prior ? &priors[model->normalised] : gamc_find_offer(always, name);
}
