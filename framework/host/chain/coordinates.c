#include "host/chain/coordinates.h"

#include "host/system/journal.h"

#include <gamc/ext/coordinates.h>
#include <gamc/sdk/dense.h>

#include <math.h>

static const gamc_model_coordinates *extension_of(const gamc_model *model) {
    return model->api->report ? gamc_find_model_extension(model, GAMC_MODEL_COORDINATES) : NULL;
}

bool gamc_finds_coordinates(const gamc_model *model) {
    return !model->api->report || extension_of(model);
}

bool gamc_coordinates_may_change(const gamc_model *model) {
    const gamc_model_coordinates *extension = extension_of(model);
    return !model->api->report || (extension && !(extension->flags & GAMC_COORDINATES_FIXED));
}

gamc_status gamc_find_coordinates(gamc_evaluator *evaluator, const double *values, double *x,
                                  gamc_error *error) {
    const gamc_model *model = evaluator->model;
    const gamc_model_coordinates *extension = extension_of(model);
    if (extension) {
        gamc_enter_model(evaluator);
        const gamc_status status =
            extension->coordinates(model->instance, evaluator->workspace, values, x, error);
        gamc_leave_model(evaluator, status);
        GAMC_TRY(status == GAMC_REJECTED ? status
                                         : gamc_locate_error(model->options, status, error));
    } else if (model->api->report) {
        return GAMC_REJECTED;
    } else {
        for (uint32_t i = 0; i < model->shape.dimension; i++) {
            x[i] = isnan(values[i]) ? x[i] : values[i];
        }
    }
    return gamc_all_finite(model->shape.dimension, x) ? GAMC_OK : GAMC_REJECTED;
}
