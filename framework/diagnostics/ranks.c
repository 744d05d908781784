/* The normal score of rank r among S draws is the normal quantile of (r - 3/8) / (S + 1/4) (Blom
 * 1958), as in Vehtari et al. (2021). */
#include "ranks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIGIT_BITS = 11, DIGIT_COUNT = 3, RADIX = 1 << DIGIT_BITS };

static double normal_density(double z) {
    return exp(-0.5 * z * z) / sqrt(2.0 * M_PI);
}

/* Newton's method, which falls steadily to the root from a start between it and zero. */
static double lower_quantile(double probability, double z) {
    for (double step = 1.0; step > 1e-9;) {
        step = (0.5 * erfc(-z * M_SQRT1_2) - probability) / normal_density(z);
        z -= step;
    }
    return z;
}

/* Entry i is for the rank 1 + i/2. Most come from the quantile function's Taylor series about a
 * nearby exact one, with an error under 1e-9. */
const double *gamc_normal_scores(gamc_arena *arena, size_t count) {
    const double reach = 0.01;
    double *scores = gamc_doubles(arena, 2 * count);
    const double spacing = 0.5 / ((double)count + 0.25);
    double z = 0.0;
    double u_step = -spacing / normal_density(z);
    double u = 0.0; /* the change in probability since z, over the density at z */
    for (size_t i = count; scores && i-- > 0;) {
        if (u < -reach) {
            z = lower_quantile(((double)i + 1.25) * spacing, z);
            u_step = -spacing / normal_density(z);
            u = 0.0;
        }
        const double third = (1.0 + 2.0 * z * z) * (1.0 / 6.0);
        const double fourth = z * (7.0 + 6.0 * z * z) * (1.0 / 24.0);
        scores[i] = z + u * (1.0 + u * (0.5 * z + u * (third + u * fourth)));
        scores[2 * count - 2 - i] = -scores[i];
        u += u_step;
    }
    return scores;
}

gamc_ranks gamc_make_ranks(gamc_arena *arena, size_t count, const double *scores) {
    return (gamc_ranks){
        .count = count,
        .scores = scores,
        .sorted = gamc_allocate(arena, count, sizeof(gamc_stretch)),
        .spare = gamc_allocate(arena, count, sizeof(gamc_stretch)),
        .stretch_of = gamc_allocate(arena, count, sizeof(uint32_t)),
        .starts = gamc_allocate(arena, count + 1, sizeof(uint32_t)),
        .keys = {gamc_allocate(arena, count, sizeof(uint64_t)),
                 gamc_allocate(arena, count, sizeof(uint64_t))},
    };
}

static void find_stretches(gamc_ranks *ranks, const double *values) {
    uint32_t last = 0;
    for (uint32_t i = 1; i < ranks->count; i++) {
        ranks->starts[last + 1] = i;
        last += values[i] != values[i - 1];
        ranks->stretch_of[i] = last;
    }
    ranks->starts[last + 1] = (uint32_t)ranks->count;
    ranks->stretch_count = (size_t)last + 1;
}

/* 32 bits that never fall as the value rises. */
static uint32_t coarse_key(double value) {
    const float rounded = (float)value + 0.0F; /* the sum makes both zeros alike */
    uint32_t bits = 0;
    memcpy(&bits, &rounded, sizeof bits);
    return bits ^ ((0U - (bits >> 31)) | UINT32_C(1) << 31);
}

static size_t digit_of(uint64_t key, int digit) {
    return (key >> (32 + digit * DIGIT_BITS)) % RADIX;
}

