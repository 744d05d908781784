/* The posterior of evolving-first.c in other coordinates, x.1 = centre + sinh(u), and with one more
 * reported value. The source defines CENTRE, as a search might have found it. */
#include <gamc/ext/coordinates.h>
#include <gamc/ext/model_archive.h>
#include <gamc/model.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

typedef struct chart {
    gamc_arena arena;
    double centre;
} chart;

static gamc_status create(const gamc_host *host, const gamc_value *options, void **model,
                          gamc_model_shape *shape, gamc_error *error) {
    (void)host, (void)options;
    static const gamc_quantity quantities[] = {{"square", NULL}, {"x.1", NULL}};
    chart *self = *model = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->centre = CENTRE;
    *shape = (gamc_model_shape){.dimension = 1, .quantity_count = 2, .quantities = quantities};
    return GAMC_OK;
}

static double value_at(const chart *self, const double *u) {
    return self->centre + sinh(u[0]);
}

static gamc_status log_density(const void *model, void *workspace, const double *u, double *value,
                               gamc_error *error) {
    (void)workspace, (void)error;
    *value = -0.5 * pow(value_at(model, u), 2.0) + log(cosh(u[0]));
    return GAMC_OK;
}

static gamc_status report(const void *model, void *workspace, const double *u,
                          const gamc_random *random, double *values, gamc_error *error) {
    (void)workspace, (void)random, (void)error;
    values[1] = value_at(model, u);
    values[0] = values[1] * values[1];
    return GAMC_OK;
}

static gamc_status find_coordinates(const void *model, void *workspace, const double *values,
                                    double *u, gamc_error *error) {
    (void)workspace, (void)error;
    u[0] = isnan(values[1]) ? u[0] : asinh(values[1] - ((const chart *)model)->centre);
    return GAMC_OK;
}

static gamc_status archive_chart(void *model, const gamc_archive *archive, gamc_error *error) {
    (void)error;
    gamc_archive_numbers(archive, "centre", 1, &((chart *)model)->centre);
    return GAMC_OK;
}

static const void *extension(const void *model, const char *name) {
    (void)model;
    static const gamc_model_coordinates coordinates = {0, find_coordinates};
    static const gamc_model_archive archive = {archive_chart, NULL};
    static const gamc_offer offers[] = {
        {GAMC_MODEL_COORDINATES, &coordinates}, {GAMC_MODEL_ARCHIVE, &archive}, {0}};
    return gamc_find_offer(offers, name);
}

static const gamc_model_api api = {.create = create,
                                   .destroy = gamc_delete,
                                   .log_density = log_density,
                                   .report = report,
                                   .extension = extension};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_MODEL, "evolving", "A normal", NULL, &api};
