/* With a centre c and a step s,
 *
 *     exp(2 pi i (c +- s) t) = exp(2 pi i c t) (cos 2 pi s t +- i sin 2 pi s t).
 *
 * The steps' factors serve every centre, and four products give both signs. So a frequency costs
 * two multiply-adds an epoch. The lanes hold steps. Angles are reduced in doubles; the rest is in
 * floats, whose rounding is less than the rough angles' error. */
#include "astronomy/orbits/angles.h"
#include "scan.h"

#include <string.h>

/* A block's factors stay in the first cache, and two vectors of steps fill eight registers. */
enum { BLOCK = 64, VECTORS = 2, SINGLE_LANES = 2 * GAMC_LANES, STEPS = VECTORS * SINGLE_LANES };
_Static_assert(BLOCK % SINGLE_LANES == 0 && FREQUENCY_STRIDE % (2 * STEPS) == 0, "whole vectors");

typedef struct single_angle {
    singles cosine, sine;
} single_angle;

/* Epochs past `count` have no pull. */
typedef struct block {
    size_t count;
    double time[BLOCK];
    singles pull[BLOCK / SINGLE_LANES];
    single_angle steps[BLOCK][VECTORS];
} block;

/* Of `factor` times each of SINGLE_LANES numbers, in turns. */
INLINE single_angle angles_of(double factor, const double *numbers) {
    const vector_pair turns = {
        .each = {__builtin_convertvector(part_turn(factor * gamc_load(numbers)), half_singles),
                 __builtin_convertvector(part_turn(factor * gamc_load(numbers + GAMC_LANES)),
                                         half_singles)}};
    const singles z = turns.both * turns.both;
    const singles half_sine = ROUGH_HALF_SINE(turns.both, z);
    const singles twice = half_sine + half_sine;
    return (single_angle){1.0F - twice * half_sine, twice * ROUGH_HALF_COSINE(z)};
}

static void fill_block(block *part, const double *time, const double *pull, double spacing) {
    for (size_t i = 0; i < BLOCK; i++) {
        part->time[i] = i < part->count ? time[i] : 0.0;
        part->pull[i / SINGLE_LANES][i % SINGLE_LANES] = i < part->count ? (float)pull[i] : 0.0F;
    }
    double steps[STEPS];
    for (int step = 0; step < STEPS; step++) {
        steps[step] = (step + 0.5) * spacing;
    }
    for (size_t i = 0; i < part->count; i++) {
        for (size_t vector = 0; vector < VECTORS; vector++) {
            part->steps[i][vector] = angles_of(time[i], steps + vector * SINGLE_LANES);
        }
    }
}

/* Sums at the steps above a centre, and at those below it, each from the nearest outward. */
typedef struct side_sums {
    singles real[VECTORS], imaginary[VECTORS];
} side_sums;

static void add_about(const block *part, double centre, side_sums *above, side_sums *below) {
    float x[BLOCK];
    float y[BLOCK];
    for (size_t i = 0; i < part->count; i += SINGLE_LANES) {
        const single_angle angle = angles_of(centre, part->time + i);
        const singles along = angle.cosine * part->pull[i / SINGLE_LANES];
        const singles across = angle.sine * part->pull[i / SINGLE_LANES];
        memcpy(x + i, &along, sizeof along);
        memcpy(y + i, &across, sizeof across);
    }
    single_angle with_x[VECTORS] = {0};
    single_angle with_y[VECTORS] = {0};
    for (size_t i = 0; i < part->count; i++) {
#pragma GCC unroll 2
        for (int vector = 0; vector < VECTORS; vector++) {
            const single_angle step = part->steps[i][vector];
            with_x[vector].cosine += x[i] * step.cosine;
            with_x[vector].sine += x[i] * step.sine;
            with_y[vector].cosine += y[i] * step.cosine;
            with_y[vector].sine += y[i] * step.sine;
        }
    }
#pragma GCC unroll 2
    for (int vector = 0; vector < VECTORS; vector++) {
        above->real[vector] += with_x[vector].cosine - with_y[vector].sine;
        below->real[vector] += with_x[vector].cosine + with_y[vector].sine;
        above->imaginary[vector] += with_y[vector].cosine + with_x[vector].sine;
        below->imaginary[vector] += with_y[vector].cosine - with_x[vector].sine;
    }
}

static double power_at(const side_sums *side, size_t step) {
    const double real = (double)side->real[step / SINGLE_LANES][step % SINGLE_LANES];
    const double imaginary = (double)side->imaginary[step / SINGLE_LANES][step % SINGLE_LANES];
    return real * real + imaginary * imaginary;
}

void GAMC_VECTOR_NAME(schuster_periodogram)(const epochs *data, const double *pull,
                                            const trials *grid, double *power) {
    enum { MOST_CENTRES = MOST_FREQUENCIES / (2 * STEPS) };
    const size_t centres = grid->count / ((size_t)2 * STEPS);
    side_sums above[MOST_CENTRES] = {0};
    side_sums below[MOST_CENTRES] = {0};
    block part;
    for (size_t first = 0; first < data->size; first += BLOCK) {
        part.count = data->size - first < BLOCK ? data->size - first : BLOCK;
        fill_block(&part, data->time + first, pull + first, grid->spacing);
        for (size_t c = 0; c < centres; c++) {
            const double middle = (double)((2 * c + 1) * STEPS) - 0.5;
            add_about(&part, grid->first + middle * grid->spacing, &above[c], &below[c]);
        }
    }
    for (size_t c = 0; c < centres; c++) {
        double *middle = power + (2 * c + 1) * STEPS;
        for (size_t step = 0; step < STEPS; step++) {
            middle[step] = power_at(&above[c], step);
            *(middle - 1 - step) = power_at(&below[c], step);
        }
    }
}
