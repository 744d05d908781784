/* Plugins that break the rules, for the conformance suite to catch. One plugin of each kind holds
 * many faults, and its option `fault` turns one on. With none, it is sound. */
#ifndef TESTS_BROKEN_H
#define TESTS_BROKEN_H

#include <gamc/plugin.h>
#include <gamc/sdk/arena.h>
#include <gamc/value.h>

#include <stdlib.h>

/* The first member of each instance. */
typedef struct broken {
    gamc_arena arena;
    const char *fault;
} broken;

#define FAULT_OPTION                                                                               \
    { "fault", GAMC_TYPE_TEXT, 0, "none", .help = "what to get wrong" }

static inline bool has(const void *instance, const char *fault) {
    return strcmp(((const broken *)instance)->fault, fault) == 0;
}

static inline gamc_status create_broken(size_t size, const gamc_value *options, void **instance,
                                        gamc_error *error) {
    broken *self = *instance = gamc_new(size);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->fault = gamc_text(options, "fault");
    return GAMC_OK;
}

static inline void destroy_broken(void *instance) {
    if (!has(instance, "leak")) {
        gamc_delete(instance);
    }
}

/* For a table of extensions that answers to any name. */
static inline const void *unknown_extension(const void *instance) {
    return instance && has(instance, "any-extension") ? instance : NULL;
}

#endif
