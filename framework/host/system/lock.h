/* Locks on the names of files, whether they exist or not, against other processes. They end with
 * the process, so a run that is killed leaves none. */
#ifndef GAMC_LOCK_H
#define GAMC_LOCK_H

#include <gamc/sdk/arena.h>

/* All zero holds none. */
typedef struct gamc_locks {
    gamc_arena arena;
    struct gamc_folder_lock *folders;
    size_t count;
} gamc_locks;

/* `full_path` has no links in it, and `path` is for the message. It does nothing where the file's
 * folder does not exist yet, and fails where that cannot be written. */
gamc_status gamc_lock(gamc_locks *locks, const char *full_path, const char *path,
                      gamc_error *error);
void gamc_unlock_all(gamc_locks *locks);

#endif
