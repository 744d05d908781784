/* One chain's checkpoint, as bytes in memory: a head that says whose it is, and then the chain's
 * state. Its size does not grow with the draws, which are in the store's own file. */
#ifndef GAMC_CHECKPOINT_H
#define GAMC_CHECKPOINT_H

#include "host/storage/chain_record.h"
#include "host/storage/checkpoint/identity.h"

/* The chain's point, in the coordinates of the model that saved it. */
typedef struct gamc_stored_point {
    size_t dimension;
    double *position;
    double log_density;
    double *values; /* those reported for it, or NULL */
} gamc_stored_point;

/* It points to itself, so it cannot be copied. */
typedef struct gamc_checkpoint {
    gamc_arena arena;
    gamc_record record;
    uint64_t chain, seed, vector_path;
    gamc_identity identity;
    gamc_texts outputs; /* the paths that the run was writing to */
    bool has_state;     /* false for the one that a run begins with */
    uint64_t draws, draws_checksum;
    bool uses_second_file;
    /* The columns after the host's own. Format 1 has their counts, and no items. */
    gamc_texts statistic_names, value_names;
    gamc_stored_point point;
    gamc_plugin_state model, kernel;
} gamc_checkpoint;

/* Makes checkpoint->record from the head, and from `chain_record` if it has a state. The
 * columns, the point and the kernel are filled in here. */
gamc_status gamc_checkpoint_write(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                  gamc_error *error);

/* Reads the head from any bytes, which must outlast the checkpoint. GAMC_DAMAGED where they are
 * damaged. `checkpoint` starts zeroed, and is freed whatever the outcome. */
gamc_status gamc_checkpoint_read(gamc_checkpoint *checkpoint, const void *bytes, size_t size,
                                 gamc_error *error);
/* Goes on to read the state into a chain record that has taken no step, and whose store has loaded
 * its file. The point and the kernel stay in the checkpoint, as they may be of no use as they are.
 * After a failure the chain record can only be closed. */
gamc_status gamc_checkpoint_restore(gamc_checkpoint *checkpoint, gamc_chain_record *chain_record,
                                    gamc_error *error);

void gamc_checkpoint_free(gamc_checkpoint *checkpoint);

/* The chain's columns after the host's own. Check the arena afterwards. */
void gamc_name_columns(gamc_arena *arena, const gamc_chain *chain, gamc_texts *statistics,
                       gamc_texts *values);

#endif
