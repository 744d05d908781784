/* Runs that are broken off, and whether they end as an unbroken one does. Each reads p.yaml and
 * writes to out/. */
#ifndef TESTS_RUNS_H
#define TESTS_RUNS_H

#include "support/program.h"

#define DRAWS_AND_SUMMARY                                                                          \
    "output: [{use: csv, path: out/draws}, {use: summary, path: out/summary.json}]\n"
#define CHECKPOINTS "out/draws/checkpoint"

/* Those two, a report, and netCDF where the build has it. */
const char *every_output(void);

/* Runs p.yaml to its end, and moves out/ to whole/. */
void run_unbroken(int status);
/* Moves out/ to whole/, and runs p.yaml again with the seed that its summary records. */
void repeat_with_drawn_seed(int status);
/* Every output in whole/ is in out/ too, with the same contents but for the CPU times. */
#define CHECK_AS_UNBROKEN(label) check_as_unbroken_at(__FILE__, __LINE__, (label))
void check_as_unbroken_at(const char *file, int line, const char *label);

/* For `env`: the orders of tests/plugins/host/saboteur.c. */
const char *sabotage(long steps, int signal_number, int nap_microseconds);
#define RUN_SABOTAGED(steps, signal_number, ...)                                                   \
    RUN("env", sabotage((steps), (signal_number), 0), (HOST_PROGRAM), __VA_ARGS__)

/* The draws in all that a run said it was resuming after, or -1 where it started again. */
long resumed_draws(const char *log);

#endif
