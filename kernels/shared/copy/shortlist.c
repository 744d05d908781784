/* Terms worth trying. A monomial is a parent times a variable or its square, all in one family of
 * variables: the whitened ones, which suit a posterior that is narrow and dense, or the model's
 * own, in which few parameters often interact. The parents are the quadratics and the terms chosen
 * so far. All the products are ranked at once, by their cosine with the function that is left.
 *
 * That ranks too low a term which lies nearly in the span of the others, as the bend of a ridge
 * does. Its products with the sketches estimate the length of its new part, though with much noise.
 * So the passes take turns between the two lengths. */
#include "training.h"

#include <gamc/sdk/dense.h>

#include <cblas.h>
#include <math.h>
#include <string.h>

enum {
    FAMILIES = 2,
    LISTED_A_FAMILY = 26,
    BUMPS_A_PASS = 4,
    PARENTS_AT_ONCE = 64,
    /* In more dimensions, to sketch every product would be most of the sampler's own work. */
    LARGEST_FULLY_SKETCHED = 22,
    /* A point's neighbours are too far off in more dimensions for a bump to help them. */
    LARGEST_WITH_BUMPS = 12
};

typedef struct ranking {
    size_t count;
    term terms[LISTED_A_FAMILY];
    double scores[LISTED_A_FAMILY]; /* falling */
} ranking;

struct shortlister {
    const training *rows;
    size_t n;
    term *parents;
    double *values; /* of some parents, or their squares */
    /* Blocks of 2n rows, for each variable and its square. The first block is times the misfits.
     * The others are times each sketch; or without sketches, one is times the weights, squared. */
    double *multipliers;
    double *products;
};

shortlister *shortlister_create(gamc_arena *arena, const copy *self, const training *rows) {
    const size_t n = self->n;
    shortlister *work = gamc_allocate(arena, 1, sizeof *work);
    if (work) {
        *work = (shortlister){
            .rows = rows,
            .n = n,
            .parents = gamc_allocate(arena, most_terms(n), sizeof(term)),
            .values = gamc_doubles(arena, PARENTS_AT_ONCE * rows->stride),
            .multipliers = gamc_doubles(arena, 2 * n * (1 + SKETCHES) * rows->stride),
            .products = gamc_doubles(arena, 2 * n * (1 + SKETCHES) * PARENTS_AT_ONCE)};
    }
    return work;
}

static bool is_among(size_t count, const term *terms, const term *which) {
    for (size_t k = 0; k < count; k++) {
        if (memcmp(&terms[k], which, sizeof *which) == 0) {
            return true;
        }
    }
    return false;
}

/* Its factors stay sorted, so that equal monomials are equal as bytes. */
static term times(term parent, size_t variable) {
    size_t k = parent.order++;
    for (; k > 0 && parent.factors[k - 1] > variable; k--) {
        parent.factors[k] = parent.factors[k - 1];
    }
    parent.factors[k] = (uint8_t)variable;
    return parent;
}

static void rank(ranking *best, const copy *self, term which, double score) {
    if (is_among(best->count, best->terms, &which) ||
        is_among(self->term_count, self->terms, &which)) {
        return;
    }
    best->count += best->count < LISTED_A_FAMILY;
    size_t k = best->count - 1;
    for (; k > 0 && best->scores[k - 1] < score; k--) {
        best->terms[k] = best->terms[k - 1];
        best->scores[k] = best->scores[k - 1];
    }
    best->terms[k] = which;
    best->scores[k] = score;
}

static size_t list_parents(shortlister *work, const copy *self, size_t family, bool squares_only) {
    const size_t n = work->n;
    size_t count = 0;
    for (size_t i = family * n; i < (family + 1) * n; i++) {
        for (size_t j = i; j < (squares_only ? i + 1 : (family + 1) * n); j++) {
            work->parents[count++] = (term){MONOMIAL, 2, {(uint8_t)i, (uint8_t)j}};
        }
    }
    for (const term *which = self->terms; which < self->terms + self->term_count; which++) {
        if (which->kind == MONOMIAL && which->order > 2 && which->order < MOST_DEGREE &&
            (which->factors[0] >= n) == (family > 0)) {
            work->parents[count++] = *which;
        }
    }
    return count;
}

static void fill_multipliers(shortlister *work, size_t family, const double *misfits,
                             size_t sketches) {
    const training *rows = work->rows;
    const size_t stride = rows->stride;
    const size_t width = 2 * work->n;
    for (size_t i = 0; i < work->n; i++) {
        const double *variable = rows->variables + (family * work->n + i) * stride;
        for (size_t j = 0; j <= sketches; j++) {
            double *weighted = work->multipliers + (j * width + 2 * i) * stride;
#pragma omp simd
            for (size_t k = 0; k < stride; k++) {
                weighted[k] = misfits[j * stride + k] * variable[k];
                weighted[stride + k] = weighted[k] * variable[k];
            }
        }
        double *squared = work->multipliers + (width + 2 * i) * stride;
        for (size_t k = 0; sketches == 0 && k < rows->value_count; k++) {
            const double square = variable[k] * variable[k];
            squared[k] = rows->weights[k] * rows->weights[k] * square;
            squared[stride + k] = squared[k] * square;
        }
    }
}

