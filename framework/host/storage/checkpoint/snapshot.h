/* The fields of a chain record. Each function writes or reads, as the record does. */
#ifndef GAMC_SNAPSHOT_H
#define GAMC_SNAPSHOT_H

#include "host/storage/chain_record.h"
#include "host/storage/checkpoint/record.h"

/* NULL where the kernel cannot be saved. */
const gamc_kernel_archive *gamc_archive_of(const gamc_chain *chain);

/* What the host holds of the chain, but for its point and the draws in the store's file. */
gamc_status gamc_record_state(gamc_record *record, gamc_chain_record *chain_record,
                              gamc_error *error);

/* What the writers need to know of a chain that ran in another process, but for its draws. */
gamc_status gamc_record_outcome(gamc_record *record, gamc_chain_record *chain_record,
                                gamc_error *error);

void gamc_record_texts(gamc_record *record, const char *name, gamc_arena *arena, gamc_texts *texts);

#endif
