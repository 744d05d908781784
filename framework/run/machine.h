/* What this process may use, and has used. */
#ifndef GAMC_MACHINE_H
#define GAMC_MACHINE_H

#include <stdint.h>

/* At least 1. It heeds the affinity mask that a batch system sets, and a container's quota. */
uint32_t gamc_usable_cores(void);
double gamc_memory_bytes(void);

double gamc_thread_seconds(void);
double gamc_process_seconds(void);
double gamc_wall_seconds(void);

#endif