/* Fills the products of some parents with block `which` of the multipliers, over the first rows. */
static void multiply(const shortlister *work, size_t which, size_t count, size_t row_count) {
    const size_t width = 2 * work->n;
    const size_t stride = work->rows->stride;
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, (int)width, (int)count, (int)row_count,
                1.0, work->multipliers + which * width * stride, (int)stride, work->values,
                (int)stride, 0.0, work->products + which * width * PARENTS_AT_ONCE, (int)width);
}

static void rank_products(shortlister *work, const copy *self, size_t family, size_t sketches,
                          size_t first, size_t count, ranking *best) {
    const training *rows = work->rows;
    const size_t width = 2 * work->n;
    const size_t block = width * PARENTS_AT_ONCE;
    for (size_t k = 0; k < count; k++) {
        self->lanes->find_term(self, work->parents[first + k], rows->stride, rows->stride,
                               rows->variables, work->values + k * rows->stride);
    }
    for (size_t j = 0; j <= sketches; j++) {
        multiply(work, j, count, rows->row_count);
    }
    /* The whole length is taken over the values alone, as the slopes would change no rank by much.
     */
    if (sketches == 0) {
#pragma omp simd
        for (size_t k = 0; k < count * rows->stride; k++) {
            work->values[k] *= work->values[k];
        }
        multiply(work, 1, count, rows->value_count);
    }
    for (size_t k = 0; k < count * width; k++) {
        double length = sketches == 0 ? work->products[block + k] : 0.0;
        for (size_t j = 1; j <= sketches; j++) {
            length += work->products[j * block + k] * work->products[j * block + k];
        }
        const double score = work->products[k] * work->products[k] / length;
        const term *parent = &work->parents[first + k / width];
        const bool is_square = k % 2 == 1;
        const double least = best->count == LISTED_A_FAMILY ? best->scores[best->count - 1] : 0.0;
        if (score > least && parent->order + is_square < MOST_DEGREE) {
            const size_t variable = family * work->n + k % width / 2;
            const term once = times(*parent, variable);
            rank(best, self, is_square ? times(once, variable) : once, score);
        }
    }
}

static size_t list_monomials(shortlister *work, const copy *self, size_t family,
                             const double *misfits, size_t sketches, term *listed) {
    ranking best = {0};
    const size_t parents =
        list_parents(work, self, family, sketches > 0 && work->n > LARGEST_FULLY_SKETCHED);
    fill_multipliers(work, family, misfits, sketches);
    for (size_t first = 0; first < parents; first += PARENTS_AT_ONCE) {
        const size_t left = parents - first;
        rank_products(work, self, family, sketches, first,
                      left < PARENTS_AT_ONCE ? left : PARENTS_AT_ONCE, &best);
    }
    memcpy(listed, best.terms, best.count * sizeof *listed);
    return best.count;
}

/* Centred on the points with the largest misfits. */
static size_t list_bumps(const shortlister *work, copy *self, const double *misfits, term *listed) {
    const training *rows = work->rows;
    size_t count = 0;
    double ceiling = INFINITY;
    for (size_t k = 0; k < BUMPS_A_PASS && self->bump_count < MOST_BUMPS; k++) {
        size_t worst = 0;
        double most = 0.0;
        for (size_t at = 0; at < rows->value_count; at++) {
            if (fabs(misfits[at]) > most && fabs(misfits[at]) < ceiling) {
                most = fabs(misfits[at]);
                worst = at;
            }
        }
        ceiling = most;
        cblas_dcopy((int)work->n, rows->variables + worst, (int)rows->stride,
                    self->bump_centres + self->bump_count * work->n, 1);
        for (size_t order = 0; order < BUMP_ORDERS; order++) {
            listed[count++] = (term){BUMP, (uint8_t)order, {(uint8_t)self->bump_count}};
        }
        self->bump_count++;
    }
    return count;
}

/* These lie too close to the quadratics for a cosine to rank them. */
static size_t list_tails(size_t n, term *listed) {
    size_t count = 0;
    for (size_t k = 0; k < n * HINGE_ORDERS; k++) {
        listed[count++] = (term){HINGE, (uint8_t)(k / n), {(uint8_t)(n + k % n)}};
    }
    for (size_t order = 0; order < RADIAL_ORDERS; order++) {
        listed[count++] = (term){RADIAL, (uint8_t)order, {0}};
    }
    return count;
}

size_t shortlist(shortlister *work, copy *self, const double *misfits, size_t sketches, int pass,
                 term *listed) {
    const int passes_between_tails = 3;
    size_t count = pass % passes_between_tails == 1 ? list_tails(work->n, listed) : 0;
    for (size_t family = 0; family < FAMILIES; family++) {
        count += list_monomials(work, self, family, misfits, sketches, listed + count);
    }
    if (pass > 1 && work->n <= LARGEST_WITH_BUMPS) {
        count += list_bumps(work, self, misfits, listed + count);
    }
    return count;
}
