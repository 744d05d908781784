/* A central difference with step h along a coordinate of width s errs by about (h/s)^2 from
 * truncation, and by noise (s/h)^k from rounding, for a derivative of order k and a function
 * known to `noise`. The sum is least near h/s = noise^(1/(k+2)).
 *
 * The width is not known, and may be 1e-5 or 1e5. But a log density's second difference is
 * (h/s)^2, so each step is rescaled until that has the wanted size. The search depends on the
 * point alone, which keeps a kernel that uses these derivatives exact.
 *
 * The coordinates search side by side, so that each round of their trials is one batch. */
#include "host/chain/differences.h"

#include <gamc/sdk/dense.h>

#include <float.h>
#include <math.h>

enum {
    MOST_RESCALINGS = 12,
    /* A batch has up to this many pairs of points, and fewer where they would take over 1 MB. */
    MOST_PAIRS = 256,
    MOST_BATCH_NUMBERS = 1 << 17
};

/* A step within this factor of the best costs about one digit, and is kept. */
static const double step_slack = 4.0;
static const double retreat_from_edge = 16.0;
static const double largest_rescaling = 1e3;

/* The search for one coordinate's step. */
typedef struct gamc_step_search {
    double step, above, below; /* the last trial inside the support; its step is 0 before one */
    double next_step;
    bool met_edge, is_settled;
} step_search;

