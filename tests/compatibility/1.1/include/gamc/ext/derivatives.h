/* Model extensions: derivatives of the log density, in the unconstrained coordinates. All are
 * [chain] functions (model.h). Each is offered only with those before it. */
#ifndef GAMC_EXT_DERIVATIVES_H
#define GAMC_EXT_DERIVATIVES_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_GRADIENT "gamc.model.gradient/1"

typedef struct gamc_model_gradient {
    /* gradient[i] = d log p / d x[i]. The log density is the one that `log_density` gives. */
    gamc_status (*gradient)(const void *model, void *workspace, const double *x,
                            double *log_density, double *gradient, gamc_error *error);
} gamc_model_gradient;

#define GAMC_MODEL_METRIC "gamc.model.metric/1"

enum {
    /* Minus the Hessian of log p: positive near a mode, and maybe indefinite elsewhere. */
    GAMC_METRIC_NEGATIVE_HESSIAN = 1,
    /* Positive definite everywhere, as the Fisher information or a Gauss-Newton matrix is. */
    GAMC_METRIC_POSITIVE_DEFINITE = 2
};

typedef struct gamc_model_metric {
    uint32_t form;
    /* metric[i * n + j] is symmetric, and has the units of an inverse covariance. */
    gamc_status (*metric)(const void *model, void *workspace, const double *x, double *log_density,
                          double *gradient, double *metric, gamc_error *error);
} gamc_model_metric;

#define GAMC_MODEL_METRIC_DERIVATIVES "gamc.model.metric-derivatives/1"

typedef struct gamc_model_metric_derivatives {
    /* derivatives[(k * n + i) * n + j] = d metric[i * n + j] / d x[k] */
    gamc_status (*metric_derivatives)(const void *model, void *workspace, const double *x,
                                      double *derivatives, gamc_error *error);
} gamc_model_metric_derivatives;

#endif
