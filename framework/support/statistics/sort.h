/* Sorting numbers, none of which is NaN. */
#ifndef GAMC_SUPPORT_SORT_H
#define GAMC_SUPPORT_SORT_H

#include <stdlib.h>

/* For qsort. It also orders any struct that begins with a double. */
static inline int gamc_rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline void gamc_sort_values(size_t count, double *values) {
    qsort(values, count, sizeof *values, gamc_rising);
}

#endif
