/* A standard normal whose second chain breaks, in the way that BRITTLE in the environment names.
 * It warns early in the first chain, so that a resumed run has a model's words to repeat. */
#include <gamc/model.h>

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { CALLS_TO_WARN = 50, CALLS_TO_BREAK = 3000 };

typedef struct brittle {
    const gamc_host *host;
    const char *how;
    int workspaces;
} brittle;

typedef struct workspace {
    int chain, calls;
} workspace;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **instance,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)options;
    brittle *model = *instance = calloc(1, sizeof *model);
    if (!model) {
        return GAMC_FAIL(error, "out of memory");
    }
    *model = (brittle){.host = host, .how = getenv("BRITTLE")};
    shape->dimension = 1;
    return GAMC_OK;
}

static gamc_status create_workspace(const void *instance, void **made, gamc_error *error) {
    workspace *own = *made = calloc(1, sizeof *own);
    if (!own) {
        return GAMC_FAIL(error, "out of memory");
    }
    own->chain = ++((brittle *)instance)->workspaces;
    return GAMC_OK;
}

static double descend(const volatile double *above) {
    const volatile double here = *above + 1.0;
    return here > 0.0 ? descend(&here) + here : 0.0;
}

static void break_down(const char *how, double *value) {
    if (strcmp(how, "abort") == 0) {
        abort();
    }
    if (strcmp(how, "exit") == 0) {
        exit(EXIT_SUCCESS);
    }
    if (strcmp(how, "hang") == 0) {
        for (raise(SIGTERM);;) {
            pause();
        }
    }
    if (strcmp(how, "stack") == 0) {
        *value = descend(&(double){0.0});
    }
    /* A jump to nowhere leaves no frame by which to find the model. */
    void (*volatile nowhere)(void) = NULL;
    nowhere(); /* NOLINT(clang-analyzer-core.CallAndMessage) */
}

static gamc_status log_density(const void *instance, void *space, const double *x, double *value,
                               gamc_error *error) {
    (void)error;
    const brittle *model = instance;
    workspace *own = space;
    own->calls++;
    if (own->chain == 1 && x[0] > 0.0 && own->calls > CALLS_TO_WARN) {
        gamc_log(model->host, GAMC_LOG_WARNING, "x.1 has been positive");
    }
    if (model->how && own->chain == 2 && own->calls == CALLS_TO_BREAK) {
        break_down(model->how, value);
    }
    *value = -0.5 * x[0] * x[0];
    return GAMC_OK;
}

static const gamc_model_api api = {.create = create,
                                   .destroy = free,
                                   .create_workspace = create_workspace,
                                   .destroy_workspace = free,
                                   .log_density = log_density};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "brittle", "Breaks in mid-run", NULL, &api};
