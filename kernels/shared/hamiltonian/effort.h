/* What an effective draw costs, up to a constant, by which metrics are compared. No clock is read.
 *
 * Let the draws have variances a, and their gradients variances b, along the axes of a metric. The
 * step size then falls as (sum of b^4)^(-1/8), which lies between the limits that accuracy and
 * stability set. A trajectory's length goes as the sd of the widest axes, for which
 * (sum of a^3 / sum of a^2)^(1/2) stands here. */
#ifndef GAMC_SHARED_EFFORT_H
#define GAMC_SHARED_EFFORT_H

#include <math.h>

typedef struct gamc_spectrum {
    double a_squares, a_cubes, b_fourths;
} gamc_spectrum;

static inline void gamc_add_axes(gamc_spectrum *sums, double count, double a, double b) {
    sums->a_squares += count * a * a;
    sums->a_cubes += count * a * a * a;
    sums->b_fourths += count * b * b * b * b;
}

static inline double gamc_gradients_a_draw(const gamc_spectrum *sums) {
    return sqrt(sums->a_cubes / sums->a_squares * sqrt(sqrt(sums->b_fourths)));
}

/* The parts of a leapfrog, in nanoseconds on one core of about 2025. Only their ratios to the
 * gradient's time count. */
#define GAMC_TIME_A_COORDINATE 2.0
#define GAMC_TIME_A_DIRECTION_ENTRY 0.35
#define GAMC_TIME_A_DENSE_ENTRY 0.12
#define GAMC_TIME_A_PARENT 3.0

#endif
