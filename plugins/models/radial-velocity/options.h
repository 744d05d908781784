/* The model's options, and reading a star's system from them. */
#ifndef RADIAL_VELOCITY_OPTIONS_H
#define RADIAL_VELOCITY_OPTIONS_H

#include "astronomy/posterior/system.h"

extern const gamc_option model_options[];

enum { TREND_NONE, TREND_LINEAR, TREND_QUADRATIC };
enum { LIKELIHOOD_NORMAL, LIKELIHOOD_STUDENT };

/* Reads the data and the priors. What `system` points to lies in `arena`. */
gamc_status read_system(const gamc_host *host, const gamc_value *options, gamc_arena *arena,
                        star_system *system, gamc_error *error);

/* Its last step. `range` is that of the velocities. */
gamc_status read_planets(const gamc_value *options, double range, gamc_arena *arena,
                         star_system *system, gamc_error *error);

/* Finds which of M0, conjunction and periastron a planet has. `option` is NULL for none. */
gamc_status find_phase(const gamc_value *entry, const gamc_value **option, phase_kind *kind,
                       gamc_error *error);

#endif
