/* A kernel that is its child, until the environment tells it to end the process. Options would not
 * do, as a resumed run must have the same ones.
 *
 *     SABOTAGE="STEPS SIGNAL MICROSECONDS"
 *
 * raises SIGNAL once a chain has taken STEPS in this process, and naps in each step before that.
 * With SIGNAL 0 the step fails instead. */
#include <gamc/ext/archive.h>
#include <gamc/ext/facts.h>
#include <gamc/ext/search.h>
#include <gamc/kernel.h>

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct saboteur {
    const gamc_kernel_api *api;
    void *child;
    long steps, signal, nap;
    const struct gamc_kernel_archive *archive;
    const struct gamc_kernel_facts *facts;
    const gamc_kernel_search *search;
    gamc_kernel_search own_search;
} saboteur;

static gamc_status search(const void *instance, const gamc_search_host *host, void **findings,
                          gamc_error *error) {
    const saboteur *self = instance;
    return self->search->search(self->child, host, findings, error);
}

static gamc_status adopt(void *instance, const void *findings, gamc_error *error) {
    const saboteur *self = instance;
    return self->search->adopt(self->child, findings, error);
}

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    saboteur *self = *instance = calloc(1, sizeof *self);
    if (!self) {
        return GAMC_FAIL(error, "out of memory");
    }
    char *orders = getenv("SABOTAGE");
    if (orders) {
        self->steps = strtol(orders, &orders, 10);
        self->signal = strtol(orders, &orders, 10);
        self->nap = strtol(orders, &orders, 10);
    }
    const gamc_value *child = gamc_find(options, "child");
    self->api = child->plugin->api;
    GAMC_TRY(self->api->create(host, child, setup, &self->child, shape, error));
    if (self->api->extension && gamc_integer(options, "saves")) {
        self->archive = self->api->extension(self->child, GAMC_KERNEL_ARCHIVE);
        self->facts = self->api->extension(self->child, GAMC_KERNEL_FACTS);
    }
    if (self->api->extension && gamc_integer(options, "searches")) {
        self->search = self->api->extension(self->child, GAMC_KERNEL_SEARCH);
    }
    if (self->search) {
        self->own_search = (gamc_kernel_search){search, self->search->destroy_findings,
                                                self->search->modes, adopt};
    }
    return GAMC_OK;
}

static void destroy(void *instance) {
    saboteur *self = instance;
    if (self->child) {
        self->api->destroy(self->child);
    }
    free(self);
}

static gamc_status step(void *instance, gamc_state *state, gamc_error *error) {
    saboteur *self = instance;
    if (self->nap > 0) {
        usleep((useconds_t)self->nap);
    }
    GAMC_TRY(self->api->step(self->child, state, error));
    if (--self->steps == 0 && (self->signal == 0 || raise((int)self->signal) != 0)) {
        return GAMC_FAIL(error, "sabotage");
    }
    return GAMC_OK;
}

static gamc_status end_warmup(void *instance, gamc_error *error) {
    const saboteur *self = instance;
    return self->api->end_warmup ? self->api->end_warmup(self->child, error) : GAMC_OK;
}

static gamc_status archive_child(void *instance, const gamc_archive *archive, gamc_error *error) {
    const saboteur *self = instance;
    return self->archive->archive(self->child, archive, error);
}

static void give_facts(const void *instance, const gamc_fact_sink *sink) {
    const saboteur *self = instance;
    self->facts->facts(self->child, sink);
}

static const void *extension(const void *instance, const char *name) {
    static const gamc_kernel_archive archive = {archive_child};
    static const gamc_kernel_facts facts = {give_facts};
    const saboteur *self = instance;
    if (self->archive && strcmp(name, GAMC_KERNEL_ARCHIVE) == 0) {
        return &archive;
    }
    if (self->search && strcmp(name, GAMC_KERNEL_SEARCH) == 0) {
        return &self->own_search;
    }
    return self->facts && strcmp(name, GAMC_KERNEL_FACTS) == 0 ? &facts : NULL;
}

static const gamc_option options[] = {
    {"child", GAMC_TYPE_KERNEL, 0, "auto", .help = "the kernel that takes the steps"},
    {"saves", GAMC_TYPE_BOOLEAN, 0, "true", .help = "false hides the child's extensions"},
    {"searches", GAMC_TYPE_BOOLEAN, 0, "false", .help = "whether the child's search is offered"},
    {0}};

static const gamc_kernel_api api = {create, destroy, step, end_warmup, extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_KERNEL, "saboteur", "Ends a run", options, &api};
