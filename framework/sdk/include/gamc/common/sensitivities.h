/* For a method of gamc/sdk/ode.h: the equations of the sensitivities. */
#ifndef GAMC_COMMON_SENSITIVITIES_H
#define GAMC_COMMON_SENSITIVITIES_H

#include <gamc/sdk/ode.h>

/* The rates of the sensitivities s, df/dy s + df/dp. `scratch` holds gamc_ode_scratch_size
 * doubles. */
void gamc_ode_sensitivity_rates(const gamc_ode *ode, double time, const double *state,
                                const double *parameters, const double *sensitivities,
                                double *scratch, double *rates);
size_t gamc_ode_scratch_size(const gamc_ode *ode);
void gamc_ode_initial_sensitivities(const gamc_ode *ode, double *sensitivities);

#endif
