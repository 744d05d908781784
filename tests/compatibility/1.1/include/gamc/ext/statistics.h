/* Kernel extension: what the kernel's own columns mean, for a parent that reads or merges them. */
#ifndef GAMC_EXT_STATISTICS_H
#define GAMC_EXT_STATISTICS_H

#include <stdint.h>

#define GAMC_KERNEL_STATISTICS "gamc.kernel.statistics/1"

enum {
    /* Not zero where the step's integrator diverged. */
    GAMC_STATISTIC_DIVERGENCE = 1 << 0,
    /* In a step that another kernel took it is NaN, as suits an energy. Without this flag it is 0
     * there, as suits a count. */
    GAMC_STATISTIC_UNDEFINED_WHEN_IDLE = 1 << 1
};

typedef struct gamc_kernel_statistics {
    /* [after `create`] The flags of shape.statistic_names[index]. They never change. */
    uint32_t (*flags)(const void *kernel, uint32_t index);
} gamc_kernel_statistics;

#endif
