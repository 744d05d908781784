/* Masses and orbits from the times of transit of planets that pull on each other. See
 * docs/reference/transit-times.md. */
#include "transit_times.h"

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    dynamical_model *model = *instance = gamc_new(sizeof *model);
    if (!model) {
        return gamc_out_of_memory(error);
    }
    double *guess = NULL;
    GAMC_TRY(read_transit_system(host, options, &model->arena, &model->system, &guess, error));
    const gamc_value *predict = gamc_find(options, "predict");
    const gamc_value *after = gamc_find(predict, "after");
    const result_request request = {.angle_unit = "rad",
                                    .has_star_mass = gamc_find(options, "star_mass") != NULL,
                                    .forecasts = (size_t)gamc_integer(predict, "count"),
                                    .forecast_after = after ? after->number : (double)NAN};
    return fit_dynamical_model(host, options, &request, guess, model, shape, error);
}

static const void *extension(const void *model, const char *name) {
    if (strcmp(name, GAMC_MODEL_SIMULATE) == 0) {
        return &transit_simulation;
    }
    return model ? dynamical_extension(model, name) : NULL;
}

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .create_workspace = create_dynamical_workspace,
                                   .destroy_workspace = gamc_delete,
                                   .log_density = dynamical_log_density,
                                   .report = dynamical_report,
                                   .extension = extension};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "transit-times",
               .summary =
                   "Masses and orbits of planets that pull on each other, from their transits",
               .options = transit_model_options,
               .api = &api};
