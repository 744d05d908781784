/* A standard normal whose chains nap with one of OpenBLAS's buffers in hand, as they would if they
 * lost the processor inside a call. It fails where a call would be spread over threads, or where
 * more than `callers` are inside at once. */
#include <gamc/model.h>

#include <cblas.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

void *blas_memory_alloc(int position);
void blas_memory_free(void *buffer);

/* Long enough for every thread to start. */
enum { NAP_MICROSECONDS = 20000 };

typedef struct model {
    pthread_t creator;
    int64_t most_callers;
} model;

static atomic_int callers;

static int threads_of_a_call(void) {
    if (openblas_get_parallel() != OPENBLAS_OPENMP) {
        return openblas_get_num_threads();
    }
    int (*get_threads)(void) = NULL;
    *(void **)&get_threads = dlsym(RTLD_DEFAULT, "omp_get_max_threads");
    return get_threads();
}

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host;
    model *self = *instance = malloc(sizeof *self);
    if (!self) {
        return GAMC_FAIL(error, "out of memory");
    }
    *self = (model){pthread_self(), gamc_integer(options, "callers")};
    shape->dimension = 1;
    return GAMC_OK;
}

static gamc_status log_density(const void *instance, void *workspace, const double *x,
                               double *result, gamc_error *error) {
    (void)workspace;
    const model *self = instance;
    *result = -0.5 * x[0] * x[0];
    if (threads_of_a_call() != 1) {
        return GAMC_FAIL(error, "a call would have %d threads", threads_of_a_call());
    }
    if (pthread_equal(pthread_self(), self->creator)) {
        return GAMC_OK;
    }
    const int inside = atomic_fetch_add(&callers, 1) + 1;
    void *buffer = blas_memory_alloc(0);
    usleep(NAP_MICROSECONDS);
    blas_memory_free(buffer);
    atomic_fetch_sub(&callers, 1);
    return inside > self->most_callers ? GAMC_FAIL(error, "%d callers at once", inside) : GAMC_OK;
}

static const gamc_option options[] = {
    {"callers", GAMC_TYPE_INTEGER, 0, "10000", .help = "the most that may be inside at once"}, {0}};

static const gamc_model_api api = {.create = create, .destroy = free, .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "inside-openblas", "Naps", options, &api};
