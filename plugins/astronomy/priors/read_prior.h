/* The model's options, and the forms in which a user writes a value or a prior. */
#ifndef ASTRONOMY_OPTIONS_H
#define ASTRONOMY_OPTIONS_H

#include "astronomy/orbits/orbit.h"
#include "prior.h"

#include <gamc/option.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdbool.h>

extern const gamc_option model_options[], prior_fields[];

enum { TREND_NONE, TREND_LINEAR, TREND_QUADRATIC };
enum { LIKELIHOOD_NORMAL, LIKELIHOOD_STUDENT };

/* The values that make sense for a parameter. A range may reach either limit. */
typedef struct domain {
    double least, most;
    bool holds_least; /* a fixed value may equal `least` */
    bool angle;
    const char *rule; /* ends the sentence "K must be ..." */
} domain;

extern const domain any_number, any_angle, positive, not_negative, eccentricities;

/* In one "deg", or else 1. */
double radians_in(const char *unit);

/* A bare value is fixed. A NULL option, or a mapping that names no prior, leaves `distribution` as
 * it is. */
gamc_status read_prior(const gamc_value *option, const domain *allowed, prior *distribution,
                       gamc_error *error);

/* Finds which of M0, conjunction and periastron a planet has. `option` is NULL for none. */
gamc_status find_phase(const gamc_value *entry, const gamc_value **option, phase_kind *kind,
                       gamc_error *error);

#endif
