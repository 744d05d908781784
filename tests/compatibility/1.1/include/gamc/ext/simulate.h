/* Model extension: data drawn from the model at given values, for `gamc-host simulate`. It needs
 * no instance, as the data that an instance would read may not exist yet. */
#ifndef GAMC_EXT_SIMULATE_H
#define GAMC_EXT_SIMULATE_H

#include <gamc/host.h>
#include <gamc/option.h>
#include <gamc/random.h>
#include <gamc/status.h>
#include <gamc/value.h>

#include <stdint.h>

/* Asked for with a NULL model. */
#define GAMC_MODEL_SIMULATE "gamc.model.simulate/1"

/* The host writes the table as CSV, and copies what it is given. */
typedef struct gamc_table_sink {
    void *context;
    void (*text)(void *context, const char *cell);
    void (*number)(void *context, double cell);
    void (*end_row)(void *context);
} gamc_table_sink;

typedef struct gamc_model_simulate {
    /* The keys of the pipeline's `simulate:` block, beside the host's own `path` and `seed`. */
    const gamc_option *options;
    /* [main thread] Gives a row of column names, then the data, in a form that the model reads.
     * Input paths among `model_options` have not been checked. */
    gamc_status (*simulate)(const gamc_host *host, const gamc_value *model_options,
                            const gamc_value *options, const gamc_random *random,
                            const gamc_table_sink *table, gamc_error *error);
} gamc_model_simulate;

#endif
