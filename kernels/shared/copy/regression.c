/* Weighted least squares with forward selection (orthogonal least squares; Chen, Billings and Luo
 * 1989). With A the columns so far, A'A = L L' grows by a row for each new term. Each pass takes a
 * shortlist of columns C, and adds the one that lowers the sum of squares most, again and again:
 *
 *     B = L^-1 A'C,    S = C'C - B'B,    gain of column j = (C'r)_j^2 / S_jj. */
#include "training.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>

enum {
    MOST_PASSES = 8,
    MOST_ADDED_A_PASS = 40,
    /* One of each kind: with the sketches, and without. */
    MOST_IDLE_PASSES = 2
};

/* A new term must gain this many times what a term of pure noise does. */
static const double least_gain = 7.0;
/* Effective rows beyond the quadratic's, for each further term that may be chosen. */
static const double rows_a_chosen_term = 3.0;
/* A smaller error would spare no evaluation. */
static const double negligible_error = 0.04;
/* A column with less than this share of its square outside the others' span is rounding. */
static const double least_new_share = 1e-7;
/* The share that is added to the diagonal of A'A, so that rounding leaves it positive definite. */
static const double ridge = 1e-11;
/* A doubt of 1 is an error of this size, or of this many times the fit's own, if that is more. */
static const double least_doubted_error = 0.7;
static const double doubted_leverage = 1.5;

typedef struct regression {
    copy *fitted;
    const training *rows;
    int height, capacity; /* the rows with their padding, and the most columns */
    double *columns, *factor;
    double *targets, *solution, *misses;
    double squares;              /* of the misses */
    double *projections, *schur; /* B and S */
    double *pivots;              /* the columns of S's Cholesky factor so far */
} regression;

static void fill_columns(const regression *self, size_t count, const term *terms, double *columns) {
    const training *rows = self->rows;
    for (size_t k = 0; k < count; k++) {
        double *column = columns + k * rows->stride;
        self->fitted->lanes->find_term(self->fitted, terms[k], rows->stride, rows->stride,
                                       rows->variables, column);
        weigh_column(rows, column);
    }
}

/* Makes the first `count` columns, and their factor. */
static gamc_status open_regression(regression *self, gamc_arena *arena, size_t count, size_t spare,
                                   gamc_error *error) {
    self->height = (int)self->rows->stride;
    const size_t capacity = (size_t)self->capacity;
    self->columns = gamc_doubles(arena, (capacity + spare) * self->rows->stride);
    self->factor = gamc_doubles(arena, capacity * capacity);
    double *gram = gamc_doubles(arena, count * count);
    GAMC_TRY(gamc_arena_check(arena, error));
    fill_columns(self, count, self->fitted->terms, self->columns);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, (int)count, self->height, 1.0, self->columns,
                self->height, 0.0, gram, (int)count);
    for (size_t j = 0; j < count; j++) {
        gram[j * count + j] *= 1.0 + ridge;
        cblas_dcopy((int)(count - j), gram + j * count + j, 1, gram + j * count + j, (int)count);
    }
    if (!gamc_cholesky(count, gram, gram)) {
        return GAMC_REJECTED;
    }
    for (size_t j = 0; j < count; j++) {
        gamc_copy(count, gram + j * count, self->factor + j * capacity);
    }
    return GAMC_OK;
}

static void solve_factor(const regression *self, enum CBLAS_TRANSPOSE side, size_t terms, int count,
                         double *values) {
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, side, CblasNonUnit, (int)terms, count, 1.0,
                self->factor, self->capacity, values, (int)terms);
}

/* result = L^-1 A' columns */
static void project(const regression *self, size_t terms, int count, const double *columns,
                    double *result) {
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, (int)terms, count, self->height, 1.0,
                self->columns, self->height, columns, self->height, 0.0, result, (int)terms);
    solve_factor(self, CblasNoTrans, terms, count, result);
}

/* Fits the terms to `values`, and leaves there what they miss. */
static void take_off_fit(const regression *self, int count, double *values, double *solution) {
    const size_t terms = self->fitted->term_count;
    project(self, terms, count, values, solution);
    solve_factor(self, CblasTrans, terms, count, solution);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, self->height, count, (int)terms, -1.0,
                self->columns, self->height, solution, (int)terms, 1.0, values, self->height);
}

static void solve(regression *self) {
    gamc_copy(self->rows->stride, self->targets, self->misses);
    take_off_fit(self, 1, self->misses, self->solution);
    self->squares = gamc_dot(self->rows->stride, self->misses, self->misses);
}

