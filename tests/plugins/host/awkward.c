/* Two-dimensional targets on which a sampler that trusts a fit goes wrong. In each, x.1 is given
 * by `shape`, and x.2 is a standard normal unless that says otherwise. No derivatives. */
#include <gamc/model.h>

#include <math.h>

enum { BANANA, CAUCHY, LONG_SHELF, STAIRS, FAR_AWAY };

static const char *const shapes[] = {"banana", "cauchy", "long-shelf", "stairs", "far-away", NULL};

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)error;
    *instance = (void *)gamc_find(options, "shape");
    shape->dimension = 2;
    return GAMC_OK;
}

static double log_density_of(int64_t shape, double x, double y) {
    switch (shape) {
    case BANANA: /* x is a standard normal, and y is normal about x^2 with sd 0.3 */
        return -0.5 * x * x - 0.5 * pow((y - x * x) / 0.3, 2.0);
    case CAUCHY:
        return -log1p(x * x) - 0.5 * y * y;
    case LONG_SHELF: /* a standard normal, with 6% of the mass in one of mean 8 and sd 5 */
        return log(0.94 * exp(-0.5 * x * x) + 0.06 / 5.0 * exp(-0.5 * pow((x - 8.0) / 5.0, 2.0))) -
               0.5 * y * y;
    case STAIRS: /* the density halves at each whole number away from zero */
        return -log(2.0) * floor(fabs(x)) - 0.5 * y * y;
    default: /* mean 10^6 and sd 10^-2 */
        return -0.5 * pow((x - 1e6) / 1e-2, 2.0) - 0.5 * y * y;
    }
}

static gamc_status log_density(const void *instance, void *workspace, const double *x,
                               double *result, gamc_error *error) {
    (void)workspace, (void)error;
    *result = log_density_of(((const gamc_value *)instance)->integer, x[0], x[1]);
    return GAMC_OK;
}

static const gamc_option options[] = {
    {"shape", GAMC_TYPE_CHOICE, GAMC_OPTION_REQUIRED, .choices = shapes, .help = "the target"},
    {0}};

static const gamc_model_api api = {.create = create, .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "awkward", "Awkward targets", options, &api};
