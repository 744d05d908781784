/* Results from stored draws, as a run would have given them. */
#ifndef GAMC_STORED_H
#define GAMC_STORED_H

#include "host/chain/model.h"
#include "host/plan/plan.h"
#include "host/storage/csv/chain_file.h"
#include "support/results/provenance.h"

#include <gamc/ext/descriptions.h>
#include <gamc/ext/quantiles.h>
#include <gamc/sdk/output.h>

/* It points to itself, so it cannot be copied. */
typedef struct gamc_stored {
    gamc_arena arena;
    gamc_journal *journal;
    size_t file_count;
    gamc_chain_file *files;
    uint32_t *sources; /* the files' column for each of the run's */
    gamc_warmup_outline *outlines;
    gamc_inputs inputs;
    gamc_run run;
    gamc_results results;
    gamc_checks checks;
    gamc_quantiles *central;
    gamc_descriptions descriptions;

    /* After gamc_stored_rebuild. */
    gamc_plan plan;
    gamc_journal model_journal;
    gamc_model model;
} gamc_stored;

/* Each path is one chain's file, or a folder of them. `stored` starts zeroed, and is closed
 * whatever the outcome. With `partial`, files that are cut off give the draws that they have. */
gamc_status gamc_stored_open(gamc_stored *stored, size_t count, const char *const *paths,
                             bool partial, gamc_journal *journal, gamc_error *error);
void gamc_stored_close(gamc_stored *stored);

/* The first step of gamc_stored_open: it fills stored->files, in the order of the chains. */
gamc_status gamc_gather_files(gamc_stored *stored, size_t count, const char *const *paths,
                              bool partial, gamc_error *error);

/* The second: it fills stored->run, ->sources, ->inputs and ->descriptions. Check the arena
 * afterwards. */
gamc_status gamc_describe_stored(gamc_stored *stored, gamc_error *error);

/* Gives stored->run its plan and model again, for the model's curves.
 *
 * `pipeline` is a file that the user named, and is refused unless it fits the draws. With NULL it
 * takes the pipeline in the draws' comments. That may be anyone's, so it is followed only as far
 * as installed plugins and unchanged data; beyond that, a note says what is left out. */
gamc_status gamc_stored_rebuild(gamc_stored *stored, const char *pipeline, gamc_error *error);

/* Puts all that the journal holds by now into the results. */
void gamc_stored_take_messages(gamc_stored *stored);

/* The files of draws and all of the plan's inputs, for gamc_output_files_check. NULL on failure. */
const gamc_value *gamc_stored_sources(gamc_stored *stored);

#endif
