/* ad_start. Chains are scattered about its values, and the search climbs from them. */
#include "../autodiff/graph.h"
#include "recorded.h"

#include <gamc/sdk/dense.h>

/* A coordinate without a start is uniform within this of 0, as in the host's default start. */
static const double usual_radius = 2.0;

void gamc_ad_start(gamc_tape *tape, const char *name, ad_var value) {
    recorded_model *model = recording_of(tape)->unfinished;
    size_t first = 0;
    const size_t length = model ? gamc_ad_find_reported(tape, "ad_start", name, &first) : 0;
    bool is_parameter = false;
    for (size_t i = 0; length > 0 && i < model->parameter_count; i++) {
        is_parameter |= model->parameters[i].first_value == first;
    }
    const bool fits = ad_length(value) == 1 || ad_length(value) == length;
    if (length > 0 && !(is_parameter && fits && gamc_ad_is_constant(value))) {
        gamc_tape_refuse(tape, NULL,
                         "ad_start takes a parameter, and a number or data with one value for each "
                         "of its elements. That of '%s' does not.",
                         name);
        return;
    }
    for (size_t i = 0; i < length; i++) {
        model->descriptions[first + i].start = gamc_ad_constant_at(value, i);
    }
}

/* The second difference of the log density along a coordinate, which is (width / sd)^2 for a
 * normal. */
static gamc_status find_second_difference(recording *state, double *x, size_t i, double width,
                                          double *difference, gamc_error *error) {
    const double centre = x[i];
    double values[3];
    for (int k = 0; k < 3; k++) {
        x[i] = centre + (k - 1) * width;
        GAMC_TRY(gamc_tape_evaluate(state->tape, OUTPUT_DENSITY, x, &values[k], error));
    }
    x[i] = centre;
    *difference = fabs(values[0] - 2.0 * values[1] + values[2]);
    return GAMC_OK;
}

/* About twice the coordinate's sd given the others, so that R-hat can still show a chain that is
 * stuck. The width starts at the size of the coordinate, or at 1 if that is more, and is halved
 * until it is at most sqrt(8) sd. */
static gamc_status find_width(recording *state, double *x, size_t i, double *width,
                              gamc_error *error) {
    enum { MOST_HALVINGS = 40 };
    const double largest_difference = 8.0;
    *width = fmax(1.0, fabs(x[i]));
    for (int k = 0; k < MOST_HALVINGS; k++) {
        double difference = 0.0;
        GAMC_TRY(find_second_difference(state, x, i, *width, &difference, error));
        if (difference <= largest_difference) {
            break;
        }
        *width *= 0.5;
    }
    return GAMC_OK;
}

static gamc_status find_start(recorded_model *model, recording *state, gamc_error *error) {
    for (size_t k = 0; k < model->parameter_count; k++) {
        const declared *own = &model->parameters[k];
        for (size_t i = own->first_value; i < own->first_value + own->length; i++) {
            model->start_values[i] = model->descriptions[i].start;
        }
        const gamc_status status = gamc_ad_coordinates.coordinates(
            model, state, model->start_values, model->start_point, error);
        if (status == GAMC_REJECTED) {
            return GAMC_REFUSE(error, NULL,
                               "the model's ad_start for '%s' is outside its constraint, or on its "
                               "edge",
                               model->quantities[own->first_value].name);
        }
        GAMC_TRY(status);
    }
    for (size_t k = 0; k < model->parameter_count; k++) {
        const declared *own = &model->parameters[k];
        const bool is_given = !isnan(model->start_values[own->first_value]);
        for (size_t i = 0; is_given && i < own->coordinate_count; i++) {
            const size_t at = own->first_coordinate + i;
            GAMC_TRY(find_width(state, model->start_point, at, &model->start_widths[at], error));
        }
    }
    return GAMC_OK;
}

gamc_status gamc_ad_prepare_starts(recorded_model *model, gamc_error *error) {
    bool has_start = false;
    for (size_t i = 0; i < model->quantity_count; i++) {
        has_start |= !isnan(model->descriptions[i].start);
    }
    if (!has_start) {
        return GAMC_OK;
    }
    model->start_values = gamc_doubles(&model->arena, model->quantity_count);
    model->start_point = gamc_doubles(&model->arena, model->dimension);
    model->start_widths = gamc_doubles(&model->arena, model->dimension);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    for (size_t i = 0; i < model->quantity_count; i++) {
        model->start_values[i] = NAN;
    }
    void *workspace = NULL;
    gamc_status status = gamc_ad_create_workspace(model, &workspace, error);
    if (status == GAMC_OK) {
        status = find_start(model, workspace, error);
    }
    if (workspace) {
        gamc_ad_destroy_workspace(workspace);
    }
    return status;
}

static gamc_status start(const void *instance, void *workspace, const gamc_random *random,
                         double *x, gamc_error *error) {
    const recorded_model *model = instance;
    for (size_t i = 0; i < model->dimension; i++) {
        x[i] = usual_radius * (2.0 * gamc_uniform(random) - 1.0);
    }
    GAMC_TRY(gamc_ad_coordinates.coordinates(model, workspace, model->start_values, x, error));
    for (size_t i = 0; i < model->dimension; i++) {
        x[i] += model->start_widths[i] * gamc_normal(random);
    }
    return GAMC_OK;
}

const gamc_model_start gamc_ad_starts = {start};

static uint32_t count_rivals(const void *instance) {
    (void)instance;
    return 1;
}

static gamc_status rival(const void *instance, void *workspace, uint32_t index, double *x,
                         gamc_error *error) {
    (void)workspace, (void)index, (void)error;
    const recorded_model *model = instance;
    gamc_copy(model->dimension, model->start_point, x);
    return GAMC_OK;
}

const gamc_model_rivals gamc_ad_rivals = {0, count_rivals, rival};
