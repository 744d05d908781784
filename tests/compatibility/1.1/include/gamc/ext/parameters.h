/* Host and model extensions for a pipeline's `parameters:`, which gives a model names, priors and
 * fixed values.
 *
 * A model that has no `report` and offers no prior needs neither. Under `parameters:` its
 * `log_density` is the log likelihood, and x holds the parameters themselves, the fixed ones too.
 * The host adds the priors and the Jacobians, and applies the chain rule to any derivatives. */
#ifndef GAMC_EXT_PARAMETERS_H
#define GAMC_EXT_PARAMETERS_H

#include <stdint.h>

/* The host's extension is a gamc_parameter_list, where the pipeline has the key. It lasts as long
 * as the model. */
#define GAMC_HOST_PARAMETERS "gamc.host.parameters/1"

typedef struct gamc_listed_parameter {
    const char *name;  /* "w.2" for an element of a vector */
    const char *where; /* "file:line", for GAMC_REFUSE */
    double fixed;      /* NaN for a parameter with a prior */
} gamc_listed_parameter;

typedef struct gamc_parameter_list {
    uint32_t count;
    const gamc_listed_parameter *items; /* in the pipeline's order */
} gamc_parameter_list;

#define GAMC_MODEL_PARAMETERS "gamc.model.parameters/1"

enum {
    /* The model is a log likelihood as above, and cannot run without the key. It may have a
     * `report`, whose first n values stand for the parameters. Any more are derived values. */
    GAMC_PARAMETERS_ARE_ARGUMENTS = 1,
    /* The model has read the list in `create`, and the host adds nothing. */
    GAMC_PARAMETERS_ARE_APPLIED = 2
};

/* The extension is this table. */
typedef struct gamc_model_parameters {
    uint32_t role;
} gamc_model_parameters;

#endif
