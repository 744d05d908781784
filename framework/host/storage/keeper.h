/* Saves a job's checkpoints. Each chain saves its own, on its own thread and between two steps, so
 * none waits for another. */
#ifndef GAMC_KEEPER_H
#define GAMC_KEEPER_H

#include "host/storage/checkpoint/identity.h"
#include "host/storage/track.h"
#include "host/system/claims.h"

/* All zero keeps nothing. */
typedef struct gamc_keeper {
    const char *folder;
    double seconds; /* between two calls */
    double due;     /* the next, in wall seconds */
    atomic_uint calls;
    gamc_identity identity;
    gamc_texts outputs;
    gamc_claims claims; /* the files of this process's chains */
} gamc_keeper;

/* Calls for checkpoints if it is time. Returns the seconds until it next will be. */
double gamc_keeper_tick(gamc_keeper *keeper);

static inline bool gamc_is_called(const gamc_keeper *keeper, const gamc_track *track) {
    return atomic_load_explicit(&keeper->calls, memory_order_relaxed) != track->heeded;
}

/* Whether all of the chain's work could be done again in a moment. */
bool gamc_is_brief(const gamc_track *track);

/* Saves the chain as it is. Before its first step, that records only whose the files are. */
gamc_status gamc_keeper_save(const gamc_keeper *keeper, gamc_track *track, bool sync,
                             gamc_error *error);
/* The same, unless there is nothing new that can be saved. */
gamc_status gamc_keeper_update(const gamc_keeper *keeper, gamc_track *track, bool sync,
                               gamc_error *error);

#endif
