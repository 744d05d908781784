/* A standard normal that naps at each point, and gives NaN past x = 2.5. With SLOW_NORMAL=crash it
 * crashes on a worker of the pool, which it knows by a workspace made on its own thread. With
 * SLOW_NORMAL=refuse it gives such a thread no workspace. */
#include <gamc/model.h>

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NAP_MICROSECONDS = 10 };

static bool is_ordered(const char *order) {
    const char *orders = getenv("SLOW_NORMAL");
    return orders && strcmp(orders, order) == 0;
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)options, (void)model, (void)error;
    shape->dimension = 2;
    return GAMC_OK;
}

static gamc_status create_workspace(const void *model, void **workspace, gamc_error *error) {
    (void)model;
    bool *of_worker = *workspace = malloc(sizeof *of_worker);
    if (!of_worker) {
        return GAMC_FAIL(error, "out of memory");
    }
    *of_worker = gettid() != getpid();
    return *of_worker && is_ordered("refuse") ? GAMC_FAIL(error, "no workspace") : GAMC_OK;
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)model, (void)error;
    if (*(const bool *)workspace && is_ordered("crash")) {
        abort();
    }
    usleep(NAP_MICROSECONDS);
    *value = x[0] > 2.5 ? (double)NAN : -0.5 * (x[0] * x[0] + x[1] * x[1]);
    return GAMC_OK;
}

static const gamc_model_api api = {.create = create,
                                   .create_workspace = create_workspace,
                                   .destroy_workspace = free,
                                   .log_density = log_density};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "slow-normal",
               .summary = "A normal that is dear enough to share out",
               .api = &api};
