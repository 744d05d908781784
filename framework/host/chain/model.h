/* A model instance as the host holds it. */
#ifndef GAMC_RUN_MODEL_H
#define GAMC_RUN_MODEL_H

#include <gamc/ext/batch.h>
#include <gamc/ext/costs.h>
#include <gamc/ext/derivatives.h>
#include <gamc/ext/expense.h>
#include <gamc/ext/prior.h>
#include <gamc/ext/residuals.h>
#include <gamc/ext/rivals.h>
#include <gamc/ext/start.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>

#include <math.h>

typedef struct gamc_model {
    gamc_arena arena;
    const gamc_value *options;
    const gamc_model_api *api;
    void *instance;
    gamc_model_shape shape; /* the quantities are always filled in */

    /* NULL where the model lacks one. */
    const gamc_model_gradient *gradient;
    const gamc_model_metric *metric;
    const gamc_model_metric_derivatives *metric_derivatives;
    const gamc_model_batch *batch;
    const gamc_model_batch_report *batch_report;
    const gamc_model_start *start;
    const gamc_model_prior *prior;
    const gamc_model_rivals *rivals;
    const gamc_model_expense *expense;
    const gamc_gradient_time *gradient_time;
    const gamc_model_residuals *residuals;

    gamc_model_costs costs; /* of what the model computes itself; always filled in */

    /* What weighing its variants found, as facts that one chain's results carry. */
    const struct gamc_fact *tables;
    uint32_t table_fact_count, chain_of_tables;
} gamc_model;

/* `model` starts zeroed, and is closed whatever the outcome. `options->plugin` is the model. */
gamc_status gamc_model_open(gamc_model *model, const gamc_host *host, const gamc_value *options,
                            gamc_error *error);
/* The same under a pipeline's `parameters`, which may be NULL. `api` and `instance` may then be
 * those of the host's posterior (host/parameters), which holds the plugin's. */
gamc_status gamc_model_open_with(gamc_model *model, const gamc_host *host,
                                 const gamc_value *options, const gamc_value *parameters,
                                 gamc_error *error);
void gamc_model_close(gamc_model *model);

/* NULL where the model lacks it. */
static inline const void *gamc_find_model_extension(const gamc_model *model, const char *name) {
    return model->api->extension ? model->api->extension(model->instance, name) : NULL;
}

/* Whether the model's log density at a point is the one that an earlier run stored, up to the
 * rounding by which `log_densities` may differ from `log_density`. False for NaN. */
static inline bool gamc_same_log_density(double now, double stored) {
    const double tolerance = 1e-9;
    return fabs(now - stored) <= tolerance * (1.0 + fabs(stored));
}

#endif
