/* The derivatives that a log density lacks, by central differences. */
#ifndef GAMC_DIFFERENCES_H
#define GAMC_DIFFERENCES_H

#include <gamc/sdk/arena.h>
#include <gamc/status.h>

typedef struct gamc_function {
    void *context;
    /* 0 for the value alone, 1 with the gradient, 2 with the metric too. */
    int order;
    /* `gradient` and `metric` are NULL unless wanted, and are never wanted beyond `order`. */
    gamc_status (*evaluate)(void *context, const double *x, double *value, double *gradient,
                            double *metric, gamc_error *error);
    /* The same for several points at once. Either may be NULL. A rejected point gets a value of
     * minus infinity from the first, and makes the second give GAMC_REJECTED. */
    gamc_status (*values)(void *context, uint32_t count, const double *points, double *values,
                          gamc_error *error);
    gamc_status (*gradients)(void *context, uint32_t count, const double *points, double *gradients,
                             gamc_error *error);
} gamc_function;

typedef struct gamc_differences {
    size_t n;
    double *scales; /* a guess at each coordinate's width, where the search for a step begins */
    struct gamc_step_search *searches; /* one for each coordinate */
    size_t most_pairs;                 /* of points in one batch */
    size_t *moved;                     /* for each pair, the coordinate that it is for */
    double *points, *values, *gradients;
    /* For the metric's derivatives. */
    struct gamc_step_search *outer_searches;
    double *outer_point, *outer_gradient, *metric;
} gamc_differences;

/* `with_metric_derivatives` takes n * n more doubles. Check the arena afterwards. */
gamc_differences gamc_differences_create(gamc_arena *arena, size_t n, bool with_metric_derivatives);

/* Sets `scales` from the function's curvature at x. That only saves evaluations. Results depend
 * slightly on the scales, so a chain calls this once, at its start. */
gamc_status gamc_differences_calibrate(gamc_differences *differences, const gamc_function *function,
                                       const double *x, gamc_error *error);

/* As `evaluate`, to any order. `metric` may be NULL. A metric by differences is minus the
 * Hessian. GAMC_REJECTED where no step stays inside the support. */
gamc_status gamc_differentiate(gamc_differences *differences, const gamc_function *function,
                               const double *x, double *value, double *gradient, double *metric,
                               gamc_error *error);

/* In the layout of gamc/ext/derivatives.h. */
gamc_status gamc_differentiate_metric(gamc_differences *differences, const gamc_function *function,
                                      const double *x, double *derivatives, gamc_error *error);

#endif
