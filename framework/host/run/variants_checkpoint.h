/* How far the weighing of variants has come, in a file beside the chains' checkpoints. The unit is
 * a finished variant. docs/reference/checkpoint-format.md has the fields. */
#ifndef GAMC_RUN_VARIANTS_CHECKPOINT_H
#define GAMC_RUN_VARIANTS_CHECKPOINT_H

#include "host/run/variants.h"

/* Locks the file, in the folder that `job` has chosen, and takes up what it holds if the
 * job resumes. One that is damaged or of another run is passed over. The plan still has the open
 * options. If it has no seed of its own, it takes that of the file. */
gamc_status gamc_open_variants_checkpoint(gamc_variants *variants, const gamc_job *job,
                                          gamc_plan *plan, gamc_error *error);
/* It does nothing where the run keeps no checkpoints. */
gamc_status gamc_save_variants(gamc_variants *variants, gamc_error *error);

#endif
