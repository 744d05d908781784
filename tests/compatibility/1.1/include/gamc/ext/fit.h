/* Kernel extension, for a kernel that proposes from a fit to the target. Such a kernel can miss a
 * region that its fit has never seen, and still look converged. Both functions are called in
 * warm-up, between steps, on the chain's thread, and allocate nothing. */
#ifndef GAMC_EXT_FIT_H
#define GAMC_EXT_FIT_H

#define GAMC_KERNEL_FIT "gamc.kernel.fit/1"

typedef struct gamc_kernel_fit {
    /* A nearly independent draw that another kernel made, to fit to and to test the fit on. */
    void (*observe)(void *kernel, const double *x, double log_density);
    /* The largest ratio of target to proposal at the points seen, as a multiple of the typical
     * ratio. The chain stays at such a point for about that many steps. */
    double (*largest_ratio)(const void *kernel);
} gamc_kernel_fit;

#endif
