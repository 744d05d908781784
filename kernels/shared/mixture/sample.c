#include "sample.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* A fit's cost grows with the sample. This many points leave little error in up to some 30
 * dimensions, and more dimensions get more. */
enum { USUAL_CAPACITY = 4096, POINTS_A_DIMENSION = 8 };

/* Once a chain has reached the bulk, a window must rise by this many sds of the log density to show
 * otherwise. Before that, the older points must have no more than the second times its variance. */
static const double telling_rise = 5.0;
static const double most_variance_ratio = 9.0;

sample sample_create(gamc_arena *arena, size_t n, size_t rows) {
    return sample_with_room(arena, n, rows, USUAL_CAPACITY + POINTS_A_DIMENSION * n);
}

sample sample_with_room(gamc_arena *arena, size_t n, size_t rows, size_t capacity) {
    return (sample){.n = n,
                    .capacity = capacity,
                    .set = point_set_create(arena, n, rows, capacity),
                    .weights = gamc_doubles(arena, capacity),
                    .log_densities = gamc_doubles(arena, capacity)};
}

static void move_point(sample *points, size_t from, size_t to, double weight) {
    for (size_t i = 0; i < points->n; i++) {
        double *row = points->set.points + i * points->set.stride;
        row[to] = row[from];
    }
    points->log_densities[to] = points->log_densities[from];
    points->weights[to] = weight;
}

/* Light points pool their weights until there is `least`, and the last of them stands for all. It
 * gives the weight to keep, which is 0 or at least `least`. */
static double pool(double weight, double least, double *pooled) {
    if (weight >= least) {
        return weight;
    }
    *pooled += weight;
    if (*pooled < least) {
        return 0.0;
    }
    *pooled -= least;
    return least;
}

/* The least weight at which pooling leaves no more than `wanted` of the points. */
static double least_weight_for(const double *weights, size_t count, size_t wanted) {
    double least = 0.0;
    for (size_t k = 0; k < count; k++) {
        least += weights[k] / (double)wanted;
    }
    for (int round = 0; round < 3; round++) {
        double light = 0.0;
        double heavy = 0.0;
        for (size_t k = 0; k < count; k++) {
            light += weights[k] < least ? weights[k] : 0.0;
            heavy += weights[k] >= least;
        }
        least = light > 0.0 && heavy < (double)wanted ? light / ((double)wanted - heavy) : least;
    }
    return least;
}

/* The old points get up to half of the room, and the fresh ones the rest. */
static void make_room(sample *points) {
    const size_t first = points->first_fresh;
    const size_t fresh_count = points->count - first;
    double old_least = 0.0;
    if (2 * first > points->capacity) {
        old_least = least_weight_for(points->weights, first, points->capacity * 7 / 16);
    } else {
        points->least_fresh =
            least_weight_for(points->weights + first, fresh_count, fresh_count * 3 / 4);
    }
    size_t kept = 0;
    double old_pooled = 0.0;
    points->first_fresh = 0;
    for (size_t k = 0; k < points->count; k++) {
        const double weight = k < first
                                  ? pool(points->weights[k], old_least, &old_pooled)
                                  : pool(points->weights[k], points->least_fresh, &points->pooled);
        if (weight > 0.0 && kept + 1 < points->capacity) {
            move_point(points, k, kept++, weight);
            points->first_fresh += k < first;
        }
    }
    points->count = kept;
}

void sample_add(sample *points, const double *x, double log_density, double weight) {
    if (points->count == points->capacity) {
        make_room(points);
    }
    weight = pool(weight, points->least_fresh, &points->pooled);
    if (weight == 0.0) {
        return;
    }
    for (size_t i = 0; i < points->n; i++) {
        points->set.points[i * points->set.stride + points->count] = x[i];
    }
    points->log_densities[points->count] = log_density;
    points->weights[points->count++] = weight;
}

typedef struct heights {
    double weight, mean, variance;
} heights;

