/* Kernel extension: for a kernel that can go on adapting after warm-up. Its draws are then not
 * exact, which may be a parent's cause for a warning. */
#ifndef GAMC_EXT_ADAPTATION_H
#define GAMC_EXT_ADAPTATION_H

#include <stdint.h>

#define GAMC_KERNEL_ADAPTATION "gamc.kernel.adaptation/1"

typedef struct gamc_kernel_adaptation {
    /* [after `create`, between steps] 1 if it will adapt after `end_warmup`, and otherwise 0. */
    uint32_t (*adapts_after_warmup)(const void *kernel);
} gamc_kernel_adaptation;

#endif
