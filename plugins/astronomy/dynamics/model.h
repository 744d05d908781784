/* A model of planets that pull on each other, whichever plugin has read it. That plugin fills the
 * system, calls fit_dynamical_model, and passes the host's calls to the functions here. */
#ifndef ASTRONOMY_DYNAMICS_MODEL_H
#define ASTRONOMY_DYNAMICS_MODEL_H

#include "chart.h"
#include "results.h"
#include "starts.h"

#include <gamc/ext/checks.h>
#include <gamc/ext/curves.h>
#include <gamc/ext/observed.h>

enum { DYNAMICAL_COLUMNS = 5 };

typedef struct dynamical_model {
    gamc_arena arena;
    dynamical_system system;
    found_peaks peaks;
    dynamical_chart chart;
    result_list results;
    bool has_given_step;
    gamc_observations observed;
    gamc_observed_column observed_columns[DYNAMICAL_COLUMNS];
} dynamical_model;

typedef struct dynamical_workspace {
    gamc_arena arena;
    chart_workspace chart;
    double *forecasts, *reported, *values;
} dynamical_workspace;

/* Entries for the plugin's array of options. */
// clang-format off
#define DYNAMICAL_OPTIONS                                                                          \
    {.name = "nbody_step", .type = GAMC_TYPE_NUMBER, .flags = GAMC_OPTION_ABOVE,                   \
     .help = "the N-body integrator's step in days; by default it is chosen at the best fit"},     \
    {.name = "nbody_starts", .type = GAMC_TYPE_INTEGER,                                            \
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST, .minimum = 1.0, .maximum = 1e5,          \
     .help = "how many starts the N-body fit tries; by default at least 6, and until they agree"}
// clang-format on

/* `guess` is as for search_from_starts. */
gamc_status fit_dynamical_model(const gamc_host *host, const gamc_value *options,
                                const result_request *request, const double *guess,
                                dynamical_model *model, gamc_model_shape *shape, gamc_error *error);

/* Members of a gamc_model_api. gamc_delete frees the model and a workspace. */
gamc_status create_dynamical_workspace(const void *instance, void **workspace, gamc_error *error);
gamc_status dynamical_log_density(const void *model, void *work, const double *x, double *value,
                                  gamc_error *error);
gamc_status dynamical_report(const void *model, void *work, const double *x,
                             const gamc_random *random, double *reported, gamc_error *error);
const void *dynamical_extension(const void *instance, const char *name);

/* The rest is shared by this folder's files. */

/* The sum over the data of (change / scale)^2, when the plan's step is halved, at each of `count`
 * points; and the change in its log likelihood. */
typedef struct step_errors {
    double squares, log_likelihood;
} step_errors;

gamc_status measure_step(const dynamical_system *system, size_t count, const double *values,
                         step_errors *errors, gamc_error *error);
/* Shortens the plan's step until that error is negligible at `values`. */
gamc_status choose_step(dynamical_system *system, const double *values, gamc_error *error);
gamc_status check_dynamical_fit(const gamc_host *host, const dynamical_model *model,
                                const descent *fit, gamc_error *error);

/* Fills the model's `observed`. */
gamc_status list_dynamical_data(dynamical_model *model, gamc_error *error);

extern const gamc_model_observed dynamical_observed;
extern const gamc_model_checks dynamical_checks;
extern const gamc_model_curves dynamical_curves;

#endif
