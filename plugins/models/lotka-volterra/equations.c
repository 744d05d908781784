#include "populations.h"

#include <gamc/sdk/cvodes.h>

/* Between two counts. The lynx and hare posterior needs under ten. */
enum { MAX_STEPS = 500 };

static void rates(const void *context, double time, const double *z, const double *theta,
                  double *slope) {
    (void)context, (void)time;
    const double prey = z[0];
    const double predators = z[1];
    slope[0] = (theta[0] - theta[1] * predators) * prey;
    slope[1] = (theta[3] * prey - theta[2]) * predators;
}

static void jacobian(const void *context, double time, const double *z, const double *theta,
                     double *columns) {
    (void)context, (void)time;
    const double prey = z[0];
    const double predators = z[1];
    const double entries[SOLUTION_INPUTS][SPECIES] = {
        {prey, 0.0},
        {-prey * predators, 0.0},
        {0.0, -predators},
        {0.0, prey * predators},
        {theta[0] - theta[1] * predators, theta[3] * predators},
        {-theta[1] * prey, theta[3] * prey - theta[2]}};
    memcpy(columns, entries, sizeof entries);
}

gamc_status choose_solver(const gamc_value *options, const gamc_ode_method **method, gamc_ode *ode,
                          gamc_error *error) {
    /* In the order of the option's choices. */
    static const gamc_ode_method *const methods[3] = {
        &gamc_dormand_prince,
#ifdef GAMC_HAS_CVODES
        &gamc_cvodes_adams,
        &gamc_cvodes_bdf,
#endif
    };
    const gamc_value *solver = gamc_find(options, "solver");
    *method = methods[solver->integer];
    if (!*method) {
        return GAMC_REFUSE(error, solver->where,
                           "the solver '%s' needs SUNDIALS, and this build has none. Use rk45, or "
                           "install libsundials-dev and build again.",
                           solver->text);
    }
    /* The errors of the counts are relative, so only a population that has all but died out is
     * held to an absolute error. */
    static const double negligible = 1e-3;
    const double tolerance = gamc_number(options, "tolerance");
    *ode = (gamc_ode){.state_count = SPECIES,
                      .parameter_count = RATES,
                      .rates = rates,
                      .jacobian = jacobian,
                      .relative_tolerance = tolerance,
                      .absolute_tolerance = negligible * tolerance,
                      .max_steps = MAX_STEPS};
    return GAMC_OK;
}
