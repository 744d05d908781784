/* The gradient lacks the Jacobian's term. */
#include "normal.h"

#include <gamc/ext/derivatives.h>

static gamc_status with_gradient(const void *model, void *workspace, const double *x, double *value,
                                 double *gradient, gamc_error *error) {
    gradient[0] = -x[0];
    gradient[1] = -exp(x[1]);
    return sound_density(model, workspace, x, value, error);
}

static const void *extension(const void *model, const char *name) {
    static const gamc_model_gradient gradient = {with_gradient};
    (void)model;
    return strcmp(name, GAMC_MODEL_GRADIENT) == 0 ? &gradient : NULL;
}

NORMAL_MODEL("wrong-gradient", sound_density, extension);
