/* The normal score of rank r among S draws is the normal quantile of (r - 3/8) / (S + 1/4) (Blom
 * 1958), as in Vehtari et al. (2021). */
#include "ranks.h"

#include <math.h>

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

double gamc_normal_score(double rank, double count) {
    const double lesser = fmin(rank, count + 1.0 - rank);
    return copysign(lower_quantile((lesser - 0.375) / (count + 0.25), 0.0),
                    rank - 0.5 * (count + 1.0));
}

/* Entry i is for the rank 1 + i/2. Most come from the quantile function's Taylor series about a
 * nearby exact one, with an error far under that of a float. */
const float *gamc_normal_scores(gamc_arena *arena, size_t count) {
    const double reach = 0.01;
    float *scores = gamc_allocate(arena, 2 * count, sizeof *scores);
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
        scores[i] = (float)(z + u * (1.0 + u * (0.5 * z + u * (third + u * fourth))));
        scores[2 * count - 2 - i] = -scores[i];
        u += u_step;
    }
    return scores;
}

/* The ranks from `passed` + 1 to `passed` + `tied` share this. */
static float score_of(const gamc_ranks *ranks, size_t passed, size_t tied) {
    return ranks->table[2 * passed + tied - 1];
}

static void give_score(const gamc_ranks *ranks, size_t first, size_t end, float score) {
    for (size_t i = first; i < end; i++) {
        ranks->scores[gamc_stretch_start(ranks->keys[i])] = score;
    }
}

/* From one score a stretch to one a draw. */
static void spread_scores(const gamc_ranks *ranks, double *scores) {
    if (ranks->stretch_count == ranks->count) {
        for (size_t i = 0; i < ranks->count; i++) {
            scores[i] = ranks->scores[i];
        }
        return;
    }
    scores[0] = ranks->scores[0];
    for (size_t i = 1, start = 0; i < ranks->count; i++) {
        start += (i - start) & -(size_t)islessgreater(ranks->values[i], ranks->values[i - 1]);
        scores[i] = ranks->scores[start];
    }
}

void gamc_score(const gamc_ranks *ranks, double *scores) {
    size_t passed = 0;
    for (size_t first = 0, end = 0; first < ranks->stretch_count; first = end) {
        size_t tied = 0;
        do {
            tied += gamc_stretch_length(ranks->keys[end++]);
        } while (end < ranks->stretch_count && ranks->sorted[end] <= ranks->sorted[first]);
        give_score(ranks, first, end, score_of(ranks, passed, tied));
        passed += tied;
    }
    spread_scores(ranks, scores);
}

/* The farthest of the draws that are left is at one end or the other, so no second sort is
 * needed. Which end is a toss-up, and is worked out without a branch. */
void gamc_score_folded(const gamc_ranks *ranks, double *scores) {
    const double median = gamc_find_quantile(ranks, NULL, 0, 0.5).value;
    const double *sorted = ranks->sorted;
    size_t left = ranks->count;
    for (size_t low = 0, high = ranks->stretch_count; low < high;) {
        const size_t old_low = low;
        const size_t old_high = high;
        const double below = median - sorted[low];
        const double above = sorted[high - 1] - median;
        const double distance = below > above ? below : above;
        const size_t take_low = below > above;
        low += take_low;
        high -= 1 - take_low;
        const uint64_t key = ranks->keys[high - ((high - old_low) & -take_low)];
        size_t tied = gamc_stretch_length(key);
        while (low < high && median - sorted[low] >= distance) {
            tied += gamc_stretch_length(ranks->keys[low++]);
        }
        while (low < high && sorted[high - 1] - median >= distance) {
            tied += gamc_stretch_length(ranks->keys[--high]);
        }
        left -= tied;
        const float score = score_of(ranks, left, tied);
        ranks->scores[gamc_stretch_start(key)] = score;
        if (tied > gamc_stretch_length(key)) {
            give_score(ranks, old_low, low, score);
            give_score(ranks, high, old_high, score);
        }
    }
    spread_scores(ranks, scores);
}
