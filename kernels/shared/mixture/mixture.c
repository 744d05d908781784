/* With v degrees of freedom, and d = |L^-1 (x - centre)|^2, a component has the density
 *
 *     t(x) = Gamma((v + n) / 2) / (Gamma(v / 2) (v pi)^(n/2) det L) (1 + d / v)^-((v + n) / 2) */
#include "mixture.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/variates.h>

#include <cblas.h>

/* Where a fit begins: tails heavy enough to forgive a poor first guess. */
static const double first_degrees = 10.0;

component component_create(gamc_arena *arena, size_t n) {
    component part = {.centre = gamc_doubles(arena, n),
                      .factor = gamc_doubles(arena, n * n),
                      .inverse = gamc_doubles(arena, n * n),
                      .weight = 1.0,
                      .degrees = first_degrees};
    for (size_t i = 0; !arena->failed && i < n; i++) {
        part.factor[i * n + i] = part.inverse[i * n + i] = 1.0;
    }
    component_update_height(n, &part);
    return part;
}

mixture mixture_create(gamc_arena *arena, size_t n, size_t capacity) {
    mixture q = {.n = n,
                 .count = 1,
                 .capacity = capacity,
                 .lanes = GAMC_VECTOR_SELECT(mixture_lanes, gamc_vector_level())};
    for (size_t k = 0; k <= capacity; k++) {
        q.parts[k] = component_create(arena, n);
    }
    return q;
}

void mixture_reserve(gamc_arena *arena, mixture *q, size_t capacity) {
    while (q->capacity < capacity && q->capacity < MOST_COMPONENTS) {
        q->parts[++q->capacity] = component_create(arena, q->n);
    }
}

point_set point_set_create(gamc_arena *arena, size_t n, size_t rows, size_t capacity) {
    /* Rows whose length is a large power of two would fight over the same lines of the cache. */
    enum { LONGEST_UNPADDED_ROW = 256 };
    const size_t stride = capacity + (capacity > LONGEST_UNPADDED_ROW ? GAMC_MAX_LANES : 0);
    return (point_set){.count = capacity,
                       .stride = stride,
                       .points = gamc_doubles(arena, n * stride),
                       .distances = gamc_doubles(arena, rows * stride),
                       .shares = gamc_doubles(arena, rows * stride),
                       .log_q = gamc_doubles(arena, stride)};
}

void component_copy(size_t n, const component *from, component *to) {
    gamc_copy(n, from->centre, to->centre);
    gamc_copy(n * n, from->factor, to->factor);
    gamc_copy(n * n, from->inverse, to->inverse);
    to->weight = from->weight;
    to->degrees = from->degrees;
    to->log_determinant = from->log_determinant;
    to->log_height = from->log_height;
}

void mixture_copy(const mixture *from, mixture *to) {
    to->count = from->count;
    for (size_t k = 0; k < from->count; k++) {
        component_copy(from->n, &from->parts[k], &to->parts[k]);
    }
}

void mixture_copy_with_guard(const mixture *from, mixture *to) {
    mixture_copy(from, to);
    component_copy(from->n, &from->parts[from->count], &to->parts[to->count]);
}

void component_update_height(size_t n, component *part) {
    int sign = 0;
    const double half = 0.5 * part->degrees;
    part->log_height = log(part->weight) + lgamma_r(half + 0.5 * (double)n, &sign) -
                       lgamma_r(half, &sign) - 0.5 * (double)n * log(part->degrees * M_PI) -
                       part->log_determinant;
}

void component_update(size_t n, component *part) {
    gamc_set_diagonal(n, 1.0, part->inverse);
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, (int)n, (int)n,
                1.0, part->factor, (int)n, part->inverse, (int)n);
    part->log_determinant = gamc_factor_log_determinant(n, part->factor);
    component_update_height(n, part);
}

void component_place(size_t n, const component *part, double *z) {
    gamc_factor_multiply(n, part->factor, z);
    gamc_add_scaled(n, 1.0, part->centre, z);
}

double component_distance(size_t n, const component *part, const double *x, double *whitened) {
    gamc_copy(n, x, whitened);
    gamc_add_scaled(n, -1.0, part->centre, whitened);
    gamc_factor_solve(n, part->factor, whitened);
    return gamc_dot(n, whitened, whitened);
}

void component_draw(size_t n, const component *part, const gamc_random *random, double *x) {
    gamc_normals(random, n, x);
    gamc_scale(n, sqrt(part->degrees / gamc_chi_squared(random, part->degrees)), x);
    component_place(n, part, x);
}

