/* Model extension: the observed data, and each observation's share of the likelihood, for
 * cross-validation. It works from reported values, so it serves stored draws too. */
#ifndef GAMC_EXT_OBSERVED_H
#define GAMC_EXT_OBSERVED_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_OBSERVED "gamc.model.observed/1"

/* One value for each observation, in either `numbers` or `texts`. The other is NULL. */
typedef struct gamc_observed_column {
    const char *name; /* lower_snake_case */
    const char *unit; /* or NULL */
    const double *numbers;
    const char *const *texts;
} gamc_observed_column;

/* What it points to lasts as long as the model. */
typedef struct gamc_observations {
    uint64_t count;
    uint32_t column_count;
    /* The first is what the likelihood is of, such as the velocity. The rest go with it, such as
     * the time, the uncertainty and the instrument. */
    const gamc_observed_column *columns;
} gamc_observations;

typedef struct gamc_model_observed {
    /* [any thread] */
    void (*observations)(const void *model, gamc_observations *observations);
    /* [chain] log p(observation | draw) for each observation, with all its constants. `values`
     * holds the quantities of one draw. May be NULL. */
    gamc_status (*log_likelihood)(const void *model, void *workspace, const double *values,
                                  double *log_likelihood, gamc_error *error);
} gamc_model_observed;

#endif
