/* Which evaluations a copy is fitted to, and with what weights. */
#include "training.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum { USUAL_ROWS = 3000, ROWS_A_TERM = 4, MOST_SLOPES_A_POINT = 8 };

/* Rows for each term, without which a fit is not tried. */
static const double least_surplus = 1.2;
/* The depth below `low` at which a point's error may be twice as large. */
static const double least_depth_scale = 5.0;
/* In whitened units, how far beyond the bulk's radius a low point is still fitted. */
static const double reach_beyond_bulk = 4.0;
/* A climb's points lie in tight groups, so each tells less than a drawn one. */
static const double worth_of_undrawn = 0.1;
/* In whitened units: the shift for a slope, and the length over which a slope counts as a value. */
static const double shift = 1e-4;
static const double slope_length = 0.4;

/* A copy may rise this far above the highest evaluation. */
static const double ceiling_margin = 3.0;
/* The most of the drawn points that lowering `low` brings to their full weight. */
static const double most_fully_weighted = 0.75;
/* In depth scales below `low`: where a point is deep, and the copy must not be high at it. */
static const double least_deep = 2.0;
/* Effective rows for each linear term, without which the residuals are not fitted. */
static const double rows_a_linear_term = 2.0;

void weigh_column(const training *rows, double *values) {
    for (size_t k = rows->value_count; k < rows->row_count; k++) {
        values[k] -= values[rows->bases[k]];
    }
#pragma omp simd
    for (size_t k = 0; k < rows->stride; k++) {
        values[k] *= rows->weights[k];
    }
}

/* A polynomial that had to stay small far out could not bend in the bulk. So a far point is kept
 * only if it is high. A climb runs far along ridges, so its points must be both near and high. */
static size_t keep_near(const copy *self, double low, size_t count, const evaluation **evaluations,
                        double *z) {
    const size_t n = self->n;
    const double reach = reach_beyond_bulk + sqrt((double)n);
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        copy_whiten(self, evaluations[k]->x, z);
        const bool is_near = gamc_dot(n, z, z) < reach * reach;
        const bool is_high = evaluations[k]->log_density > low;
        if (evaluations[k]->is_drawn ? is_near || is_high : is_near && is_high) {
            evaluations[kept++] = evaluations[k];
        }
    }
    return kept;
}

static int falling(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a < b) - (a > b);
}

/* A value at a depth d below `low` has the weight 1 / (1 + (d / scale)^2). Where fewer than
 * `wanted` drawn points lie above `low`, it is lowered until they do, and the scale grows by half
 * as much. */
static void weigh_values(training *rows, double low, size_t wanted) {
    double *heights = rows->targets;
    size_t drawn = 0;
    for (size_t k = 0; k < rows->value_count; k++) {
        if (rows->sources[k]->is_drawn) {
            heights[drawn++] = rows->sources[k]->log_density;
        }
    }
    double scale = least_depth_scale;
    if (drawn > 0) {
        qsort(heights, drawn, sizeof *heights, falling);
        const size_t most = (size_t)(most_fully_weighted * (double)drawn);
        const double enough = heights[wanted < most ? wanted : most];
        scale += 0.5 * fmax(low - enough, 0.0);
        low = fmin(low, enough);
    }
    rows->low = low;
    rows->depth_scale = scale;
    for (size_t k = 0; k < rows->value_count; k++) {
        const evaluation *source = rows->sources[k];
        const double depth = fmax(low - source->log_density, 0.0) / scale;
        rows->weights[k] = 1.0 / (1.0 + depth * depth);
        rows->targets[k] = source->log_density;
        rows->worth += sqrt(rows->weights[k]) * (source->is_drawn ? 1.0 : worth_of_undrawn);
    }
}

static void add_slopes(const copy *self, training *rows, size_t most_rows) {
    const size_t n = self->n;
    for (size_t turn = 0; turn < n && turn < MOST_SLOPES_A_POINT; turn++) {
        for (size_t base = 0; base < rows->value_count && rows->row_count < most_rows; base++) {
            const evaluation *source = rows->sources[base];
            if (!source->gradient) {
                continue;
            }
            const double *direction =
                self->frame.factor + (base * MOST_SLOPES_A_POINT + turn) % n * n;
            const size_t k = rows->row_count++;
            for (size_t i = 0; i < n; i++) {
                rows->points[i * rows->stride + k] = source->x[i] + shift * direction[i];
            }
            rows->bases[k] = base;
            rows->targets[k] =
                source->log_density + shift * gamc_dot(n, direction, source->gradient);
            rows->weights[k] = rows->weights[base] * slope_length / shift;
            rows->worth += sqrt(rows->weights[base]) * (source->is_drawn ? 1.0 : worth_of_undrawn);
        }
    }
}

static gamc_status make_rows(const copy *self, gamc_arena *arena, size_t count,
                             const evaluation **evaluations, double low, training *rows,
                             gamc_error *error) {
    const size_t n = self->n;
    const size_t most_rows = USUAL_ROWS + ROWS_A_TERM * quadratic_terms(n) / 2;
    rows->sources = gamc_allocate(arena, count, sizeof(evaluation *));
    GAMC_TRY(gamc_arena_check(arena, error));
    size_t slopes = 0;
    for (size_t k = count; k-- > 0 && rows->value_count < most_rows;) {
        if (isfinite(evaluations[k]->log_density)) {
            rows->sources[rows->value_count++] = evaluations[k];
            slopes += evaluations[k]->gradient ? MOST_SLOPES_A_POINT : 0;
        }
    }
    rows->row_count = rows->value_count;
    const size_t wanted = rows->value_count + slopes;
    rows->stride = ((wanted < most_rows ? wanted : most_rows) / COPY_BLOCK + 1) * COPY_BLOCK;
    rows->bases = gamc_allocate(arena, rows->stride, sizeof *rows->bases);
    rows->points = gamc_doubles(arena, n * rows->stride);
    rows->variables = gamc_doubles(arena, variable_count(n) * rows->stride);
    rows->targets = gamc_doubles(arena, rows->stride);
    rows->misses = gamc_doubles(arena, rows->stride);
    rows->weights = gamc_doubles(arena, rows->stride);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t k = 0; k < rows->stride; k++) {
        const double *x = k < rows->value_count ? rows->sources[k]->x : self->frame.centre;
        for (size_t i = 0; i < n; i++) {
            rows->points[i * rows->stride + k] = x[i];
        }
    }
    weigh_values(rows, low, 2 * quadratic_terms(n));
    add_slopes(self, rows, most_rows);
    self->lanes->find_variables(self, rows->stride, rows->stride, rows->points, rows->variables);
    return GAMC_OK;
}

