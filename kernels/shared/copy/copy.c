#include "copy.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <cblas.h>

const gamc_target_residuals *copied_residuals(const gamc_target *target) {
    const gamc_target_residuals *offered =
        target->extension(target->context, GAMC_TARGET_RESIDUALS);
    return offered && offered->count > 0 && offered->count <= MOST_COPIED_RESIDUALS ? offered
                                                                                    : NULL;
}

copy copy_create(gamc_arena *arena, size_t n, size_t residual_count) {
    return (copy){.n = n,
                  .lanes = GAMC_VECTOR_SELECT(copy_lanes, gamc_vector_level()),
                  .frame = component_create(arena, n),
                  .inverse_sds = gamc_doubles(arena, n),
                  .middles = gamc_doubles(arena, variable_count(n)),
                  .inverse_half_widths = gamc_doubles(arena, variable_count(n)),
                  .terms = gamc_allocate(arena, most_terms(n), sizeof(term)),
                  .coefficients = gamc_doubles(arena, most_terms(n) * COEFFICIENTS_A_TERM),
                  .bump_centres = gamc_doubles(arena, MOST_BUMPS * n),
                  .residual_count = residual_count,
                  .residual_coefficients = gamc_doubles(arena, residual_count * quadratic_terms(n)),
                  .walls = gamc_doubles(arena, MOST_WALLS * (n + 1))};
}

void copy_whiten(const copy *self, const double *x, double *z) {
    gamc_copy(self->n, x, z);
    gamc_add_scaled(self->n, -1.0, self->frame.centre, z);
    gamc_factor_multiply(self->n, self->frame.inverse, z);
}

void copy_assign(const copy *from, copy *to) {
    const size_t n = from->n;
    component_copy(n, &from->frame, &to->frame);
    gamc_copy(n, from->inverse_sds, to->inverse_sds);
    gamc_copy(variable_count(n), from->middles, to->middles);
    gamc_copy(variable_count(n), from->inverse_half_widths, to->inverse_half_widths);
    to->ceiling = from->ceiling;
    to->term_count = from->term_count;
    memcpy(to->terms, from->terms, from->term_count * sizeof(term));
    gamc_copy(from->term_count * COEFFICIENTS_A_TERM, from->coefficients, to->coefficients);
    to->bump_count = from->bump_count;
    gamc_copy(from->bump_count * n, from->bump_centres, to->bump_centres);
    to->residual_terms = from->residual_terms;
    gamc_copy(from->residual_terms * from->residual_count, from->residual_coefficients,
              to->residual_coefficients);
    to->wall_count = from->wall_count;
    gamc_copy(from->wall_count * (n + 1), from->walls, to->walls);
}

static void append(copy *self, term which, double coefficient) {
    self->terms[self->term_count] = which;
    self->coefficients[self->term_count++ * COEFFICIENTS_A_TERM] = coefficient;
}

void copy_reset(copy *self, const component *shape, double log_height) {
    const size_t n = self->n;
    component_copy(n, shape, &self->frame);
    for (size_t i = 0; i < n; i++) {
        self->inverse_sds[i] = 1.0 / cblas_dnrm2((int)i + 1, shape->factor + i, (int)n);
    }
    memset(self->inverse_half_widths, 0, variable_count(n) * sizeof(double));
    self->ceiling = log_height;
    self->term_count = self->bump_count = self->residual_terms = self->wall_count = 0;
    memset(self->coefficients, 0, quadratic_terms(n) * COEFFICIENTS_A_TERM * sizeof(double));
    append(self, (term){MONOMIAL, 0, {0}}, log_height);
    for (size_t i = 0; i < n; i++) {
        append(self, (term){MONOMIAL, 1, {(uint8_t)i}}, 0.0);
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = i; j < n; j++) {
            append(self, (term){MONOMIAL, 2, {(uint8_t)i, (uint8_t)j}}, i == j ? -0.5 : 0.0);
        }
    }
}

static bool is_valid(const copy *self, const term *which) {
    static const uint8_t orders[] = {[MONOMIAL] = MOST_DEGREE + 1,
                                     [HINGE] = HINGE_ORDERS,
                                     [RADIAL] = RADIAL_ORDERS,
                                     [BUMP] = BUMP_ORDERS};
    bool valid = which->kind <= BUMP && which->order < orders[which->kind];
    for (size_t k = 0; k < MOST_DEGREE; k++) {
        valid &= which->factors[k] < (which->kind == BUMP ? self->bump_count : 2 * self->n);
    }
    return valid;
}

