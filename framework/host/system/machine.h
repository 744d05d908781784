/* What this process may use, and has used. */
#ifndef GAMC_MACHINE_H
#define GAMC_MACHINE_H

#include <stdint.h>
#include <time.h>

/* At least 1. It respects the affinity mask that a batch system sets, and a container's quota. */
uint32_t gamc_usable_cores(void);
/* This process's part of the machine, where Slurm or mpirun has started several. Otherwise 0. */
uint32_t gamc_allotted_cores(void);
/* It respects `ulimit -v`, and the limits of a batch system or a container. */
double gamc_memory_bytes(void);
/* Allocated now by all of its threads, whether touched or not. */
double gamc_heap_bytes(void);
/* Raises the number of files that may be open as far as allowed: each chain may hold some. */
void gamc_allow_many_files(void);

/* This thread's CPU time, with what has been added for the work that others did for it. */
double gamc_thread_seconds(void);
void gamc_add_thread_seconds(double seconds);
double gamc_wall_seconds(void);
/* On CLOCK_MONOTONIC, for a timed wait. */
struct timespec gamc_time_after(double seconds);

#endif
