/* Expectation-maximisation for a mixture of Student-t (Peel and McLachlan 2000). A point's weight
 * in component k is its own, times k's share of it, times (v + n) / (v + distance).
 *
 * The mixture grows by splitting a component, for as long as that raises the mean of log q by more
 * than chance would. The tails are then chosen for the least mean of target / q, which is what
 * governs how long an independence sampler sticks. */
#include "fit.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <cblas.h>

enum { WHOLE_ROUNDS = 2, MIXTURE_ROUNDS = 2, SPLIT_ROUNDS = 5 };

static const double guard_weight = 0.1;
static const double guard_degrees = 3.0;
/* With less variance of log (target / q), four proposals in five are accepted already. */
static const double close_enough = 0.1;
/* A component costs time in every step, so it must gain at least this much in log q. */
static const double least_gain = 0.02;
/* What all the components together may gain in log q by chance. */
static const double most_overfit = 0.4;
/* What the lightest components gain along their line from the middle, in their own variances. */
static const double outward_variance = 2.0;

fitter fitter_create(gamc_arena *arena, const mixture *q, const sample *points) {
    const size_t n = q->n;
    return (fitter){
        .lanes = GAMC_VECTOR_SELECT(mixture_lanes, gamc_vector_level()),
        .reference = component_create(arena, n),
        .whole = mixture_create(arena, n, 0),
        .trial = mixture_create(arena, n, q->capacity - 1),
        .weights = gamc_doubles(arena, points->capacity),
        .deviations = gamc_doubles(arena, n * points->set.stride),
        .scatter = gamc_doubles(arena, n * n),
        .work = gamc_doubles(arena, n * n),
        .direction = gamc_doubles(arena, n),
        .scratch = gamc_doubles(arena, n * GAMC_MAX_LANES),
        .typical_log_ratio = NAN,
        .largest_ratio = INFINITY,
    };
}

static void add_guard(const fitter *fit, mixture *q) {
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

void fit_to_reference(fitter *fit, const double *centre, mixture *q) {
    gamc_copy(q->n, centre, fit->reference.centre);
    component_copy(q->n, &fit->reference, &fit->whole.parts[0]);
    mixture_copy(&fit->whole, q);
    add_guard(fit, q);
}

/* |A^-1 B|^2 over all elements, for two factors. */
static double relative_size(const fitter *fit, size_t n, const double *a, const double *b) {
    gamc_copy(n * n, b, fit->work);
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, (int)n,
                1.0, a, (int)n, fit->work, (int)n);
    return gamc_dot(n * n, fit->work, fit->work);
}

/* Sets the part's shape to fit->scatter, moved toward a multiple of `prior` by the share of their
 * difference that chance explains (James and Stein). The difference is measured both ways round, so
 * that a direction far thinner than the prior's counts as much as one far wider. */
static void shrink(fitter *fit, size_t n, double worth, const component *prior, component *part) {
    const double size = (double)n;
    const double scarcity = (size + 1.0) / (size + 1.0 + worth);
    double share = 0.5;
    double multiple = 1.0;
    if (worth > size && gamc_cholesky(n, fit->scatter, part->factor)) {
        const double wider = relative_size(fit, n, prior->factor, part->factor);
        const double thinner = relative_size(fit, n, part->factor, prior->factor);
        const double difference = 2.0 * (sqrt(wider * thinner) - size);
        const double chance = (size * (size + 1.0) - 2.0) / (worth - size);
        multiple = sqrt(wider / thinner);
        share = difference > chance ? chance / difference : 1.0;
    }
    share = fmax(share, scarcity * scarcity * scarcity);
    gamc_factor_product(n, prior->factor, fit->work);
    gamc_scale(n * n, share * multiple, fit->work);
    gamc_add_scaled(n * n, 1.0 - share, fit->scatter, fit->work);
    if (!gamc_cholesky(n, fit->work, part->factor)) {
        gamc_copy(n * n, prior->factor, part->factor);
    }
}

/* Gives the mean of log q, as it would be with weights that add up to 1. */
static double expect(fitter *fit, sample *points, const mixture *q) {
    point_set *set = &points->set;
    fit->lanes->measure(q, q->count, set, fit->scratch);
    fit->lanes->weigh(q, q->count, set);
    double total = 0.0;
    for (size_t k = 0; k < q->count; k++) {
        total += q->parts[k].weight;
    }
    return gamc_dot(set->count, points->weights, set->log_q) / sample_worth(points) - log(total);
}

