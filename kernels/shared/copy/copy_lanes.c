/* The terms of copy.h, their sum and its doubt, with one point in each lane. */
#include "copy.h"

#include "support/simd/lane_maths.h"

/* A hinge's knot is at -1, 0 or 1 times this many sds, by its order. */
static const double knot_spacing = 1.5;
/* The narrowest bump's width squared, for each dimension. Each order doubles the width. */
static const double narrowest_bump = 0.06;
/* A wall's score is -1 at the nearest points with a density, and 1 at the nearest without. To cut
 * off mass costs far more than to waste a proposal, so the penalty begins past the middle. */
static const double free_score = 0.3;
static const double penalty_a_score = 1.5;

/* In half-widths of a variable's range, where the doubt is 1 and 2. */
static const double trusted_reach = 1.25;
static const double doubted_reach = 1.6;

static void find_variables(const copy *self, size_t count, size_t stride, const double *points,
                           double *variables) {
    const size_t n = self->n;
    for (size_t at = 0; at < count; at += GAMC_LANES) {
        gamc_lanes offsets[LARGEST_COPIED];
        gamc_lanes square = {0};
        for (size_t i = 0; i < n; i++) {
            offsets[i] = gamc_load(points + i * stride + at) - self->frame.centre[i];
            gamc_lanes z = {0};
            for (size_t j = 0; j <= i; j++) {
                z += self->frame.inverse[j * n + i] * offsets[j];
            }
            square += z * z;
            gamc_store(variables + i * stride + at, z);
            gamc_store(variables + (n + i) * stride + at, offsets[i] * self->inverse_sds[i]);
        }
        gamc_store(variables + 2 * n * stride + at, square);
    }
}

static gamc_lanes curved_term_at(const copy *self, const term *which, size_t stride,
                                 const double *variables) {
    const size_t n = self->n;
    const double scale = (double)(1U << (2U * which->order));
    if (which->kind == HINGE) {
        const gamc_lanes offset =
            gamc_load(variables + which->factors[0] * stride) - knot_spacing * (which->order - 1.0);
        return lanes_sqrt(1.0 + offset * offset);
    }
    if (which->kind == RADIAL) {
        return lanes_log(1.0 + gamc_load(variables + 2 * n * stride) / scale, false);
    }
    const double *centre = self->bump_centres + which->factors[0] * n;
    gamc_lanes square = {0};
    for (size_t i = 0; i < n; i++) {
        const gamc_lanes offset = gamc_load(variables + i * stride) - centre[i];
        square += offset * offset;
    }
    /* Far out, the result would be denormal, which is slow. */
    const double most_fall = 100.0;
    const gamc_lanes fall = square * (0.5 / (narrowest_bump * scale * (double)n));
    return lanes_exp(-lanes_clamp(fall, 0.0, most_fall), false);
}

static inline gamc_lanes term_at(const copy *self, const term *which, size_t stride,
                                 const double *variables) {
    if (which->kind != MONOMIAL) {
        return curved_term_at(self, which, stride, variables);
    }
    gamc_lanes product = gamc_broadcast(1.0);
    for (size_t k = 0; k < which->order; k++) {
        product *= gamc_load(variables + which->factors[k] * stride);
    }
    return product;
}

static void find_term(const copy *self, term which, size_t count, size_t stride,
                      const double *variables, double *values) {
    for (size_t at = 0; at < count; at += GAMC_LANES) {
        gamc_store(values + at, term_at(self, &which, stride, variables + at));
    }
}

static gamc_lanes wall_penalty(const copy *self, const double *variables) {
    const size_t n = self->n;
    gamc_lanes penalty = {0};
    for (const double *wall = self->walls; wall < self->walls + self->wall_count * (n + 1);
         wall += n + 1) {
        gamc_lanes excess = gamc_broadcast(wall[n] - free_score);
        for (size_t i = 0; i < n; i++) {
            excess += wall[i] * gamc_load(variables + i * COPY_BLOCK);
        }
        penalty += gamc_select(excess > 0.0, penalty_a_score * excess, gamc_broadcast(0.0));
    }
    return penalty;
}

/* The doubt that comes from lying outside the range of the points of high density. */
static gamc_lanes outlying_doubt(const copy *self, const double *variables) {
    gamc_lanes farthest = {0};
    for (size_t i = 0; i < variable_count(self->n); i++) {
        const gamc_lanes offset = gamc_load(variables + i * COPY_BLOCK) - self->middles[i];
        const gamc_lanes reach = lanes_abs(offset) * self->inverse_half_widths[i];
        farthest = gamc_select(reach > farthest, reach, farthest);
    }
    return 1.0 + (farthest - trusted_reach) / (doubted_reach - trusted_reach);
}

static void sum_terms(const copy *self, const double *variables, double *sums, double *doubts) {
    for (size_t at = 0; at < COPY_BLOCK; at += GAMC_LANES) {
        gamc_lanes totals[COEFFICIENTS_A_TERM] = {{0}};
        for (size_t k = 0; k < self->term_count; k++) {
            const gamc_lanes value = term_at(self, &self->terms[k], COPY_BLOCK, variables + at);
#pragma GCC unroll 8
            for (size_t j = 0; j < COEFFICIENTS_A_TERM; j++) {
                totals[j] += self->coefficients[k * COEFFICIENTS_A_TERM + j] * value;
            }
        }
        gamc_lanes square = {0};
#pragma GCC unroll 8
        for (size_t j = 1; j < COEFFICIENTS_A_TERM; j++) {
            square += totals[j] * totals[j];
        }
        gamc_store(sums + at, totals[0] - wall_penalty(self, variables + at));
        const gamc_lanes error = lanes_sqrt(square / (double)SKETCHES);
        const gamc_lanes outlying = outlying_doubt(self, variables + at);
        gamc_store(doubts + at, gamc_select(outlying > error, outlying, error));
    }
}

const copy_lanes GAMC_VECTOR_NAME(copy_lanes) = {find_variables, find_term, sum_terms};
