/* A model in the test's own code, and short ways to run it. */
#ifndef TESTS_OWN_MODEL_H
#define TESTS_OWN_MODEL_H

#include "support/program.h"

#include <gamc/gamc.h>

/* The model "own": two independent normals with an sd of 1. */
typedef struct own_model {
    gamc_plugin plugin;
    double mean;
    /* If set, it is called at each point, and may fail. */
    gamc_status (*visit)(void *user, gamc_error *error);
    void *user;
} own_model;

static inline gamc_status create_own(const gamc_host *host, const gamc_value *options, void **model,
                                     gamc_model_shape *shape, gamc_error *error) {
    (void)error;
    const own_model *self = *model = (void *)options->plugin;
    shape->dimension = 2;
    gamc_log(host, GAMC_LOG_NOTE, "the mean is %.1f", self->mean);
    return GAMC_OK;
}

static inline gamc_status own_density(const void *model, void *workspace, const double *x,
                                      double *value, gamc_error *error) {
    (void)workspace;
    const own_model *self = model;
    *value = -0.5 * ((x[0] - self->mean) * (x[0] - self->mean) + x[1] * x[1]);
    return self->visit ? self->visit(self->user, error) : GAMC_OK;
}

static inline own_model own_normal(double mean) {
    static const gamc_model_api api = {.create = create_own, .log_density = own_density};
    return (own_model){{GAMC_ABI_VERSION, GAMC_KIND_MODEL, "own", "A normal", NULL, &api},
                       .mean = mean};
}

static inline gamc_context *context_with(const own_model *model) {
    gamc_error error;
    gamc_context *context = gamc_context_new();
    REQUIRE_OK(gamc_add_plugin(context, &model->plugin, NULL, &error), &error);
    return context;
}

/* `key`, unless it is 0, is set to 1. The caller closes `*fit`. */
static inline gamc_status try_run(gamc_context *context, const char *pipeline, uint32_t key,
                                  gamc_fit **fit, gamc_error *error) {
    GAMC_TRY(gamc_open_text(context, pipeline, NULL, fit, error));
    GAMC_TRY(key ? gamc_fit_set(*fit, key, 1, error) : GAMC_OK);
    return gamc_fit_run(*fit, error);
}

static inline gamc_fit *run_text(gamc_context *context, const char *pipeline, uint32_t key) {
    gamc_fit *fit = NULL;
    gamc_error error;
    REQUIRE_OK(try_run(context, pipeline, key, &fit, &error), &error);
    return fit;
}

/* Bit for bit, in every column. It closes neither. */
static inline bool same_draws(gamc_fit *one, gamc_fit *other) {
    const gamc_run *run = gamc_fit_run_info(one);
    bool same = run->chain_count == gamc_fit_run_info(other)->chain_count;
    for (uint32_t i = 0; same && i < run->column_count; i++) {
        gamc_error error;
        const double *values[2];
        uint64_t counts[2];
        const char *name = run->columns[i].name;
        REQUIRE_OK(gamc_fit_draws(one, name, &values[0], &counts[0], &error), &error);
        REQUIRE_OK(gamc_fit_draws(other, name, &values[1], &counts[1], &error), &error);
        same = counts[0] > 0 && counts[0] == counts[1] &&
               memcmp(values[0], values[1], run->chain_count * counts[0] * sizeof(double)) == 0;
    }
    return same;
}

#endif
