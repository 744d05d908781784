/* A radix sort on a coarse form of the values, which leaves few of them out of order, and then a
 * comparison sort among those that it could not tell apart. */
#include "ranks.h"

#include <math.h>
#include <stdlib.h>

enum {
    DIGIT_BITS = 10,
    DIGIT_COUNT = GAMC_COARSE_BITS / DIGIT_BITS,
    RADIX = 1 << DIGIT_BITS,
    COARSE_SHIFT = GAMC_LENGTH_BITS + GAMC_DRAW_BITS,
    FEW = 1 << 15, /* so many stretches are told apart well enough without the lowest digit */
    SHORT_TIE = 16
};

gamc_ranks gamc_make_ranks(gamc_arena *arena, size_t count, const float *table) {
    return (gamc_ranks){.count = count,
                        .keys = gamc_allocate(arena, count + 1, sizeof(uint64_t)),
                        .spare = gamc_allocate(arena, count + 1, sizeof(uint64_t)),
                        .sorted = gamc_doubles(arena, count),
                        .table = table,
                        .scores = gamc_allocate(arena, count, sizeof(float))};
}

/* Leaves each stretch's first draw in `spare`, and then the count of draws. */
static void find_stretches(gamc_ranks *ranks) {
    const double *values = ranks->values;
    const size_t count = ranks->count;
    uint64_t *starts = ranks->spare;
    size_t found = 1;
    starts[0] = 0;
    for (size_t i = 1, length = 0; i < count; i++) {
        starts[found] = i;
        /* One that is too long for its key's bits is split. */
        length = (length + 1) % (1U << GAMC_LENGTH_BITS) &
                 ((size_t)islessgreater(values[i], values[i - 1]) - 1);
        found += length == 0;
    }
    starts[found] = count;
    ranks->stretch_count = found;
}

/* It never falls as z rises, and spreads a normal sample about evenly. */
static uint64_t coarse_form(double z) {
    const double half = (1 << (GAMC_COARSE_BITS - 1)) - 1;
    return (uint64_t)(int32_t)(half + copysign(half - half / (1.0 + fabs(z)), z));
}

static size_t digit_of(uint64_t key, int digit) {
    return (key >> (COARSE_SHIFT + digit * DIGIT_BITS)) % RADIX;
}

static void sort_by_digit(gamc_ranks *ranks, int digit, uint32_t *places) {
    for (uint32_t i = 0, total = 0; i < RADIX; i++) {
        const uint32_t size = places[i];
        places[i] = total;
        total += size;
    }
    uint64_t *keys = ranks->keys;
    uint64_t *sorted = ranks->spare;
    for (size_t i = 0, count = ranks->stretch_count; i < count; i++) {
        sorted[places[digit_of(keys[i], digit)]++] = keys[i];
    }
    ranks->keys = sorted;
    ranks->spare = keys;
}

static double value_of(const double *values, uint64_t key) {
    return values[gamc_stretch_start(key)];
}

static int by_value(const void *a, const void *b, void *values) {
    const double left = value_of(values, *(const uint64_t *)a);
    const double right = value_of(values, *(const uint64_t *)b);
    return (left > right) - (left < right);
}

/* Sorts all whose keys agree with that of `index` above the bit `shift`. */
static void sort_tie(const gamc_ranks *ranks, size_t index, int shift) {
    uint64_t *keys = ranks->keys;
    size_t first = index;
    size_t end = index;
    while (first > 0 && keys[first - 1] >> shift == keys[index] >> shift) {
        first--;
    }
    while (end < ranks->stretch_count && keys[end] >> shift == keys[index] >> shift) {
        end++;
    }
    qsort_r(keys + first, end - first, sizeof *keys, by_value, (void *)ranks->values);
    for (size_t i = first; i < end; i++) {
        ranks->sorted[i] = value_of(ranks->values, keys[i]);
    }
}

/* By insertion, until one has far to go. */
static void settle_ties(const gamc_ranks *ranks, int shift) {
    double *sorted = ranks->sorted;
    uint64_t *keys = ranks->keys;
    for (size_t i = 1, count = ranks->stretch_count; i < count; i++) {
        for (size_t at = i; at > 0 && sorted[at] < sorted[at - 1]; at--) {
            if (i - at == SHORT_TIE) {
                sort_tie(ranks, at, shift);
                break;
            }
            const double value = sorted[at];
            const uint64_t key = keys[at];
            sorted[at] = sorted[at - 1];
            keys[at] = keys[at - 1];
            sorted[at - 1] = value;
            keys[at - 1] = key;
        }
    }
}

void gamc_rank(gamc_ranks *ranks, const double *values, double centre, double scale) {
    ranks->values = values;
    find_stretches(ranks);
    const size_t count = ranks->stretch_count;
    const double inverse_scale = 1.0 / fmax(scale, 1e-300);
    const uint64_t *starts = ranks->spare;
    uint32_t places[DIGIT_COUNT][RADIX] = {0};
    for (size_t i = 0; i < count; i++) {
        const uint64_t key = coarse_form((values[starts[i]] - centre) * inverse_scale)
                                 << COARSE_SHIFT |
                             (starts[i + 1] - starts[i] - 1) << GAMC_DRAW_BITS | starts[i];
        ranks->keys[i] = key;
        for (int digit = 0; digit < DIGIT_COUNT; digit++) {
            places[digit][digit_of(key, digit)]++;
        }
    }
    const int lowest = count <= FEW;
    for (int digit = lowest; digit < DIGIT_COUNT; digit++) {
        sort_by_digit(ranks, digit, places[digit]);
    }
    for (size_t i = 0; i < count; i++) {
        ranks->sorted[i] = value_of(values, ranks->keys[i]);
    }
    settle_ties(ranks, COARSE_SHIFT + lowest * DIGIT_BITS);
}

/* The draws of all the stretches before this one. */
static size_t draws_before(const gamc_ranks *ranks, size_t stretch) {
    size_t draws = 0;
    for (size_t i = 0; i < stretch; i++) {
        draws += gamc_stretch_length(ranks->keys[i]);
    }
    return draws;
}

gamc_quantile gamc_find_quantile(const gamc_ranks *ranks, const double *extra, size_t extra_count,
                                 double probability) {
    const double rank = (double)(ranks->count + extra_count) * probability + (1.0 - probability);
    const size_t below = (size_t)fmax(rank - 1.0, 0.0);
    /* Most of the way can be passed at once. */
    size_t stretch = (size_t)(0.9 * probability * (double)ranks->stretch_count);
    size_t passed = draws_before(ranks, stretch);
    if (passed + extra_count > below) {
        stretch = passed = 0;
    }
    double lower = 0.0;
    double upper = 0.0;
    while (passed < below + 2 && (stretch < ranks->stretch_count || extra_count > 0)) {
        const bool holds_lower = passed <= below;
        if (extra_count > 0 &&
            (stretch == ranks->stretch_count || *extra < ranks->sorted[stretch])) {
            upper = *extra++;
            extra_count--;
            passed++;
        } else {
            upper = ranks->sorted[stretch];
            passed += gamc_stretch_length(ranks->keys[stretch++]);
        }
        lower = holds_lower ? upper : lower;
    }
    const double weight = rank - (double)(below + 1);
    const double threshold = (1.0 - weight) * lower + weight * upper;
    return (gamc_quantile){fmax(lower, fmin(threshold, upper)), threshold};
}
