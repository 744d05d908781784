/* With a centre c and a step s, exp(2 pi i (c +- s) t) = exp(2 pi i c t) (cos 2 pi s t +- i sin 2
 * pi s t). The steps' factors serve every centre, and four products give both signs. So a frequency
 * costs two multiply-adds an epoch. The lanes hold steps. */
#include "astronomy/orbits/angles.h"
#include "scan.h"

/* A block's factors stay in the first cache, and two vectors of steps fill eight registers. */
enum { BLOCK = 64, VECTORS = 2, STEPS = VECTORS * GAMC_LANES };
_Static_assert(BLOCK % GAMC_MAX_LANES == 0 && TRANSFORM_STRIDE % (2 * STEPS) == 0, "whole vectors");

typedef struct block {
    size_t count;
    const double *time, *pull;
    lane_angle steps[BLOCK][VECTORS];
} block;

static void find_steps(block *part, double spacing) {
    for (int vector = 0; vector < VECTORS; vector++) {
        gamc_lanes step = {0};
        for (int lane = 0; lane < GAMC_LANES; lane++) {
            step[lane] = (vector * GAMC_LANES + lane + 0.5) * spacing;
        }
        for (size_t i = 0; i < part->count; i++) {
            part->steps[i][vector] = rough_angle(part_turn(step * part->time[i]));
        }
    }
}

/* Adds to the 2 STEPS sums about `centre`. */
static void add_about(const block *part, double centre, double *real, double *imaginary) {
    double x[BLOCK];
    double y[BLOCK];
    for (size_t i = 0; i < part->count; i += GAMC_LANES) {
        const lane_angle angle = rough_angle(part_turn(centre * gamc_load(part->time + i)));
        gamc_store(x + i, angle.cosine * gamc_load(part->pull + i));
        gamc_store(y + i, angle.sine * gamc_load(part->pull + i));
    }
    lane_angle with_x[VECTORS] = {0};
    lane_angle with_y[VECTORS] = {0};
    for (size_t i = 0; i < part->count; i++) {
#pragma GCC unroll 2
        for (int vector = 0; vector < VECTORS; vector++) {
            const lane_angle step = part->steps[i][vector];
            with_x[vector].cosine += x[i] * step.cosine;
            with_x[vector].sine += x[i] * step.sine;
            with_y[vector].cosine += y[i] * step.cosine;
            with_y[vector].sine += y[i] * step.sine;
        }
    }
#pragma GCC unroll 2
    for (int vector = 0; vector < VECTORS; vector++) {
        const gamc_lanes real_above = with_x[vector].cosine - with_y[vector].sine;
        const gamc_lanes real_below = with_x[vector].cosine + with_y[vector].sine;
        const gamc_lanes imaginary_above = with_y[vector].cosine + with_x[vector].sine;
        const gamc_lanes imaginary_below = with_y[vector].cosine - with_x[vector].sine;
        for (int lane = 0; lane < GAMC_LANES; lane++) {
            const int step = vector * GAMC_LANES + lane;
            real[STEPS + step] += real_above[lane];
            imaginary[STEPS + step] += imaginary_above[lane];
            real[STEPS - 1 - step] += real_below[lane];
            imaginary[STEPS - 1 - step] += imaginary_below[lane];
        }
    }
}

void GAMC_VECTOR_NAME(transform_residuals)(const epochs *data, const double *pull,
                                           const trials *grid, double *real, double *imaginary) {
    block part;
    for (size_t first = 0; first < data->size; first += BLOCK) {
        part.count = data->size - first < BLOCK ? data->size - first : BLOCK;
        part.time = data->time + first;
        part.pull = pull + first;
        find_steps(&part, grid->spacing);
        for (size_t k = 0; k < grid->count; k += (size_t)2 * STEPS) {
            const double centre = grid->first + ((double)k + STEPS - 0.5) * grid->spacing;
            add_about(&part, centre, real + k, imaginary + k);
        }
    }
}