static double error_variance(const regression *self) {
    const double least_freedom = 0.15;
    const double worth = self->rows->worth;
    return self->squares / fmax(worth - (double)self->fitted->term_count, least_freedom * worth);
}

/* The shortlisted column that gains most, or `count` where none gains enough. */
static size_t best_column(const regression *self, size_t count, const double *lengths,
                          const double *correlations) {
    const double variance = fmax(error_variance(self), negligible_error * negligible_error);
    size_t best = count;
    double most = least_gain * variance;
    for (size_t j = 0; j < count; j++) {
        const double new_square = self->schur[j * count + j];
        const double square = correlations[j] * correlations[j];
        if (new_square > least_new_share * lengths[j] && square > most * new_square) {
            most = square / new_square;
            best = j;
        }
    }
    return best;
}

/* A Cholesky factorisation of S, with pivots chosen by their gain. It gives the terms added. */
static size_t add_best_columns(regression *self, size_t count, const term *listed) {
    copy *fitted = self->fitted;
    const size_t first = fitted->term_count;
    const size_t stride = self->rows->stride;
    const size_t capacity = (size_t)self->capacity;
    const int width = (int)count;
    double *fresh = self->columns + capacity * stride;
    double lengths[MOST_SHORTLISTED];
    double correlations[MOST_SHORTLISTED]; /* C'r */
    fill_columns(self, count, listed, fresh);
    project(self, first, width, fresh, self->projections);
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, width, width, self->height, 1.0, fresh,
                self->height, fresh, self->height, 0.0, self->schur, width);
    cblas_dcopy(width, self->schur, width + 1, lengths, 1);
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, width, width, (int)first, -1.0,
                self->projections, (int)first, self->projections, (int)first, 1.0, self->schur,
                width);
    gamc_multiply(count, stride, fresh, self->misses, correlations);
    size_t added = 0;
    for (; added < MOST_ADDED_A_PASS && first + added < capacity; added++) {
        const size_t j = best_column(self, count, lengths, correlations);
        if (j == count) {
            break;
        }
        double *pivot = self->pivots + added * count;
        const double root = sqrt(self->schur[j * count + j]);
        const double along = correlations[j] / root;
        gamc_copy(count, self->schur + j * count, pivot);
        gamc_scale(count, 1.0 / root, pivot);
        cblas_dger(CblasColMajor, width, width, -1.0, pivot, 1, pivot, 1, self->schur, width);
        gamc_add_scaled(count, -along, pivot, correlations);
        self->squares = fmax(self->squares - along * along, 0.0);

        double *row = self->factor + fitted->term_count;
        cblas_dcopy((int)first, self->projections + j * first, 1, row, self->capacity);
        cblas_dcopy((int)added + 1, self->pivots + j, width, row + first * capacity,
                    self->capacity);
        gamc_copy(stride, fresh + j * stride, self->columns + fitted->term_count * stride);
        fitted->terms[fitted->term_count++] = listed[j];
    }
    return added;
}

