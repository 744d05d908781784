/* A model from a shared object that has no descriptor, and exports a log likelihood:
 *
 *     double log_likelihood(const double *parameters);
 *
 * docs/reference/parameters.md lists the other functions that it may export. */
#ifndef GAMC_FUNCTION_MODEL_H
#define GAMC_FUNCTION_MODEL_H

#include <gamc/plugin.h>
#include <gamc/sdk/arena.h>

/* It follows the model's name in a refusal. */
#define GAMC_NEEDS_PARAMETERS                                                                      \
    "is a log likelihood, and needs 'parameters' in the pipeline: a line such as 'rate: "          \
    "{uniform: [0, 10]}' for each, in the order of its arguments"

/* A descriptor in the arena, or NULL where the object exports no such function. */
const gamc_plugin *gamc_describe_function(gamc_arena *arena, void *handle, const char *path);

bool gamc_is_function_model(const gamc_plugin *plugin);
/* An address within the shared object that the plugin came from. */
const void *gamc_plugin_address(const gamc_plugin *plugin);

#endif
