/* Kernel extension: for a kernel whose defaults improve on those of the GAMC paper. A parent that
 * reproduces the paper asks for the paper's. */
#ifndef GAMC_EXT_PUBLISHED_H
#define GAMC_EXT_PUBLISHED_H

#define GAMC_KERNEL_PUBLISHED "gamc.kernel.published/1"

typedef struct gamc_kernel_published {
    /* [before the first step] Options that the user gave stay as they are. */
    void (*use_published_defaults)(void *kernel);
} gamc_kernel_published;

#endif
