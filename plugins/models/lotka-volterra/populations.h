/* Prey u and predators v, counted with lognormal errors:
 *
 *     du/dt = (alpha - beta v) u,    dv/dt = (-gamma + delta u) v
 *
 * The coordinates are the logs of theta = (alpha, beta, gamma, delta), of the initial state, and of
 * each species' sigma. The priors are those of posteriordb's lynx and hare model. */
#ifndef LOTKA_VOLTERRA_POPULATIONS_H
#define LOTKA_VOLTERRA_POPULATIONS_H

#include <gamc/ext/costs.h>
#include <gamc/ext/simulate.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/ode.h>

enum {
    SPECIES = 2,
    RATES = 4,
    SOLUTION_INPUTS = RATES + SPECIES, /* the coordinates that the solution depends on */
    DIMENSION = SOLUTION_INPUTS + SPECIES
};

typedef struct populations {
    gamc_arena arena;
    const gamc_ode_method *method;
    gamc_ode ode;
    size_t count; /* of times; the first is that of the initial state */
    double *times;
    double *log_counts; /* prey then predators, for each time */
    double constant;    /* of the log likelihood */
    double guess[SOLUTION_INPUTS];
    gamc_model_costs costs;
} populations;

typedef struct workspace {
    gamc_arena arena;
    const gamc_ode_method *method;
    void *solver;
    double *states;
    double *sensitivities;
} workspace;

/* equations.c */
gamc_status choose_solver(const gamc_value *options, const gamc_ode_method **method, gamc_ode *ode,
                          gamc_error *error);

/* counts.c */
gamc_status read_counts(populations *model, const gamc_host *host, const gamc_value *options,
                        gamc_error *error);

/* density.c. `gradient` and `metric` may be NULL. */
double log_prior_at(const double *x, double *gradient, double *metric);
void draw_from_prior(const gamc_random *random, double *x);
gamc_status log_density_at(const populations *model, workspace *work, const double *x,
                           double *log_density, double *gradient, double *metric);
void guess_coordinates(populations *model);

/* simulate.c */
extern const gamc_model_simulate simulation;

#endif
