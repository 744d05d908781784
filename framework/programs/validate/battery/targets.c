/* Three targets are elliptical. With y = (x - mean) / sd, whose neighbours have correlation rho,
 *
 *     z[0] = y[0],    z[i] = (y[i] - rho y[i - 1]) / sqrt(1 - rho^2)
 *
 * is standard normal, or Student-t with unit variance. All targets leave the derivatives of the
 * metric to the host's finite differences. */
#include "programs/validate/battery/targets.h"

#include <gamc/ext/derivatives.h>
#include <gamc/model.h>
#include <gamc/sdk/dense.h>
#include <gamc/sdk/offer.h>

#include <math.h>

enum { MOST = GAMC_BATTERY_MOST_DIMENSIONS };

typedef struct known_target known_target;

/* Gives the log density and the standardised values. `gradient` and `metric` may be NULL, and the
 * metric starts as zero. */
typedef double density_function(const known_target *target, const double *x, double *z,
                                double *gradient, double *metric);

struct known_target {
    gamc_plugin plugin; /* first, so that `create` finds the rest from it */
    density_function *density;
    size_t n;
    double rho;
    double dof; /* 0 for a normal */
    double mean[MOST];
    const double *sd; /* NULL for all 1 */
};

static double elliptical(const known_target *target, const double *x, double *z, double *gradient,
                         double *metric) {
    const size_t n = target->n;
    const double stretch = 1.0 / sqrt(1.0 - target->rho * target->rho);
    double own[MOST];      /* dz[i] / dx[i] */
    double previous[MOST]; /* dz[i] / dx[i - 1] */
    double before = 0.0;
    double unit_before = 0.0;
    for (size_t i = 0; i < n; i++) {
        const double unit = target->sd ? 1.0 / target->sd[i] : 1.0;
        const double offset = x[i] - target->mean[i];
        own[i] = i == 0 ? unit : stretch * unit;
        previous[i] = -target->rho * stretch * unit_before;
        z[i] = own[i] * offset + previous[i] * before;
        before = offset;
        unit_before = unit;
    }
    const double square = gamc_dot(n, z, z);
    const bool normal = target->dof == 0.0;
    const double power = target->dof + (double)n;
    const double weight = normal ? 1.0 : power / (target->dof - 2.0 + square);
    for (size_t i = 0; gradient && i < n; i++) {
        gradient[i] = -weight * (own[i] * z[i] + (i + 1 < n ? previous[i + 1] * z[i + 1] : 0.0));
    }
    for (size_t i = 0; gradient && metric && i < n; i++) {
        metric[i * n + i] += weight * own[i] * own[i];
        if (i > 0) {
            metric[(i - 1) * (n + 1)] += weight * previous[i] * previous[i];
            metric[i * n + i - 1] += weight * own[i] * previous[i];
            metric[(i - 1) * n + i] += weight * own[i] * previous[i];
        }
        gamc_add_scaled(n, normal ? 0.0 : -2.0 / power * gradient[i], gradient, metric + i * n);
    }
    return normal ? -0.5 * square : -0.5 * power * log1p(square / (target->dof - 2.0));
}

/* x[0] is standard normal, and is the log variance of the others. */
static double funnel(const known_target *target, const double *x, double *z, double *gradient,
                     double *metric) {
    const size_t n = target->n;
    const double unit = exp(-0.5 * x[0]);
    z[0] = x[0];
    for (size_t i = 1; i < n; i++) {
        z[i] = unit * x[i];
        if (gradient) {
            gradient[i] = -unit * z[i];
        }
        if (metric) {
            metric[i * n + i] = unit * unit;
            metric[i] = metric[i * n] = -unit * z[i];
        }
    }
    const double half_square = 0.5 * gamc_dot(n - 1, z + 1, z + 1);
    const double half_count = 0.5 * (double)(n - 1);
    if (gradient) {
        gradient[0] = half_square - half_count - x[0];
    }
    if (metric) {
        metric[0] = 1.0 + half_square;
    }
    return -x[0] * (0.5 * x[0] + half_count) - half_square;
}