double components_log_density(size_t n, size_t count, const component *parts, const double *x,
                              double *scratch, double *distances, double *shares) {
    double largest = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        const component *part = &parts[k];
        for (size_t i = 0; i < n; i++) {
            scratch[i] = x[i] - part->centre[i];
        }
        gamc_factor_multiply(n, part->inverse, scratch);
        distances[k] = gamc_dot(n, scratch, scratch);
        shares[k] = part->log_height -
                    0.5 * (part->degrees + (double)n) * log(1.0 + distances[k] / part->degrees);
        largest = shares[k] > largest ? shares[k] : largest;
    }
    double sum = 0.0;
    for (size_t k = 0; k < count; k++) {
        shares[k] = exp(shares[k] - largest);
        sum += shares[k];
    }
    gamc_scale(count, 1.0 / sum, shares);
    return largest + log(sum);
}

double mixture_log_density(const mixture *q, const double *x, double *scratch, double *distances,
                           double *shares) {
    return components_log_density(q->n, q->count + 1, q->parts, x, scratch, distances, shares);
}

double mixture_log_q(const mixture *q, const double *x, double *scratch) {
    double distances[MOST_COMPONENTS + 1];
    double shares[MOST_COMPONENTS + 1];
    return mixture_log_density(q, x, scratch, distances, shares);
}

size_t mixture_pick(const mixture *q, const gamc_random *random) {
    size_t k = 0;
    double rest = gamc_uniform(random);
    while (k < q->count && (rest -= q->parts[k].weight) > 0.0) {
        k++;
    }
    return k;
}

void mixture_draw_set(const mixture *q, const gamc_random *random, point_set *set, double *scratch,
                      double *points) {
    const mixture_lanes *lanes = q->lanes;
    const size_t count = set->count;
    double chosen[MOST_DRAWN_AT_ONCE];
    double degrees[MOST_DRAWN_AT_ONCE];
    double radii[MOST_DRAWN_AT_ONCE];
    for (size_t at = 0; at < count; at++) {
        const size_t k = mixture_pick(q, random);
        chosen[at] = (double)k;
        degrees[at] = q->parts[k].degrees;
    }
    for (size_t at = 0; at < count; at++) {
        radii[at] = gamc_chi_squared(random, degrees[at]);
    }
#pragma omp simd
    for (size_t at = 0; at < count; at++) {
        radii[at] = sqrt(degrees[at] / radii[at]);
    }
    gamc_normals(random, q->n * count, set->points);
    lanes->place(q, chosen, radii, set);
    lanes->measure(q, q->count + 1, set, scratch);
    lanes->weigh(q, q->count + 1, set);
    for (size_t i = 0; i < q->n; i++) {
        for (size_t at = 0; at < count; at++) {
            points[at * q->n + i] = set->points[i * count + at];
        }
    }
}

void mixture_step_locally(const mixture *q, const gamc_random *random, double rho, const double *x,
                          const double *distances, const double *shares, double *y) {
    const size_t n = q->n;
    size_t k = 0;
    double rest = gamc_uniform(random);
    while (k < q->count && (rest -= shares[k]) > 0.0) {
        k++;
    }
    const component *part = &q->parts[k];
    const double radius = rho * sqrt((part->degrees + distances[k]) /
                                     gamc_chi_squared(random, part->degrees + (double)n));
    /* 1 - sqrt(1 - rho^2), without the cancellation at a small rho. */
    const double pull = rho * rho / (1.0 + sqrt(1.0 - rho * rho));
    gamc_normals(random, n, y);
    gamc_factor_multiply(n, part->factor, y);
    for (size_t i = 0; i < n; i++) {
        y[i] = x[i] + pull * (part->centre[i] - x[i]) + radius * y[i];
    }
}

void component_archive(size_t n, component *part, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "centre", n, part->centre);
    gamc_archive_numbers(archive, "factor", n * n, part->factor);
    gamc_archive_numbers(archive, "inverse", n * n, part->inverse);
    gamc_archive_numbers(archive, "weight", 1, &part->weight);
    gamc_archive_numbers(archive, "degrees", 1, &part->degrees);
    gamc_archive_numbers(archive, "log_determinant", 1, &part->log_determinant);
    gamc_archive_numbers(archive, "log_height", 1, &part->log_height);
}

void mixture_archive(mixture *q, const gamc_archive *archive) {
    gamc_archive_bounded(archive, "components", q->capacity, &q->count);
    for (size_t k = 0; k <= q->count; k++) {
        component_archive(q->n, &q->parts[k], archive);
    }
}
