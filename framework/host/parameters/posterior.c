/* Matches the pipeline's parameters to the likelihood's arguments, and makes the model. */
#include "host/parameters/instance.h"
#include "host/plan/function_model.h"

#include <gamc/ext/costs.h>
#include <gamc/ext/expense.h>

/* Extensions that are tables of values, and hold for the posterior as for the likelihood. */
static const char *const passed_on[] = {GAMC_MODEL_COSTS, GAMC_GRADIENT_TIME, GAMC_MODEL_EXPENSE};

static const void *ask(const gamc_created_model *model, const char *name) {
    return model->api->extension ? model->api->extension(model->instance, name) : NULL;
}

static const void *extension(const void *instance, const char *name) {
    const gamc_posterior *posterior = instance;
    if (!posterior) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof passed_on / sizeof *passed_on; i++) {
        if (strcmp(name, passed_on[i]) == 0) {
            return ask(&posterior->likelihood, name);
        }
    }
    if (strcmp(name, GAMC_MODEL_DESCRIPTIONS) == 0) {
        return &posterior->descriptions;
    }
    const void *found = gamc_density_extension(posterior, name);
    return found ? found : gamc_values_extension(posterior, name);
}

static void destroy(void *instance) {
    const gamc_created_model *likelihood = &((gamc_posterior *)instance)->likelihood;
    if (likelihood->instance && likelihood->api->destroy) {
        likelihood->api->destroy(likelihood->instance);
    }
}

static gamc_status create_workspace(const void *instance, void **workspace, gamc_error *error) {
    const gamc_posterior *posterior = instance;
    gamc_posterior_workspace *work = *workspace = gamc_new(sizeof *work);
    if (!work) {
        return gamc_out_of_memory(error);
    }
    const size_t count = posterior->argument_count;
    work->posterior = posterior;
    work->arguments = gamc_doubles(&work->arena, count);
    work->gradient = gamc_doubles(&work->arena, count);
    work->mapped = gamc_allocate(&work->arena, posterior->dimension, sizeof *work->mapped);
    GAMC_TRY(gamc_arena_check(&work->arena, error));
    const gamc_created_model *likelihood = &posterior->likelihood;
    return likelihood->api->create_workspace
               ? likelihood->api->create_workspace(likelihood->instance, &work->inner, error)
               : GAMC_OK;
}

static void destroy_workspace(void *workspace) {
    gamc_posterior_workspace *work = workspace;
    const gamc_model_api *api = work->posterior->likelihood.api;
    if (work->inner && api->destroy_workspace) {
        api->destroy_workspace(work->inner);
    }
    gamc_delete(work);
}

static const gamc_model_api posterior_api = {.destroy = destroy,
                                             .create_workspace = create_workspace,
                                             .destroy_workspace = destroy_workspace,
                                             .log_density = gamc_posterior_density,
                                             .report = gamc_posterior_report,
                                             .extension = extension};

/* The search begins at `hint`, which is the place unless the orders differ. */
static const gamc_parameter *find_parameter(const gamc_parameters *parameters, const char *name,
                                            size_t hint) {
    for (size_t i = 0; i < parameters->list.count; i++) {
        const gamc_parameter *own = &parameters->items[(hint + i) % parameters->list.count];
        if (strcmp(own->name, name) == 0) {
            return own;
        }
    }
    return NULL;
}

/* By name where the pipeline uses the model's own names, and by order where it uses none. */
static gamc_status match_arguments(const gamc_parameters *parameters, gamc_posterior *posterior,
                                   gamc_error *error) {
    const gamc_created_model *likelihood = &posterior->likelihood;
    const gamc_parameter *known = NULL;
    const char *missing = NULL;
    for (size_t i = 0; i < posterior->argument_count; i++) {
        const char *name = likelihood->shape.quantities[i].name;
        const gamc_parameter *own = find_parameter(parameters, name, i);
        if (own) {
            known = posterior->arguments[i] = own;
        } else {
            missing = name;
            posterior->arguments[i] = &parameters->items[i];
        }
    }
    if (known && missing) {
        return GAMC_REFUSE(error, parameters->where,
                           "the model '%s' names its parameters, and 'parameters' has '%s' but "
                           "not '%s'. Use all of its names, or none.",
                           likelihood->name, known->name, missing);
    }
    return GAMC_OK;
}

