/* One chain's checkpoint, as bytes in memory: a head that says whose it is, and then the chain's
 * state. Its size does not grow with the draws, which are in the store's own file. */
#ifndef GAMC_CHECKPOINT_H
#define GAMC_CHECKPOINT_H

#include "host/storage/chain_record.h"
#include "host/storage/checkpoint/identity.h"

/* It points to itself, so it cannot be copied. */
typedef struct gamc_checkpoint {
    gamc_arena arena;
    gamc_record record;
    uint64_t chain, seed, vector_path;
    gamc_identity identity;
    gamc_texts outputs; /* the paths that the run was writing to */
    bool has_state;     /* false for the one that a run begins with */
    uint64_t draws, draws_checksum;
} gamc_checkpoint;

/* Makes checkpoint->record from the head, and from `chain_record` if it has a state. */
gamc_status gamc_checkpoint_write(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                  gamc_error *error);

/* Reads the head from any bytes, which must outlast the checkpoint. GAMC_DAMAGED where they are
 * damaged. `checkpoint` starts zeroed, and is freed whatever the outcome. */
gamc_status gamc_checkpoint_read(gamc_checkpoint *checkpoint, const void *bytes, size_t size,
                                 gamc_error *error);
/* Goes on to read the state into a chain record that has taken no step, and whose store has loaded
 * its file. After a failure the chain record can only be closed. */
gamc_status gamc_checkpoint_restore(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                    gamc_error *error);

void gamc_checkpoint_free(gamc_checkpoint *checkpoint);

#endif
