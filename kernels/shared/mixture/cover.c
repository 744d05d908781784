/* Expectation-maximisation alone serves the bulk, and leaves a light tail to one component that
 * cannot follow it. What holds a chain is a large w = target / q. So new components start where w
 * is large, and each point counts in proportion to the square root of its w. */
#include "cover.h"

#include "stages.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { WHOLE_ROUNDS = 2, REWEIGHINGS = 4, ROUNDS_A_WEIGHING = 2, MOST_ADDED = 8 };

/* The logarithm of the most that a point's weight is raised or lowered by. */
static const double most_log_emphasis = 2.0;
/* A new component has this share of its parent's weight, and of its width. */
static const double offspring_weight = 0.3;
static const double offspring_width = 0.8;

static double emphasis_of(const sample *points, size_t at, double typical_log_ratio) {
    const double excess = points->log_densities[at] - points->set.log_q[at] - typical_log_ratio;
    return exp(fmin(fmax(0.5 * excess, -most_log_emphasis), most_log_emphasis));
}

/* Sets the sample's weights to `plain` times each point's emphasis, with the same total. */
static void emphasise(fitter *fit, sample *points, const double *plain, const mixture *q) {
    gamc_copy(points->count, plain, points->weights);
    const double worth = sample_worth(points);
    expect(fit, points, q);
    const double typical = find_mismatch(points, q).mean;
    for (size_t at = 0; at < points->count; at++) {
        points->weights[at] *= emphasis_of(points, at, typical);
    }
    gamc_scale(points->count, worth / sample_worth(points), points->weights);
}

/* Those with fewer of the points than there are dimensions. */
static void drop_light_components(const sample *points, mixture *q) {
    const double least = (double)q->n / (double)points->count;
    for (size_t k = q->count; k-- > 0 && q->count > 1;) {
        if (q->parts[k].weight < least) {
            const component dropped = q->parts[k];
            q->parts[k] = q->parts[--q->count];
            q->parts[q->count] = dropped;
        }
    }
}

/* A smaller copy of the component that has the largest share of the point, centred there. */
static void add_component(const sample *points, size_t at, size_t parents, mixture *q) {
    const point_set *set = &points->set;
    const size_t n = q->n;
    size_t parent = 0;
    for (size_t k = 1; k < parents; k++) {
        if (set->shares[k * set->stride + at] > set->shares[parent * set->stride + at]) {
            parent = k;
        }
    }
    component *added = &q->parts[q->count++];
    component_copy(n, &q->parts[parent], added);
    for (size_t i = 0; i < n; i++) {
        added->centre[i] = set->points[i * set->stride + at];
    }
    gamc_scale(n * n, offspring_width, added->factor);
    added->weight *= offspring_weight;
    component_update(n, added);
}

/* At points that systematic resampling picks by their weight times their w. */
static void add_components(fitter *fit, sample *points, size_t count, mixture *q) {
    const size_t parents = q->count;
    expect(fit, points, q);
    const double typical = find_mismatch(points, q).mean;
    double total = 0.0;
    for (size_t at = 0; at < points->count; at++) {
        fit->weights[at] = points->weights[at] * pow(emphasis_of(points, at, typical), 2.0);
        total += fit->weights[at];
    }
    double due = 0.5 * total / (double)count;
    for (size_t at = 0; at < points->count && q->count < parents + count; at++) {
        due -= fit->weights[at];
        if (due < 0.0) {
            add_component(points, at, parents, q);
            due += total / (double)count;
        }
    }
}

void cover_sample(fitter *fit, sample *points, size_t most, mixture *q) {
    double *plain = fit->residuals;
    gamc_copy(points->count, points->weights, plain);
    component_copy(q->n, &fit->whole.parts[0], &fit->reference);
    improve(fit, points, &fit->reference, WHOLE_ROUNDS, &fit->whole);
    drop_light_components(points, q);
    if (q->count < most) {
        add_components(fit, points, most - q->count < MOST_ADDED ? most - q->count : MOST_ADDED, q);
    }
    for (int i = 0; i < REWEIGHINGS; i++) {
        if (i > 0) {
            emphasise(fit, points, plain, q);
        }
        improve(fit, points, &fit->whole.parts[0], ROUNDS_A_WEIGHING, q);
    }
    gamc_copy(points->count, plain, points->weights);
    choose_tails(fit, points, INFINITY, q);
}
