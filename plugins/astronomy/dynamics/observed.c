/* The data as the outputs list them, and the log likelihood of each datum. */
#include "model.h"

/* The columns of velocities beside transits would mix units, so the unit is a column too. */
gamc_status list_dynamical_data(dynamical_model *model, gamc_error *error) {
    const dynamical_system *system = &model->system;
    const transit_table *transits = &system->transits;
    const observations *seen = &system->velocities.observed;
    double *measured = gamc_doubles(&model->arena, system->count);
    double *times = gamc_doubles(&model->arena, system->count);
    double *sigmas = gamc_doubles(&model->arena, system->count);
    const char **sources = gamc_allocate(&model->arena, system->count, sizeof *sources);
    const char **units = gamc_allocate(&model->arena, system->count, sizeof *units);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    for (size_t i = 0; i < system->count; i++) {
        sigmas[i] = uncertainty_of(system, i);
        if (i < transits->count) {
            measured[i] = times[i] = transits->time[i];
            sources[i] = transits->planets[transits->planet[i]].name;
            units[i] = "d";
        } else {
            const size_t k = i - transits->count;
            measured[i] = seen->velocity[k];
            times[i] = seen->time[k];
            sources[i] = seen->instrument_names[seen->instrument[k]];
            units[i] = "m/s";
        }
    }
    gamc_observed_column *own = model->observed_columns;
    if (seen->count == 0) {
        *own++ = (gamc_observed_column){"time", "d", times, NULL};
        *own++ = (gamc_observed_column){"uncertainty", "d", sigmas, NULL};
        *own++ = (gamc_observed_column){"epoch", NULL, transits->epoch, NULL};
        *own++ = (gamc_observed_column){"planet", NULL, NULL, sources};
    } else if (transits->count == 0) {
        *own++ = (gamc_observed_column){"velocity", "m/s", measured, NULL};
        *own++ = (gamc_observed_column){"time", "d", times, NULL};
        *own++ = (gamc_observed_column){"uncertainty", "m/s", sigmas, NULL};
        *own++ = (gamc_observed_column){"instrument", NULL, NULL, sources};
    } else {
        *own++ = (gamc_observed_column){"measurement", NULL, measured, NULL};
        *own++ = (gamc_observed_column){"time", "d", times, NULL};
        *own++ = (gamc_observed_column){"uncertainty", NULL, sigmas, NULL};
        *own++ = (gamc_observed_column){"source", NULL, NULL, sources};
        *own++ = (gamc_observed_column){"unit", NULL, NULL, units};
    }
    model->observed = (gamc_observations){system->count, (uint32_t)(own - model->observed_columns),
                                          model->observed_columns};
    return GAMC_OK;
}

static void give_observations(const void *model, gamc_observations *given) {
    *given = ((const dynamical_model *)model)->observed;
}

static gamc_status log_likelihoods(const void *instance, void *workspace, const double *reported,
                                   double *each, gamc_error *error) {
    (void)error;
    const dynamical_model *model = instance;
    const dynamical_system *system = &model->system;
    chart_workspace *work = &((dynamical_workspace *)workspace)->chart;
    values_from_results(system, &model->results, reported, work->values);
    residuals_of(system, &system->plan, 1.0, 1, work->values, work->residuals);
    const double sum = log_likelihood_given(system, work->values, work->residuals, each);
    return isfinite(sum) ? GAMC_OK : GAMC_REJECTED;
}

const gamc_model_observed dynamical_observed = {give_observations, log_likelihoods};
