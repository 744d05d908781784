/* What the writer's files share. */
#ifndef NETCDF_WRITER_H
#define NETCDF_WRITER_H

#include "dataset.h"
#include "support/results/display.h"

#include <gamc/ext/observed.h>
#include <gamc/ext/predictive.h>

enum { BLOCK_VALUES = 1 << 17 /* are written at a time */, HIGHEST_RANK = 2 + GAMC_HIGHEST_RANK };

typedef struct netcdf_writer {
    gamc_arena arena;
    const char *path;
    const gamc_run *run;
    gamc_variables variables;            /* that are stored */
    const gamc_model_observed *observed; /* or NULL */
    gamc_observations observations;
    bool with_likelihood;
    const gamc_variable *reported_likelihood; /* or NULL */
    const gamc_model_predictive *predictive;  /* NULL unless predictions are wanted */
    void *workspace;

    /* While the file is written. */
    const gamc_results *results;
    size_t draws;
    dataset set;
    int dimensions[HIGHEST_RANK]; /* chain, draw, then a variable's own */
    double *column, *block;
} netcdf_writer;

/* netcdf.c */

void begin_group_of_draws(netcdf_writer *writer, const char *name);
/* Draws of `size` values each, from `first` on, go to the file at a time. */
size_t draws_in_block(const netcdf_writer *writer, size_t size, size_t first);
/* Fills writer->block draw by draw, with the last index changing fastest. */
gamc_status read_block(netcdf_writer *writer, const gamc_variable *variable, uint32_t chain,
                       size_t first, size_t count, gamc_error *error);
gamc_status write_variable(netcdf_writer *writer, const gamc_variable *variable, nc_type type,
                           gamc_error *error);

/* attributes.c. Adds them to the present group. */
void describe_run(netcdf_writer *writer);

/* observations.c */

/* Reads the options about them, and refuses what the model cannot give. */
gamc_status plan_observations(netcdf_writer *writer, const gamc_value *options, gamc_error *error);
gamc_status write_observation_groups(netcdf_writer *writer, gamc_error *error);

#endif
