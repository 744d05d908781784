/* A model's derivatives against central differences of the order below.
 *
 * No one step suits every model, so the steps fall by fours, and a derivative passes as soon as one
 * of them agrees with it. Otherwise it is held to the difference that lies closest to its two
 * neighbours, with that distance and the rounding as the error. */
#include "programs/validate/probe.h"

#include <gamc/sdk/dense.h>

#include <float.h>
#include <math.h>

/* In a larger model, each point takes the next coordinates in turn. */
enum { STEPS = 16, MOST_COORDINATES = 128 };

static const double first_step = 1.0 / 64;
static const double tolerance = 1e-4;
static const double allowed_errors = 10.0;

typedef struct comparison {
    gamc_probe *probe;
    gamc_probe_answer *claimed;  /* its part `claimed_part` should be the derivative of ... */
    gamc_probe_answer *sides[2]; /* ... the part `source_part` of these, times `sign` */
    size_t claimed_part, source_part;
    double sign;
    size_t count; /* of the source's values */
    double *x;
    double *differences; /* STEPS rows of `count` */
    double rounding[STEPS];
    bool *agreed;
    size_t compared;
} comparison;

/* Gives whether all the values have now agreed. */
static bool take_step(comparison *it, size_t coordinate, size_t row, const double *claims) {
    const double centre = it->x[coordinate];
    const double step = ldexp(first_step * fmax(1.0, fabs(centre)), -2 * (int)row);
    const double ends[] = {centre + step, centre - step};
    bool inside = true;
    for (size_t side = 0; side < 2; side++) {
        it->x[coordinate] = ends[side];
        inside = gamc_probe_ask(it->probe->caller, it->x, it->sides[side]) && inside;
    }
    it->x[coordinate] = centre;
    const double *above = it->sides[0]->parts[it->source_part].values;
    const double *below = it->sides[1]->parts[it->source_part].values;
    /* A value that is a sum of terms which cancel carries the rounding of its larger neighbours. */
    double largest = 0.0;
    for (size_t i = 0; inside && i < it->count; i++) {
        largest = fmax(largest, fabs(above[i]));
    }
    it->rounding[row] = DBL_EPSILON * largest / step;
    /* Once the rounding grows, no later step has less, so `judge` would allow at least this. */
    double allowed = 0.0;
    if (row > 1 && it->rounding[row] > it->rounding[row - 1]) {
        allowed = HUGE_VAL;
        for (size_t k = 1; k < row; k++) {
            allowed = fmin(allowed, allowed_errors * it->rounding[k]);
        }
    }
    bool all = true;
    for (size_t i = 0; i < it->count; i++) {
        const double difference =
            inside ? it->sign * (above[i] - below[i]) / (ends[0] - ends[1]) : NAN;
        it->differences[row * it->count + i] = difference;
        /* Tiny steps give zero, whatever the derivative is. */
        const bool telling = difference != 0.0 || row == 0;
        it->agreed[i] = it->agreed[i] || (telling && fabs(difference - claims[i]) <=
                                                         tolerance * fabs(difference) + allowed);
        all = all && it->agreed[i];
    }
    return all;
}

static const char *likely_cause(double claim, double estimate) {
    const double largest_solver_error = 0.01;
    const double relative_error = fabs(claim / estimate - 1.0);
    if (fabs(relative_error - 2.0) < tolerance) {
        return " The sign is wrong.";
    }
    if (relative_error < largest_solver_error) {
        return " If it comes from a solver, tighten its tolerance for this check.";
    }
    return "";
}

static void judge(comparison *it, size_t coordinate, size_t i, double claim) {
    double estimate = NAN;
    double error = HUGE_VAL;
    for (size_t row = 1; row + 1 < STEPS; row++) {
        const double *at = it->differences + row * it->count + i;
        const double spread =
            fabs(*at - *(at - it->count)) + fabs(*at - at[it->count]) + it->rounding[row];
        if (spread < error) {
            estimate = *at;
            error = spread;
        }
    }
    if (isnan(estimate) ||
        fabs(claim - estimate) <= tolerance * fabs(estimate) + allowed_errors * error) {
        return;
    }
    gamc_probe *probe = it->probe;
    const char *element =
        gamc_element_name(probe, it->claimed, it->claimed_part, coordinate * it->count + i);
    gamc_probe_ask(probe->caller, it->x, it->claimed);
    gamc_conclude(GAMC_REQUIREMENT_FAILED, "%s is %.8g, and finite differences give %.8g, in %s.%s",
                  element, claim, estimate, gamc_announced(), likely_cause(claim, estimate));
}

/* In the coordinates from `first` on, `stride` apart. */
static void compare_at(comparison *it, size_t point, size_t first, size_t stride) {
    const size_t n = it->probe->n;
    memcpy(it->x, it->probe->points[point], n * sizeof *it->x);
    gamc_probe_ask(it->probe->caller, it->x, it->claimed);
    if (it->claimed->status != GAMC_OK) {
        return;
    }
    it->compared++;
    const bool is_whole = n <= MOST_COORDINATES || stride > 1;
    for (size_t k = first; k < (is_whole ? n : MOST_COORDINATES); k += stride) {
        const size_t coordinate = is_whole ? k : (point * MOST_COORDINATES + k) % n;
        const double *claims = it->claimed->parts[it->claimed_part].values + coordinate * it->count;
        memset(it->agreed, 0, it->count * sizeof *it->agreed);
        size_t row = 0;
        while (row < STEPS && !take_step(it, coordinate, row, claims)) {
            row++;
        }
        for (size_t i = 0; i < it->count; i++) {
            if (!it->agreed[i]) {
                judge(it, coordinate, i, claims[i]);
            }
        }
    }
}

