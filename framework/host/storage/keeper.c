#include "host/storage/keeper.h"
#include "support/simd/vector.h"

#include "host/storage/checkpoint/files.h"
#include "host/storage/checkpoint/snapshot.h"
#include "host/system/machine.h"

#include <math.h>

/* A sync takes milliseconds, which is more than a shorter chain is worth. */
static const double brief_seconds = 1.0;

double gamc_keeper_tick(gamc_keeper *keeper) {
    if (!keeper->folder) {
        return INFINITY;
    }
    const double now = gamc_wall_seconds();
    if (now >= keeper->due) {
        atomic_fetch_add(&keeper->calls, 1);
        keeper->due = now + keeper->seconds;
    }
    return keeper->due - now;
}

bool gamc_is_brief(const gamc_track *track) {
    return gamc_wall_seconds() - track->first_step < brief_seconds;
}

gamc_status gamc_keeper_save(const gamc_keeper *keeper, gamc_track *track, bool sync,
                             gamc_error *error) {
    /* The draws come first, so that no checkpoint counts on draws that are not there. */
    GAMC_TRY(gamc_store_flush(&track->store, sync, error));
    gamc_checkpoint checkpoint = {.chain = track->chain.number,
                                  .seed = track->chain.run.seed,
                                  .vector_path = gamc_vector_level(),
                                  .identity = keeper->identity,
                                  .outputs = keeper->outputs,
                                  .has_state = gamc_track_mark(track) > 0,
                                  .draws = track->store.count,
                                  .draws_checksum = track->store.checksum};
    gamc_status status = gamc_checkpoint_write(&checkpoint, track, error);
    if (status == GAMC_OK) {
        status = gamc_checkpoint_save(&checkpoint, keeper->folder, sync, error);
    }
    gamc_checkpoint_free(&checkpoint);
    return status;
}

gamc_status gamc_keeper_update(const gamc_keeper *keeper, gamc_track *track, bool sync,
                               gamc_error *error) {
    gamc_status status = GAMC_OK;
    if (keeper->folder && track->local && !track->spoiled &&
        track->saved_at != gamc_track_mark(track) && gamc_archive_of(&track->chain)) {
        status = gamc_keeper_save(keeper, track, sync, error);
        track->saved_at = gamc_track_mark(track);
    }
    /* Calls that came meanwhile are passed over, so that a slow disk leaves time for steps. */
    track->heeded = atomic_load(&keeper->calls);
    return status;
}