/* A sign that looks random, from the finaliser of SplitMix64. */
static double scrambled_sign(uint64_t key) {
    key = (key + 1) * UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ (key >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    key = (key ^ (key >> 27U)) * UINT64_C(0x94D049BB133111EB);
    return key >> 63U ? 1.0 : -1.0;
}

/* The transpose of weigh_column, so that a term's product with the result is its column's with
 * `values`. */
static void weigh_transposed(const training *rows, double *values) {
    for (size_t k = 0; k < rows->stride; k++) {
        values[k] *= rows->weights[k];
    }
    for (size_t k = rows->value_count; k < rows->row_count; k++) {
        values[rows->bases[k]] -= values[k];
    }
}

static void find_misfits(const regression *self, size_t sketches, int pass, double *misfits) {
    const size_t stride = self->rows->stride;
    gamc_copy(stride, self->misses, misfits);
    for (size_t k = 0; k < sketches * stride; k++) {
        misfits[stride + k] = scrambled_sign(k * MOST_PASSES + (size_t)pass);
    }
    if (sketches > 0) {
        take_off_fit(self, (int)sketches, misfits + stride, self->projections);
    }
    for (size_t j = 0; j <= sketches; j++) {
        weigh_transposed(self->rows, misfits + j * stride);
    }
}

static gamc_status choose_terms(regression *self, gamc_arena *arena, gamc_error *error) {
    const size_t most = MOST_SHORTLISTED;
    self->projections = gamc_doubles(arena, (size_t)self->capacity * most);
    self->schur = gamc_doubles(arena, most * most);
    self->pivots = gamc_doubles(arena, MOST_ADDED_A_PASS * most);
    double *misfits = gamc_doubles(arena, (1 + SKETCHES) * self->rows->stride);
    shortlister *work = shortlister_create(arena, self->fitted, self->rows);
    GAMC_TRY(gamc_arena_check(arena, error));
    int idle_passes = 0;
    for (int pass = 0; pass < MOST_PASSES && idle_passes < MOST_IDLE_PASSES; pass++) {
        if (self->fitted->term_count == (size_t)self->capacity ||
            error_variance(self) < negligible_error * negligible_error) {
            break;
        }
        term listed[MOST_SHORTLISTED];
        const size_t sketches = pass % 2 == 0 ? SKETCHES : 0;
        find_misfits(self, sketches, pass, misfits);
        const size_t count = shortlist(work, self->fitted, misfits, sketches, pass, listed);
        const size_t added = count > 0 ? add_best_columns(self, count, listed) : 0;
        idle_passes = added > 0 ? 0 : idle_passes + 1;
        solve(self);
    }
    return GAMC_OK;
}

/* The coefficients' errors have the covariance s^2 (L L')^-1, as s L'^-1 e does for signs e. */
static void store_coefficients(const regression *self) {
    copy *fitted = self->fitted;
    const size_t terms = fitted->term_count;
    const double sd = fmax(sqrt(error_variance(self)), negligible_error);
    const double scale = sd / fmax(least_doubted_error, doubted_leverage * sd);
    for (size_t k = terms; k < terms * COEFFICIENTS_A_TERM; k++) {
        self->solution[k] = scale * scrambled_sign(k);
    }
    solve_factor(self, CblasTrans, terms, SKETCHES, self->solution + terms);
    for (size_t j = 0; j < COEFFICIENTS_A_TERM; j++) {
        cblas_dcopy((int)terms, self->solution + j * terms, 1, fitted->coefficients + j,
                    COEFFICIENTS_A_TERM);
    }
}

gamc_status regress(copy *self, gamc_arena *arena, const training *rows, gamc_error *error) {
    const size_t first = self->term_count;
    const double quadratics = (double)quadratic_terms(self->n);
    const double affordable =
        fmin((rows->worth - quadratics) / rows_a_chosen_term, MOST_CHOSEN_TERMS);
    const size_t chosen =
        affordable > 0.0 ? (size_t)fmax(quadratics + affordable - (double)first, 0.0) : 0;
    regression problem = {.fitted = self, .rows = rows, .capacity = (int)(first + chosen)};
    problem.targets = gamc_doubles(arena, rows->stride);
    problem.misses = rows->misses;
    problem.solution = gamc_doubles(arena, (first + chosen) * COEFFICIENTS_A_TERM);
    GAMC_TRY(open_regression(&problem, arena, first, MOST_SHORTLISTED, error));
    /* A large constant would be rounded into the other terms. */
    double base = -INFINITY;
    for (size_t k = 0; k < rows->value_count; k++) {
        base = rows->weights[k] == 1.0 ? fmax(base, rows->targets[k]) : base;
    }
    for (size_t k = 0; k < rows->row_count; k++) {
        problem.targets[k] = rows->targets[k] - base;
    }
    weigh_column(rows, problem.targets);
    solve(&problem);
    GAMC_TRY(choose_terms(&problem, arena, error));
    store_coefficients(&problem);
    self->coefficients[0] += base;
    return gamc_all_finite(self->term_count * COEFFICIENTS_A_TERM, self->coefficients)
               ? GAMC_OK
               : GAMC_REJECTED;
}

gamc_status regress_residuals(copy *self, gamc_arena *arena, const training *rows, size_t terms,
                              gamc_error *error) {
    training known = *rows;
    known.weights = gamc_doubles(arena, rows->stride);
    double *residuals = gamc_doubles(arena, self->residual_count * rows->stride);
    GAMC_TRY(gamc_arena_check(arena, error));
    size_t count = 0;
    for (size_t k = 0; k < rows->value_count; k++) {
        const double *own = rows->sources[k]->residuals;
        count += own != NULL;
        known.weights[k] = own ? rows->weights[k] : 0.0;
        for (size_t j = 0; own && j < self->residual_count; j++) {
            residuals[j * rows->stride + k] = known.weights[k] * own[j];
        }
    }
    regression problem = {.fitted = self, .rows = &known, .capacity = (int)terms};
    GAMC_TRY(count > terms ? open_regression(&problem, arena, terms, 0, error) : GAMC_REJECTED);
    project(&problem, terms, (int)self->residual_count, residuals, self->residual_coefficients);
    solve_factor(&problem, CblasTrans, terms, (int)self->residual_count,
                 self->residual_coefficients);
    self->residual_terms = terms;
    return GAMC_OK;
}