/* The terms are then fitted to what the residuals leave unexplained. */
static gamc_status take_off_residual_part(copy *self, const copy_scratch *scratch, training *rows,
                                          gamc_error *error) {
    for (size_t first = 0; first < rows->row_count; first += COPY_BLOCK) {
        const size_t left = rows->row_count - first;
        const size_t count = left < COPY_BLOCK ? left : COPY_BLOCK;
        double explained[COPY_BLOCK] = {0};
        GAMC_TRY(copy_add_residual_part(self, scratch, count, rows->points + first,
                                        rows->variables + first, rows->stride, explained, error));
        for (size_t at = 0; at < count; at++) {
            if (isfinite(explained[at])) {
                rows->targets[first + at] -= explained[at];
            } else {
                rows->weights[first + at] = 0.0;
            }
        }
    }
    return GAMC_OK;
}

static void measure_ranges(copy *self, const training *rows) {
    const size_t count = variable_count(self->n);
    for (size_t i = 0; i < count; i++) {
        double least = INFINITY;
        double most = -INFINITY;
        for (size_t k = 0; k < rows->value_count; k++) {
            if (rows->sources[k]->log_density >= rows->low - least_depth_scale) {
                least = fmin(least, rows->variables[i * rows->stride + k]);
                most = fmax(most, rows->variables[i * rows->stride + k]);
            }
        }
        /* The last variable is |z|^2, which has no lower end. */
        least = i + 1 == count ? -most : least;
        self->middles[i] = 0.5 * (least + most);
        self->inverse_half_widths[i] = 2.0 / (most - least);
    }
    double highest = -INFINITY;
    for (size_t k = 0; k < rows->value_count; k++) {
        highest = fmax(highest, rows->sources[k]->log_density);
    }
    self->ceiling = highest + ceiling_margin;
}

/* Where the copy is high at a deep point, it must come down, however deep the truth is. */
static bool upweight_overestimates(training *rows) {
    bool has_any = false;
    for (size_t k = 0; k < rows->value_count; k++) {
        const double truth = rows->sources[k]->log_density;
        const double depth = (rows->low - truth) / rows->depth_scale;
        const double predicted = truth - rows->misses[k] / rows->weights[k];
        if (depth > least_deep && predicted > rows->low - rows->depth_scale) {
            rows->weights[k] = 1.0 / depth;
            has_any = true;
        }
    }
    return has_any;
}

static gamc_status fit_terms(copy *self, gamc_arena *arena, const copy_scratch *scratch,
                             training *rows, gamc_error *error) {
    const size_t linear_terms = self->n + 1;
    const bool has_enough = rows->worth >= least_surplus * (double)self->term_count;
    if (self->residual_count > 0 && rows->worth >= rows_a_linear_term * (double)linear_terms) {
        const size_t terms = has_enough ? self->term_count : linear_terms;
        GAMC_TRY(regress_residuals(self, arena, rows, terms, error));
        GAMC_TRY(take_off_residual_part(self, scratch, rows, error));
        self->term_count = terms;
    } else if (!has_enough) {
        return GAMC_REJECTED;
    }
    measure_ranges(self, rows);
    GAMC_TRY(regress(self, arena, rows, error));
    return upweight_overestimates(rows) ? regress(self, arena, rows, error) : GAMC_OK;
}

static gamc_status train(copy *self, gamc_arena *arena, const copy_scratch *scratch, size_t count,
                         const evaluation **evaluations, double low, bool *is_fitted,
                         gamc_error *error) {
    const double log_height = self->coefficients[0];
    training rows = {0};
    count = keep_near(self, low, count, evaluations, scratch->x);
    GAMC_TRY(make_rows(self, arena, count, evaluations, low, &rows, error));
    const gamc_status status = fit_terms(self, arena, scratch, &rows, error);
    *is_fitted = status == GAMC_OK;
    if (status == GAMC_REJECTED) {
        component shape = component_create(arena, self->n);
        GAMC_TRY(gamc_arena_check(arena, error));
        component_copy(self->n, &self->frame, &shape);
        copy_reset(self, &shape, log_height);
    } else {
        GAMC_TRY(status);
    }
    /* A climb's points crowd against a wall, and would hide its course elsewhere. */
    size_t drawn = 0;
    for (size_t k = 0; k < count; k++) {
        evaluations[drawn] = evaluations[k];
        drawn += evaluations[k]->is_drawn;
    }
    return find_walls(self, arena, drawn, evaluations, error);
}

gamc_status copy_train(copy *self, const copy_scratch *scratch, size_t count,
                       const evaluation **evaluations, double low, bool *is_fitted,
                       gamc_error *error) {
    gamc_arena arena = {0};
    const gamc_status status =
        train(self, &arena, scratch, count, evaluations, low, is_fitted, error);
    gamc_arena_free(&arena);
    return status;
}
