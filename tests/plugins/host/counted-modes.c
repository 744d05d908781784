/* 0.3 N(-4, 0.3) + 0.7 N(4, 1), which adds a byte to the file `calls` at each evaluation.
 *
 *     BREAK_AT="CALLS SIGNAL HANGS"
 *
 * raises SIGNAL in that call, and then never returns if HANGS is 1. It is for one thread. */
#include <gamc/model.h>

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct counter {
    int file;
    long call, signal, hangs;
} counter;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)options;
    counter *self = *model = calloc(1, sizeof *self);
    if (!self) {
        return GAMC_FAIL(error, "out of memory");
    }
    self->file = open("calls", O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, DEFFILEMODE);
    char *orders = getenv("BREAK_AT");
    if (orders) {
        self->call = strtol(orders, &orders, 10);
        self->signal = strtol(orders, &orders, 10);
        self->hangs = strtol(orders, &orders, 10);
    }
    shape->dimension = 1;
    return GAMC_OK;
}

static void destroy(void *model) {
    close(((counter *)model)->file);
    free(model);
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)workspace;
    const counter *self = model;
    if (write(self->file, ".", 1) != 1) {
        return GAMC_FAIL(error, "cannot count the calls");
    }
    if (lseek(self->file, 0, SEEK_CUR) == self->call) {
        for (raise((int)self->signal); self->hangs;) {
            pause();
        }
    }
    *value = fmax(-0.5 * pow((x[0] + 4.0) / 0.3, 2.0), log(0.7) - 0.5 * pow(x[0] - 4.0, 2.0));
    return GAMC_OK;
}

static const gamc_model_api api = {
    .create = create, .destroy = destroy, .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "counted-modes", "Counts its calls", NULL, &api};
