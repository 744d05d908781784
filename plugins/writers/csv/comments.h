/* All of a chain's file but its draws. docs/reference/outputs.md describes the layout. */
#ifndef CSV_COMMENTS_H
#define CSV_COMMENTS_H

#include "support/results/provenance.h"

#include <gamc/results.h>
#include <gamc/sdk/output.h>

typedef struct csv_layout {
    const gamc_run *run;
    uint32_t count;  /* of the file's columns */
    uint32_t *order; /* the run's column for each of those */
    /* For each of the run's columns, its place among those stored, from 1; or 0. */
    uint32_t *places;
    gamc_inputs inputs;
} csv_layout;

/* The comments and the row of names. Their length is the same for any `draws` up to run->draws,
 * so they can be written again over the old ones. */
void write_opening(FILE *file, const csv_layout *layout, uint32_t chain, uint64_t draws);

/* The comments after the draws. `results` is NULL until the whole run has ended, and `chain` is
 * then one of its own. */
void write_closing(FILE *file, const gamc_chain_result *chain, const gamc_results *results);

/* CmdStanPy 2 takes the settings from a JSON file beside each CSV file. */
typedef struct csv_config {
    const gamc_run *run;
    uint32_t chain;
    uint64_t draws;
} csv_config;

gamc_status print_config(FILE *file, const void *config, gamc_error *error);

#endif
