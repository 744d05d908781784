/* A central difference with step h along a coordinate of width s errs by about (h/s)^2 from
 * truncation, and by noise (s/h)^k from rounding, for a derivative of order k and a function
 * known to `noise`. The sum is least near h/s = noise^(1/(k+2)).
 *
 * The width is not known, and may be 1e-5 or 1e5. But a log density's second difference is
 * (h/s)^2, so each step is rescaled until that has the wanted size. The search depends on the
 * point alone, which keeps a kernel that uses these derivatives exact. */
#include "host/chain/differences.h"

#include <gamc/sdk/dense.h>

#include <float.h>
#include <math.h>

enum { MOST_RESCALINGS = 12 };

/* A step within this factor of the best costs about one digit, and is kept. */
static const double step_slack = 4.0;
static const double retreat_from_edge = 16.0;
static const double largest_rescaling = 1e3;

typedef struct probe {
    double step, above, below;
} probe;

gamc_differences gamc_differences_create(gamc_arena *arena, size_t n,
                                         bool with_metric_derivatives) {
    const gamc_differences differences = {
        .n = n,
        .scales = gamc_doubles(arena, n),
        .point = gamc_doubles(arena, n),
        .steps = gamc_doubles(arena, n),
        .above = gamc_doubles(arena, n),
        .below = gamc_doubles(arena, n),
        .gradient = gamc_doubles(arena, n),
        .outer_point = gamc_doubles(arena, n),
        .outer_gradient = gamc_doubles(arena, n),
        .metric = gamc_doubles(arena, with_metric_derivatives ? n * n : 0),
    };
    for (size_t i = 0; differences.scales && i < n; i++) {
        differences.scales[i] = 1.0;
    }
    return differences;
}

static double noise_in(double value) {
    return DBL_EPSILON * fmax(1.0, fabs(value));
}

/* h/s, for `order` differences in all. Very far from the mode, the second difference must still
 * stand clear of the rounding. */
static double relative_step(double value, int order) {
    const double noise = noise_in(value);
    return fmax(fmin(pow(noise, 1.0 / (order + 2)), 0.1), 16.0 * sqrt(noise));
}

/* Evaluates with one coordinate moved, and moves it back. */
static gamc_status evaluate_at(const gamc_function *function, double *point, size_t i, double step,
                               double *value, double *gradient, gamc_error *error) {
    const double centre = point[i];
    point[i] += step;
    const gamc_status status =
        function->evaluate(function->context, point, value, gradient, NULL, error);
    point[i] = centre;
    return status;
}

static double rescaling(const probe *found, double value, double wanted) {
    const double reach = sqrt(fabs(found->above - 2.0 * value + found->below));
    if (reach > wanted * step_slack) {
        return fmax(wanted / reach, 1.0 / largest_rescaling);
    }
    /* Along a straight slope there is no curvature to find: a change of 1 is then enough, if it
     * is known to five digits. */
    const double enough = fmax(1.0, 1e5 * noise_in(value));
    const double rise = 0.5 * fabs(found->above - found->below);
    const double growth = fmin(fmin(wanted / reach, enough / rise), largest_rescaling);
    return growth > step_slack ? growth : 1.0;
}

static gamc_status find_step(const gamc_function *function, double *point, size_t i, double value,
                             double scale, double wanted, probe *found, gamc_error *error) {
    const double smallest = 4.0 * DBL_EPSILON * fabs(point[i]);
    double step = wanted * scale;
    bool met_edge = false;
    found->step = 0.0;
    for (int attempt = 0; attempt < MOST_RESCALINGS; attempt++) {
        /* A step that the coordinate can represent adds no error of its own. */
        probe trial = {.step = (point[i] + fmax(step, smallest)) - point[i]};
        gamc_status status = evaluate_at(function, point, i, trial.step, &trial.above, NULL, error);
        if (status == GAMC_OK) {
            status = evaluate_at(function, point, i, -trial.step, &trial.below, NULL, error);
        }
        if (status == GAMC_REJECTED) {
            met_edge = true;
            step /= retreat_from_edge;
            continue;
        }
        GAMC_TRY(status);
        *found = trial;
        const double factor = rescaling(found, value, wanted);
        if (factor == 1.0 || (factor > 1.0 && met_edge) || (factor < 1.0 && step <= smallest)) {
            break;
        }
        step = trial.step * factor;
    }
    return found->step > 0.0 ? GAMC_OK : GAMC_REJECTED;
}

static gamc_status find_steps(gamc_differences *work, const gamc_function *function,
                              const double *x, double value, int order, gamc_error *error) {
    const double wanted = relative_step(value, order);
    gamc_copy(work->n, x, work->point);
    for (size_t i = 0; i < work->n; i++) {
        probe found;
        GAMC_TRY(
            find_step(function, work->point, i, value, work->scales[i], wanted, &found, error));
        work->steps[i] = found.step;
        work->above[i] = found.above;
        work->below[i] = found.below;
    }
    return GAMC_OK;
}

