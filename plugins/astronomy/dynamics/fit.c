/* All that `create` does once the system has been read. */
#include "model.h"

#include <gamc/sdk/format.h>

static gamc_status search_and_chart(const gamc_host *host, const gamc_value *options,
                                    const double *guess, descent *fit, dynamical_model *model,
                                    gamc_error *error) {
    enum { ITERATIONS = 20 };
    dynamical_system *system = &model->system;
    found_peaks *peaks = &model->peaks;
    GAMC_TRY(search_from_starts(fit, guess, (size_t)gamc_integer(options, "nbody_starts"),
                                &model->arena, peaks, error));
    if (!model->has_given_step) {
        GAMC_TRY(choose_step(system, peaks->items[0].values, error));
    }
    for (size_t k = 1; k < peaks->count; k++) {
        (void)descend(fit, full_goal(ITERATIONS), peaks->items[k].values);
    }
    GAMC_TRY(fit_chart(fit, peaks->items[0].values, &model->arena, &model->chart, error));
    gamc_log(host, GAMC_LOG_NOTE,
             "the elements hold at the time %s. The integrator takes steps of %s days, on the %s "
             "vector path. The search for starts took %llu integrations, and each density takes %d",
             gamc_exact(system->zero + system->epoch).text,
             gamc_significant(system->plan.step, 3).text, gamc_vector_path_name(system->path),
             (unsigned long long)fit->evaluations, 1 + (int)model->chart.trial_integrations);
    return check_dynamical_fit(host, model, fit, error);
}

gamc_status fit_dynamical_model(const gamc_host *host, const gamc_value *options,
                                const result_request *request, const double *guess,
                                dynamical_model *model, gamc_model_shape *shape,
                                gamc_error *error) {
    dynamical_system *system = &model->system;
    const gamc_value *step = gamc_find(options, "nbody_step");
    model->has_given_step = step != NULL;
    GAMC_TRY(plan_data(&model->arena, guess, step, system, error));
    GAMC_TRY(list_dynamical_data(model, error));
    GAMC_TRY(list_axes(&model->arena, system, guess, &model->chart.axes, error));
    if (model->chart.axes.count >= system->count) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "%zu measurements cannot determine %zu parameters, so the results will rest on "
                 "the priors. Fix what is known, or give priors on the eccentricities",
                 system->count, model->chart.axes.count);
    }
    descent *fit = new_descent(system, &model->chart.axes);
    const gamc_status status =
        fit ? search_and_chart(host, options, guess, fit, model, error) : gamc_out_of_memory(error);
    gamc_delete(fit);
    GAMC_TRY(status);
    GAMC_TRY(list_results(host, system, request, model->peaks.items[0].values, &model->arena,
                          &model->results, error));
    shape->dimension = (uint32_t)model->chart.dimension;
    shape->flags = GAMC_MODEL_VECTOR_BATCHES;
    shape->quantity_count = (uint32_t)model->results.count;
    shape->quantities = model->results.names;
    return GAMC_OK;
}
