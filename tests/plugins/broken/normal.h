/* A model of (mu, sigma), for files that each add one fault. */
#ifndef TESTS_BROKEN_NORMAL_H
#define TESTS_BROKEN_NORMAL_H

#include <gamc/model.h>

#include <math.h>

static inline gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                                 gamc_model_shape *shape, gamc_error *error) {
    static const gamc_quantity names[] = {{"mu", NULL}, {"sigma", NULL}};
    (void)host, (void)options, (void)model, (void)error;
    *shape = (gamc_model_shape){2, 0, 2, names};
    return GAMC_OK;
}

static inline gamc_status report(const void *model, void *workspace, const double *x,
                                 const gamc_random *random, double *values, gamc_error *error) {
    (void)model, (void)workspace, (void)random, (void)error;
    values[0] = x[0];
    values[1] = exp(x[1]);
    return GAMC_OK;
}

/* mu ~ normal(0, 1) and sigma ~ exponential(1), with the Jacobian */
static inline gamc_status sound_density(const void *model, void *workspace, const double *x,
                                        double *value, gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    *value = -0.5 * x[0] * x[0] - exp(x[1]) + x[1];
    return GAMC_OK;
}

#define NORMAL_MODEL(name, density, extensions)                                                    \
    static const gamc_model_api api = {                                                            \
        .create = create, .log_density = (density), .report = report, .extension = (extensions)};  \
    GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, (name), "Breaks one rule", NULL, &api}

#endif
