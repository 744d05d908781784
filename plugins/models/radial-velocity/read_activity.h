/* What reading the priors of the activity and those of the indicators have in common. */
#ifndef RADIAL_VELOCITY_READ_ACTIVITY_H
#define RADIAL_VELOCITY_READ_ACTIVITY_H

#include "astronomy/posterior/default_priors.h"
#include "options.h"

/* A default prior on a derivative is that on the amplitude, times this many days: about the time in
 * which the process of a star like the Sun changes by its own sd. */
static const double derivative_days = 5.0;

typedef struct activity_reader {
    const gamc_value *options;
    const gamc_value *activity; /* the mapping, or NULL */
    double range;               /* of the velocities */
    gamc_arena *arena;
    star_system *system;
} activity_reader;

static inline parameter *add_with_prior(const activity_reader *from, block_kind block, size_t owner,
                                        const char *name, const char *unit, prior usual,
                                        size_t *at) {
    *at = add_parameter(&from->system->parameters, block, owner, name);
    parameter *own = &from->system->parameters.items[*at];
    own->unit = unit;
    set_default_prior(own, usual);
    return own;
}

/* For an amplitude that may have either sign. Data span about four times their process's amplitude.
 */
static inline prior normal_about_zero(double range) {
    const double sd = 0.5 * range;
    return (prior){PRIOR_NORMAL, -PRIOR_REACH * sd, PRIOR_REACH * sd, 0.0, sd};
}

/* The last step of read_activity. */
gamc_status read_indicator_priors(const activity_reader *from, gamc_error *error);

#endif
