/* Which coordinates may depend on which. Three correlations over all pairs i, j show it:
 *
 *     g[i] with g[j]                     an entry of the mean Hessian
 *     g[i], given x[i], with x[j]        j shifts i
 *     log |g[i] / x[i]| with x[j]        j scales i
 *
 * A hub, such as the scale of a hierarchy, touches many coordinates and each too little to stand
 * out. It shows in the sum over i. */
#include "shared/hamiltonian/triangular_fit.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>
#include <string.h>

typedef enum { NEIGHBOUR, SHIFT, SCALE } relation;

enum { MOST_NOMINEES = 6, HUBS_A_RELATION = 3 };
static const size_t nominees[] = {[NEIGHBOUR] = MOST_NOMINEES, [SHIFT] = 2, [SCALE] = 2};
/* For the order. A scale tells parent from child best. Siblings shift each other much as their
 * parent does. */
static const double importance[] = {[NEIGHBOUR] = 1.0, [SHIFT] = 0.25, [SCALE] = 4.0};
/* A hub's summed squares are at least this many times the mean. */
static const double hub_excess = 1.5;
/* Standardised values that are shorter than this, once centred, are constant but for rounding. */
static const double least_length = 1e-8;

void gamc_add_candidate(gamc_candidates *list, size_t index) {
    for (size_t k = 0; k < list->count; k++) {
        if (list->items[k] == index) {
            return;
        }
    }
    if (list->count < GAMC_MOST_CANDIDATES) {
        list->items[list->count++] = (uint32_t)index;
    }
}

/* Weights of g^2 favour the draws from a funnel's neck, which lie closest to its axis. */
double gamc_first_location(const gamc_triangular_fit *fit, size_t i) {
    const double *x = fit->draws + i * fit->count;
    const double *g = fit->gradients + i * fit->count;
    double total = 0.0;
    double sum = 0.0;
#pragma omp simd reduction(+ : total, sum)
    for (size_t t = 0; t < fit->count; t++) {
        total += g[t] * g[t];
        sum += g[t] * g[t] * x[t];
    }
    return total > 0.0 ? sum / total : 0.0;
}

/* Centred and of unit length, or zero where the values are constant. It overwrites them. */
static void store_unit(size_t count, double *values, float *unit) {
    double mean = 0.0;
#pragma omp simd reduction(+ : mean)
    for (size_t t = 0; t < count; t++) {
        mean += values[t];
    }
    mean /= (double)count;
    for (size_t t = 0; t < count; t++) {
        values[t] -= mean;
    }
    const double length = sqrt(gamc_dot(count, values, values));
    const double factor = length > least_length && isfinite(length) ? 1.0 / length : 0.0;
    for (size_t t = 0; t < count; t++) {
        unit[t] = factor > 0.0 ? (float)(factor * values[t]) : 0.0F;
    }
}

static void make_probe(gamc_triangular_fit *fit, relation kind, size_t i) {
    const size_t count = fit->count;
    const double *x = fit->draws + i * count;
    const double *g = fit->gradients + i * count;
    double *values = fit->response;
    gamc_copy(count, g, values);
    if (kind == NEIGHBOUR) {
        /* The root keeps a few draws from a funnel's neck from outweighing the rest. */
        for (size_t t = 0; t < count; t++) {
            values[t] = copysign(sqrt(fabs(g[t])), g[t]);
        }
    } else if (kind == SHIFT) {
        gamc_add_scaled(count, -gamc_dot(count, x, g) / (double)count, x, values);
    } else if (kind == SCALE) {
        /* This keeps a chance zero of either from weighing much. */
        const double softening = 0.1;
        const double location = gamc_first_location(fit, i);
        for (size_t t = 0; t < count; t++) {
            values[t] =
                logf((float)((fabs(g[t]) + softening) / (fabs(x[t] - location) + softening)));
        }
    }
    store_unit(count, values, fit->probes + i * count);
}