/* A half-normal, which ends at a wall; a gamma, which fades to its edge and is NaN beyond; and a
 * uniform on (-1, 1), which has no curvature. */
static double bounded(const known_target *target, const double *x, double *z, double *gradient,
                      double *metric) {
    static const double shape = 6.0;
    static const double rate = 4.0;
    z[0] = (x[0] - sqrt(M_2_PI)) / sqrt(1.0 - M_2_PI);
    z[1] = (rate * x[1] - shape) / sqrt(shape);
    z[2] = sqrt(3.0) * x[2];
    if (gradient) {
        gradient[0] = -x[0];
        gradient[1] = (shape - 1.0) / x[1] - rate;
        gradient[2] = 0.0;
    }
    if (metric) {
        metric[0] = 1.0;
        metric[target->n + 1] = (shape - 1.0) / (x[1] * x[1]);
    }
    const bool inside = x[0] > 0.0 && fabs(x[2]) < 1.0;
    return inside ? -0.5 * x[0] * x[0] + (shape - 1.0) * log(x[1]) - rate * x[1] : -INFINITY;
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)error;
    const known_target *target = (const known_target *)options->plugin;
    *model = (void *)target;
    shape->dimension = (uint32_t)target->n;
    return GAMC_OK;
}

static gamc_status metric_at(const void *model, void *workspace, const double *x, double *result,
                             double *gradient, double *metric, gamc_error *error) {
    (void)workspace, (void)error;
    const known_target *target = model;
    double z[MOST];
    if (metric) {
        gamc_set_diagonal(target->n, 0.0, metric);
    }
    *result = target->density(target, x, z, gradient, metric);
    return GAMC_OK;
}

static gamc_status gradient_at(const void *model, void *workspace, const double *x, double *result,
                               double *gradient, gamc_error *error) {
    return metric_at(model, workspace, x, result, gradient, NULL, error);
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *result,
                               gamc_error *error) {
    return metric_at(model, workspace, x, result, NULL, NULL, error);
}

static gamc_status report(const void *model, void *workspace, const double *x,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)workspace, (void)random, (void)error;
    const known_target *target = model;
    target->density(target, x, values, NULL, NULL);
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    (void)model;
    static const gamc_model_gradient gradient = {gradient_at};
    static const gamc_model_metric metric = {GAMC_METRIC_NEGATIVE_HESSIAN, metric_at};
    static const gamc_offer offers[] = {
        {GAMC_MODEL_GRADIENT, &gradient}, {GAMC_MODEL_METRIC, &metric}, {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_model_api api = {
    .create = create, .log_density = log_density, .report = report, .extension = extension};

#define MODEL(name, summary)                                                                       \
    { GAMC_ABI_VERSION, GAMC_KIND_MODEL, (name), (summary), NULL, &api }

static const known_target targets[GAMC_BATTERY_TARGET_COUNT] = {
    [GAMC_BATTERY_GAUSSIAN] = {MODEL("gaussian", "a correlated normal"), elliptical, .n = 4,
                               .rho = 0.7, .mean = {1.0, -2.0, 0.5, 3.0},
                               .sd = (const double[]){1.0, 2.0, 0.7, 1.5}},
    [GAMC_BATTERY_SCALES] = {MODEL("scales", "a normal with scales from 1e-5 to 1e5"), elliptical,
                             .n = 5, .rho = 0.5, .mean = {1.0, -3e5, 0.0, 0.1, 500.0},
                             .sd = (const double[]){1e-5, 1e5, 1.0, 3e-3, 3e2}},
    /* The paper's has 20 dimensions, which would take rmhmc a minute. */
    [GAMC_BATTERY_STUDENT_T] = {MODEL("student-t", "a correlated Student-t"), elliptical, .n = 8,
                                .rho = 0.9, .dof = 15.0},
    [GAMC_BATTERY_FUNNEL] = {MODEL("funnel", "a funnel of scale 1"), funnel, .n = 5},
    [GAMC_BATTERY_BOUNDED] = {MODEL("bounded", "a half-normal, a gamma and a uniform"), bounded,
                              .n = 3},
};

const gamc_plugin *gamc_battery_model(gamc_battery_target target) {
    return &targets[target].plugin;
}
