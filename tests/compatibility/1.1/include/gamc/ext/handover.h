/* Kernel extensions: one kernel tells another the shape of the target. Both are called between
 * steps, on the chain's thread, and allocate nothing. */
#ifndef GAMC_EXT_HANDOVER_H
#define GAMC_EXT_HANDOVER_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_KERNEL_GIVE_METRIC "gamc.kernel.give-metric/1"

typedef struct gamc_kernel_give_metric {
    /* The positive definite metric, an inverse covariance, at the point where the kernel's last
     * step left the chain. GAMC_REJECTED if it has none. */
    gamc_status (*give_metric)(void *kernel, double *metric, gamc_error *error);
} gamc_kernel_give_metric;

#define GAMC_KERNEL_TAKE_COVARIANCE "gamc.kernel.take-covariance/1"

enum {
    /* In warm-up only: an estimate to weigh against the kernel's own. It supersedes the last. */
    GAMC_HANDOVER_SEED = 1,
    /* At any time: the covariance overwrites the kernel's own, and the kernel adapts from then
     * on, also after warm-up. This is the paper's handover, and it is not exact. */
    GAMC_HANDOVER_REPLACE = 2
};

typedef struct gamc_kernel_take_covariance {
    /* `weight` is the number of steps that stand behind the estimate. GAMC_REJECTED if it is not
     * positive definite, and then the kernel is unchanged. */
    gamc_status (*take_covariance)(void *kernel, const double *covariance, double weight,
                                   uint32_t manner, gamc_error *error);
} gamc_kernel_take_covariance;

#endif
