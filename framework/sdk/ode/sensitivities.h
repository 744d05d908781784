/* What the methods of gamc/sdk/ode.h share: above all, the equations of the sensitivities. */
#ifndef GAMC_SDK_SENSITIVITIES_H
#define GAMC_SDK_SENSITIVITIES_H

#include <gamc/sdk/ode.h>

/* Fails where a member is outside its range, which each method would take in its own way. */
gamc_status gamc_ode_check(const gamc_ode *ode, gamc_error *error);

/* The rates of the sensitivities s, df/dy s + df/dp. `scratch` holds gamc_ode_scratch_size
 * doubles. */
void gamc_ode_sensitivity_rates(const gamc_ode *ode, double time, const double *state,
                                const double *parameters, const double *sensitivities,
                                double *scratch, double *rates);
size_t gamc_ode_scratch_size(const gamc_ode *ode);
void gamc_ode_initial_sensitivities(const gamc_ode *ode, double *sensitivities);

#endif
