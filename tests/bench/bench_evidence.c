/* How honest tempering's stated error is, and what each child kernel costs, on a mixture whose
 * evidence is known.
 *
 *     bench-evidence SEEDS DIMENSION KERNEL...
 *
 * z is the miss in units of the stated error: its mean should be 0 and its root mean square 1. */
#include "support/two_modes.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

static void measure(int seeds, int n, const char *kernel) {
    const double truth = two_modes_log_evidence(n);
    struct {
        double z, z2, ladder_z2, covered, miss2, share2, temperatures, trips, warned;
    } mean = {0};
    const clock_t start = clock();
    for (int seed = 1; seed <= seeds; seed++) {
        const tempered_run run =
            run_tempered(two_modes_pipeline(TEXT("dimension: %d", n), TEXT("kernel: %s", kernel),
                                            TEXT("seed: %d, warmup: 10000, draws: 10000", seed)));
        const double z = (run.log_evidence - truth) / run.error;
        mean.z += z / seeds;
        mean.z2 += z * z / seeds;
        mean.ladder_z2 += pow((run.ladder - truth) / run.ladder_error, 2) / seeds;
        mean.covered += (fabs(z) < 1.96 ? 100.0 : 0.0) / seeds;
        mean.miss2 += pow(run.log_evidence - truth, 2) / seeds;
        mean.share2 += pow(run.first_share - two_modes_first_share(n), 2) / seeds;
        mean.temperatures += run.temperatures / seeds;
        mean.trips += run.round_trips / seeds;
        mean.warned += strstr(run.said, "warning") != NULL;
    }
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / seeds;
    printf("%-8s %6.2f %6.2f %8.2f %7.0f%% %8.4f %8.4f %6.1f %6.0f %6.0f %7.2f\n", kernel, mean.z,
           sqrt(mean.z2), sqrt(mean.ladder_z2), mean.covered, sqrt(mean.miss2), sqrt(mean.share2),
           mean.temperatures, mean.trips, mean.warned, seconds);
    (void)fflush(stdout);
}

int main(int argc, char **argv) {
    if (argc < 4) {
        fputs("usage: bench-evidence SEEDS DIMENSION KERNEL...\n", stderr);
        return 2;
    }
    /* As gamc-host does: further threads of OpenBLAS would only spin. */
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    puts("kernel   mean z  rms z ladder z |z|<1.96 rms miss   weight  rungs  trips warned   CPU s");
    for (int i = 3; i < argc; i++) {
        measure((int)strtol(argv[1], NULL, 10), (int)strtol(argv[2], NULL, 10), argv[i]);
    }
    gamc_arena_free(test_arena());
    return 0;
}
