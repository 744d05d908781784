#include "run/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* The file holds "quota period", or "max period". */
static double core_quota(void) {
    char line[64] = "";
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "r");
    if (!file) {
        return INFINITY;
    }
    const char *text = fgets(line, sizeof line, file);
    if (fclose(file) != 0 || !text) {
        return INFINITY;
    }
    char *rest = NULL;
    const long long quota = strtoll(line, &rest, 10);
    const long long period = strtoll(rest, NULL, 10);
    return quota > 0 && period > 0 ? ceil((double)quota / (double)period) : (double)INFINITY;
}

uint32_t gamc_usable_cores(void) {
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    return (uint32_t)fmax(1.0, fmin((double)cores, core_quota()));
}

double gamc_memory_bytes(void) {
    const double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return bytes > 1.0 ? bytes : (double)INFINITY;
}

static double seconds_on(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double gamc_thread_seconds(void) {
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

double gamc_process_seconds(void) {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

double gamc_wall_seconds(void) {
    return seconds_on(CLOCK_MONOTONIC);
}
