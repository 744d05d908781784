#include "sample.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* A fit's cost grows with the sample. This many points leave little error in up to some 30
 * dimensions, and more dimensions get more. */
enum { USUAL_CAPACITY = 4096, POINTS_A_DIMENSION = 8 };

sample sample_create(gamc_arena *arena, size_t n, size_t rows) {
    const size_t capacity = USUAL_CAPACITY + POINTS_A_DIMENSION * n;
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

/* Gives the place after the last point that it kept. */
static size_t halve(sample *points, const gamc_random *random, size_t first, size_t end,
                    size_t to) {
    for (size_t k = first; k < end; k += 2) {
        const double second = k + 1 < end ? points->weights[k + 1] : 0.0;
        const double both = points->weights[k] + second;
        move_point(points, gamc_uniform(random) * both < second ? k + 1 : k, to++, both);
    }
    return to;
}

void sample_add(sample *points, const gamc_random *random, const double *x, double log_density,
                double weight) {
    if (points->count == points->capacity) {
        const size_t old_count = halve(points, random, 0, points->first_fresh, 0);
        points->count = halve(points, random, points->first_fresh, points->count, old_count);
        points->first_fresh = old_count;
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

bool sample_close_window(sample *points) {
    const size_t first = points->first_fresh;
    const size_t fresh_count = points->count - first;
    double *fresh_weights = points->weights + first;
    const heights old = heights_of(points, 0, first);
    const heights fresh = heights_of(points, first, points->count);
    const double rise = fresh.mean - old.mean;
    /* A normal's log density has a variance of n / 2. */
    const double usual = fmax(fresh.variance, 0.5 * (double)points->n);
    const bool steady = old.weight > 0.0 && rise * rise <= usual && old.variance <= 9.0 * usual;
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
    points->fresh_worth = 0.0;
    points->set.count = points->count;
    while (points->set.count % GAMC_MAX_LANES != 0) {
        move_point(points, 0, points->set.count++, 0.0);
    }
    return steady;
}

double sample_worth(const sample *points) {
    return heights_of(points, 0, points->first_fresh).weight;
}

void sample_archive(sample *points, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "sample_size", points->capacity, &points->count);
    gamc_archive_bounded(archive, "first_fresh", points->count, &points->first_fresh);
    gamc_archive_numbers(archive, "fresh_worth", 1, &points->fresh_worth);
    gamc_archive_numbers(archive, "sample_weights", points->count, points->weights);
    gamc_archive_numbers(archive, "sample_log_densities", points->count, points->log_densities);
    for (size_t i = 0; i < points->n; i++) {
        gamc_archive_numbers(archive, "sample_coordinate", points->count,
                             points->set.points + i * points->set.stride);
    }
}
