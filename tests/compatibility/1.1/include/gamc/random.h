/* A stream of random numbers, lent by the host and used by one thread at a time.
 *
 * It is counter-based, keyed by the seed and the chain. A plugin that takes all its randomness
 * from here, and lets no clock decide anything, gives the same draws on any number of threads. */
#ifndef GAMC_RANDOM_H
#define GAMC_RANDOM_H

#include <stdint.h>

typedef struct gamc_random {
    void *context;
    /* Uniform on the open interval (0, 1), so its logarithm is finite. */
    double (*uniform)(void *context);
    /* `count` independent standard normals. */
    void (*normals)(void *context, uint64_t count, double *values);
} gamc_random;

static inline double gamc_uniform(const gamc_random *random) {
    return random->uniform(random->context);
}

static inline void gamc_normals(const gamc_random *random, uint64_t count, double *values) {
    random->normals(random->context, count, values);
}

static inline double gamc_normal(const gamc_random *random) {
    double value = 0.0;
    gamc_normals(random, 1, &value);
    return value;
}

#endif
