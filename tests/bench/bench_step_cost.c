/* The CPU time of a step on the Student-t, from 10 to 640 dimensions, and the power of the
 * dimension by which it grows. It fails if AM grows faster than n^2, or SMMALA than n^3. */
#include "support/fixture.h"

#include <math.h>
#include <time.h>

enum { SMALLEST = 10, SIZES = 7, ROUNDS = 3 };
static const double ROUND_SECONDS = 0.1;

static double seconds_a_step(const char *sampler, int n, int warmup) {
    fixture *f =
        open_fixture(TEXT("model: {use: student-t, dimension: %d}\nsampler: %s\nrun: {warmup: %d}",
                          n, sampler, warmup));
    sample_positions(f, 1);
    double least = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        const clock_t start = clock();
        double seconds = 0.0;
        int steps = 0;
        for (int batch = 1; seconds < ROUND_SECONDS; batch *= 2) {
            for (int i = 0; i < batch; i++) {
                REQUIRE_OK(gamc_chain_step(&f->chain, &f->error), &f->error);
            }
            steps += batch;
            seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        }
        least = fmin(least, seconds / steps);
    }
    close_fixture(f);
    return least;
}

static void report(const char *sampler, int warmup, double bound) {
    double seconds[SIZES];
    printf("\n%-26s", sampler);
    for (int i = 0; i < SIZES; i++) {
        seconds[i] = seconds_a_step(sampler, SMALLEST << i, warmup);
        printf(" %9.2f", 1e6 * seconds[i]);
    }
    const double overall = log2(seconds[SIZES - 1] / seconds[0]) / (SIZES - 1);
    printf("   %5.2f  %7.2f", overall, log2(seconds[SIZES - 1] / seconds[SIZES - 3]) / 2.0);
    CHECK(overall <= bound, "%s grows as n^%.2f", sampler, overall);
}

static void cost_of_a_step(void) {
    printf("\n%-26s", "microseconds, for n =");
    for (int i = 0; i < SIZES; i++) {
        printf(" %9d", SMALLEST << i);
    }
    printf("   power  from 160");
    report("mala", 100, 2.0);
    report("am", 100, 2.0);
    report("{use: am, adapt: always}", 100, 2.0);
    report("smmala", 5, 3.0);
    printf("\n");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(cost_of_a_step), {0}};
    return run_suite(argc, argv, cases);
}
