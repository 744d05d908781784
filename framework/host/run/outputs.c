#include "host/run/outputs.h"

#include "host/system/journal.h"

typedef struct file_collector {
    gamc_output_files *output_files;
    const char *where;
} file_collector;

static void add_file(void *context, const char *path) {
    const file_collector *writer = context;
    gamc_output_files_add(writer->output_files, path, writer->where);
}

static gamc_status open_output(gamc_output *output, gamc_output_files *output_files,
                               const gamc_host *host, const gamc_run *run, gamc_error *error) {
    gamc_clear_error(error);
    GAMC_TRY(output->api->create(host, output->options, run, &output->instance, error));
    file_collector writer = {output_files, output->options->where};
    return output->api->files
               ? output->api->files(output->instance, &(gamc_file_list){&writer, add_file}, error)
               : GAMC_OK;
}

gamc_status gamc_outputs_open(gamc_outputs *outputs, const gamc_host *host,
                              const gamc_value *writers, const gamc_run *run, gamc_error *error) {
    const size_t count = writers ? writers->count : 0;
    outputs->items = gamc_allocate(&outputs->output_files.arena, count, sizeof *outputs->items);
    GAMC_TRY(gamc_arena_check(&outputs->output_files.arena, error));
    for (size_t i = 0; i < count; i++) {
        gamc_output *output = &outputs->items[outputs->count++];
        output->options = &writers->items[i];
        output->api = output->options->plugin->api;
        outputs->take_draws |= output->api->write != NULL;
        output->first_file = outputs->output_files.count;
        GAMC_TRY(gamc_locate_error(
            output->options, open_output(output, &outputs->output_files, host, run, error), error));
        output->file_count = outputs->output_files.count - output->first_file;
    }
    return gamc_arena_check(&outputs->output_files.arena, error);
}

void gamc_outputs_close(gamc_outputs *outputs) {
    for (size_t i = 0; i < outputs->count; i++) {
        const gamc_output *output = &outputs->items[i];
        if (output->instance && output->api->destroy) {
            output->api->destroy(output->instance);
        }
    }
    gamc_output_files_close(&outputs->output_files);
    *outputs = (gamc_outputs){0};
}

const gamc_output_file *gamc_output_existing(const gamc_outputs *outputs, size_t index) {
    const gamc_output *output = &outputs->items[index];
    return output->file_count > 0 ? gamc_output_files_existing(&(gamc_output_files){
                                        .items = outputs->output_files.items + output->first_file,
                                        .count = output->file_count})
                                  : NULL;
}

/* Calls `function` on each writer that has it, and returns from the caller on a failure. */
#define CALL_EACH(outputs, function, error, ...)                                                   \
    for (size_t i = 0; i < (outputs)->count; i++) {                                                \
        const gamc_output *output = &(outputs)->items[i];                                          \
        if (output->api->function) {                                                               \
            GAMC_TRY(gamc_locate_error(                                                            \
                output->options, output->api->function(output->instance, __VA_ARGS__, error),      \
                error));                                                                           \
        }                                                                                          \
    }

gamc_status gamc_outputs_begin_chain(const gamc_outputs *outputs, uint32_t chain, uint64_t warmup,
                                     gamc_error *error) {
    CALL_EACH(outputs, begin_chain, error, chain, warmup)
    return GAMC_OK;
}

gamc_status gamc_outputs_write(const gamc_outputs *outputs, uint32_t chain, uint64_t count,
                               const double *draws, gamc_error *error) {
    CALL_EACH(outputs, write, error, chain, count, draws)
    return GAMC_OK;
}

gamc_status gamc_outputs_end_chain(const gamc_outputs *outputs, uint32_t chain,
                                   const gamc_chain_result *result, gamc_error *error) {
    CALL_EACH(outputs, end_chain, error, chain, result)
    return GAMC_OK;
}

/* A writer may count on `finish` being called on one thread, as `netcdf` does for HDF5's sake. So
 * the jobs of a process take turns. */
static pthread_mutex_t finishing = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

gamc_status gamc_outputs_finish(const gamc_outputs *outputs, const gamc_results *results,
                                gamc_error *error) {
    gamc_status status = GAMC_OK;
    for (size_t i = 0; i < outputs->count; i++) {
        const gamc_output *output = &outputs->items[i];
        gamc_error own;
        gamc_clear_error(&own);
        pthread_mutex_lock(&finishing);
        const gamc_status finished =
            output->api->finish ? output->api->finish(output->instance, results, &own) : GAMC_OK;
        pthread_mutex_unlock(&finishing);
        if (status == GAMC_OK && finished != GAMC_OK) {
            status = gamc_locate_error(output->options, finished, &own);
            *error = own;
        }
    }
    return status;
}