static void maximise(fitter *fit, const sample *points, const component *prior, mixture *q) {
    const point_set *set = &points->set;
    const size_t n = q->n;
    for (size_t k = 0; k < q->count; k++) {
        component *part = &q->parts[k];
        const double *shares = set->shares + k * set->stride;
        const double *distances = set->distances + k * set->stride;
        const double degrees = part->degrees;
        double worth = 0.0;
        double squares = 0.0;
#pragma omp simd reduction(+ : worth, squares)
        for (size_t at = 0; at < set->count; at++) {
            const double weight = points->weights[at] * shares[at];
            fit->weights[at] = weight * (degrees + (double)n) / (degrees + distances[at]);
            worth += weight;
            squares += weight * weight;
        }
        const double total =
            fit->lanes->deviate(n, set, fit->weights, part->centre, fit->deviations);
        if (total > 0.0) {
            cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)n, (int)n, (int)set->count,
                        1.0 / total, fit->deviations, (int)set->stride, fit->deviations,
                        (int)set->stride, 0.0, fit->scatter, (int)n);
            /* A component that one heavy point dominates would otherwise collapse onto it. */
            shrink(fit, n, fmin(worth, worth * worth / squares), prior, part);
        }
        /* One point more keeps a component that has lost its points from vanishing. */
        part->weight = (worth + 1.0) / (sample_worth(points) + (double)q->count);
        component_update(n, part);
    }
}

static double improve(fitter *fit, sample *points, const component *prior, int rounds, mixture *q) {
    for (int round = 0; round < rounds; round++) {
        expect(fit, points, q);
        maximise(fit, points, prior, q);
    }
    return expect(fit, points, q);
}

typedef struct mismatch {
    double mean, variance, largest; /* of log (target / q) */
    size_t worst_part;              /* the component that holds most of the variance */
} mismatch;

static mismatch find_mismatch(const sample *points, const mixture *q) {
    const point_set *set = &points->set;
    const double worth = sample_worth(points);
    mismatch found = {.largest = -INFINITY};
    for (size_t at = 0; at < points->count; at++) {
        const double log_ratio = points->log_densities[at] - set->log_q[at];
        found.mean += points->weights[at] * log_ratio / worth;
        found.largest = fmax(found.largest, log_ratio);
    }
    double worst = 0.0;
    for (size_t k = 0; k < q->count; k++) {
        double variance = 0.0;
        for (size_t at = 0; at < points->count; at++) {
            const double deviation = points->log_densities[at] - set->log_q[at] - found.mean;
            variance +=
                points->weights[at] * set->shares[k * set->stride + at] * deviation * deviation;
        }
        found.variance += variance / worth;
        if (variance > worst) {
            worst = variance;
            found.worst_part = k;
        }
    }
    return found;
}

/* A direction, one sd long, in which to split component k. With u a point in its coordinates, the
 * mean of |u|^2 u finds a skew, a funnel's axis or a banana's bend. `to_excess` takes the mean of
 * u target / q instead, which finds a shoulder that the fit has missed. */
static void find_direction(fitter *fit, const sample *points, const mixture *q, size_t k,
                           bool to_excess, double typical_log_ratio) {
    const point_set *set = &points->set;
    const component *part = &q->parts[k];
    const size_t n = q->n;
    for (size_t at = 0; at < points->count; at++) {
        const double distance = set->distances[k * set->stride + at];
        const double excess = points->log_densities[at] - set->log_q[at] - typical_log_ratio;
        const double pull = to_excess ? fmax(excess - 1.0, 0.0)
                                      : (distance - (double)n - 2.0) / (part->degrees + distance);
        fit->weights[at] = points->weights[at] * set->shares[k * set->stride + at] * pull;
    }
    for (size_t i = 0; i < n; i++) {
        const double *row = set->points + i * set->stride;
        double sum = 0.0;
#pragma omp simd reduction(+ : sum)
        for (size_t at = 0; at < points->count; at++) {
            sum += fit->weights[at] * (row[at] - part->centre[i]);
        }
        fit->direction[i] = sum;
    }
    gamc_factor_solve(n, part->factor, fit->direction);
    gamc_scale(n, 1.0 / sqrt(gamc_dot(n, fit->direction, fit->direction)), fit->direction);
    gamc_factor_multiply(n, part->factor, fit->direction);
}

