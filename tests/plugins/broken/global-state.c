/* Its scratch is global. On one thread it gives the right answers. */
#include "normal.h"

static volatile double last_sigma;

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    last_sigma = exp(x[1]);
    *value = -0.5 * x[0] * x[0] - last_sigma + x[1];
    return GAMC_OK;
}

NORMAL_MODEL("global-state", log_density, NULL);