/* `squares` are of coordinate i's correlations. Those that it nominates are zeroed. */
static void nominate(gamc_triangular_fit *fit, relation kind, size_t i, float *squares) {
    /* The largest of n correlations that are only noise has about this square. */
    const double least = (2.0 * log((double)fit->n) + 1.0) / (double)fit->count;
    for (size_t k = 0; k < nominees[kind]; k++) {
        const size_t j = cblas_isamax((int)fit->n, squares, 1);
        if (!((double)squares[j] > least)) {
            return;
        }
        gamc_add_candidate(&fit->candidates[i], j);
        if (kind == NEIGHBOUR) {
            gamc_add_candidate(&fit->candidates[j], i);
        }
        if (k == 0 || kind == NEIGHBOUR) {
            fit->order[j].influence += importance[kind] * (double)squares[j];
        }
        squares[j] = 0.0F;
    }
}

static void correlate(gamc_triangular_fit *fit, relation kind) {
    const size_t n = fit->n;
    const int count = (int)fit->count;
    const float *others = kind == NEIGHBOUR ? fit->probes : fit->predictors;
    double *pooled = fit->pooled;
    memset(pooled, 0, n * sizeof *pooled);
    for (size_t first = 0; first < n; first += GAMC_SCREENED_AT_ONCE) {
        const size_t rows = n - first < GAMC_SCREENED_AT_ONCE ? n - first : GAMC_SCREENED_AT_ONCE;
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)rows, (int)n, count, 1.0F,
                    fit->probes + first * fit->count, count, others, count, 0.0F, fit->products,
                    (int)n);
        for (size_t row = 0; row < rows; row++) {
            float *squares = fit->products + row * n;
            squares[first + row] = 0.0F;
#pragma omp simd
            for (size_t j = 0; j < n; j++) {
                squares[j] *= squares[j];
                pooled[j] += (double)squares[j];
            }
            nominate(fit, kind, first + row, squares);
        }
    }
}

static void find_hubs(gamc_triangular_fit *fit, relation kind) {
    const double mean = cblas_dasum((int)fit->n, fit->pooled, 1) / (double)fit->n;
    for (size_t k = 0; k < HUBS_A_RELATION; k++) {
        const size_t j = cblas_idamax((int)fit->n, fit->pooled, 1);
        if (!(fit->pooled[j] > hub_excess * mean)) {
            return;
        }
        fit->is_hub[j] = true;
        fit->order[j].influence += importance[kind] * (fit->pooled[j] - hub_excess * mean);
        fit->pooled[j] = 0.0;
    }
}

static bool comes_after(const gamc_coordinate_rank *a, const gamc_coordinate_rank *b) {
    return a->influence > b->influence;
}

/* Shell's sort, since qsort may allocate. */
static void sort_by_influence(size_t n, gamc_coordinate_rank *order) {
    for (size_t gap = n / 2; gap > 0; gap /= 2) {
        for (size_t k = gap; k < n; k++) {
            const gamc_coordinate_rank held = order[k];
            size_t place = k;
            for (; place >= gap && comes_after(&order[place - gap], &held); place -= gap) {
                order[place] = order[place - gap];
            }
            order[place] = held;
        }
    }
}

void gamc_screen_parents(gamc_triangular_fit *fit) {
    const size_t n = fit->n;
    for (size_t i = 0; i < n; i++) {
        fit->candidates[i].count = 0;
        fit->is_hub[i] = false;
        fit->order[i] = (gamc_coordinate_rank){.index = (uint32_t)i};
        gamc_copy(fit->count, fit->draws + i * fit->count, fit->response);
        store_unit(fit->count, fit->response, fit->predictors + i * fit->count);
    }
    for (relation kind = NEIGHBOUR; kind <= SCALE; kind++) {
        for (size_t i = 0; i < n; i++) {
            make_probe(fit, kind, i);
        }
        correlate(fit, kind);
        find_hubs(fit, kind);
    }
    sort_by_influence(n, fit->order);
}
