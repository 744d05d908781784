#include "sdk/kernel/sizing.h"

#include <math.h>

/* A default run should end in minutes, and one chain's draws should fit in 80 MB. Past that, the
 * diagnostics say that the run was too short, and the user decides. */
static const double MOST_WARMUP_OPERATIONS = 1e11; /* at n^2 a step */
static const double MOST_VALUES = 1e7;
static const double SHORTEST_CUT = 1e4;

void gamc_suggest_length(gamc_kernel_shape *shape, size_t n, double warmup, double draws) {
    const double size = (double)n;
    const double most_warmup = fmax(SHORTEST_CUT, MOST_WARMUP_OPERATIONS / (size * size));
    const double most_draws = fmax(SHORTEST_CUT, MOST_VALUES / size);
    shape->warmup = (uint64_t)fmin(warmup, most_warmup);
    shape->draws = (uint64_t)fmin(draws, most_draws);
}

gamc_status gamc_limit_dimension(const gamc_value *options, size_t n, size_t most,
                                 gamc_error *error) {
    if (n > most) {
        return GAMC_REFUSE(error, options->where,
                           "the model has %zu parameters, and the full matrices of the kernel '%s' "
                           "allow at most %zu. Leave out `sampler` for one that needs none.",
                           n, options->plugin->name, most);
    }
    return GAMC_OK;
}
