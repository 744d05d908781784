/* `interacting: true`: planets that pull on each other. See docs/methods/n-body.md. */
#ifndef RADIAL_VELOCITY_INTERACTING_H
#define RADIAL_VELOCITY_INTERACTING_H

#include "astronomy/dynamics/model.h"
#include "astronomy/parameters/options.h"

// clang-format off
#define INTERACTING_OPTIONS                                                                        \
    {.name = "interacting", .type = GAMC_TYPE_BOOLEAN,                                             \
     .help = "whether the planets pull on each other, in one plane; it needs star_mass"},          \
    ANGLE("inclination", "that plane's inclination, fixed, with its unit; by default it is fitted"),\
    DYNAMICAL_OPTIONS
// clang-format on

/* Refuses the options that do not go with the choice of `interacting`. */
gamc_status check_interacting_options(const gamc_value *options, gamc_error *error);

/* Starts from the Keplerian fit of `star`, which must last as long as the model. */
gamc_status fit_interacting(const gamc_host *host, const gamc_value *options,
                            const star_system *star, const double *keplerian,
                            dynamical_model *model, gamc_model_shape *shape, gamc_error *error);

/* Notes the pair of a Keplerian fit whose pulls on each other are likeliest to show in the data. */
void suggest_interacting(const gamc_host *host, const gamc_value *options, const star_system *star,
                         const double *values);

/* For a simulation with `interacting`: adds the planets' velocities, and leaves none of them
 * present in the star's signal. Otherwise it does nothing. */
gamc_status add_interacting_planets(gamc_arena *arena, const gamc_value *of_model,
                                    const gamc_value *options, star_system *star,
                                    const double *values, const sampling *when, double *velocity,
                                    gamc_error *error);

#endif
