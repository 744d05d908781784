/* The model's own state in a job's checkpoints: see gamc/ext/model_archive.h. */
#ifndef GAMC_RESTORE_MODEL_H
#define GAMC_RESTORE_MODEL_H

#include "host/run/job.h"
#include "host/storage/checkpoint/columns.h"

/* Into job->checkpointer.model, if the model has a state. */
gamc_status gamc_save_model(gamc_job *job, gamc_error *error);

/* The first checkpoint with a state of the model or of a chain decides, and later calls do nothing.
 * With a state, `chain_record` holds its draws, whose columns `map` has. Where the model changes,
 * every chain of this process gets a new start. */
gamc_status gamc_restore_model(gamc_job *job, const gamc_checkpoint *checkpoint,
                               gamc_chain_record *chain_record, const gamc_column_map *map,
                               gamc_error *error);

#endif