static void compare(gamc_probe *probe, gamc_probe_call call, size_t claimed_part,
                    gamc_probe_call source, size_t source_part) {
    gamc_arena *arena = &probe->arena;
    comparison it = {.probe = probe,
                     .claimed = gamc_answer_for(probe, call),
                     .sides = {gamc_answer_for(probe, source), gamc_answer_for(probe, source)},
                     .claimed_part = claimed_part,
                     .source_part = source_part,
                     .sign = source_part == 1 ? -1.0 : 1.0, /* the metric is minus the Hessian */
                     .x = gamc_check_allocate(arena, probe->n, sizeof(double))};
    it.count = it.sides[0]->parts[source_part].count;
    it.differences = gamc_check_allocate(arena, STEPS * it.count, sizeof(double));
    it.agreed = gamc_check_allocate(arena, it.count, sizeof(bool));
    if (gamc_is_large(probe, call)) {
        /* Two points share the coordinates, so that every entry is still compared. */
        for (size_t point = GAMC_PROBE_POINTS; point-- > 0 && it.compared < 2;) {
            compare_at(&it, point, it.compared, 2);
        }
    } else {
        for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
            compare_at(&it, point, 0, 1);
        }
    }
    GAMC_EXPECT(it.compared > 0, "%s rejects every point that `log_density` accepts",
                gamc_announced());
}

static gamc_probe *probe_offering(gamc_subject *subject, gamc_probe_call call) {
    gamc_probe *probe = gamc_probe_with_points(subject);
    if (!gamc_answer_for(probe, call)) {
        const bool too_large =
            (call == GAMC_CALL_METRIC && probe->model.metric) ||
            (call == GAMC_CALL_METRIC_DERIVATIVES && probe->model.metric_derivatives);
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, too_large ? "too large to check" : "not offered");
    }
    return probe;
}

void gamc_check_derivatives(gamc_subject *subject, int variant) {
    const gamc_probe_call call = (gamc_probe_call)variant;
    gamc_probe *probe = probe_offering(subject, call);
    const gamc_model *model = &probe->model;
    const bool is_hessian = gamc_answer_for(probe, GAMC_CALL_METRIC) &&
                            model->metric->form == GAMC_METRIC_NEGATIVE_HESSIAN;
    if (call == GAMC_CALL_GRADIENT) {
        compare(probe, call, 1, GAMC_CALL_DENSITY, 0);
    } else if (call == GAMC_CALL_METRIC && is_hessian) {
        compare(probe, call, 2, GAMC_CALL_GRADIENT, 1);
    } else if (call == GAMC_CALL_METRIC_DERIVATIVES) {
        compare(probe, call, 0, GAMC_CALL_METRIC, 2);
    } else if (call == GAMC_CALL_PRIOR && model->gradient) {
        compare(probe, call, 1, call, 0);
        if (is_hessian) {
            compare(probe, call, 2, call, 1);
        }
    } else {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, call == GAMC_CALL_METRIC
                                                    ? "the metric is no Hessian"
                                                    : "it has no derivatives");
    }
}

void gamc_check_metric_shape(gamc_subject *subject, int variant) {
    (void)variant;
    static const double rounding = 1e-10;
    gamc_probe *probe = probe_offering(subject, GAMC_CALL_METRIC);
    const uint32_t form = probe->model.metric->form;
    GAMC_EXPECT(form == GAMC_METRIC_NEGATIVE_HESSIAN || form == GAMC_METRIC_POSITIVE_DEFINITE,
                "the metric's form is %u, which is neither of those in ext/derivatives.h", form);
    const size_t n = probe->n;
    gamc_probe_answer *answer = gamc_answer_for(probe, GAMC_CALL_METRIC);
    double *metric = answer->parts[2].values;
    for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
        if (!gamc_probe_ask(probe->caller, probe->points[point], answer)) {
            continue;
        }
        const char *call = gamc_copy_text(&probe->arena, gamc_announced());
        for (size_t k = 0; k < n * n; k++) {
            const size_t i = k / n;
            const size_t j = k % n;
            const double scale =
                sqrt(fabs(metric[i * n + i] * metric[j * n + j])) + fabs(metric[k]);
            GAMC_EXPECT(fabs(metric[k] - metric[j * n + i]) <= rounding * scale,
                        "%s is %.10g, and across the diagonal it is %.10g, in %s",
                        gamc_element_name(probe, answer, 2, k), metric[k], metric[j * n + i], call);
        }
        GAMC_EXPECT(form != GAMC_METRIC_POSITIVE_DEFINITE || gamc_cholesky(n, metric, metric),
                    "the metric is declared positive definite, and is not, in %s", call);
    }
}
