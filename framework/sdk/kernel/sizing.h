/* The bundled kernels' policy on the length of a run, its phases, and the size of a model. */
#ifndef GAMC_SDK_SIZING_H
#define GAMC_SDK_SIZING_H

#include <gamc/kernel.h>

#include <stdbool.h>
#include <stddef.h>

/* Whether a proposal may still change its shape. The last third of warm-up is left for the step
 * size to settle. */
static inline bool gamc_early_warmup(const gamc_state *state) {
    return state->iteration < state->warmup - state->warmup / 3;
}

/* Suggests a run's length, cut to what time and memory allow in n dimensions. */
void gamc_suggest_length(gamc_kernel_shape *shape, size_t n, double warmup, double draws);

/* The most dimensions for arrays of n^2 and of n^3 numbers. One then takes about 1 GB. */
enum { GAMC_MOST_SQUARED = 10000, GAMC_MOST_CUBED = 500 };

/* Refuses more than `most` dimensions, for the kernel that these options belong to. */
gamc_status gamc_limit_dimension(const gamc_value *options, size_t n, size_t most,
                                 gamc_error *error);

#endif
