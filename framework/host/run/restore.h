/* A chain record from its newest checkpoint that is whole. */
#ifndef GAMC_RESTORE_H
#define GAMC_RESTORE_H

#include "host/run/job.h"
#include "host/storage/checkpoint/columns.h"

typedef struct gamc_restored {
    bool found;     /* some checkpoint could be read, if only one without a state */
    bool fell_back; /* the newest is of no use */
    gamc_texts outputs;
    gamc_column_map columns; /* where they differ, the store still has those of the checkpoint */
} gamc_restored;

/* It changes nothing on disk. With no state to be had, the chain record stays at its start. It
 * refuses the checkpoint of another pipeline. */
gamc_status gamc_restore(gamc_job *job, gamc_chain_record *chain_record, gamc_restored *restored,
                         gamc_error *error);
/* Its last step, for a checkpoint whose head has been read and found to be of this run.
 * GAMC_DAMAGED, with nothing touched, where the file of draws is. */
gamc_status gamc_restore_from(gamc_job *job, gamc_checkpoint *checkpoint,
                              gamc_chain_record *chain_record, gamc_column_map *columns,
                              gamc_error *error);

#endif
