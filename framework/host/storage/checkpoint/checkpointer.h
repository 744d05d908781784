/* Saves a job's checkpoints. Each chain saves its own, on its own thread and between two steps, so
 * none waits for another. */
#ifndef GAMC_CHECKPOINTER_H
#define GAMC_CHECKPOINTER_H

#include "host/storage/chain_record.h"
#include "host/storage/checkpoint/identity.h"
#include "host/system/output_files.h"

/* Work shorter than this is not worth a sync, which takes milliseconds. */
#define GAMC_BRIEF_SECONDS 1.0

/* All zero keeps nothing. */
typedef struct gamc_checkpointer {
    const char *folder;
    double seconds; /* between two requests */
    double due;     /* the next, in wall seconds */
    atomic_uint requests;
    gamc_identity identity;
    gamc_texts outputs;
    gamc_plugin_state model; /* saved once, as it does not change while chains run */
    bool model_is_restored;
    gamc_output_files output_files; /* the files of this process's chains */
} gamc_checkpointer;

/* Requests checkpoints if it is time. Returns the seconds until it next will be. */
double gamc_checkpointer_tick(gamc_checkpointer *checkpointer);

static inline bool gamc_checkpoint_is_requested(const gamc_checkpointer *checkpointer,
                                                const gamc_chain_record *chain_record) {
    return atomic_load_explicit(&checkpointer->requests, memory_order_relaxed) !=
           chain_record->last_request;
}

/* Whether all of the chain's work could be done again in a moment. */
bool gamc_is_brief(const gamc_chain_record *chain_record);

/* Saves the chain as it is. Before its first step, that records only whose the files are. */
gamc_status gamc_checkpointer_save(const gamc_checkpointer *checkpointer,
                                   gamc_chain_record *chain_record, bool sync, gamc_error *error);
/* The same, unless there is nothing new that can be saved. */
gamc_status gamc_checkpointer_update(const gamc_checkpointer *checkpointer,
                                     gamc_chain_record *chain_record, bool sync, gamc_error *error);

#endif