/* Makes fit->trial a copy of `q` with its worst component in two: halves that together keep its
 * spread, or with `to_excess` the component as it is and a small copy further out. */
static bool split(fitter *fit, const sample *points, const mixture *q, const mismatch *found,
                  bool to_excess) {
    const double offset = to_excess ? 2.5 : 0.7;
    const double share = to_excess ? 0.1 : 0.5;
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

/* It tries each kind of split once. */
static void grow(fitter *fit, sample *points, double score, mixture *q) {
    /* Akaike's penalty, halved since shrinking takes away much of a component's freedom. */
    const double by_chance =
        0.5 * component_parameters(q->n) / fmin(sample_worth(points), 0.5 * (double)points->count);
    for (int kind = 0; kind < 2 && q->count < q->capacity; kind++) {
        const mismatch found = find_mismatch(points, q);
        /* No mixture can gain more than about half the variance. */
        if (found.variance < close_enough || 0.5 * found.variance < by_chance + least_gain ||
            by_chance * (double)(q->count + 1) > most_overfit) {
            return;
        }
        const double trial_score =
            split(fit, points, q, &found, kind == 0)
                ? improve(fit, points, &fit->whole.parts[0], SPLIT_ROUNDS, &fit->trial)
                : -(double)INFINITY;
        if (trial_score > score + by_chance + least_gain) {
            mixture_copy(&fit->trial, q);
            score = trial_score;
            fit->grew = true;
        } else if (kind == 0) {
            expect(fit, points, q);
        }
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

static double mean_ratio(const fitter *fit, sample *points, const mixture *q, double shift) {
    fit->lanes->weigh(q, q->count + 1, &points->set);
    return fit->lanes->ratio_sum(&points->set, points->weights, points->log_densities, shift);
}

/* A search along each of the two in turn, from where the last fit left them. */
static void choose_tails(fitter *fit, sample *points, mixture *q) {
    static const double fewest_degrees = 3.0;
    /* A sample cannot show a tail that it has not reached, so some weight in the tails is kept as
     * insurance. This much costs a normal target about a tenth of its acceptance. */
    const double most_degrees = 5.0 + 1.5 * (double)q->n;
    const double widening = 1.0 + 0.12 / sqrt((double)q->n);
    const double changes[][2] = {{1.0, widening}, {1.0 / 1.6, 1.0}, {1.6, 1.0}, {1.0, widening}};
    fit->lanes->measure(q, q->count + 1, &points->set, fit->scratch);
    fit->lanes->weigh(q, q->count + 1, &points->set);
    const double shift = find_mismatch(points, q).mean;
    double best =
        fit->lanes->ratio_sum(&points->set, points->weights, points->log_densities, shift);
    double degrees = q->parts[0].degrees;
    double scale = 1.0;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        for (int repeat = 0; repeat < 3; repeat++) {
            const double tried = fmin(fmax(degrees * changes[i][0], fewest_degrees), most_degrees);
            set_tails(points, tried, changes[i][1], q);
            const double ratio = mean_ratio(fit, points, q, shift);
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
    fit->lanes->weigh(q, q->count + 1, &points->set);
}

void fit_to_sample(fitter *fit, sample *points, mixture *q) {
    component *whole = &fit->whole.parts[0];
    fit->grew = false;
    whole->degrees = q->parts[0].degrees;
    component_update_height(q->n, whole);
    double score = improve(fit, points, &fit->reference, WHOLE_ROUNDS, &fit->whole);
    if (q->count > 1) {
        const double mixed = improve(fit, points, whole, MIXTURE_ROUNDS, q);
        if (mixed > score) {
            score = mixed;
        } else {
            q->count = 1;
            expect(fit, points, &fit->whole);
        }
    }
    if (q->count == 1) {
        mixture_copy(&fit->whole, q);
    }
    grow(fit, points, score, q);
    reach_outwards(fit, q);
    add_guard(fit, q);
    choose_tails(fit, points, q);
    const mismatch found = find_mismatch(points, q);
    fit->typical_log_ratio = found.mean;
    fit->largest_ratio = exp(found.largest - found.mean);
}
