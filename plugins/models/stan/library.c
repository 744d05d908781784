#include "library.h"

#include "support/text/symbol.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

enum { MAJOR_VERSION = 2 };

static const struct {
    const char *symbol;
    size_t offset;
} functions[] = {
    {"bs_model_construct", offsetof(stan_library, construct)},
    {"bs_model_destruct", offsetof(stan_library, destruct)},
    {"bs_free_error_msg", offsetof(stan_library, free_message)},
    {"bs_name", offsetof(stan_library, name)},
    {"bs_model_info", offsetof(stan_library, info)},
    {"bs_param_names", offsetof(stan_library, names)},
    {"bs_param_num", offsetof(stan_library, count)},
    {"bs_param_unc_num", offsetof(stan_library, dimension)},
    {"bs_param_constrain", offsetof(stan_library, constrain)},
    {"bs_log_density", offsetof(stan_library, log_density)},
    {"bs_log_density_gradient", offsetof(stan_library, gradient)},
    {"bs_rng_construct", offsetof(stan_library, construct_rng)},
    {"bs_rng_destruct", offsetof(stan_library, destruct_rng)},
    {"bs_set_print_callback", offsetof(stan_library, set_printer)},
};

/* A Stan program's own print statements. Left alone they go to standard output, among the results.
 * The callback has no context, so it cannot reach the host's log. */
static void print_aside(const char *text, size_t size) {
    fwrite(text, 1, size, stderr);
}

gamc_status open_stan_library(gamc_arena *arena, const char *path, const char *where,
                              stan_library *library, gamc_error *error) {
    static const char advice[] = "`library` takes the NAME_model.so that BridgeStan compiles, and "
                                 "`program` takes NAME.stan.";
    /* Without a slash, dlopen would search the system's folders. */
    const char *file = gamc_print_text(arena, "%s%s", strchr(path, '/') ? "" : "./", path);
    void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle) {
        return GAMC_REFUSE(error, where, "cannot load %s. %s", dlerror(), advice);
    }
    if (!dlsym(handle, "bs_log_density")) {
        return GAMC_REFUSE(error, where, "%s is not a BridgeStan library. %s", file, advice);
    }
    const int *version = dlsym(handle, "bs_major_version"); /* version 1 had none */
    if (!version || *version != MAJOR_VERSION) {
        return GAMC_REFUSE(error, where,
                           "%s is from BridgeStan %d. Compile it again with BridgeStan %d.", file,
                           version ? *version : 1, MAJOR_VERSION);
    }
    for (size_t k = 0; k < sizeof functions / sizeof *functions; k++) {
        if (!gamc_find_function(handle, functions[k].symbol,
                                (char *)library + functions[k].offset)) {
            return GAMC_REFUSE(error, where, "%s lacks BridgeStan's function %s. %s", file,
                               functions[k].symbol, advice);
        }
    }
    gamc_find_function(handle, "bs_param_unconstrain", (void *)&library->unconstrain);
    gamc_find_function(handle, "bs_log_density_hessian", (void *)&library->hessian);
    if (library->set_printer(print_aside, NULL) != 0) {
        return GAMC_FAIL(error, "cannot redirect what %s prints", file);
    }
    return GAMC_OK;
}
