/* The files that a command will write. They are all checked before any is touched. */
#ifndef GAMC_CLAIMS_H
#define GAMC_CLAIMS_H

#include "host/system/lock.h"

#include <gamc/value.h>

typedef struct gamc_claim {
    const char *path;
    const char *full_path; /* the same for any two names of one place */
    const char *where;
} gamc_claim;

/* All zero is an empty list. */
typedef struct gamc_claims {
    gamc_arena arena;
    gamc_claim *items;
    size_t count;
    size_t locked; /* the first so many are */
    gamc_locks locks;
} gamc_claims;

/* Releases the locks, and leaves the list empty. */
void gamc_claims_close(gamc_claims *claims);

void gamc_claim_file(gamc_claims *claims, const char *path, const char *where);
bool gamc_is_claimed(const gamc_claims *claims, const char *path);
/* realpath, for a path whose last parts need not exist yet. */
const char *gamc_full_path(gamc_arena *arena, const char *path);

/* Refuses a file that is claimed twice, cannot be written, or is an input: the file `pipeline`,
 * or one named among the values in `inputs`. Either may be NULL. It changes nothing on disk. */
gamc_status gamc_claims_check(gamc_claims *claims, const char *pipeline, const gamc_value *inputs,
                              gamc_error *error);

/* The first claimed file that exists, or NULL. */
const gamc_claim *gamc_claims_existing(const gamc_claims *claims);

/* Fails where another process has locked one of the files. Without `make_folders` it passes over
 * those whose folder is missing. */
gamc_status gamc_claims_lock(gamc_claims *claims, bool make_folders, gamc_error *error);

/* Makes the folders and locks the files. It refuses where one exists, unless `force` has it
 * removed. */
gamc_status gamc_claims_clear(gamc_claims *claims, bool force, gamc_error *error);

#endif
