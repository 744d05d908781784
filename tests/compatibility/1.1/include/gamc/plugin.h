/* The descriptor: the one symbol that a plugin exports.
 *
 * Rules for every kind of plugin:
 * - It has no writable global state, and never prints, exits or aborts.
 * - `create` stores its instance in the out-parameter as soon as one exists. The caller passes
 *   any stored instance to `destroy`, also after `create` failed, so a failing `create` just
 *   returns.
 * - Buffers belong to the caller, and whoever allocates frees.
 * - No pointer is NULL unless its comment allows it, or it is an instance or a workspace that the
 *   plugin never stored. Text is UTF-8, apart from paths.
 * - The host calls it in the "C" locale, so printf and strtod use a decimal point.
 * - A matrix is n * n doubles, row by row, with both triangles filled.
 * - The structs of the ABI are frozen. Anything new is an extension: a constant table of
 *   functions or values, asked for by a name that ends in its version. It lasts as long as
 *   whatever offered it. NULL means "not offered", and is the answer to any unknown name.
 * - Whoever reads `flags` ignores the bits that it does not know, except in an option. */
#ifndef GAMC_PLUGIN_H
#define GAMC_PLUGIN_H

#include <gamc/option.h>

#include <stdint.h>

enum { GAMC_ABI_VERSION = 1 };

enum { GAMC_KIND_MODEL = 1, GAMC_KIND_KERNEL = 2, GAMC_KIND_SCHEDULE = 3, GAMC_KIND_WRITER = 4 };

typedef struct gamc_plugin {
    uint32_t abi_version; /* GAMC_ABI_VERSION. It stays first in every version. */
    uint32_t kind;
    const char *name;           /* NAME, where the file is NAME.so */
    const char *summary;        /* one line */
    const gamc_option *options; /* or NULL */
    const void *api;            /* the gamc_model_api, gamc_kernel_api, ... that `kind` says */
} gamc_plugin;

#define GAMC_PLUGIN_SYMBOL "gamc_plugin_descriptor"

#ifdef __cplusplus
#define GAMC_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define GAMC_EXPORT __attribute__((visibility("default")))
#endif

/* GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION, .kind = GAMC_KIND_MODEL, ...}; */
#define GAMC_PLUGIN GAMC_EXPORT const gamc_plugin gamc_plugin_descriptor

#endif
