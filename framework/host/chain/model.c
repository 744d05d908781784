#include "host/chain/model.h"

#include "host/parameters/posterior.h"
#include "host/plan/plan.h"
#include "host/system/journal.h"

static gamc_status name_coordinates(gamc_model *model, gamc_error *error) {
    const uint32_t n = model->shape.dimension;
    gamc_quantity *quantities = gamc_allocate(&model->arena, n, sizeof *quantities);
    for (uint32_t i = 0; quantities && i < n; i++) {
        quantities[i].name = gamc_print_text(&model->arena, "x.%u", i + 1);
    }
    model->shape.quantities = quantities;
    model->shape.quantity_count = n;
    return gamc_arena_check(&model->arena, error);
}

static gamc_status check_shape(gamc_model *model, gamc_error *error) {
    const gamc_model_shape *shape = &model->shape;
    const char *name = model->options->plugin->name;
    if (shape->dimension < 1 || shape->dimension > GAMC_MOST_VALUES ||
        shape->quantity_count > GAMC_MOST_VALUES) {
        return GAMC_REFUSE(error, NULL,
                           "the model '%s' has %u parameters and %u reported values. It needs at "
                           "least 1 parameter, and may have at most %d of either.",
                           name, shape->dimension, shape->quantity_count, GAMC_MOST_VALUES);
    }
    if (shape->quantity_count == 0) {
        return name_coordinates(model, error);
    }
    if (!model->api->report && shape->quantity_count != shape->dimension) {
        return GAMC_FAIL(error,
                         "the model '%s' names %u values for %u parameters, but has no "
                         "`report` to compute them",
                         name, shape->quantity_count, shape->dimension);
    }
    for (uint32_t i = 0; i < shape->quantity_count; i++) {
        if (!shape->quantities || !shape->quantities[i].name || !shape->quantities[i].name[0]) {
            return GAMC_FAIL(error, "the model '%s' gives its value %u no name", name, i + 1);
        }
    }
    return GAMC_OK;
}

static gamc_model_costs costs_of(const gamc_model *model) {
    /* Reverse-mode differentiation costs three to five densities, and one written by hand less. */
    const double usual_gradient = 3.0;
    const gamc_model_costs *stated = gamc_find_model_extension(model, GAMC_MODEL_COSTS);
    gamc_model_costs costs = stated ? *stated : (gamc_model_costs){0};
    if (!(costs.gradient > 0.0)) {
        costs.gradient = usual_gradient;
    }
    if (!(costs.metric > 0.0)) {
        costs.metric = costs.gradient * model->shape.dimension;
    }
    return costs;
}

static gamc_status create(gamc_model *model, const gamc_host *host, const gamc_value *block,
                          gamc_error *error) {
    gamc_parameters *parameters = NULL;
    if (block) {
        parameters = gamc_allocate(&model->arena, 1, sizeof *parameters);
        GAMC_TRY(gamc_arena_check(&model->arena, error));
        GAMC_TRY(gamc_read_parameters(&model->arena, host, block, parameters, error));
        host = &parameters->host;
    }
    GAMC_TRY(model->api->create(host, model->options, &model->instance, &model->shape, error));
    GAMC_TRY(check_shape(model, error));
    gamc_created_model created = {model->options->plugin->name, model->api, model->instance,
                                  model->shape};
    GAMC_TRY(gamc_add_priors(&model->arena, parameters, &created, error));
    model->api = created.api;
    model->instance = created.instance;
    model->shape = created.shape;
    return GAMC_OK;
}

gamc_status gamc_model_open(gamc_model *model, const gamc_host *host, const gamc_value *options,
                            gamc_error *error) {
    return gamc_model_open_with(model, host, options, NULL, error);
}

gamc_status gamc_model_open_with(gamc_model *model, const gamc_host *host,
                                 const gamc_value *options, const gamc_value *parameters,
                                 gamc_error *error) {
    model->options = options;
    model->api = options->plugin->api;
    gamc_clear_error(error);
    GAMC_TRY(gamc_locate_error(options, create(model, host, parameters, error), error));
    model->gradient = gamc_find_model_extension(model, GAMC_MODEL_GRADIENT);
    model->metric = model->gradient ? gamc_find_model_extension(model, GAMC_MODEL_METRIC) : NULL;
    model->metric_derivatives =
        model->metric ? gamc_find_model_extension(model, GAMC_MODEL_METRIC_DERIVATIVES) : NULL;
    model->batch = gamc_find_model_extension(model, GAMC_MODEL_BATCH);
    if (model->api->report && !(model->shape.flags & GAMC_MODEL_RANDOM_REPORT)) {
        model->batch_report = gamc_find_model_extension(model, GAMC_MODEL_BATCH_REPORT);
    }
    model->start = gamc_find_model_extension(model, GAMC_MODEL_START);
    model->prior = gamc_find_model_extension(model, GAMC_MODEL_PRIOR);
    model->rivals = gamc_find_model_extension(model, GAMC_MODEL_RIVALS);
    model->gradient_time = gamc_find_model_extension(model, GAMC_GRADIENT_TIME);
    model->expense = gamc_find_model_extension(model, GAMC_MODEL_EXPENSE);
    model->residuals = gamc_find_model_extension(model, GAMC_MODEL_RESIDUALS);
    model->costs = costs_of(model);
    return GAMC_OK;
}

void gamc_model_close(gamc_model *model) {
    if (model->instance && model->api->destroy) {
        model->api->destroy(model->instance);
    }
    model->instance = NULL;
    gamc_arena_free(&model->arena);
}
