/* The first and second moments of standardised draws, with standard errors from batch means. */
#ifndef GAMC_BATTERY_MOMENTS_H
#define GAMC_BATTERY_MOMENTS_H

#include "programs/validate/battery/targets.h"

#include <stddef.h>

enum {
    GAMC_BATTERY_CHAINS = 2,
    GAMC_BATTERY_BATCHES = 48, /* a chain */
    GAMC_MOST_MOMENTS = 3 * GAMC_BATTERY_MOST_DIMENSIONS
};

/* It starts as zero, but for the dimension and the batch length. */
typedef struct gamc_moments {
    size_t n;
    uint64_t batch_length;
    double sums[GAMC_BATTERY_CHAINS][GAMC_BATTERY_BATCHES][GAMC_MOST_MOMENTS];
    double squares[GAMC_MOST_MOMENTS];
} gamc_moments;

typedef struct gamc_moment {
    char name[80];
    double expected, estimate, error;
    double ess; /* 0 where the draws do not vary */
} gamc_moment;

/* Each mean, each variance, each product of neighbours, and the mean of the variances. */
static inline size_t gamc_moment_count(const gamc_moments *moments) {
    return 3 * moments->n;
}

void gamc_moments_add(gamc_moments *moments, size_t chain, size_t batch, const double *z);
/* Joins the batches in pairs, which leaves the later half empty. */
void gamc_moments_double_batches(gamc_moments *moments);
/* Every batch must be full. */
gamc_moment gamc_moment_at(const gamc_moments *moments, size_t index);

#endif