gamc_differences gamc_differences_create(gamc_arena *arena, size_t n,
                                         bool with_metric_derivatives) {
    const double fitting = fmax(0.5 * MOST_BATCH_NUMBERS / (double)n, 1.0);
    const double useful = 0.5 * (double)n * ((double)n + 1.0);
    const size_t pairs = (size_t)fmin(fmin(fitting, useful), MOST_PAIRS);
    const gamc_differences differences = {
        .n = n,
        .scales = gamc_doubles(arena, n),
        .searches = gamc_allocate(arena, n, sizeof(step_search)),
        .most_pairs = pairs,
        .moved = gamc_allocate(arena, pairs, sizeof(size_t)),
        .points = gamc_doubles(arena, 2 * pairs * n),
        .values = gamc_doubles(arena, 2 * pairs),
        .gradients = gamc_doubles(arena, 2 * pairs * n),
        .outer_searches =
            gamc_allocate(arena, with_metric_derivatives ? n : 0, sizeof(step_search)),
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
    const double largest_step = 0.1;
    /* The second difference is (h/s)^2, and so at least the square of this times the noise. */
    const double clearance = 16.0;
    const double noise = noise_in(value);
    return fmax(fmin(pow(noise, 1.0 / (order + 2)), largest_step), clearance * sqrt(noise));
}

/* Makes a pair of the batch: x with a step along coordinate i, up and then down. Gives the first.
 */
static double *place_pair(gamc_differences *work, size_t pair, const double *x, size_t i,
                          double step) {
    const size_t n = work->n;
    double *above = work->points + 2 * pair * n;
    gamc_copy(n, x, above);
    gamc_copy(n, x, above + n);
    above[i] += step;
    above[n + i] -= step;
    work->moved[pair] = i;
    return above;
}

static gamc_status find_values(gamc_differences *work, const gamc_function *function, size_t pairs,
                               gamc_error *error) {
    if (function->values) {
        return function->values(function->context, (uint32_t)(2 * pairs), work->points,
                                work->values, error);
    }
    for (size_t k = 0; k < 2 * pairs; k++) {
        const gamc_status status = function->evaluate(function->context, work->points + k * work->n,
                                                      &work->values[k], NULL, NULL, error);
        if (status == GAMC_REJECTED) {
            work->values[k] = -INFINITY;
        } else {
            GAMC_TRY(status);
        }
    }
    return GAMC_OK;
}

static gamc_status find_gradients(gamc_differences *work, const gamc_function *function,
                                  size_t pairs, gamc_error *error) {
    if (function->gradients) {
        return function->gradients(function->context, (uint32_t)(2 * pairs), work->points,
                                   work->gradients, error);
    }
    for (size_t k = 0; k < 2 * pairs; k++) {
        GAMC_TRY(function->evaluate(function->context, work->points + k * work->n, &work->values[k],
                                    work->gradients + k * work->n, NULL, error));
    }
    return GAMC_OK;
}

static double second_difference(const step_search *found, double value) {
    return found->above - 2.0 * value + found->below;
}

static double rescaling(const step_search *found, double value, double wanted) {
    const double reach = sqrt(fabs(second_difference(found, value)));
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

static double smallest_step(double centre) {
    return 4.0 * DBL_EPSILON * fabs(centre);
}

/* A step that the coordinate can represent adds no error of its own. */
static double trial_step(const step_search *self, double centre) {
    return (centre + fmax(self->next_step, smallest_step(centre))) - centre;
}

/* `sides` has the values above and below. */
static void take_trial(step_search *self, double centre, const double *sides, double value,
                       double wanted) {
    if (isinf(sides[0]) || isinf(sides[1])) {
        self->met_edge = true;
        self->next_step /= retreat_from_edge;
        return;
    }
    self->step = trial_step(self, centre);
    self->above = sides[0];
    self->below = sides[1];
    const double factor = rescaling(self, value, wanted);
    self->is_settled = factor == 1.0 || (factor > 1.0 && self->met_edge) ||
                       (factor < 1.0 && self->next_step <= smallest_step(centre));
    self->next_step = self->step * factor;
}

static gamc_status find_steps(gamc_differences *work, const gamc_function *function,
                              const double *x, double value, int order, step_search *searches,
                              gamc_error *error) {
    const double wanted = relative_step(value, order);
    for (size_t first = 0; first < work->n; first += work->most_pairs) {
        const size_t end = work->n - first < work->most_pairs ? work->n : first + work->most_pairs;
        for (size_t i = first; i < end; i++) {
            searches[i] = (step_search){.next_step = wanted * work->scales[i]};
        }
        for (int attempt = 0; attempt < MOST_RESCALINGS; attempt++) {
            size_t pairs = 0;
            for (size_t i = first; i < end; i++) {
                if (!searches[i].is_settled) {
                    place_pair(work, pairs++, x, i, trial_step(&searches[i], x[i]));
                }
            }
            if (pairs == 0) {
                break;
            }
            GAMC_TRY(find_values(work, function, pairs, error));
            for (size_t pair = 0; pair < pairs; pair++) {
                const size_t i = work->moved[pair];
                take_trial(&searches[i], x[i], work->values + 2 * pair, value, wanted);
            }
        }
        for (size_t i = first; i < end; i++) {
            GAMC_TRY(searches[i].step > 0.0 ? GAMC_OK : GAMC_REJECTED);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_differences_calibrate(gamc_differences *differences, const gamc_function *function,
                                       const double *x, gamc_error *error) {
    double value = 0.0;
    GAMC_TRY(function->evaluate(function->context, x, &value, NULL, NULL, error));
    GAMC_TRY(find_steps(differences, function, x, value, 2, differences->searches, error));
    for (size_t i = 0; i < differences->n; i++) {
        const step_search *found = &differences->searches[i];
        const double reach = sqrt(fabs(second_difference(found, value)));
        if (reach * step_slack >= relative_step(value, 2)) {
            differences->scales[i] = found->step / reach;
        }
    }
    return GAMC_OK;
}

/* For the batch's pairs, each of which has moved along the row and the column of one entry:
 *
 *     f(+i +j) + f(-i -j) - f(+i) - f(-i) - f(+j) - f(-j) + 2 f = 2 h_i h_j f_ij */
static gamc_status find_cross_terms(gamc_differences *work, const gamc_function *function,
                                    size_t pairs, double value, double *metric, gamc_error *error) {
    const size_t n = work->n;
    GAMC_TRY(find_values(work, function, pairs, error));
    for (size_t pair = 0; pair < pairs; pair++) {
        const size_t i = work->moved[pair] / n;
        const size_t j = work->moved[pair] % n;
        const step_search *row = &work->searches[i];
        const step_search *column = &work->searches[j];
        const double *sides = work->values + 2 * pair;
        GAMC_TRY(isinf(sides[0]) || isinf(sides[1]) ? GAMC_REJECTED : GAMC_OK);
        const double cross =
            (sides[0] - column->above) + (sides[1] - column->below) - second_difference(row, value);
        metric[i * n + j] = metric[j * n + i] = -cross / (2.0 * row->step * column->step);
    }
    return GAMC_OK;
}

static gamc_status metric_from_values(gamc_differences *work, const gamc_function *function,
                                      const double *x, double value, double *metric,
                                      gamc_error *error) {
    const size_t n = work->n;
    const step_search *searches = work->searches;
    size_t pairs = 0;
    for (size_t i = 0; i < n; i++) {
        metric[i * n + i] =
            -second_difference(&searches[i], value) / (searches[i].step * searches[i].step);
        for (size_t j = 0; j < i; j++) {
            double *above = place_pair(work, pairs, x, i, searches[i].step);
            above[j] += searches[j].step;
            above[n + j] -= searches[j].step;
            work->moved[pairs++] = i * n + j;
            const bool is_last = i == n - 1 && j == i - 1;
            if (pairs == work->most_pairs || is_last) {
                GAMC_TRY(find_cross_terms(work, function, pairs, value, metric, error));
                pairs = 0;
            }
        }
    }
    return GAMC_OK;
}

static gamc_status metric_from_gradients(gamc_differences *work, const gamc_function *function,
                                         const double *x, double *metric, gamc_error *error) {
    const size_t n = work->n;
    for (size_t first = 0; first < n; first += work->most_pairs) {
        const size_t pairs = n - first < work->most_pairs ? n - first : work->most_pairs;
        for (size_t pair = 0; pair < pairs; pair++) {
            place_pair(work, pair, x, first + pair, work->searches[first + pair].step);
        }
        GAMC_TRY(find_gradients(work, function, pairs, error));
        for (size_t i = first; i < first + pairs; i++) {
            const double *above = work->gradients + 2 * (i - first) * n;
            double *row = metric + i * n;
            gamc_copy(n, above + n, row);
            gamc_add_scaled(n, -1.0, above, row);
            gamc_scale(n, 0.5 / work->searches[i].step, row);
            for (size_t j = 0; j < i; j++) {
                row[j] = metric[j * n + i] = 0.5 * (row[j] + metric[j * n + i]);
            }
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
    GAMC_TRY(find_steps(differences, function, x, *value, missing, differences->searches, error));
    if (function->order == 1) {
        return metric_from_gradients(differences, function, x, metric, error);
    }
    for (size_t i = 0; i < differences->n; i++) {
        const step_search *found = &differences->searches[i];
        gradient[i] = (found->above - found->below) / (2.0 * found->step);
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
    GAMC_TRY(find_steps(differences, function, x, value, effective_order[function->order],
                        differences->outer_searches, error));
    gamc_copy(n, x, point);
    for (size_t k = 0; k < n; k++) {
        double *slice = derivatives + k * n * n;
        double ignored = 0.0;
        const step_search found = differences->outer_searches[k];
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
