/* Planets that pull on each other, with their times of transit or their star's velocities, or both.
 * A point is an array of values in the order of `parameters`, as in a star_system. */
#ifndef ASTRONOMY_DYNAMICS_SYSTEM_H
#define ASTRONOMY_DYNAMICS_SYSTEM_H

#include "astronomy/posterior/system.h"
#include "astronomy/transits/transits.h"

typedef struct dynamical_system {
    gamc_vector_path path;
    double zero;  /* what times among the values count from */
    double epoch; /* of the elements, from `zero` */

    parameter_list parameters;
    size_t planet_count;
    planet *planets;        /* those that transit come first */
    bool by_semi_amplitude; /* a planet's amplitude is K, and not its mass ratio */
    size_t error_scale, inclination, star_mass, no_jitter; /* places among the parameters */

    transit_table transits; /* or none */
    /* Of the transit whose time is each planet's phase. */
    double reference_epochs[MOST_BODIES];
    star_data velocities;        /* or none */
    velocity_signal instruments; /* the offsets and the trend */
    noise_model noise;

    size_t count;    /* of data: the transits, then the velocities */
    nbody_plan plan; /* for those */
} dynamical_system;

/* Takes the parameters, the planets, the velocities and the noise of `star`, and adds parameters of
 * its own: an edge-on system about one solar mass, with the uncertainties as they are. */
gamc_status adopt_star(gamc_arena *arena, const star_system *star, dynamical_system *system,
                       gamc_error *error);
/* Reads `star_mass`, and guesses the middle of its prior. */
gamc_status read_star_mass(const gamc_value *options, gamc_arena *arena, dynamical_system *system,
                           double *guess, gamc_error *error);
/* Moves each value that its prior excludes a little inside the prior's range. */
void admit_values(const dynamical_system *system, double *values);
/* Makes the plan, for orbits like those of `values`. `given_step` may be NULL. */
gamc_status plan_data(gamc_arena *arena, const double *values, const gamc_value *given_step,
                      dynamical_system *system, gamc_error *error);

static inline prior *prior_at(const dynamical_system *system, size_t at) {
    return &system->parameters.items[at].prior;
}

static inline bool is_fitted(const dynamical_system *system, size_t at) {
    return prior_at(system, at)->kind != PRIOR_FIXED;
}

/* The parameter changes the likelihood, and no residual. */
bool is_of_noise(const dynamical_system *system, size_t at);
/* The data give its period and phase closely. */
static inline bool is_seen(const dynamical_system *system, size_t j) {
    return system->by_semi_amplitude || j < system->transits.planet_count;
}

void orbits_of(const dynamical_system *system, const double *values, jacobi_orbit *orbits);
nbody_request transit_request(const dynamical_system *system, uint32_t j, double epoch,
                              double time);

/* The answers to `plan` for up to GAMC_MAX_LANES points, with velocities in m/s. The planets pull
 * on each other with the part `coupling` of their masses. */
void answer_plan(const dynamical_system *system, const nbody_plan *plan, double coupling,
                 size_t count, const double *values, double *answers);
/* The same for a plan of the data, as each datum less the model. A rejected point's are NaN. */
void residuals_of(const dynamical_system *system, const nbody_plan *plan, double coupling,
                  size_t count, const double *values, double *residuals);

/* The rest is in likelihood.c. */

/* The log likelihood of the residuals; `each` gets one for each datum. */
double log_likelihood_given(const dynamical_system *system, const double *values,
                            const double *residuals, double *each);
double uncertainty_of(const dynamical_system *system, size_t i);
/* With the jitter, or the factor on the uncertainties. */
double variance_of(const dynamical_system *system, const double *values, size_t i);
/* Those with which least squares has the likelihood's gradient. */
void residual_weights(const dynamical_system *system, const double *values, const double *residuals,
                      double *weights);
/* Whether the transits plainly leave their linear ephemerides, given the best fit. If not, the
 * masses reach down to 0, and the data fix no product of theirs with the eccentricities. */
bool shows_variations(const dynamical_system *system, const double *values,
                      const double *residuals);
/* The likelihood's expected curvature, over the one that those weights give. */
double expected_information(const dynamical_system *system, const double *values);

#endif
