/* The tails are chosen for the least mean of target / q, which is what governs how long an
 * independence sampler sticks. */
#include "stages.h"

#include <gamc/sdk/dense.h>

#include <math.h>

static const double usual_guard_weight = 0.1;
static const double guard_degrees = 1.5;
/* What the lightest components gain along their line from the middle, in their own variances. */
static const double outward_variance = 2.0;
/* The limit of `trust_in`. */
static const double most_trust = 8.0;
/* The search for the tails changes the degrees by the first factor, and the scale by 1 + the second
 * over sqrt(n). */
static const double degrees_step = 1.6;
static const double scale_step = 0.12;
enum { MOST_REPEATS = 3 }; /* of each change */

/* A sample cannot show a tail that it has not reached, so some weight in the tails is kept as
 * insurance. A target that the fit matches closely has shown less cause for it. This is 1 for a
 * rough fit, and rises as the variance of log (target / q) falls. */
static double trust_in(double variance) {
    return fmin(fmax(2.0 * close_enough / variance, 1.0), most_trust);
}

void add_guard(const fitter *fit, double variance, mixture *q) {
    const double guard_weight = usual_guard_weight / sqrt(trust_in(variance));
    component *guard = &q->parts[q->count];
    component_copy(q->n, &fit->whole.parts[0], guard);
    guard->weight = guard_weight;
    guard->degrees = guard_degrees;
    component_update_height(q->n, guard);
    double total = 0.0;
    for (size_t k = 0; k < q->count; k++) {
        total += q->parts[k].weight;
    }
    for (size_t k = 0; k < q->count; k++) {
        q->parts[k].weight *= (1.0 - guard_weight) / total;
        component_update_height(q->n, &q->parts[k]);
    }
}

/* A light component marks a tail, which goes on beyond the last point of the sample. So it is
 * stretched along the line from the middle, which costs little as it is seldom chosen. */
static void reach_outwards(fitter *fit, mixture *q) {
    const size_t n = q->n;
    for (size_t k = 0; k < q->count && q->count > 1; k++) {
        component *part = &q->parts[k];
        gamc_copy(n, part->centre, fit->direction);
        gamc_add_scaled(n, -1.0, fit->whole.parts[0].centre, fit->direction);
        gamc_factor_solve(n, part->factor, fit->direction);
        const double added_variance = outward_variance * fmax(1.0 - 2.0 * part->weight, 0.0);
        const double length = gamc_dot(n, fit->direction, fit->direction);
        if (length > 0.0) {
            gamc_scale(n, sqrt(added_variance / length), fit->direction);
            gamc_factor_multiply(n, part->factor, fit->direction);
            gamc_factor_update(n, part->factor, fit->direction);
            component_update(n, part);
        }
    }
}

/* Multiplies the scale of each fitted component by `scale`, in its height and its distances only.
 */
static void set_tails(sample *points, double degrees, double scale, mixture *q) {
    point_set *set = &points->set;
    for (size_t k = 0; k < q->count; k++) {
        q->parts[k].degrees = degrees;
        q->parts[k].log_determinant += (double)q->n * log(scale);
        component_update_height(q->n, &q->parts[k]);
        gamc_scale(set->count, 1.0 / (scale * scale), set->distances + k * set->stride);
    }
}

static double mean_ratio(sample *points, const mixture *q, double shift) {
    q->lanes->weigh(q, q->count + 1, &points->set);
    return q->lanes->ratio_sum(&points->set, points->weights, points->log_densities, shift);
}

/* A search along each of the two in turn, from where the last fit left them. */
static void choose_degrees_and_scale(fitter *fit, sample *points, double variance, mixture *q) {
    static const double fewest_degrees = 3.0;
    /* 5 + 1.5 n degrees cost a normal target about a tenth of its acceptance. */
    const double most_degrees = (5.0 + 1.5 * (double)q->n) * trust_in(variance);
    const double widening = 1.0 + scale_step / sqrt((double)q->n);
    const double changes[][2] = {
        {1.0, widening}, {1.0 / degrees_step, 1.0}, {degrees_step, 1.0}, {1.0, widening}};
    q->lanes->measure(q, q->count + 1, &points->set, fit->scratch);
    q->lanes->weigh(q, q->count + 1, &points->set);
    const double shift = find_mismatch(points, q).mean;
    double best = q->lanes->ratio_sum(&points->set, points->weights, points->log_densities, shift);
    double degrees = q->parts[0].degrees;
    double scale = 1.0;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            const double tried = fmin(fmax(degrees * changes[i][0], fewest_degrees), most_degrees);
            set_tails(points, tried, changes[i][1], q);
            const double ratio = mean_ratio(points, q, shift);
            if (!(ratio < best)) {
                set_tails(points, degrees, 1.0 / changes[i][1], q);
                break;
            }
            best = ratio;
            degrees = tried;
            scale *= changes[i][1];
        }
    }
    for (size_t k = 0; k < q->count; k++) {
        gamc_scale(q->n * q->n, scale, q->parts[k].factor);
        component_update(q->n, &q->parts[k]);
    }
    q->lanes->weigh(q, q->count + 1, &points->set);
}

void choose_tails(fitter *fit, sample *points, double variance, mixture *q) {
    reach_outwards(fit, q);
    add_guard(fit, variance, q);
    choose_degrees_and_scale(fit, points, variance, q);
}