/* By the upper half of each key. Returns whichever array holds the result. */
static const uint64_t *radix_sort(size_t count, uint64_t *keys, uint64_t *spare) {
    uint32_t places[DIGIT_COUNT][RADIX] = {0};
    for (size_t i = 0; i < count; i++) {
        for (int digit = 0; digit < DIGIT_COUNT; digit++) {
            places[digit][digit_of(keys[i], digit)]++;
        }
    }
    for (int digit = 0; digit < DIGIT_COUNT; digit++) {
        uint32_t *place = places[digit];
        for (uint32_t i = 0, total = 0; i < RADIX; i++) {
            const uint32_t size = place[i];
            place[i] = total;
            total += size;
        }
        for (size_t i = 0; i < count; i++) {
            spare[place[digit_of(keys[i], digit)]++] = keys[i];
        }
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}

static int by_value(const void *a, const void *b) {
    const double left = ((const gamc_stretch *)a)->value;
    const double right = ((const gamc_stretch *)b)->value;
    return (left > right) - (left < right);
}

/* Stretches whose coarse keys are equal are still in the order of the draws. */
static void settle_ties(size_t count, const uint64_t *keys, gamc_stretch *sorted) {
    for (size_t i = 1; i < count; i++) {
        if (sorted[i].value < sorted[i - 1].value) {
            size_t first = i - 1;
            while (first > 0 && keys[first - 1] >> 32 == keys[i] >> 32) {
                first--;
            }
            while (i + 1 < count && keys[i + 1] >> 32 == keys[i] >> 32) {
                i++;
            }
            qsort(sorted + first, i + 1 - first, sizeof *sorted, by_value);
        }
    }
}

void gamc_rank(gamc_ranks *ranks, const double *values, double centre, double scale) {
    find_stretches(ranks, values);
    const size_t count = ranks->stretch_count;
    const double inverse_scale = 1.0 / scale;
    for (uint32_t i = 0; i < count; i++) {
        const double value = values[ranks->starts[i]];
        ranks->spare[i] = (gamc_stretch){value, i, ranks->starts[i + 1] - ranks->starts[i]};
        ranks->keys[0][i] = (uint64_t)coarse_key((value - centre) * inverse_scale) << 32 | i;
    }
    const uint64_t *keys = radix_sort(count, ranks->keys[0], ranks->keys[1]);
    for (size_t i = 0; i < count; i++) {
        ranks->sorted[i] = ranks->spare[(uint32_t)keys[i]];
    }
    settle_ties(count, keys, ranks->sorted);
}

gamc_quantile gamc_find_quantile(const gamc_ranks *ranks, const double *extra, size_t extra_count,
                                 double probability) {
    const double rank = (double)(ranks->count + extra_count) * probability + (1.0 - probability);
    const size_t below = (size_t)fmax(rank - 1.0, 0.0);
    const gamc_stretch *stretch = ranks->sorted;
    const gamc_stretch *const end = stretch + ranks->stretch_count;
    double lower = 0.0;
    double upper = 0.0;
    for (size_t passed = 0; passed < below + 2 && (stretch < end || extra_count > 0);) {
        const bool holds_lower = passed <= below;
        if (extra_count > 0 && (stretch == end || *extra < stretch->value)) {
            upper = *extra++;
            extra_count--;
            passed++;
        } else {
            upper = stretch->value;
            passed += stretch++->length;
        }
        lower = holds_lower ? upper : lower;
    }
    const double weight = rank - (double)(below + 1);
    const double threshold = (1.0 - weight) * lower + weight * upper;
    return (gamc_quantile){fmax(lower, fmin(threshold, upper)), threshold};
}

static void spread_scores(const gamc_ranks *ranks, const gamc_stretch *sorted, double *scores) {
    size_t passed = 0;
    for (size_t first = 0, end = 0; first < ranks->stretch_count; first = end) {
        size_t tied = 0;
        do {
            tied += sorted[end++].length;
        } while (end < ranks->stretch_count && sorted[end].value == sorted[first].value);
        for (size_t i = first; i < end; i++) {
            scores[sorted[i].number] = ranks->scores[2 * passed + tied - 1];
        }
        passed += tied;
    }
    /* From one score a stretch to one a draw, backwards so that it can be done in place. */
    for (size_t i = ranks->count; ranks->stretch_count < ranks->count && i-- > 0;) {
        scores[i] = scores[ranks->stretch_of[i]];
    }
}

void gamc_score(const gamc_ranks *ranks, double *scores) {
    spread_scores(ranks, ranks->sorted, scores);
}

/* The farthest of the draws that are left is at one end or the other, so no second sort is
 * needed. */
void gamc_score_folded(const gamc_ranks *ranks, double *scores) {
    const double median = gamc_find_quantile(ranks, NULL, 0, 0.5).value;
    size_t low = 0;
    size_t high = ranks->stretch_count - 1;
    for (size_t i = ranks->stretch_count; i-- > 0;) {
        const size_t take_low =
            median - ranks->sorted[low].value > ranks->sorted[high].value - median;
        gamc_stretch stretch = ranks->sorted[high - take_low * (high - low)];
        stretch.value = fabs(stretch.value - median);
        ranks->spare[i] = stretch;
        low += take_low;
        high -= 1 - take_low;
    }
    spread_scores(ranks, ranks->spare, scores);
}
