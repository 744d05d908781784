/* A model that only reads velocity files. Its instance is the `observations`, which it can also
 * list in a note for each row. */
#include "astronomy/data/observations.h"

#include <gamc/model.h>

#include <stdlib.h>

typedef struct velocity_reader {
    observations data;
    gamc_arena arena;
} velocity_reader;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    velocity_reader *self = calloc(1, sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    *model = self;
    shape->dimension = 1;
    GAMC_TRY(read_observations(host, options, &self->arena, &self->data, error));
    const observations *data = &self->data;
    for (size_t i = 0; gamc_integer(options, "list") && i < data->count; i++) {
        gamc_log(host, GAMC_LOG_NOTE, "row %zu: %.17g %.17g %.17g %u", i, data->time[i],
                 data->velocity[i], data->sigma[i], data->instrument[i]);
    }
    return GAMC_OK;
}

static void destroy(void *model) {
    velocity_reader *self = model;
    gamc_arena_free(&self->arena);
    free(self);
}

static gamc_status log_density(const void *model, void *workspace, const double *x, double *value,
                               gamc_error *error) {
    (void)model, (void)workspace, (void)error;
    *value = -0.5 * x[0] * x[0];
    return GAMC_OK;
}

static const gamc_option options[] = {
    OBSERVATION_OPTIONS, {.name = "list", .type = GAMC_TYPE_BOOLEAN, .help = "note each row"}, {0}};

static const gamc_model_api api = {
    .create = create, .destroy = destroy, .log_density = log_density};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_MODEL,
               .name = "velocity-reader",
               .summary = "reads velocity files, and fits nothing",
               .options = options,
               .api = &api};