gamc_status gamc_differences_calibrate(gamc_differences *differences, const gamc_function *function,
                                       const double *x, gamc_error *error) {
    double value = 0.0;
    GAMC_TRY(function->evaluate(function->context, x, &value, NULL, NULL, error));
    GAMC_TRY(find_steps(differences, function, x, value, 2, error));
    for (size_t i = 0; i < differences->n; i++) {
        const double reach =
            sqrt(fabs(differences->above[i] - 2.0 * value + differences->below[i]));
        if (reach * step_slack >= relative_step(value, 2)) {
            differences->scales[i] = differences->steps[i] / reach;
        }
    }
    return GAMC_OK;
}

/* f(+i +j) + f(-i -j) - f(+i) - f(-i) - f(+j) - f(-j) + 2 f = 2 h_i h_j f_ij */
static gamc_status metric_from_values(gamc_differences *work, const gamc_function *function,
                                      const double *x, double value, double *metric,
                                      gamc_error *error) {
    const size_t n = work->n;
    const double *h = work->steps;
    for (size_t i = 0; i < n; i++) {
        const double bend = work->above[i] - 2.0 * value + work->below[i];
        metric[i * n + i] = -bend / (h[i] * h[i]);
        for (size_t j = 0; j < i; j++) {
            double above = 0.0;
            double below = 0.0;
            work->point[i] = x[i] + h[i];
            GAMC_TRY(evaluate_at(function, work->point, j, h[j], &above, NULL, error));
            work->point[i] = x[i] - h[i];
            GAMC_TRY(evaluate_at(function, work->point, j, -h[j], &below, NULL, error));
            const double cross = (above - work->above[j]) + (below - work->below[j]) - bend;
            metric[i * n + j] = metric[j * n + i] = -cross / (2.0 * h[i] * h[j]);
        }
        work->point[i] = x[i];
    }
    return GAMC_OK;
}

static gamc_status metric_from_gradients(gamc_differences *work, const gamc_function *function,
                                         double *metric, gamc_error *error) {
    const size_t n = work->n;
    for (size_t i = 0; i < n; i++) {
        const double h = work->steps[i];
        double *row = metric + i * n;
        double ignored = 0.0;
        GAMC_TRY(evaluate_at(function, work->point, i, -h, &ignored, row, error));
        GAMC_TRY(evaluate_at(function, work->point, i, h, &ignored, work->gradient, error));
        gamc_add_scaled(n, -1.0, work->gradient, row);
        gamc_scale(n, 0.5 / h, row);
        for (size_t j = 0; j < i; j++) {
            row[j] = metric[j * n + i] = 0.5 * (row[j] + metric[j * n + i]);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_differentiate(gamc_differences *differences, const gamc_function *function,
                               const double *x, double *value, double *gradient, double *metric,
                               gamc_error *error) {
    const int missing = (metric ? 2 : 1) - function->order;
    GAMC_TRY(function->evaluate(function->context, x, value, function->order >= 1 ? gradient : NULL,
                                function->order >= 2 ? metric : NULL, error));
    if (missing <= 0) {
        return GAMC_OK;
    }
    GAMC_TRY(find_steps(differences, function, x, *value, missing, error));
    if (function->order == 1) {
        return metric_from_gradients(differences, function, metric, error);
    }
    for (size_t i = 0; i < differences->n; i++) {
        gradient[i] =
            (differences->above[i] - differences->below[i]) / (2.0 * differences->steps[i]);
    }
    return metric ? metric_from_values(differences, function, x, *value, metric, error) : GAMC_OK;
}

gamc_status gamc_differentiate_metric(gamc_differences *differences, const gamc_function *function,
                                      const double *x, double *derivatives, gamc_error *error) {
    /* A metric that is itself a difference is noisier, and wants a longer step. */
    static const int effective_order[] = {4, 2, 1};
    const size_t n = differences->n;
    double *point = differences->outer_point;
    double value = 0.0;
    GAMC_TRY(function->evaluate(function->context, x, &value, NULL, NULL, error));
    const double wanted = relative_step(value, effective_order[function->order]);
    gamc_copy(n, x, point);
    for (size_t k = 0; k < n; k++) {
        double *slice = derivatives + k * n * n;
        double ignored = 0.0;
        probe found;
        GAMC_TRY(
            find_step(function, point, k, value, differences->scales[k], wanted, &found, error));
        point[k] = x[k] + found.step;
        GAMC_TRY(gamc_differentiate(differences, function, point, &ignored,
                                    differences->outer_gradient, slice, error));
        point[k] = x[k] - found.step;
        GAMC_TRY(gamc_differentiate(differences, function, point, &ignored,
                                    differences->outer_gradient, differences->metric, error));
        point[k] = x[k];
        gamc_add_scaled(n * n, -1.0, differences->metric, slice);
        gamc_scale(n * n, 0.5 / found.step, slice);
    }
    return GAMC_OK;
}
