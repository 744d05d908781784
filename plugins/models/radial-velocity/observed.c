/* The data, and each velocity's log likelihood. This is the plain version of the likelihood, which
 * the tests hold the vector code to. */
#include "model.h"

gamc_status list_observed(star_model *model, gamc_error *error) {
    const observations *data = &model->system.data;
    const char **names = gamc_allocate(&model->arena, data->count, sizeof *names);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    for (size_t i = 0; i < data->count; i++) {
        names[i] = data->instrument_names[data->instrument[i]];
    }
    model->observed[0] = (gamc_observed_column){"velocity", "m/s", data->velocity, NULL};
    model->observed[1] = (gamc_observed_column){"time", "d", data->time, NULL};
    model->observed[2] = (gamc_observed_column){"uncertainty", "m/s", data->sigma, NULL};
    model->observed[3] = (gamc_observed_column){"instrument", NULL, NULL, names};
    return GAMC_OK;
}

double star_velocity(const star_system *system, const double *values, double time) {
    const double since = time - system->epoch;
    double velocity = since * (values[SLOPE] + since * values[CURVATURE]);
    for (size_t j = 0; j < system->planet_count; j++) {
        const orbit path = get_orbit(system, j, values);
        velocity += orbit_velocity(&path, time);
    }
    return velocity;
}

double residual_of(const star_system *system, const double *values, size_t i) {
    const observations *data = &system->data;
    return data->velocity[i] - values[instrument_at(data->instrument[i]) + OFFSET] -
           star_velocity(system, values, data->time[i] - system->middle);
}

double scatter_of(const star_system *system, const double *values, size_t i) {
    return hypot(system->data.sigma[i], values[instrument_at(system->data.instrument[i]) + JITTER]);
}

static void give_observations(const void *instance, gamc_observations *given) {
    const star_model *model = instance;
    *given = (gamc_observations){model->system.data.count, OBSERVED_COLUMNS, model->observed};
}

static gamc_status log_likelihoods(const void *instance, void *work, const double *reported,
                                   double *each, gamc_error *error) {
    (void)error;
    const star_model *model = instance;
    const star_system *system = &model->system;
    double *values = ((workspace *)work)->point;
    recover_values(system, &model->reported, reported, values);
    const double dof = values[DOF];
    const double constant = system->student ? log_gamma(0.5 * (dof + 1.0)) - log_gamma(0.5 * dof) -
                                                  0.5 * log(M_PI * dof)
                                            : -0.5 * log(2.0 * M_PI);
    for (size_t i = 0; i < system->data.count; i++) {
        const double scatter = scatter_of(system, values, i);
        const double z = residual_of(system, values, i) / scatter;
        each[i] = constant - log(scatter) -
                  0.5 * (system->student ? (dof + 1.0) * log1p(z * z / dof) : z * z);
    }
    return GAMC_OK;
}

const gamc_model_observed observed_extension = {give_observations, log_likelihoods};
