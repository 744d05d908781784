/* Kernel extension, for a kernel that can propose from a mixture of Student-t which a parent has
 * fitted. Below, q is that mixture, and a ratio is log (target / q). */
#ifndef GAMC_EXT_MIXTURE_H
#define GAMC_EXT_MIXTURE_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_KERNEL_MIXTURE "gamc.kernel.mixture/1"

enum { GAMC_MAX_MIXTURE_COMPONENTS = 64 };

typedef struct gamc_mixture_component {
    double weight, dof; /* degrees of freedom */
    const double *centre;
    const double *factor; /* of the scale matrix: lower triangular, stored column by column */
} gamc_mixture_component;

typedef struct gamc_mixture {
    uint32_t count; /* at least 2; the weights add up to 1 */
    const gamc_mixture_component *components;
    double typical_ratio; /* the mean under the target */
    /* The log of the target's integral, roughly. NaN where the parent varies the target. */
    double log_mass;
    double acceptance; /* to be expected of independent proposals */
} gamc_mixture;

typedef struct gamc_mixture_step {
    double at_proposal; /* the ratio at a recent draw from q; NaN in a step that has none to give */
    double at_chain;    /* where the step left the chain */
} gamc_mixture_step;

typedef struct gamc_kernel_mixture {
    /* [after `create`] The most components that the kernel wants for one mode, or 0 for any number.
     */
    uint32_t (*components_per_mode)(const void *kernel);
    /* [before the first step] Copies the mixture, and never changes it. It may allocate. */
    gamc_status (*take_mixture)(void *kernel, const gamc_mixture *mixture, gamc_error *error);
    /* [straight after a step] */
    void (*last_step)(const void *kernel, gamc_mixture_step *step);
} gamc_kernel_mixture;

#endif
