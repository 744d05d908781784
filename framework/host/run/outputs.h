/* A run's writers, driven together. The calls are those of gamc/writer.h. */
#ifndef GAMC_OUTPUTS_H
#define GAMC_OUTPUTS_H

#include "host/system/output_files.h"

#include <gamc/writer.h>

typedef struct gamc_output {
    const gamc_value *options;
    const gamc_writer_api *api;
    void *instance;
    size_t first_file, file_count;
} gamc_output;

typedef struct gamc_outputs {
    gamc_output_files output_files;
    gamc_output *items;
    size_t count;
    bool take_draws; /* some writer wants each draw as it comes */
} gamc_outputs;

/* Creates the writers in the list `writers`, which may be NULL, and gathers their files for the
 * caller to check and clear. `outputs` starts zeroed, and is closed whatever the outcome. */
gamc_status gamc_outputs_open(gamc_outputs *outputs, const gamc_host *host,
                              const gamc_value *writers, const gamc_run *run, gamc_error *error);
void gamc_outputs_close(gamc_outputs *outputs);

/* The first file of one writer that exists, or NULL. */
const gamc_output_file *gamc_output_existing(const gamc_outputs *outputs, size_t index);

gamc_status gamc_outputs_begin_chain(const gamc_outputs *outputs, uint32_t chain, uint64_t warmup,
                                     gamc_error *error);
gamc_status gamc_outputs_write(const gamc_outputs *outputs, uint32_t chain, uint64_t count,
                               const double *draws, gamc_error *error);
gamc_status gamc_outputs_end_chain(const gamc_outputs *outputs, uint32_t chain,
                                   const gamc_chain_result *result, gamc_error *error);
/* Every writer gets its turn, also after one has failed. The first failure is reported. */
gamc_status gamc_outputs_finish(const gamc_outputs *outputs, const gamc_results *results,
                                gamc_error *error);

#endif
