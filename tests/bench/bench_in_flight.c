/* How many evaluations of a density that sleeps are under way, on average over a whole run. That is
 * their count times the sleep, over the wall time of the command, so the sampler's own work counts
 * against it. The last column leaves out the time of a run with a budget of one evaluation, most of
 * which is the start and end of MPI.
 *
 *     bench-in_flight [SECONDS [SAMPLER [DRAWS]]]      by default 0.02, surrogate and 2000
 *
 * It works in the present folder, under bench-out/, which it then removes. */
#include "host/system/machine.h"
#include "support/dear_runs.h"
#include "support/mpirun.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct layout {
    const char *name;
    int ranks, threads;
    const char *options; /* of the model */
    double mean_naps;    /* a point */
} layout;

typedef struct cost {
    double wall, cpu;
} cost;

static double cpu_of_children(void) {
    struct rusage used;
    getrusage(RUSAGE_CHILDREN, &used);
    return (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
           1e-6 * (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec);
}

static cost run(int ranks, const char *setting, int status) {
    unlink("calls");
    const cost before = {gamc_wall_seconds(), cpu_of_children()};
    const outcome result = ranks == 1
                               ? RUN_HOST("p.yaml", "--force", "--set", setting)
                               : MPIRUN("-n", TEXT("%d", ranks), "--bind-to", "none",
                                        (HOST_PROGRAM), "p.yaml", "--force", "--set", setting);
    if (result.status != status) {
        fputs(result.err, stderr);
        exit(EXIT_FAILURE);
    }
    return (cost){gamc_wall_seconds() - before.wall, cpu_of_children() - before.cpu};
}

static void measure(const layout *tried, double seconds, const char *sampler, const char *draws) {
    enum { OUT_OF_EVALUATIONS = 3 };
    write_file("p.yaml",
               TEXT("model: {use: dear-banana, dimension: 10, expensive: true, nap: %g, %s}\n"
                    "sampler: %s\nrun: {seed: 1, chains: 4, threads: %d, draws: %s}\n"
                    "output: {use: summary, path: summary.json}\n",
                    seconds / tried->mean_naps, tried->options, sampler, tried->threads, draws));
    const cost launch = run(tried->ranks, "run.max_evaluations=1", OUT_OF_EVALUATIONS);
    const cost whole = run(tried->ranks, "run.seed=1", 0);
    const long points = take_calls().points;
    const double slept = (double)points * seconds;
    printf("%-30s %11ld %7.1f %6.1f %10.1f %13.1f\n", tried->name, points, whole.wall, whole.cpu,
           slept / whole.wall, slept / (whole.wall - launch.wall));
}

int main(int argc, char **argv) {
    /* One point in eight takes eight naps. */
    const double uneven_naps = 15.0 / 8.0;
    const layout layouts[] = {{"32 threads", 1, 32, "", 1.0},
                              {"32 threads, uneven", 1, 32, "uneven: true", uneven_naps},
                              {"32 worker processes", 1, 32, "thread_safe: false", 1.0},
                              {"8 ranks of 4 threads", 8, 4, "", 1.0},
                              {"8 ranks of 4 threads, uneven", 8, 4, "uneven: true", uneven_naps}};
    const bool has_mpi = set_up_mpi();
    setenv("GAMC_PLUGIN_PATH", BUILD_DIR "/tests/plugins", 1);
    write_file("bench-out/p.yaml", "");
    if (chdir("bench-out") != 0) {
        return EXIT_FAILURE;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%-30s %11s %7s %6s %10s %13s\n", "4 chains on", "evaluations", "wall s", "CPU s",
           "in flight", "once launched");
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        if (layouts[i].ranks == 1 || has_mpi) {
            measure(&layouts[i], argc > 1 ? strtod(argv[1], NULL) : 0.02,
                    argc > 2 ? argv[2] : "surrogate", argc > 3 ? argv[3] : "2000");
        }
    }
    return chdir("..") == 0 ? RUN("rm", "-r", "bench-out").status : EXIT_FAILURE;
}
