/* It writes to a workspace that it never made. */
#include "normal.h"

__attribute__((no_sanitize("address", "undefined"))) static gamc_status
careless_density(const void *model, void *workspace, const double *x, double *value,
                 gamc_error *error) {
    *(double *)workspace = x[0];
    return sound_density(model, workspace, x, value, error);
}

NORMAL_MODEL("crashing", careless_density, NULL);
