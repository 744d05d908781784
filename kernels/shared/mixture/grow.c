/* The mixture grows by splitting a component, for as long as that raises the mean of log q by more
 * than chance would. */
#include "stages.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { SPLIT_ROUNDS = 5 };

/* A component costs time in every step, so it must gain at least this much in log q. */
static const double least_gain = 0.01;
/* What all the components together may gain in log q by chance. */
static const double most_overfit = 0.4;
/* Of Akaike's penalty, as shrinking and polishing take away most of the noise. */
static const double penalty_share = 0.25;
/* How far a new component lies from the old one's centre, in sds, and its share of the weight: for
 * a small copy further out, and for one of two halves. */
static const double copy_offset = 2.5, copy_share = 0.1;
static const double half_offset = 0.7, half_share = 0.5;

/* A direction, one sd long, in which to split component k. With u a point in its coordinates, the
 * mean of |u|^2 u finds a skew, a funnel's axis or a banana's bend. `to_excess` takes the mean of
 * u target / q instead, which finds a shoulder that the fit has missed. */
static void find_direction(fitter *fit, const sample *points, const mixture *q, size_t k,
                           bool to_excess, double typical_log_ratio) {
    const point_set *set = &points->set;
    const component *part = &q->parts[k];
    const size_t n = q->n;
    for (size_t at = 0; at < set->count; at++) {
        const double distance = set->distances[k * set->stride + at];
        const double excess = points->log_densities[at] - set->log_q[at] - typical_log_ratio;
        const double pull = to_excess ? fmax(excess - 1.0, 0.0)
                                      : (distance - (double)n - 2.0) / (part->degrees + distance);
        fit->weights[at] = points->weights[at] * set->shares[k * set->stride + at] * pull;
    }
    q->lanes->sum_offsets(n, set, fit->weights, part->centre, fit->direction);
    gamc_factor_solve(n, part->factor, fit->direction);
    gamc_scale(n, 1.0 / sqrt(gamc_dot(n, fit->direction, fit->direction)), fit->direction);
    gamc_factor_multiply(n, part->factor, fit->direction);
}

/* Makes fit->trial a copy of `q` with its worst component in two: halves that together keep its
 * spread, or with `to_excess` the component as it is and a small copy further out. */
static bool split(fitter *fit, const sample *points, const mixture *q, const mismatch *found,
                  bool to_excess) {
    const double offset = to_excess ? copy_offset : half_offset;
    const double share = to_excess ? copy_share : half_share;
    const size_t n = q->n;
    find_direction(fit, points, q, found->worst_part, to_excess, found->mean);
    gamc_scale(n, offset, fit->direction);
    mixture_copy(q, &fit->trial);
    component *one = &fit->trial.parts[found->worst_part];
    component *other = &fit->trial.parts[fit->trial.count++];
    gamc_copy(n, fit->direction, fit->scratch);
    if (!gamc_all_finite(n, fit->direction) ||
        (!to_excess && !gamc_factor_downdate(n, one->factor, fit->scratch))) {
        return false;
    }
    component_copy(n, one, other);
    other->weight *= share;
    one->weight -= other->weight;
    component_update(n, one);
    component_update(n, other);
    gamc_add_scaled(n, 1.0, fit->direction, other->centre);
    gamc_add_scaled(n, to_excess ? 0.0 : -1.0, fit->direction, one->centre);
    return true;
}

void grow(fitter *fit, sample *points, double score, mixture *q) {

    const double by_chance = penalty_share * component_parameters(q->n) /
                             fmin(sample_worth(points), 0.5 * (double)points->count);
    for (int kind = 0; kind < 2 && q->count < q->capacity; kind++) {
        const mismatch found = find_mismatch(points, q);
        /* No mixture can gain more than about half the variance. */
        if (found.variance < close_enough || 0.5 * found.variance < by_chance + least_gain ||
            by_chance * (double)(q->count + 1) > most_overfit) {
            return;
        }
        const bool to_excess = kind == 0;
        double trial_score = -INFINITY;
        if (split(fit, points, q, &found, to_excess)) {
            trial_score = improve(fit, points, &fit->whole.parts[0], SPLIT_ROUNDS, &fit->trial);
        }
        if (trial_score > score + by_chance + least_gain) {
            mixture_copy(&fit->trial, q);
            score = trial_score;
            fit->grew = true;
        } else if (to_excess) {
            expect(fit, points, q);
        }
    }
}
