/* Coordinates are eliminated one at a time, as in a sparse Cholesky factorisation. Each gets a row
 * from a regression on those that remain (conditional.c). The parents' gradients are then pulled
 * back through that row, after which the rest of the problem is the marginal one. */
#include "shared/hamiltonian/triangular_fit.h"

#include "shared/hamiltonian/conditional.h"

#include <gamc/sdk/dense.h>

#include <math.h>

gamc_triangular_fit gamc_triangular_fit_create(gamc_arena *arena, size_t n, size_t capacity) {
    return (gamc_triangular_fit){.n = n,
                                 .draws = gamc_doubles(arena, n * capacity),
                                 .gradients = gamc_doubles(arena, n * capacity),
                                 .means = gamc_doubles(arena, n),
                                 .sds = gamc_doubles(arena, n),
                                 .candidates = gamc_allocate(arena, n, sizeof(gamc_candidates)),
                                 .order = gamc_allocate(arena, n, sizeof(gamc_coordinate_rank)),
                                 .is_hub = gamc_allocate(arena, n, sizeof(bool)),
                                 .is_eliminated = gamc_allocate(arena, n, sizeof(bool)),
                                 .probes = gamc_allocate(arena, n * capacity, sizeof(float)),
                                 .predictors = gamc_allocate(arena, n * capacity, sizeof(float)),
                                 .products =
                                     gamc_allocate(arena, n * GAMC_SCREENED_AT_ONCE, sizeof(float)),
                                 .pooled = gamc_doubles(arena, n),
                                 .response = gamc_doubles(arena, capacity),
                                 .weights = gamc_doubles(arena, capacity),
                                 .deviations = gamc_doubles(arena, capacity),
                                 .scales = gamc_doubles(arena, capacity),
                                 .scaled_draws = gamc_doubles(arena, GAMC_MOST_SCALED * capacity),
                                 .regression = gamc_stepwise_create(arena, capacity)};
}

/* False where a coordinate never moved. */
static bool standardise(gamc_triangular_fit *fit, const double *draws, const double *gradients) {
    const size_t count = fit->count;
    for (size_t i = 0; i < fit->n; i++) {
        double *x = fit->draws + i * count;
        double *g = fit->gradients + i * count;
        double mean = 0.0;
        for (size_t t = 0; t < count; t++) {
            x[t] = draws[t * fit->n + i] - draws[i];
            g[t] = gradients[t * fit->n + i];
            mean += x[t];
        }
        mean /= (double)count;
        for (size_t t = 0; t < count; t++) {
            x[t] -= mean;
        }
        fit->means[i] = draws[i] + mean;
        fit->sds[i] = sqrt(gamc_dot(count, x, x) / (double)count);
        if (!isnormal(fit->sds[i])) {
            return false;
        }
        gamc_scale(count, 1.0 / fit->sds[i], x);
        gamc_scale(count, fit->sds[i], g);
        fit->is_eliminated[i] = false;
    }
    return true;
}

/* What remains of `first` and of coordinate i's candidates. */
static gamc_candidates list_parents(const gamc_triangular_fit *fit, size_t i,
                                    const gamc_candidates *first) {
    const gamc_candidates lists[] = {*first, fit->candidates[i]};
    gamc_candidates chosen = {0};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++) {
        for (size_t k = 0; k < lists[list].count; k++) {
            if (!fit->is_eliminated[lists[list].items[k]]) {
                gamc_add_candidate(&chosen, lists[list].items[k]);
            }
        }
    }
    return chosen;
}

static bool is_parent(const gamc_conditional *found, size_t k) {
    return found->shifts[k] != 0.0 || found->scaled_shifts[k] != 0.0 || found->stretches[k] != 0.0;
}

/* As gamc_triangular_pull_back does, at every draw. */
static void pull_back(gamc_triangular_fit *fit, size_t i, const gamc_conditional *found) {
    const size_t count = fit->count;
    const double *x = fit->draws + i * count;
    const double *g = fit->gradients + i * count;
    double *by_log_scale = fit->response;
    double *by_y = fit->weights;
    gamc_copy(count, x, by_log_scale);
    for (size_t k = 0; k < found->parents.count; k++) {
        if (found->shifts[k] != 0.0) {
            gamc_add_scaled(count, -found->shifts[k], fit->draws + found->parents.items[k] * count,
                            by_log_scale);
        }
    }
    for (size_t t = 0; t < count; t++) {
        by_log_scale[t] = (by_log_scale[t] - found->offset) * g[t] + 1.0;
        by_y[t] = fit->scales[t] * g[t];
    }
    for (size_t k = 0; k < found->parents.count; k++) {
        if (is_parent(found, k)) {
            double *parent = fit->gradients + found->parents.items[k] * count;
            gamc_add_scaled(count, found->shifts[k], g, parent);
            gamc_add_scaled(count, found->scaled_shifts[k], by_y, parent);
            gamc_add_scaled(count, found->stretches[k], by_log_scale, parent);
        }
    }
}

/* The new candidate comes first, and those that were eliminated make room. */
static void link_to(gamc_triangular_fit *fit, size_t i, size_t candidate) {
    const gamc_candidates first = {.count = 1, .items = {(uint32_t)candidate}};
    fit->candidates[i] = list_parents(fit, i, &first);
}

/* In the model's units. A scaled offset needs no term, as it only gives y a mean. */
static void append_row(gamc_triangular_fit *fit, size_t i, const gamc_conditional *found,
                       gamc_triangular *map) {
    const size_t row = map->row_count++;
    const size_t first_term = map->term_count;
    map->children[row] = i;
    map->offsets[row] = fit->means[i] + fit->sds[i] * found->offset;
    map->log_scales[row] = 0.0;
    for (size_t k = 0; k < found->parents.count; k++) {
        if (!is_parent(found, k)) {
            continue;
        }
        const size_t j = found->parents.items[k];
        const size_t term = map->term_count++;
        map->parents[term] = j;
        map->shifts[term] = found->shifts[k] * fit->sds[i] / fit->sds[j];
        map->scaled_shifts[term] = found->scaled_shifts[k] * fit->sds[i] / fit->sds[j];
        map->stretches[term] = found->stretches[k] / fit->sds[j];
        map->offsets[row] -= map->shifts[term] * fit->means[j];
        map->log_scales[row] -= map->stretches[term] * fit->means[j];
        /* Two parents of one child depend on each other once it is gone. */
        for (size_t other = first_term; other < term; other++) {
            link_to(fit, j, map->parents[other]);
            link_to(fit, map->parents[other], j);
        }
    }
    map->term_ends[row] = map->term_count;
}

void gamc_fit_triangular(gamc_triangular_fit *fit, size_t count, const double *draws,
                         const double *gradients, gamc_triangular *map) {
    fit->count = fit->regression.count = count;
    map->row_count = map->term_count = 0;
    if (!standardise(fit, draws, gradients)) {
        return;
    }
    gamc_screen_parents(fit);
    gamc_candidates hubs = {0};
    for (size_t j = 0; j < fit->n; j++) {
        if (fit->is_hub[j]) {
            gamc_add_candidate(&hubs, j);
        }
    }
    for (size_t k = 0; k < fit->n; k++) {
        const size_t i = fit->order[k].index;
        fit->is_eliminated[i] = true;
        gamc_conditional found = {.parents = list_parents(fit, i, &hubs)};
        if (gamc_fit_conditional(fit, i, &found)) {
            pull_back(fit, i, &found);
            append_row(fit, i, &found, map);
        }
    }
}