static heights heights_of(const sample *points, size_t first, size_t end) {
    heights found = {0};
    for (size_t k = first; k < end; k++) {
        if (points->weights[k] > 0.0) {
            const double deviation = points->log_densities[k] - found.mean;
            found.weight += points->weights[k];
            found.mean += deviation * points->weights[k] / found.weight;
            found.variance +=
                points->weights[k] * deviation * (points->log_densities[k] - found.mean);
        }
    }
    found.variance /= found.weight;
    return found;
}

/* Whether the fresh points lie at about the log density of the older ones. */
static bool is_steady(const sample *points, heights old, heights fresh) {
    const double rise = fresh.mean - old.mean;
    /* A normal's log density has a variance of n / 2. */
    const double usual = fmax(fresh.variance, 0.5 * (double)points->n);
    if (points->arrived) {
        /* An odd window is then a visit to a tail, unless it is far higher. */
        return old.weight == 0.0 || rise <= telling_rise * sqrt(fmax(usual, old.variance));
    }
    return old.weight > 0.0 && rise * rise <= usual && old.variance <= most_variance_ratio * usual;
}

bool sample_close_window(sample *points) {
    const size_t first = points->first_fresh;
    const size_t fresh_count = points->count - first;
    double *fresh_weights = points->weights + first;
    const heights old = heights_of(points, 0, first);
    const heights fresh = heights_of(points, first, points->count);
    const bool steady = is_steady(points, old, fresh);
    points->arrived = steady;
    if (fresh.weight > 0.0) {
        /* A few long stays are worth less than the moves between them suggest (Kish). */
        const double by_weights =
            fresh.weight * fresh.weight / gamc_dot(fresh_count, fresh_weights, fresh_weights);
        const double worth = fmax(1.0, fmin(points->fresh_worth, by_weights));
        gamc_scale(fresh_count, worth / fresh.weight, fresh_weights);
    }
    if (!steady && fresh.weight > 0.0) {
        for (size_t k = 0; k < fresh_count; k++) {
            move_point(points, first + k, k, fresh_weights[k]);
        }
        points->count = fresh_count;
    }
    points->first_fresh = points->count;
    points->fresh_worth = points->least_fresh = points->pooled = 0.0;
    points->set.count = points->count;
    while (points->set.count % GAMC_MAX_LANES != 0) {
        move_point(points, 0, points->set.count++, 0.0);
    }
    return steady;
}

void sample_clear(sample *points) {
    points->count = points->first_fresh = 0;
    points->fresh_worth = points->least_fresh = points->pooled = 0.0;
}

double sample_worth(const sample *points) {
    double worth = 0.0;
#pragma omp simd reduction(+ : worth)
    for (size_t k = 0; k < points->first_fresh; k++) {
        worth += points->weights[k];
    }
    return worth;
}

double sum_of_weights(size_t count, const double *weights) {
    double sum = 0.0;
    for (size_t k = 0; k < count; k++) {
        sum += weights[k];
    }
    return sum;
}

double kish_size(size_t count, const double *weights) {
    const double sum = sum_of_weights(count, weights);
    return sum > 0.0 ? sum * sum / gamc_dot(count, weights, weights) : 0.0;
}

void sample_archive(sample *points, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "sample_size", points->capacity, &points->count);
    gamc_archive_bounded(archive, "first_fresh", points->count, &points->first_fresh);
    gamc_archive_flag(archive, "arrived", &points->arrived);
    gamc_archive_numbers(archive, "least_fresh", 1, &points->least_fresh);
    gamc_archive_numbers(archive, "pooled", 1, &points->pooled);
    gamc_archive_numbers(archive, "fresh_worth", 1, &points->fresh_worth);
    gamc_archive_numbers(archive, "sample_weights", points->count, points->weights);
    gamc_archive_numbers(archive, "sample_log_densities", points->count, points->log_densities);
    for (size_t i = 0; i < points->n; i++) {
        gamc_archive_numbers(archive, "sample_coordinate", points->count,
                             points->set.points + i * points->set.stride);
    }
}