bool copy_archive(copy *self, const gamc_archive *archive) {
    _Static_assert(sizeof(term) == sizeof(uint64_t), "a term is stored as one integer");
    const size_t n = self->n;
    component_archive(n, &self->frame, archive);
    gamc_archive_numbers(archive, "inverse_sds", n, self->inverse_sds);
    gamc_archive_numbers(archive, "middles", variable_count(n), self->middles);
    gamc_archive_numbers(archive, "inverse_reaches", variable_count(n), self->inverse_half_widths);
    gamc_archive_numbers(archive, "ceiling", 1, &self->ceiling);
    gamc_archive_bounded(archive, "term_count", most_terms(n), &self->term_count);
    archive->integers(archive->context, "terms", self->term_count, (void *)self->terms);
    gamc_archive_numbers(archive, "coefficients", self->term_count * COEFFICIENTS_A_TERM,
                         self->coefficients);
    gamc_archive_bounded(archive, "bump_count", MOST_BUMPS, &self->bump_count);
    gamc_archive_numbers(archive, "bump_centres", self->bump_count * n, self->bump_centres);
    gamc_archive_bounded(archive, "residual_terms", quadratic_terms(n), &self->residual_terms);
    gamc_archive_numbers(archive, "residual_coefficients",
                         self->residual_terms * self->residual_count, self->residual_coefficients);
    gamc_archive_bounded(archive, "wall_count", MOST_WALLS, &self->wall_count);
    gamc_archive_numbers(archive, "walls", self->wall_count * (n + 1), self->walls);
    bool valid = self->residual_terms <= (self->residual_count > 0 ? self->term_count : 0);
    for (size_t k = 0; k < self->term_count; k++) {
        valid &= is_valid(self, &self->terms[k]);
    }
    return valid;
}

copy_scratch copy_scratch_create(gamc_arena *arena, const gamc_target *target) {
    const size_t n = target->dimension;
    const gamc_target_residuals *residuals = copied_residuals(target);
    return (copy_scratch){
        .target = target,
        .residuals = residuals,
        .variables = gamc_doubles(arena, variable_count(n) * COPY_BLOCK),
        .columns = gamc_doubles(arena, residuals ? quadratic_terms(n) * COPY_BLOCK : 0),
        .predicted = gamc_doubles(arena, residuals ? (size_t)residuals->count * COPY_BLOCK : 0),
        .x = gamc_doubles(arena, n)};
}

gamc_status copy_add_residual_part(const copy *self, const copy_scratch *scratch, size_t count,
                                   const double *points, const double *variables, size_t stride,
                                   double *log_densities, gamc_error *error) {
    const int terms = (int)self->residual_terms;
    const int residuals = (int)self->residual_count;
    if (terms == 0) {
        return GAMC_OK;
    }
    for (size_t k = 0; k < self->residual_terms; k++) {
        self->lanes->find_term(self, self->terms[k], COPY_BLOCK, stride, variables,
                               scratch->columns + k * COPY_BLOCK);
    }
    cblas_dgemm(CblasColMajor, CblasTrans, CblasTrans, residuals, COPY_BLOCK, terms, 1.0,
                self->residual_coefficients, terms, scratch->columns, COPY_BLOCK, 0.0,
                scratch->predicted, residuals);
    for (size_t at = 0; at < count; at++) {
        cblas_dcopy((int)self->n, points + at, (int)stride, scratch->x, 1);
        double value = 0.0;
        const gamc_status status = scratch->residuals->log_density_given(
            scratch->target->context, scratch->x, scratch->predicted + at * self->residual_count,
            &value, error);
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        log_densities[at] += status == GAMC_OK ? value : -HUGE_VAL;
    }
    return GAMC_OK;
}

gamc_status copy_predict(const copy *self, const copy_scratch *scratch, const double *points,
                         double *log_densities, double *doubts, gamc_error *error) {
    self->lanes->find_variables(self, COPY_BLOCK, COPY_BLOCK, points, scratch->variables);
    self->lanes->sum_terms(self, scratch->variables, log_densities, doubts);
    GAMC_TRY(copy_add_residual_part(self, scratch, COPY_BLOCK, points, scratch->variables,
                                    COPY_BLOCK, log_densities, error));
    for (size_t at = 0; at < COPY_BLOCK; at++) {
        log_densities[at] = log_densities[at] > self->ceiling ? self->ceiling : log_densities[at];
    }
    return GAMC_OK;
}
