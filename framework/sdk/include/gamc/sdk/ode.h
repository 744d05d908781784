/* Ordinary differential equations dy/dt = f(t, y, p), with the solution's sensitivities to the
 * parameters and the initial state. A model makes a solver in each workspace:
 *
 *     GAMC_TRY(gamc_dormand_prince.create(&ode, &work->solver, error));
 *     GAMC_TRY(gamc_dormand_prince.solve(work->solver, &problem, states, NULL));
 *
 * cvodes.h has two more methods, one for stiff equations. */
#ifndef GAMC_SDK_ODE_H
#define GAMC_SDK_ODE_H

#include <gamc/status.h>

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gamc_ode {
    size_t state_count;     /* n */
    size_t parameter_count; /* m */
    const void *context;    /* it must outlive the solver */
    void (*rates)(const void *context, double time, const double *state, const double *parameters,
                  double *rates);
    /* jacobian[k * n + i] is the derivative of rate i by parameter k, or for k >= m by state
     * k - m. Every entry must be set. NULL takes central differences. */
    void (*jacobian)(const void *context, double time, const double *state,
                     const double *parameters, double *jacobian);
    /* A step's error in y is held to absolute_tolerance + relative_tolerance |y|. These three have
     * no defaults, and must be positive. */
    double relative_tolerance;
    double absolute_tolerance;
    size_t max_steps; /* from one time to the next */
} gamc_ode;

typedef struct gamc_ode_problem {
    const double *parameters;
    const double *initial_state;
    double initial_time;
    size_t time_count;
    const double *times; /* from initial_time on, and never falling */
} gamc_ode_problem;

typedef struct gamc_ode_method {
    /* Copies `ode`. Pass any stored solver, or NULL, to `destroy`, also after a failure. */
    gamc_status (*create)(const gamc_ode *ode, void **solver, gamc_error *error);
    void (*destroy)(void *solver);
    /* states[t * n + i], and unless NULL sensitivities[(t * (m + n) + k) * n + i], with k as for
     * the Jacobian but meaning the initial state. The states have the same bits either way.
     * It ends in GAMC_OK, or GAMC_REJECTED where the solver gives up. One thread uses a solver at
     * a time. */
    gamc_status (*solve)(void *solver, const gamc_ode_problem *problem, double *states,
                         double *sensitivities);
} gamc_ode_method;

/* Explicit Runge-Kutta 5(4), as Stan's rk45, for equations that are not stiff. */
extern const gamc_ode_method gamc_dormand_prince;

#ifdef __cplusplus
}
#endif

#endif
