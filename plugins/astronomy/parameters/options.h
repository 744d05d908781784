/* Entries of a model's options, for a parameter that takes a value or a prior. */
#ifndef ASTRONOMY_PARAMETER_OPTIONS_H
#define ASTRONOMY_PARAMETER_OPTIONS_H

#include "support/priors/read_prior.h"

extern const char *const angle_units[];
extern const char *const likelihood_names[];
extern const gamc_option angle_fields[];

// clang-format off
#define OR_PRIOR(key, prior_keys) {.name = (key), .type = GAMC_TYPE_RECORD, .fields = (prior_keys),\
                                   .help = "a prior for " key}
#define PARAMETER(key, text) {.name = (key), .type = GAMC_TYPE_NUMBER, .help = (text)},            \
                             OR_PRIOR(key, prior_fields)
#define ANGLE(key, text) {.name = (key), .type = GAMC_TYPE_TEXT, .help = (text)},                  \
                         OR_PRIOR(key, angle_fields)
/* Those that noise.h's read_tails reads. */
#define LIKELIHOOD_OPTIONS                                                                         \
    {.name = "likelihood", .type = GAMC_TYPE_CHOICE, .default_value = "normal",                    \
     .choices = likelihood_names,                                                                  \
     .help = "the noise's distribution; student-t gives outliers less weight"},                    \
    PARAMETER("dof", "the Student-t's degrees of freedom, fixed; by default they are fitted")
// clang-format on

#endif