static void find_extensions(gamc_posterior *posterior) {
    const gamc_created_model *likelihood = &posterior->likelihood;
    posterior->gradient = ask(likelihood, GAMC_MODEL_GRADIENT);
    posterior->metric = posterior->gradient ? ask(likelihood, GAMC_MODEL_METRIC) : NULL;
    posterior->residuals = ask(likelihood, GAMC_MODEL_RESIDUALS);
    posterior->batch = ask(likelihood, GAMC_MODEL_BATCH);
    posterior->start = ask(likelihood, GAMC_MODEL_START);
    posterior->rivals = ask(likelihood, GAMC_MODEL_RIVALS);
    posterior->observed = ask(likelihood, GAMC_MODEL_OBSERVED);
    posterior->predictive = ask(likelihood, GAMC_MODEL_PREDICTIVE);
    posterior->display = ask(likelihood, GAMC_MODEL_DISPLAY);
    posterior->curves = ask(likelihood, GAMC_MODEL_CURVES);
    posterior->checks = ask(likelihood, GAMC_MODEL_CHECKS);
    if (likelihood->api->report) {
        posterior->batch_report = ask(likelihood, GAMC_MODEL_BATCH_REPORT);
        posterior->coordinates = ask(likelihood, GAMC_MODEL_COORDINATES);
    }
}

static gamc_status make_posterior(gamc_arena *arena, const gamc_parameters *parameters,
                                  gamc_created_model *model, gamc_error *error) {
    const size_t count = parameters->list.count;
    gamc_posterior *posterior = gamc_allocate(arena, 1, sizeof *posterior);
    gamc_quantity *quantities =
        gamc_allocate(arena, model->shape.quantity_count, sizeof *quantities);
    const gamc_parameter **arguments = gamc_allocate(arena, count, sizeof(gamc_parameter *));
    size_t *places = gamc_allocate(arena, count, sizeof *places);
    GAMC_TRY(gamc_arena_check(arena, error));
    *posterior = (gamc_posterior){.likelihood = *model,
                                  .argument_count = count,
                                  .value_count = model->shape.quantity_count,
                                  .arguments = arguments,
                                  .places = places};
    GAMC_TRY(match_arguments(parameters, posterior, error));
    memcpy(quantities, model->shape.quantities, posterior->value_count * sizeof *quantities);
    for (size_t i = 0; i < count; i++) {
        quantities[i].name = arguments[i]->name;
        quantities[i].unit = arguments[i]->unit ? arguments[i]->unit : quantities[i].unit;
        if (!gamc_is_fixed(&arguments[i]->prior)) {
            places[posterior->dimension++] = i;
        }
    }
    if (posterior->dimension == 0) {
        return GAMC_REFUSE(error, parameters->where,
                           "every parameter is fixed, which leaves nothing to sample. Give one a "
                           "prior, as in {uniform: [0, 10]}.");
    }
    find_extensions(posterior);
    gamc_describe_posterior(arena, quantities, ask(model, GAMC_MODEL_DESCRIPTIONS), posterior);
    GAMC_TRY(gamc_arena_check(arena, error));
    model->api = &posterior_api;
    model->instance = posterior;
    model->shape.dimension = (uint32_t)posterior->dimension;
    model->shape.quantities = quantities;
    return GAMC_OK;
}

gamc_status gamc_add_priors(gamc_arena *arena, const gamc_parameters *parameters,
                            gamc_created_model *model, gamc_error *error) {
    const gamc_model_parameters *stated = ask(model, GAMC_MODEL_PARAMETERS);
    const bool takes_arguments = stated && stated->role == GAMC_PARAMETERS_ARE_ARGUMENTS;
    if (!parameters && takes_arguments) {
        return GAMC_REFUSE(error, NULL, "the model '%s' " GAMC_NEEDS_PARAMETERS, model->name);
    }
    if (!parameters || (stated && stated->role == GAMC_PARAMETERS_ARE_APPLIED)) {
        return GAMC_OK;
    }
    /* Such a model's x need not be its parameters, and a prior would count twice. */
    if ((!takes_arguments && model->api->report) || ask(model, GAMC_MODEL_PRIOR)) {
        return GAMC_REFUSE(error, parameters->where,
                           "the model '%s' has its own coordinates or priors, so it takes no "
                           "'parameters'. `gamc-host describe` shows its options.",
                           model->name);
    }
    if (model->shape.dimension != parameters->list.count) {
        return GAMC_REFUSE(error, parameters->where,
                           "the model '%s' takes %u parameters, and 'parameters' has %u. Give each "
                           "a prior or a fixed value, in the model's order.",
                           model->name, model->shape.dimension, parameters->list.count);
    }
    if (model->shape.quantity_count < model->shape.dimension) {
        return GAMC_FAIL(error, "the model '%s' must report its %u parameters first", model->name,
                         model->shape.dimension);
    }
    return make_posterior(arena, parameters, model, error);
}
