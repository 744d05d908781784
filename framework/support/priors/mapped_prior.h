/* A prior of any kind, as a density on an unconstrained coordinate u. */
#ifndef GAMC_SUPPORT_MAPPED_PRIOR_H
#define GAMC_SUPPORT_MAPPED_PRIOR_H

#include "families.h"

/* The keys that gamc_read_mapped_prior reads. */
// clang-format off
#define MAPPED_PRIOR_FIELDS                                                                        \
    PRIOR_FIELDS,                                                                                  \
    FAMILY_FIELDS,                                                                                 \
    {.name = "lower", .type = GAMC_TYPE_NUMBER,                                                    \
     .help = "truncates the prior below this; for normal, and log_normal to laplace in this list"},                    \
    {.name = "upper", .type = GAMC_TYPE_NUMBER, .help = "truncates the prior above this, for the same priors as lower"}
// clang-format on

typedef struct gamc_mapped_prior {
    prior basic;               /* with a family, only its range counts; an end may be infinite */
    const gamc_family *family; /* or NULL */
    double numbers[GAMC_MOST_FAMILY_NUMBERS];
    double location, scale; /* of the map, where neither end is finite */
    double log_constant;
} gamc_mapped_prior;

/* `entry` is a number, which is fixed, or a record with the keys above and any others. */
gamc_status gamc_read_mapped_prior(const gamc_value *entry, gamc_mapped_prior *mapped,
                                   gamc_error *error);

static inline bool gamc_is_fixed(const gamc_mapped_prior *mapped) {
    return mapped->basic.kind == PRIOR_FIXED;
}

/* The rest are for a prior that is not fixed. */

typedef struct gamc_mapped_value {
    double value;       /* strictly within the range, unless it overflows */
    double slope, bend; /* its first and second derivatives by u */
    double log_density; /* of u, normalised */
} gamc_mapped_value;

gamc_mapped_value gamc_map_coordinate(const gamc_mapped_prior *mapped, double u);
/* Not finite outside the range, and at its ends. */
double gamc_coordinate_of(const gamc_mapped_prior *mapped, double value);
double gamc_draw_coordinate(const gamc_mapped_prior *mapped, const gamc_random *random);

/* Of a family, before it is normalised on the range. */
double gamc_mass_in_range(const gamc_mapped_prior *mapped);

#endif
