/* CPU time to get cos E and sin E for one epoch: each vector path beside Newton's method. */
#include "astronomy/orbits/kepler.h"

#include <stdio.h>
#include <time.h>

enum { COUNT = 512, PASSES = 40, TRIALS = 25 };

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void solve_plainly(size_t count, const double *turns, const double *k, const double *h,
                          double *cosine, double *sine) {
    (void)h;
    for (size_t i = 0; i < count; i++) {
        const double anomaly = eccentric_anomaly(TURN * turns[i], k[0]);
        cosine[i] = cos(anomaly);
        sine[i] = sin(anomaly);
    }
}

/* The least of several trials, since other work on the machine can only add time. */
static double nanoseconds(kepler_function *volatile solve, double e) {
    double turns[COUNT];
    double cosine[COUNT];
    double sine[COUNT];
    const double k[GAMC_MAX_LANES] = {e, e, e, e, e, e, e, e};
    const double h[GAMC_MAX_LANES] = {0};
    for (size_t i = 0; i < COUNT; i++) {
        turns[i] = sqrt(2.0) * (double)(i * i);
    }
    double least = INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double start = cpu_seconds();
        for (int pass = 0; pass < PASSES; pass++) {
            solve(COUNT, turns, k, h, cosine, sine);
        }
        least = fmin(least, cpu_seconds() - start);
    }
    return 1e9 * least / (PASSES * COUNT);
}

int main(void) {
    static const double eccentricities[] = {0.0, 0.2, 0.4, 0.5, 0.7, 0.9, 0.999};
    for (size_t j = 0; j < sizeof eccentricities / sizeof *eccentricities; j++) {
        const double e = eccentricities[j];
        const double plain = nanoseconds(solve_plainly, e);
        printf("e = %-5g  Newton %5.1f ns", e, plain);
        for (gamc_vector_path path = 0; path <= gamc_vector_level(); path++) {
            const double taken = nanoseconds(GAMC_VECTOR_SELECT(solve_kepler, path), e);
            printf("  %s %4.1f ns (%4.1fx)", gamc_vector_path_name(path), taken, plain / taken);
        }
        printf("\n");
    }
    return 0;
}
