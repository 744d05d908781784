/* Model extension: save and restore what `create` chose, such as coordinates that were fitted to
 * the data. A resumed run then keeps them, even if this release would choose others.
 *
 * These two functions alone may change an instance. Each runs on the main thread, before any
 * chain's first step. The shape must stay as it is, and the workspaces valid. */
#ifndef GAMC_EXT_MODEL_ARCHIVE_H
#define GAMC_EXT_MODEL_ARCHIVE_H

#include <gamc/ext/archive.h>

#define GAMC_MODEL_ARCHIVE "gamc.model.archive/1"

typedef struct gamc_model_archive {
    /* As a kernel's. After GAMC_REJECTED or a fault, the host restores what it saved from this
     * instance a moment before. GAMC_BAD_INPUT refuses the resume, with its message. */
    gamc_status (*archive)(void *model, const gamc_archive *archive, gamc_error *error);
    /* May be NULL. For a run with no state to restore, whose draws the model would now report
     * otherwise. `middles` has the middle of each value's range in those draws. A value with a
     * cycle, such as an angle, is from now on reported within half a cycle of that. */
    gamc_status (*centre_cycles)(void *model, const double *middles, gamc_error *error);
} gamc_model_archive;

#endif
