/* What length and checkpoints cost, measured on gamc-host itself.
 *
 *     bench-long_runs memory [MOST_DRAWS]    peak memory, for ever more draws in all
 *     bench-long_runs checkpoints            time with and without them
 *
 * It works in the present folder, under bench-out/. */
#include "host/system/machine.h"
#include "support/runs.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

typedef struct cost {
    double wall, cpu, megabytes;
} cost;

#define FOLDER "bench-out"
#define PIPELINE FOLDER "/p.yaml"

static cost measure(const char *const *arguments) {
    const double start = gamc_wall_seconds();
    int status = 0;
    struct rusage used;
    if (wait4(start_program(FOLDER "/log", arguments), &status, 0, &used) < 0 || status != 0) {
        fputs(read_file(FOLDER "/log"), stderr);
        exit(EXIT_FAILURE);
    }
    return (cost){gamc_wall_seconds() - start,
                  (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                      1e-6 * (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec),
                  (double)used.ru_maxrss * 1024e-6};
}

#define MEASURE(...) measure((const char *const[]){__VA_ARGS__, NULL})

static void memory(long most) {
    static const char *const outputs[] = {
        "[]",
        "[{use: csv, path: " FOLDER "/out/draws}, {use: summary, path: " FOLDER "/out/s.json},"
        "{use: netcdf, path: " FOLDER "/out/p.nc}, {use: report, path: " FOLDER "/out/r.html}]"};
    printf("Peak MB (CPU seconds): four chains on two threads, 5 parameters\n"
           "%10s %16s %16s %16s %16s\n",
           "draws", "no output", "every output", "--resume", "summary");
    for (long draws = 10000; draws <= most; draws *= 10) {
        cost costs[4];
        for (int i = 0; i < 2; i++) {
            write_file(PIPELINE, TEXT("model: {use: student-t, dimension: 5}\n"
                                      "run: {seed: 1, threads: 2, draws: %ld}\noutput: %s\n",
                                      draws / 4, outputs[i]));
            costs[i] = MEASURE((HOST_PROGRAM), (PIPELINE), "--force");
        }
        costs[2] = MEASURE((HOST_PROGRAM), (PIPELINE), "--resume");
        costs[3] = MEASURE((HOST_PROGRAM), "summary", (FOLDER "/out/draws"));
        printf("%10ld", draws);
        for (int i = 0; i < 4; i++) {
            printf(" %16s", TEXT("%.0f (%.2f)", costs[i].megabytes, costs[i].cpu));
        }
        putchar('\n');
    }
}

static int rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(int count, double *values) {
    qsort(values, (size_t)count, sizeof *values, rising);
    return values[count / 2];
}

/* The two take turns, so that a change in the machine's load falls on both. */
static void compare(const char *label, int repeats, const char *pipeline) {
    double *wall[2];
    double *cpu[2];
    write_file(PIPELINE, pipeline);
    for (int on = 0; on < 2; on++) {
        wall[on] = gamc_doubles(test_arena(), (size_t)repeats);
        cpu[on] = gamc_doubles(test_arena(), (size_t)repeats);
    }
    for (int i = 0; i < 2 * repeats; i++) {
        MEASURE("rm", "-rf", (FOLDER "/out"));
        const cost found = MEASURE((HOST_PROGRAM), (PIPELINE), "--set",
                                   i % 2 ? "run.checkpoints=true" : "run.checkpoints=false");
        wall[i % 2][i / 2] = found.wall;
        cpu[i % 2][i / 2] = found.cpu;
    }
    printf("%-44s %9.1f %9.1f %9.1f %9.1f\n", label, 1e3 * median(repeats, wall[0]),
           1e3 * median(repeats, wall[1]), 1e3 * median(repeats, cpu[0]),
           1e3 * median(repeats, cpu[1]));
}

#define PLANETS                                                                                    \
    "model: {use: radial-velocity, data: " SOURCE_DIR                                              \
    "/pipelines/data/two-planets.csv, planets: 2}\n"
#define CSV "output: {use: csv, path: " FOLDER "/out/draws}\n"

static void checkpoints(void) {
    printf("%-44s %9s %9s %9s %9s\n", "Median ms", "wall, off", "wall, on", "CPU, off", "CPU, on");
    compare("student-t in 5 dimensions, summary", 101,
            "model: {use: student-t, dimension: 5}\nrun: {seed: 1}\noutput: {use: summary, "
            "path: " FOLDER "/out/s.json}\n");
    compare("two planets, summary", 61,
            PLANETS "run: {seed: 1}\noutput: {use: summary, path: " FOLDER "/out/s.json}\n");
    compare("two planets, csv", 61, PLANETS "run: {seed: 1}\n" CSV);
    compare("the same with 100,000 draws a chain", 5,
            PLANETS "run: {seed: 1, draws: 100000}\n" CSV);
    compare("and a checkpoint every 0.1 s", 5,
            PLANETS "run: {seed: 1, draws: 100000, checkpoint_seconds: 0.1}\n" CSV);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (argc < 2 || (strcmp(argv[1], "memory") != 0 && strcmp(argv[1], "checkpoints") != 0) ||
        mkdir(FOLDER, ACCESSPERMS) != 0) {
        fputs("Usage: bench-long_runs memory [MOST_DRAWS] | checkpoints, where " FOLDER
              "/ can be made\n",
              stderr);
        return EXIT_FAILURE;
    }
    if (strcmp(argv[1], "memory") == 0) {
        memory(argc > 2 ? (long)strtod(argv[2], NULL) : 10000000);
    } else {
        checkpoints();
    }
    MEASURE("rm", "-r", FOLDER);
    return EXIT_SUCCESS;
}
